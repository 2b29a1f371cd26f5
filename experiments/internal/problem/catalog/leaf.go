package catalog

import (
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/leaf"
)

func leafCatalog() lab.Catalog {
	return lab.Catalog{
		Problems: []lab.Problem{{
			Name: "leaf", Title: "LeafColoring",
			Ports:   [4]string{"P", "LC", "RC"},
			Symbols: []sim.Symbol{leaf.Red, leaf.Blue},
			Theory:  logarithmic, Rounds: logarithmic,
			Checker: func(lab.Param) lab.Checker { return leaf.Check },
		}},
		Solvers: []lab.Solver{{
			Problem: "leaf", Name: "paper", Version: 1, New: unset(leaf.RandomWalk),
			Summary: "a random walk to a leaf",
		}, informed("leaf")},
		Families: []lab.Family{{
			Problem: "leaf", Name: "hard", Version: 1, Tight: true, TightRounds: true,
			Summary: "a perfect tree with the planted colour at every leaf",
			New:     func(s lab.Setting, tape sim.Tape) (*families.Instance, error) { return families.HardLeaf(s.N, tape) },
		}, {
			Problem: "leaf", Name: "random", Version: 1,
			Summary: "a tree with uniformly random splits and colours",
			New:     func(s lab.Setting, tape sim.Tape) (*families.Instance, error) { return families.RandomLeaf(s.N, tape) },
		}},
	}
}
