package plots

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

func abs(l vg.Length) vg.Length { return max(l, -l) }

func length(p vg.Point) vg.Length { return vg.Length(math.Hypot(float64(p.X), float64(p.Y))) }

func unit(p vg.Point) vg.Point { return p.Scale(1 / max(length(p), 1e-9)) }

func between(a, b vg.Point, t vg.Length) vg.Point { return a.Add(b.Sub(a).Scale(t)) }

func towards(a, b vg.Point, distance vg.Length) vg.Point {
	return a.Add(unit(b.Sub(a)).Scale(distance))
}

// pointIn returns the point of the sheet at a place in a frame.
func pointIn(frame vg.Rectangle, at place) vg.Point {
	return frame.Min.Add(graphic.Pt(vg.Length(at.X)*frame.Size().X, vg.Length(at.Y)*frame.Size().Y))
}

// parabola returns points along the curve from a to b that is pulled towards control.
func parabola(a, control, b vg.Point, steps int) []vg.Point {
	points := make([]vg.Point, steps+1)
	for i := range points {
		t := vg.Length(i) / vg.Length(steps)
		points[i] = between(between(a, control, t), between(control, b, t), t)
	}
	return points
}

// spaceOut moves ascending places as little as it can to be pitch apart, between low
// and high. It is isotonic regression by pooling adjacent violators: neighbours that
// crowd each other form a pool, which is centred on where they want to be.
func spaceOut(wanted []vg.Length, pitch, low, high vg.Length) []vg.Length {
	// A pool sums its places, each less one pitch for every place before it.
	type pool struct{ sum, count vg.Length }
	mean := func(p pool) vg.Length { return p.sum / p.count }
	var pools []pool
	for i, x := range wanted {
		p := pool{x - vg.Length(i)*pitch, 1}
		for last := len(pools) - 1; last >= 0 && mean(pools[last]) > mean(p); last-- {
			p = pool{p.sum + pools[last].sum, p.count + pools[last].count}
			pools = pools[:last]
		}
		pools = append(pools, p)
	}
	var places []vg.Length
	for _, p := range pools {
		start := max(low, min(mean(p), high-vg.Length(len(wanted)-1)*pitch))
		for range int(p.count) {
			places = append(places, start+vg.Length(len(places))*pitch)
		}
	}
	return places
}
