// Package lab describes problems, solvers and families to the lcalab command.
// The built-in ones are declared with these same types.
package lab

import (
	"iter"
	"math/big"
	"strconv"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/tree"
)

// A Catalog lists what a program adds to the command. Names consist of
// lower-case letters, digits and hyphens. A problem's first solver and first
// family are its defaults.
type Catalog struct {
	Problems []Problem
	Solvers  []Solver
	Families []Family
}

// A Problem is a locally checkable labeling, or a series of them.
type Problem struct {
	Name  string
	Title string // for captions, such as "PTL"
	Param ParamKey

	// FullName, Summary and Source introduce the problem in reports and in lcalab list.
	// Each may be empty.
	FullName string // such as "PathToLeaf"
	Summary  string // one sentence on what the problem asks, with its full stop
	Source   string // whose problem it is, such as "Rosenbaum and Suomela"

	// Graphs, if set, gives the problem the ordinary families that fit it, after
	// any of its own, and lets it run on graph files.
	Graphs Graphs

	// Ports gives the key in instance files for each [sim.Role] in use.
	Ports [4]string
	// Symbols lists the output symbols other than ⊥.
	Symbols []sim.Symbol
	// AnySymbol allows every other symbol too, such as a neighbour's identifier.
	AnySymbol bool

	// Theory returns the probe complexity that measurements are compared with.
	Theory func(Param) Growth
	// Rounds and MeanProbes return the theory for those measures. Where one is
	// nil, Theory serves as its upper bound.
	Rounds, MeanProbes func(Param) Growth
	// Checker returns the local checker.
	Checker func(Param) Checker
	// Consistency, if set, returns the test of whether a vertex's input labels agree with
	// its neighbours'. It probes as a solver does, and scripts call it as oracle.consistent.
	Consistency func(Param) func(*sim.Oracle, sim.ID) bool
	// Decline is the constraint, if any, that a correct solver breaks with small
	// probability. Breaking it is counted, and is no error. It must depend on no
	// label but the vertex's own.
	Decline sim.Constraint
}

// A Checker returns the constraints that a labeling breaks at one vertex.
type Checker func(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint

// A ParamKey says which parameter a problem takes. It is the key in configs and
// files, and it settles what a vertex's [sim.Kind] is.
type ParamKey string

// The parameters.
const (
	NoParam   ParamKey = ""     // every vertex has kind 0
	KParam    ParamKey = "k"    // a kind is a height from 1 to k
	TreeParam ParamKey = "tree" // a kind is a node of the tree, or ⊥
)

// A Param picks one problem of a series. At most one field is set.
type Param struct {
	K    int
	Tree *tree.Tree // good, and not empty
}

// String returns k, the printed tree, or nothing.
func (p Param) String() string {
	switch {
	case p.Tree != nil:
		return p.Tree.String()
	case p.K != 0:
		return strconv.Itoa(p.K)
	}
	return ""
}

// A Growth is a probe complexity: log^Exponent n if Polylog is set, and else
// between n^Exponent and n^Exponent · log^LogPower n.
type Growth struct {
	Polylog  bool
	Exponent *big.Rat
	LogPower int
	// LogStar, with Polylog and the exponent 0, means log* n and not a constant.
	LogStar bool
}

// A Solver is an algorithm for a problem.
type Solver struct {
	Problem string
	Name    string
	Summary string // one line
	// Version must go up whenever labels or counts change, so that stored trials
	// are run again.
	Version int
	Options []Option

	// New returns the algorithm, for use by one goroutine. It is told the
	// instance's true size.
	New func(Setting) sim.Algorithm
	// Informed takes the place of New in a strategy that is told a smallest
	// certificate of the root's bit. Such a strategy answers only the root, and
	// only in the LCA model.
	Informed func(certificate iter.Seq[sim.ID]) sim.Algorithm

	// Remembering, if set, gives the labels of New from an algorithm that keeps what
	// it learns between queries. The command solve uses it; nothing counts its probes.
	Remembering func(Setting) sim.Algorithm

	// LogPower, if set, returns the power of log n by which the solver's cost on
	// a tight family exceeds the theory's power of n. Fits divide it out.
	LogPower func(Param) int
	// Cost, if set, guesses the probes of one query where they may far exceed
	// the theory's. It serves to plan sweeps, and never enters a result.
	Cost func(Setting) float64
}

// A Family is a distribution over the instances of a problem.
type Family struct {
	Problem string
	Name    string
	Summary string // one line
	// Version must go up whenever instances change, so that stored trials are
	// run again.
	Version int
	Options []Option

	// Tight says that the family needs as many probes as the theory allows, so
	// that a smaller exponent contradicts it.
	Tight bool
	// TightRounds says the same of rounds.
	TightRounds bool

	// New draws an instance of at most N vertices from the tape. The true size
	// must not depend on the tape, and as N it must give that size again.
	New func(Setting, sim.Tape) (*families.Instance, error)

	// Starts, if set, gives the settings from which the family worst begins its search
	// over this one. It then varies only the options that they name.
	Starts func(Param) []Options

	// Cost is as in [Solver].
	Cost func(Setting) float64
}

// An Option is a number that a config may set on a solver or a family.
type Option struct {
	Name              string
	Summary           string
	Default, Min, Max float64
}

// Options holds a value for each [Option] of one solver or family, by name.
type Options map[string]float64

// A Setting is what a solver or a family is made for.
type Setting struct {
	Param
	N       *big.Int
	Options Options

	// MaxDegree is, for a solver, the [families.Instance.MaxDegree] of its graph.
	MaxDegree int
}
