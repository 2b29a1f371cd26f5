package ptl

import "github.com/lcalab/lcalab/sim"

// Biased is SolvePTL with a coin that shows left at the given rate. Its labels are
// as valid as a fair coin's.
func Biased(left float64) sim.Algorithm {
	return (&solver{guide: func(o *sim.Oracle, v *sim.Vertex) sim.Role {
		if float64(o.Random(v.ID, 0)) < left*0x1p64 {
			return sim.Left
		}
		return sim.Right
	}}).solvePTL
}
