package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// rounded returns a route with its corners smoothed.
func (n nodeShape) rounded(route []vg.Point) []vg.Point {
	radius := 4 * n.scale()
	smooth := []vg.Point{route[0]}
	for i := 1; i < len(route)-1; i++ {
		before := towards(route[i], route[i-1], radius)
		after := towards(route[i], route[i+1], radius)
		smooth = append(smooth, parabola(before, route[i], after, 4)...)
	}
	return append(smooth, route[len(route)-1])
}

// bends lists how far a curve may bend, best first. Among rows an edge always bends,
// so that it cannot hide behind a straight one.
var bends = []vg.Length{0, 1, -1, 1.5, -1.5, 2, -2, 2.7, -2.7, 3.5, -3.5}

// detour returns the curve between two nodes that keeps best clear of all others.
func (n nodeShape) detour(from, to vg.Point, centres []vg.Point, bends []vg.Length) []vg.Point {
	if from == to {
		return n.loop(from)
	}
	if len(bends) == 1 {
		return []vg.Point{from, to}
	}
	span := length(to.Sub(from))
	across := graphic.Rotate(unit(to.Sub(from)), math.Pi/2)
	var best []vg.Point
	fewest := math.MaxInt
	for _, bend := range bends {
		control := between(from, to, 0.5).Add(across.Scale(bend * (28*n.scale() + span/25)))
		curve := parabola(from, control, to, 12+min(60, int(span/12)))
		hits := 0
		for _, centre := range centres {
			touches := func(p vg.Point) bool { return n.touches(p.Sub(centre)) }
			if centre != from && centre != to && slices.ContainsFunc(curve, touches) {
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

// loop returns the curve of an edge from a node to itself, which rises above it.
func (n nodeShape) loop(centre vg.Point) []vg.Point {
	side := graphic.Pt(n.stretch+n.radius*1.2, 0)
	top := centre.Add(graphic.Pt(0, n.radius*1.9))
	return append(parabola(centre, top.Sub(side), top, 8), parabola(top, top.Add(side), centre, 8)[1:]...)
}

// touches reports whether p, seen from the centre, is on the node or its halo.
func (n nodeShape) touches(p vg.Point) bool {
	return abs(p.Y) < n.radius+n.halo() && n.clearance(p) < n.halo()
}

// leave returns a route from the point where it gets margin clear of the node at centre.
func (n nodeShape) leave(route []vg.Point, centre vg.Point, margin vg.Length) []vg.Point {
	inside := func(p vg.Point) bool { return n.clearance(p.Sub(centre)) < margin }
	for len(route) > 2 && inside(route[1]) {
		route = route[1:]
	}
	in, out := route[0], route[1]
	const bisections = 20
	for range bisections {
		middle := between(in, out, 0.5)
		if inside(middle) {
			in = middle
		} else {
			out = middle
		}
	}
	route[0] = out
	return route
}
