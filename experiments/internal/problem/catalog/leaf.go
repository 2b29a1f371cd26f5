package catalog

import (
	"math/big"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/leaf"
)

func leafCatalog() lab.Catalog {
	return lab.Catalog{
		Problems: []lab.Problem{{
			Name: "leaf", Title: "LeafColoring",
			FullName: "LeafColoring", Source: "Rosenbaum and Suomela",
			Summary: "Each leaf of a binary tree outputs its own colour, red or blue, " +
				"and every other vertex outputs the colour of one of its children.",
			Consistency: treeConsistency,
			Ports:       [4]string{"P", "LC", "RC"},
			Symbols:     []sim.Symbol{leaf.Red, leaf.Blue},
			Theory:      logarithmic, Rounds: logarithmic,
			Checker: func(lab.Param) lab.Checker { return leaf.Check },
		}},
		Solvers: []lab.Solver{{
			Problem: "leaf", Name: "paper", Version: 1, New: ignoringSetting(leaf.RandomWalk),
			Summary: "a random walk to a leaf",
		}, informed("leaf")},
		Families: []lab.Family{{
			Problem: "leaf", Name: "hard", Version: 1, Tight: true, TightRounds: true,
			Summary: "a perfect tree whose leaves all have one random colour",
			New:     bySize(families.HardLeaf),
		}, {
			Problem: "leaf", Name: "random", Version: 1,
			Summary: "a tree with uniformly random splits and colours",
			New:     bySize(families.RandomLeaf),
		}, {
			Problem: "leaf", Name: "cyclic", Version: 1,
			Summary: "cycles short enough for a walk to close them",
			New:     bySize(families.CyclicLeaf),
		}, {
			Problem: "leaf", Name: "corrupted", Version: 1, Options: []lab.Option{rateOption},
			Summary: "random, with damaged ports",
			New: func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
				return families.CorruptedLeaf(s.Options["rate"], s.N, tape)
			},
		}},
	}
}

// bySize adapts a family that needs to know nothing but n.
func bySize(draw func(*big.Int, sim.Tape) (*families.Instance, error)) drawFunc {
	return func(s lab.Setting, tape sim.Tape) (*families.Instance, error) { return draw(s.N, tape) }
}
