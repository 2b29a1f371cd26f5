package catalog

import (
	"math"
	"math/big"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/tree"
)

func hcCatalog() lab.Catalog {
	return lab.Catalog{
		Problems: []lab.Problem{{
			Name: "hc", Title: "HC", Param: lab.TreeParam,
			FullName: "HierarchicalColoring", Source: "Sijin Peng",
			Summary: "Paths hang from paths as a tree T prescribes. Each vertex outputs the XOR of the bits " +
				"along its path, or may stop early where it can solve a path that hangs from there.",
			Ports:   [4]string{"P", "LC", "RC", "DC"},
			Symbols: []sim.Symbol{hc.Decline, hc.Exempt, hc.Use, hc.Cycle},
			Theory: func(p lab.Param) lab.Growth {
				return lab.Growth{Exponent: p.Tree.Value(), LogPower: hc.LogPower(p.Tree)}
			},
			Rounds:      func(p lab.Param) lab.Growth { return lab.Growth{Exponent: p.Tree.RoundExponent()} },
			Checker:     func(p lab.Param) lab.Checker { return hc.Checker(p.Tree) },
			Decline:     hc.RootDeclines,
			Consistency: func(p lab.Param) func(*sim.Oracle, sim.ID) bool { return hc.Consistency(p.Tree) },
		}},
		Solvers:  hcSolvers(),
		Families: hcFamilies(),
	}
}

var budgetOption = lab.Option{
	Name: "budget", Summary: "the constant in Collect's allowance of steps", Default: 4, Max: 1e12,
}

func hcSolvers() []lab.Solver {
	options := []lab.Option{sampleOption, budgetOption}
	solveHC := func(lazy bool) func(lab.Setting) sim.Algorithm {
		return func(s lab.Setting) sim.Algorithm {
			chosen := hc.Options{Sample: s.Options["sample"], Budget: s.Options["budget"], Lazy: lazy}
			return must(hc.NewSolver(s.Tree, s.N, chosen)).Solve
		}
	}
	return []lab.Solver{{
		Problem: "hc", Name: "lazy", Version: 2, Options: options, New: solveHC(true),
		Summary: "SolveHC, evaluated on demand: a walk stops at the first sample that answers",
	}, {
		Problem: "hc", Name: "paper", Version: 2, Options: options, New: solveHC(false),
		Summary:  "SolveHC as printed",
		LogPower: func(p lab.Param) int { return hc.LogPower(p.Tree) },
		Cost: func(s lab.Setting) float64 {
			return hardCost(s) * math.Pow(samples(s, s.Options["sample"]), float64(hc.LogPower(s.Tree)))
		},
	}, {
		Problem: "hc", Name: "never-exempt", Version: 1, Cost: wholeGraph,
		Summary: "deterministic: follows every path to its end",
		New:     func(s lab.Setting) sim.Algorithm { return hc.NeverExempt(s.Tree) },
	}, informed("hc"), {
		Problem: "hc", Name: "local", Version: 1,
		Summary: "deterministic: takes the fewest rounds, and does not save probes",
		New:     func(s lab.Setting) sim.Algorithm { return hc.Local(s.Tree, s.N) },
	}}
}

func hcFamilies() []lab.Family {
	return []lab.Family{{
		Problem: "hc", Name: "hard", Version: 1, Tight: true, New: byTree(families.HardHC), Cost: hardCost,
		Summary: "the instances behind the paper's lower bound",
	}, {
		Problem: "hc", Name: "random", Version: 1, New: byTree(families.RandomHC),
		Summary: "random path lengths and heavy-tailed sub-instances",
	}, {
		Problem: "hc", Name: "skewed", Version: 1,
		Summary: "hard, with a top path of n^gamma vertices",
		Options: []lab.Option{{Name: "gamma", Summary: "exponent of the top path's length", Default: 0.75, Max: 1}},
		New: func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
			return families.SkewedHC(s.Tree, s.Options["gamma"], s.N, tape)
		},
	}, {
		Problem: "hc", Name: "decoy", Version: 1, New: byTree(families.DecoyHC), Cost: failingCost,
		Summary: "right sub-instances just too large, so that samples fail",
	}, {
		Problem: "hc", Name: "lopsided", Version: 1, New: byTree(families.LopsidedHC), Cost: failingCost,
		Summary: "a few huge left sub-instances, so that size guesses double",
	}, {
		Problem: "hc", Name: "cyclic", Version: 1, New: byTree(families.CyclicHC), Cost: failingCost,
		Summary: "short and long DC cycles of each type",
	}, {
		Problem: "hc", Name: "corrupted", Version: 1, Options: []lab.Option{rateOption},
		Summary: "hard, with damaged ports and types",
		New: func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
			return families.CorruptedHC(s.Tree, s.Options["rate"], s.N, tape)
		},
	}, pathsFamily(), {
		Problem: "hc", Name: "deep", Version: 1, TightRounds: true, New: byTree(families.DeepHC), Cost: deepCost,
		Summary: "the instance that takes the most rounds, with a planted bit",
	}}
}

// byTree adapts a family that has no options.
func byTree(draw func(*tree.Tree, *big.Int, sim.Tape) (*families.Instance, error)) drawFunc {
	return func(s lab.Setting, tape sim.Tape) (*families.Instance, error) { return draw(s.Tree, s.N, tape) }
}

// hardCost is the hard family's lower bound, which the lazy solver nearly meets.
func hardCost(s lab.Setting) float64 {
	in, err := families.HardHC(s.Tree, s.N, sim.Tape{})
	if err != nil {
		return 1
	}
	bound, _ := in.LowerBound().Float64()
	return bound
}

// deepCost is the length of the deep family's paths.
func deepCost(s lab.Setting) float64 {
	exponent, _ := s.Tree.RoundExponent().Float64()
	return math.Pow(wholeGraph(s), exponent)
}

// failingCost is the cost of a query that pays for every sample.
func failingCost(s lab.Setting) float64 {
	alpha, _ := s.Tree.Value().Float64()
	return math.Pow(wholeGraph(s), alpha) * math.Pow(samples(s, sampleOption.Default), float64(hc.LogPower(s.Tree)))
}
