package plain

import (
	"math"

	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/tree"
)

// HC is SolveHC, with every repeated size guess made again.
type HC struct {
	// Budget is the constant in Collect's budget, which is charged for the distinct
	// vertices of that one call. It starts out infinite.
	Budget float64

	*oracle
	byKind []*node
	lazy   bool
}

// NewHC returns the algorithm for a tree, n vertices and a sampling constant.
func NewHC(t *tree.Tree, n uint64, sample float64, lazy bool) *HC {
	s := &HC{Budget: math.Inf(1), byKind: []*node{{}}, lazy: lazy}
	newNode(t, n, sample*max(1, math.Log(float64(n))), &s.byKind)
	return s
}

// Query returns the label of one vertex, and the probes.
func (s *HC) Query(g sim.Graph, tape sim.Tape, query sim.ID) (sim.Label, uint64) {
	return s.Strong(g, tape, query, s.byKind[1].ideal)
}

// Strong is Query with N1 = n and any N2.
func (s *HC) Strong(g sim.Graph, tape sim.Tape, query sim.ID, maxSize uint64) (sim.Label, uint64) {
	s.oracle = newOracle(g, tape, query)
	label := s.solve(s.byKind[1], query, maxSize)
	return label, uint64(len(s.probed))
}

// Calls returns the reads of the latest query, repeats included.
func (s *HC) Calls() uint64 { return s.calls }

var declined = sim.Label{Symbol: "D"}

func (s *HC) consistent(id sim.ID) bool {
	v := s.probe(id)
	t := s.byKind[v.Kind]
	if !v.PortsValid() || !s.childrenAgree(&v, t.left.kindOrNone(), t.right.kindOrNone(), v.Kind) {
		return false
	}
	if v.Link(sim.Parent).IsNone() {
		return true
	}
	parent := s.probe(v.Link(sim.Parent))
	return parent.Link(sim.Left) == id || parent.Link(sim.Right) == id || parent.Link(sim.Next) == id
}

func (s *HC) solve(t *node, u sim.ID, maxSize uint64) sim.Label {
	if t.ideal > maxSize {
		return declined
	}
	if label, ok := s.prepare(t, u, 2*maxSize); ok {
		return label
	}
	if t.right == nil {
		return s.followPath(u, maxSize)
	}
	for guess := t.ideal; guess < 2*maxSize; guess *= 2 {
		if label := s.try(t, u, guess); label != declined {
			return label
		}
	}
	return declined
}

func (s *HC) followPath(u sim.ID, steps uint64) sim.Label {
	var bit sim.Bit
	for w, j := u, uint64(0); j <= steps; j++ {
		if j > 0 && w == u {
			return sim.Label{Symbol: "Cyc"}
		}
		v := s.probe(w)
		bit ^= v.Bit
		w = v.Link(sim.Next)
		if w.IsNone() || !s.consistent(w) {
			return sim.Label{Symbol: "U", Bit: bit}
		}
	}
	return declined
}

func (s *HC) prepare(t *node, u sim.ID, guess uint64) (label sim.Label, ok bool) {
	if u.IsNone() {
		return sim.Label{Symbol: "X"}, true
	}
	kind := s.probe(u).Kind
	switch {
	case !s.consistent(u):
		return sim.Label{}, true
	case kind == 0:
		return sim.Label{Symbol: "X"}, true
	case t.left.holds(kind):
		return s.solve(t.left, u, guess), true
	case t.right.holds(kind):
		return s.solve(t.right, u, t.rightSize(guess)), true
	}
	return sim.Label{}, false
}

func (s *HC) child(t *node, w sim.ID, role sim.Role, guess uint64) sim.Label {
	label, _ := s.prepare(t, s.link(w, role), guess)
	return label
}

// collect adds up a stretch of path to the given label, or declines.
func (s *HC) collect(t *node, path []sim.ID, guess uint64, label sim.Label) sim.Label {
	sum := declined
	s.within(s.Budget*float64(guess)*t.budget, func() { sum = s.sum(t, path, guess, label) })
	return sum
}

func (s *HC) sum(t *node, path []sim.ID, guess uint64, label sim.Label) sim.Label {
	for _, w := range path {
		left := s.child(t, w, sim.Left, guess)
		if left == declined {
			return declined
		}
		label.Bit ^= s.probe(w).Bit ^ left.Bit
	}
	return label
}

// traverse returns the path that it walked and the backup label. It calls visit
// at each sampled vertex, and stops there if told to.
func (s *HC) traverse(
	t *node, u sim.ID, guess uint64, visit func(j int, w sim.ID) (stop bool),
) (path []sim.ID, backup sim.Label) {
	for w := u; uint64(len(path)) <= t.window; w = s.link(w, sim.Next) {
		if w.IsNone() || !s.consistent(w) {
			return path, s.collect(t, path, guess, sim.Label{Symbol: "U"})
		}
		if len(path) > 0 && w == u {
			return path, sim.Label{Symbol: "Cyc"}
		}
		path = append(path, w)
		if float64(s.tape.Word(w, 0))*0x1p-64 < t.rate && visit(len(path)-1, w) {
			break
		}
	}
	return path, declined
}

func (s *HC) try(t *node, u sim.ID, guess uint64) sim.Label {
	first, right := -1, declined
	path, backup := s.traverse(t, u, guess, func(j int, w sim.ID) bool {
		if label := s.child(t, w, sim.Right, guess); label != declined && first < 0 {
			first, right = j, label
		}
		return s.lazy && first >= 0
	})
	switch first {
	case -1:
		return backup
	case 0:
		return s.collect(t, path[:1], guess, sim.Label{Symbol: "X", Bit: right.Bit})
	}
	if earlier := s.solve(t, path[first], guess/2); earlier != declined {
		return s.collect(t, path[:first], guess, sim.Label{Symbol: "U", Bit: earlier.Bit})
	}
	return s.collect(t, path[:first+1], guess, sim.Label{Symbol: "U", Bit: right.Bit})
}
