package hc

import (
	"math"
	"math/big"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/internal/chain"
	"github.com/lcalab/lcalab/sim/tree"
)

// The pseudocode passes sizes that can outgrow 128 bits, and takes roots of
// them. None depends on the graph, so the types here work each one out when it
// is first needed and hand the algorithm plain counts.

// A level is a node of T with its ideal size, N1.
type level struct {
	solver    *Solver
	tree      *tree.Tree // from this node down
	kind      sim.Kind
	idealSize *big.Int
	sampler   chain.Sampler
	walker    *chain.Walker // no two walks of one level overlap in time
	children  [2]*level     // by side
	guesses   []*guess      // by p
	answers   []answer      // by p
}

// A call is the sizes of one SolveHC: a level and the maximum size, N2.
type call struct {
	*level
	maxSize   *big.Int
	maxSteps  uint64 // N2 again, for a leaf's walk
	lastGuess int    // ⌈log2(N2/N1)⌉, or −1 if N1 > N2
	doubled   *guess
}

// A guess is the sizes of one Prepare, Collect or Traverse: a level and N.
type guess struct {
	*level
	size   *big.Int
	budget uint64
	calls  [2]*call // by side
}

func (s *Solver) newLevel(t *tree.Tree, kind sim.Kind, idealSize *big.Int) *level {
	return &level{
		solver: s, tree: t, kind: kind, idealSize: new(big.Int).Set(idealSize),
		sampler: chain.NewSampler(idealSize, t.Beta(), s.logFactor),
		walker:  chain.NewWalker(s.types),
	}
}

func (l *level) call(maxSize *big.Int) *call {
	c := &call{level: l, maxSize: new(big.Int).Set(maxSize), maxSteps: chain.Steps(maxSize), lastGuess: -1}
	if l.idealSize.Cmp(maxSize) <= 0 {
		ratio := new(big.Int).Sub(maxSize, big.NewInt(1))
		c.lastGuess = ratio.Quo(ratio, l.idealSize).BitLen()
	}
	return c
}

// guess returns the guess N = 2^p · N1.
func (l *level) guess(p int) *guess {
	for len(l.guesses) <= p {
		l.guesses = append(l.guesses, l.newGuess(new(big.Int).Lsh(l.idealSize, uint(len(l.guesses)))))
		l.answers = append(l.answers, answer{})
	}
	return l.guesses[p]
}

// twice returns the guess N = 2 · N2.
func (c *call) twice() *guess {
	if c.doubled == nil {
		c.doubled = c.newGuess(new(big.Int).Lsh(c.maxSize, 1))
	}
	return c.doubled
}

// maxBudget is more steps than any query takes, and can be added to a count of steps without overflow.
const maxBudget = 1 << 62

// levelConstant makes the constant in Collect's budget grow with the tree, as Lemma 47 needs:
// a budget must cover the constants of the left subtree. It stands for each level that adds
// to the depth and not to the right turns. What the built-in families need about doubles with
// such a level, since Try may collect a path twice.
const levelConstant = 16

func (l *level) newGuess(size *big.Int) *guess {
	alpha, _ := l.tree.Value().Float64()
	budget := l.solver.options.Budget * math.Exp(chain.Log(size)+(alpha-1)*chain.Log(l.idealSize))
	rightTurns := LogPower(l.tree)
	for range rightTurns {
		budget *= l.solver.logFactor
	}
	for range l.tree.Depth() - rightTurns {
		budget *= levelConstant
	}
	return &guess{level: l, size: size, budget: uint64(min(budget, maxBudget))}
}

// A side is the left or the right subtree.
type side int

const (
	leftSide side = iota
	rightSide
)

// sideOf returns the subtree that holds a type below l's own.
func (l *level) sideOf(kind sim.Kind) side {
	if kind < l.solver.types[l.kind].Right {
		return leftSide
	}
	return rightSide
}

// child returns the level of a subtree, whose ideal size is ⌈N1^(1−β)⌉.
func (l *level) child(s side) *level {
	if l.children[s] == nil {
		subtree, kind := l.tree.Left(), l.solver.types[l.kind].Left
		if s == rightSide {
			subtree, kind = l.tree.Right(), l.solver.types[l.kind].Right
		}
		exponent := new(big.Rat).Sub(big.NewRat(1, 1), l.tree.Beta())
		l.children[s] = l.solver.newLevel(subtree, kind, chain.Scale(big.NewInt(1), l.idealSize, exponent))
	}
	return l.children[s]
}

// below returns the sizes that Prepare passes to a subtree. The maximum size is
// N on the left, and ⌈N · N1^(−β)⌉ on the right.
func (g *guess) below(s side) *call {
	if g.calls[s] == nil {
		maxSize := g.size
		if s == rightSide {
			maxSize = chain.Scale(g.size, g.idealSize, new(big.Rat).Neg(g.tree.Beta()))
		}
		g.calls[s] = g.child(s).call(maxSize)
	}
	return g.calls[s]
}
