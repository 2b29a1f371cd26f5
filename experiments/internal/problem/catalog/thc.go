package catalog

import (
	"math/big"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/thc"
)

func thcCatalog() lab.Catalog {
	return lab.Catalog{
		Problems: []lab.Problem{{
			Name: "thc", Title: "Hierarchical-THC", Param: lab.KParam,
			FullName: "Hierarchical 2½-colouring", Source: "Rosenbaum and Suomela",
			Summary: "Paths hang from paths, k levels deep. Each vertex copies the colour at the end of its path, " +
				"or may stop early where it can solve a path that hangs from there.",
			Ports:   [4]string{sim.Parent: "P", sim.Right: "RC", sim.Next: "DC"},
			Symbols: []sim.Symbol{thc.Red, thc.Blue, thc.Decline, thc.Exempt},
			Theory: func(p lab.Param) lab.Growth {
				return lab.Growth{Exponent: big.NewRat(1, int64(p.K)), LogPower: p.K - 1}
			},
			Rounds:  func(p lab.Param) lab.Growth { return lab.Growth{Exponent: big.NewRat(1, int64(p.K))} },
			Checker: func(p lab.Param) lab.Checker { return thc.Checker(p.K) },
			Decline: thc.TopDeclines,
		}},
		Solvers: []lab.Solver{{
			Problem: "thc", Name: "paper", Version: 1, Options: []lab.Option{sampleOption},
			Summary: "walks to the first sampled vertex whose attached path answers",
			New:     func(s lab.Setting) sim.Algorithm { return must(thc.Sampling(s.K, s.N, s.Options["sample"])) },
		}},
		Families: []lab.Family{{
			Problem: "thc", Name: "hard", Version: 1, Tight: true, TightRounds: true, New: byK(families.HardTHC),
			Summary: "k levels of paths of n^(1/k) vertices, with random colours",
		}, {
			Problem: "thc", Name: "random", Version: 1, New: byK(families.RandomTHC),
			Summary: "random path lengths and heavy-tailed attachments",
		}, {
			Problem: "thc", Name: "cyclic", Version: 1, New: byK(families.CyclicTHC),
			Summary: "short and long DC cycles at each level",
		}, {
			Problem: "thc", Name: "corrupted", Version: 1, Options: []lab.Option{rateOption},
			Summary: "hard, with damaged ports and levels",
			New: func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
				return families.CorruptedTHC(s.K, s.Options["rate"], s.N, tape)
			},
		}},
	}
}
