package catalog

import (
	"cmp"
	"math"
	"math/big"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/coloring"
	"github.com/lcalab/lcalab/sim/mis"
)

// classicCatalog has the textbook problems on ordinary graphs.
func classicCatalog() lab.Catalog {
	const three, two = "three-colouring", "two-colouring"
	constant := always[lab.Param](lab.Growth{Polylog: true, Exponent: new(big.Rat)})
	logStar := always[lab.Param](lab.Growth{Polylog: true, LogStar: true, Exponent: new(big.Rat)})
	logarithmic := always[lab.Param](lab.Growth{Polylog: true, Exponent: big.NewRat(1, 1)})
	linear := always[lab.Param](lab.Growth{Exponent: big.NewRat(1, 1)})
	return lab.Catalog{
		Problems: []lab.Problem{{
			Name: "mis", Title: "MIS", Graphs: lab.AnyGraph,
			FullName: "Maximal independent set",
			Summary: "Choose a set of vertices so that no two are neighbours, " +
				"and every other vertex has a neighbour in the set.",
			Theory:     logarithmic,
			MeanProbes: constant,
			Checker:    always[lab.Param, lab.Checker](mis.Check),
		}, {
			Name: three, Title: "3-colouring", Graphs: lab.PathsAndCycles,
			Summary: "Give each vertex of a path or a cycle one of three colours, " +
				"so that no two neighbours have the same.",
			Symbols: []sim.Symbol{coloring.Red, coloring.Blue, coloring.Green},
			Theory:  logStar, Rounds: logStar,
			Checker: always[lab.Param, lab.Checker](coloring.CheckThree),
		}, {
			Name: two, Title: "2-colouring", Graphs: lab.Bipartite,
			Summary: "Give each vertex one of two colours, so that no two neighbours have the same. " +
				"The graph must have no odd cycle.",
			Symbols: []sim.Symbol{coloring.Red, coloring.Blue},
			Theory:  linear, Rounds: linear,
			Checker: always[lab.Param, lab.Checker](coloring.CheckTwo),
		}},
		Solvers: []lab.Solver{{
			Problem: "mis", Name: "greedy", Version: 1, New: always[lab.Setting, sim.Algorithm](mis.Greedy),
			Remembering: ignoringSetting(mis.Remembering),
			Summary:     "random greedy: joins unless a neighbour of lower rank does",
		}, {
			Problem: "mis", Name: "every-neighbour", Version: 1, Cost: everyNeighborCost,
			New:         always[lab.Setting, sim.Algorithm](mis.EveryNeighbor),
			Remembering: ignoringSetting(mis.Remembering),
			Summary:     "the same set, but it asks every neighbour of lower rank, even after one has joined",
		}, {
			Problem: three, Name: "cole-vishkin", Version: 1,
			New:         always[lab.Setting, sim.Algorithm](coloring.ColeVishkin),
			Remembering: ignoringSetting(coloring.RememberingThree),
			Summary:     "deterministic: shortens the identifiers to six colours, and removes three",
		}, {
			Problem: two, Name: "walk", Version: 1,
			New:         func(s lab.Setting) sim.Algorithm { return coloring.Two(s.MaxDegree) },
			Remembering: func(s lab.Setting) sim.Algorithm { return coloring.RememberingTwo(s.MaxDegree) },
			Summary:     "deterministic: counts the steps to a vertex on which all queries agree",
		}},
		Families: []lab.Family{
			tight(three, cycleFamily), tight(three, pathFamily),
			tight(two, pathFamily), tight(two, evenCycleFamily),
		},
	}
}

// everyNeighborCost guesses the reads of one query. On a tree of degree d it makes
// about e^(d−1)/d calls in the mean, and each call reads d + 1 vertices.
func everyNeighborCost(s lab.Setting) float64 {
	const usualDegree = 3 // for a graph that does not state its own
	return math.Exp(float64(cmp.Or(s.MaxDegree, usualDegree) - 1))
}

// always returns a function that ignores its argument.
func always[From, To any](value To) func(From) To { return func(From) To { return value } }

// tight declares an ordinary family as one on which a problem takes its full cost.
func tight(problem string, f lab.Family) lab.Family {
	f.Problem = problem
	f.Tight = true
	f.TightRounds = true
	return f
}
