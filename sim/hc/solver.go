package hc

import (
	"errors"
	"math"
	"math/big"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/chain"
	"github.com/lcalab/lcalab/sim/tree"
)

// Options holds what the paper leaves open in its algorithm.
type Options struct {
	// Sample is the constant c in the sampling rate c · N1^(−β) · ln n. The paper
	// has 4.
	Sample float64
	// Budget is the constant C in Collect's budget of C · 16^(d−e) · N · N1^(α−1) ·
	// (c ln n)^e steps, where d is the tree's depth and e its [LogPower]. The paper asks
	// for one that is large enough.
	Budget float64
	// Lazy skips work whose result the pseudocode throws away: a walk stops at the
	// first sampled vertex whose right child answers. While no budget runs out,
	// the labels are the same.
	Lazy bool
}

// A Solver is the VOLUME algorithm of Section 5.3 for one tree and one n. It
// keeps the arithmetic of sizes between queries, and nothing about the graph.
// One goroutine uses it at a time.
type Solver struct {
	options   Options
	logFactor float64 // c ln n
	types     []chain.Children
	tree      *tree.Tree
	whole     *call // N1 = N2 = n
	inspector *chain.Walker

	oracle *sim.Oracle
	steps  uint64 // taken by this query
	limit  uint64 // the value of steps at which the tightest budget ends
	tally  tally
}

// A tally counts the rarer branches, so that tests can show they were reached.
type tally struct{ FailedSamples, LaterGuesses, EarlierExits, ExhaustedBudgets int }

// NewSolver returns the solver for a good tree and a graph of n vertices.
func NewSolver(t *tree.Tree, n *big.Int, options Options) (*Solver, error) {
	if err := t.CheckGood(); err != nil {
		return nil, err
	}
	if n.Sign() <= 0 {
		return nil, errors.New("n must be positive")
	}
	if !(options.Sample >= 0 && options.Budget >= 0) {
		return nil, errors.New("the sampling and budget constants must not be negative")
	}
	s := &Solver{options: options, logFactor: chain.LogFactor(options.Sample, n), types: typeTable(t), tree: t}
	s.inspector = chain.NewWalker(s.types)
	s.whole = s.newLevel(t, rootKind, n).call(n)
	return s, nil
}

// Solve is SolveHC(u, n, n). As a method value it is a [sim.Algorithm].
func (s *Solver) Solve(o *sim.Oracle, u sim.ID) sim.Label { return s.query(o, u, s.whole) }

// Strong returns SolveHC(·, N1, N2), the strong algorithm with the ideal size N1
// and the maximum size N2.
func (s *Solver) Strong(idealSize, maxSize *big.Int) (sim.Algorithm, error) {
	if idealSize.Sign() <= 0 || maxSize.Sign() <= 0 {
		return nil, errors.New("the ideal and maximum sizes must be positive")
	}
	c := s.newLevel(s.tree, rootKind, idealSize).call(maxSize)
	return func(o *sim.Oracle, u sim.ID) sim.Label { return s.query(o, u, c) }, nil
}

func (s *Solver) query(o *sim.Oracle, u sim.ID, c *call) sim.Label {
	s.oracle = o
	s.steps = 0
	s.limit = math.MaxUint64
	if u.IsNone() {
		return s.solveHC(site{}, c)
	}
	consistent := s.inspector.Start(o, u)
	return s.solveHC(site{u, s.inspector.Here().Kind, consistent}, c)
}

// LogPower returns the power e in the pseudocode's cost of n^val(T) · ln^e n, which it
// reaches on a hard instance and exceeds on none. Try solves about c ln n right children
// where one would do, so e is the most right turns on a way down T.
func LogPower(t *tree.Tree) int {
	if t.Nodes() <= 1 {
		return 0
	}
	return max(LogPower(t.Left()), 1+LogPower(t.Right()))
}
