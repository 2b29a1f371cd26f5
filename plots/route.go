package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

func length(p vg.Point) vg.Length { return vg.Length(math.Hypot(float64(p.X), float64(p.Y))) }

func unit(p vg.Point) vg.Point { return p.Scale(1 / max(length(p), 1e-9)) }

func between(a, b vg.Point, t vg.Length) vg.Point { return a.Add(b.Sub(a).Scale(t)) }

func towards(a, b vg.Point, distance vg.Length) vg.Point {
	return a.Add(unit(b.Sub(a)).Scale(distance))
}

// bow returns points along the parabola from a to b that is pulled towards control.
func bow(a, control, b vg.Point, steps int) []vg.Point {
	points := make([]vg.Point, steps+1)
	for i := range points {
		t := vg.Length(i) / vg.Length(steps)
		points[i] = between(between(a, control, t), between(control, b, t), t)
	}
	return points
}

// rounded returns a route with its corners smoothed.
func rounded(route []vg.Point) []vg.Point {
	const radius = 4
	smooth := []vg.Point{route[0]}
	for i := 1; i < len(route)-1; i++ {
		smooth = append(smooth, bow(towards(route[i], route[i-1], radius), route[i], towards(route[i], route[i+1], radius), 4)...)
	}
	return append(smooth, route[len(route)-1])
}

// bends lists how far a curve may bow, best first. Among rows an edge always bends,
// so that it cannot hide behind a straight one.
var bends = []vg.Length{0, 1, -1, 1.5, -1.5, 2, -2, 2.7, -2.7, 3.5, -3.5}

// detour returns the curve between two nodes that keeps best clear of all others.
func (n nodeShape) detour(from, to vg.Point, centres []vg.Point, bends []vg.Length) []vg.Point {
	if from == to {
		side, up := graphic.Pt(n.stretch+n.radius*1.2, 0), graphic.Pt(0, n.radius*1.9)
		return append(bow(from, from.Add(up).Sub(side), from.Add(up), 8), bow(from.Add(up), from.Add(up).Add(side), from, 8)[1:]...)
	}
	if len(bends) == 1 {
		return []vg.Point{from, to}
	}
	span := length(to.Sub(from))
	across := graphic.Rotate(unit(to.Sub(from)), math.Pi/2)
	var best []vg.Point
	fewest := math.MaxInt
	for _, bend := range bends {
		control := between(from, to, 0.5).Add(across.Scale(bend * (28 + span/25)))
		curve, hits := bow(from, control, to, 12+min(60, int(span/12))), 0
		for _, centre := range centres {
			if centre != from && centre != to && slices.ContainsFunc(curve, func(p vg.Point) bool { return n.touches(p.Sub(centre)) }) {
				hits++
			}
		}
		if hits < fewest {
			best, fewest = curve, hits
		}
		if hits == 0 {
			break
		}
	}
	return best
}

// touches reports whether p, seen from the centre, is on the node or its halo.
func (n nodeShape) touches(p vg.Point) bool {
	return max(p.Y, -p.Y) < n.radius+haloWidth && n.clearance(p) < haloWidth
}

// leave returns a route from the point where it gets margin clear of the node at centre.
func (n nodeShape) leave(route []vg.Point, centre vg.Point, margin vg.Length) []vg.Point {
	inside := func(p vg.Point) bool { return n.clearance(p.Sub(centre)) < margin }
	for len(route) > 2 && inside(route[1]) {
		route = route[1:]
	}
	in, out := route[0], route[1]
	for range 20 {
		if middle := between(in, out, 0.5); inside(middle) {
			in = middle
		} else {
			out = middle
		}
	}
	route[0] = out
	return route
}
