package catalog

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// pathKinds is the last kind with a length of its own. It covers the compact tree
// of every fraction with a denominator up to 7.
const pathKinds = 12

func lengthOption(kind int) string { return fmt.Sprint("length", kind) }

func pathsFamily() lab.Family {
	f := lab.Family{
		Problem: "hc", Name: "paths", Version: 1, New: drawPaths, Cost: failingCost, Starts: pathsStarts,
		Summary: "one path length for each type, as a multiple of the one that SolveHC plans for; " +
			"types count from the root's 1, in preorder",
		Options: []lab.Option{
			{Name: "heavy", Summary: "the type, if any, that has a few huge blocks on each path", Max: pathKinds},
			{Name: "copies", Summary: "the number of those blocks", Default: 2, Min: 1, Max: 16},
			{
				Name: "share", Summary: "the share that each has of the size planned for the block around it",
				Default: 0.25, Max: 1,
			},
		},
	}
	for kind := 2; kind <= pathKinds; kind++ {
		f.Options = append(f.Options, lab.Option{Name: lengthOption(kind), Default: 1, Max: 1e6})
	}
	return f
}

func drawPaths(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
	heavy, copies := s.Options["heavy"], s.Options["copies"]
	if heavy != math.Round(heavy) || copies != math.Round(copies) || int(heavy) > s.Tree.Nodes() {
		return nil, errors.New("heavy must be 0 or the number of a type, and copies a whole number")
	}
	p := families.Paths{Heavy: sim.Kind(heavy), Copies: uint64(copies), Share: s.Options["share"]}
	for kind := 2; kind <= pathKinds; kind++ {
		p.Lengths = append(p.Lengths, s.Options[lengthOption(kind)])
	}
	return families.PathsHC(s.Tree, p, s.N, tape)
}

// pathsStarts gives three shapes: one like decoy, one like lopsided, and one that is nearly
// all top path.
func pathsStarts(p lab.Param) []lab.Options {
	// A walk takes twice the planned length, and an inner path must be too long for it. A
	// path at a leaf of the tree need only exceed its planned length.
	const tooLongInner, tooLongLeaf = 2.5, 1.25
	names := p.Tree.Names()
	decoy := lab.Options{"heavy": 0, "copies": 2, "share": 0.25}
	lopsided := lab.Options{"heavy": float64(min(2, len(names)))}
	long := lab.Options{}
	for kind := 2; kind <= min(len(names), pathKinds); kind++ {
		name := names[kind-1]
		isLeaf := kind == len(names) || !strings.HasPrefix(names[kind], name)
		option := lengthOption(kind)
		switch {
		case strings.Contains(name, "L"):
			decoy[option] = 1
		case isLeaf:
			decoy[option] = tooLongLeaf
		default:
			decoy[option] = tooLongInner
		}
		lopsided[option] = 1
		long[option] = 0
	}
	return []lab.Options{decoy, lopsided, long}
}
