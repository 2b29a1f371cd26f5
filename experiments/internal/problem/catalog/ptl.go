package catalog

import (
	"math/big"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/ptl"
)

func ptlCatalog() lab.Catalog {
	return lab.Catalog{
		Problems: []lab.Problem{{
			Name: "ptl", Title: "PTL", Param: lab.KParam,
			FullName: "PathToLeaf", Source: "Sijin Peng",
			Summary: "Each vertex of a binary tree picks a path down to a leaf and outputs the XOR " +
				"of the bits on it, where each bit depends on a further such tree, k levels deep.",
			Consistency: treeConsistency,
			Ports:       [4]string{"P", "LC", "RC", "NC"},
			Symbols:     []sim.Symbol{ptl.Left, ptl.Right},
			Theory: func(p lab.Param) lab.Growth {
				return lab.Growth{Polylog: true, Exponent: big.NewRat(int64(p.K), 1)}
			},
			Rounds:  logarithmic,
			Checker: func(lab.Param) lab.Checker { return ptl.Check },
		}},
		Solvers: []lab.Solver{{
			Problem: "ptl", Name: "paper", Version: 1, New: ignoringSetting(ptl.RandomWalk),
			Summary: "SolvePTL: random walks to a leaf",
		}, {
			Problem: "ptl", Name: "always-left", Version: 1, New: ignoringSetting(ptl.AlwaysLeft), Cost: wholeGraph,
			Summary: "deterministic: every walk keeps left",
		}, {
			Problem: "ptl", Name: "nearest-leaf", Version: 1, New: ignoringSetting(ptl.NearestLeaf), Cost: wholeGraph,
			Summary: "deterministic: every walk heads for the nearest leaf",
		}, informed("ptl")},
		Families: []lab.Family{{
			Problem: "ptl", Name: "hard", Version: 1, Tight: true, TightRounds: true, New: byK(families.HardPTL),
			Summary: "the instances behind the paper's lower bound",
		}, {
			Problem: "ptl", Name: "random", Version: 1, New: byK(families.RandomPTL),
			Summary: "trees with uniformly random splits",
		}, {
			Problem: "ptl", Name: "graded", Version: 1, New: byK(families.GradedPTL), Cost: gradedCost,
			Summary: "perfect trees of every depth, up to k^k/k! times as costly as hard",
		}, {
			Problem: "ptl", Name: "caterpillar", Version: 1, New: byK(families.CaterpillarPTL),
			Summary: "long left spines, with a leaf at every right child",
		}, {
			Problem: "ptl", Name: "cyclic", Version: 1, New: byK(families.CyclicPTL),
			Summary: "cycles short enough for a walk to close them",
		}, {
			Problem: "ptl", Name: "corrupted", Version: 1, Options: []lab.Option{rateOption},
			Summary: "hard, with damaged ports and heights",
			New: func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
				return families.CorruptedPTL(s.K, s.Options["rate"], s.N, tape)
			},
		}},
	}
}

// gradedCost is twice the lower bound, since a step probes both children.
func gradedCost(s lab.Setting) float64 {
	in, err := families.GradedPTL(s.K, s.N, sim.Tape{})
	if err != nil {
		return 0
	}
	bound, _ := in.LowerBound().Float64()
	return 2 * bound
}

func treeConsistency(lab.Param) func(*sim.Oracle, sim.ID) bool { return ptl.Consistency() }

func logarithmic(lab.Param) lab.Growth { return lab.Growth{Polylog: true, Exponent: big.NewRat(1, 1)} }

// ignoringSetting adapts an algorithm that needs to know nothing of its setting.
func ignoringSetting(algorithm func() sim.Algorithm) func(lab.Setting) sim.Algorithm {
	return func(lab.Setting) sim.Algorithm { return algorithm() }
}

func byK(draw func(int, *big.Int, sim.Tape) (*families.Instance, error)) drawFunc {
	return func(s lab.Setting, tape sim.Tape) (*families.Instance, error) { return draw(s.K, s.N, tape) }
}
