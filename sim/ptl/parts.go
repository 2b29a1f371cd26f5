package ptl

import (
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/descent"
)

// Consistency returns the test of a vertex's consistency that this package's
// solvers make, for use in a variation of them. It probes the vertex, and then its
// children until one disagrees. It is for one goroutine at a time.
func Consistency() func(*sim.Oracle, sim.ID) bool {
	w := new(descent.Walker)
	return func(o *sim.Oracle, id sim.ID) bool {
		w.Start(o, id)
		return w.Consistent()
	}
}
