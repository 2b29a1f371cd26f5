package families

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/sim"
	"lukechampine.com/uint128"
)

// Path is a path of n vertices, oriented by the roles [sim.Parent] and
// [sim.Next]. Its root is the head, and its samples the middle and the tail.
//
// In it, as in [Cycle], [Torus] and [Regular], the identifiers 1 to n are in a
// random order, input bits are random, and every kind is 0.
func Path(n *big.Int, tape sim.Tape) (*Instance, error) { return line(n, false, tape) }

// Cycle is [Path] with an edge from the tail to the head.
func Cycle(n *big.Int, tape sim.Tape) (*Instance, error) { return line(n, true, tape) }

func line(n *big.Int, closed bool, tape sim.Tape) (*Instance, error) {
	smallest := uint64(1)
	if closed {
		smallest = 3
	}
	size, err := ceilingFrom(n, smallest)
	if err != nil {
		return nil, err
	}
	order := newPermutation(size, tape, 0)
	// The latest read is remembered, so that a step of a walk needs only one permutation.
	var last, next sim.ID
	var after count // the position of next
	return ordinary(order, 2, tape, func(id sim.ID, v *sim.Vertex) {
		at, parent := after, last
		if id != next {
			at = order.position(id)
			parent = sim.ID{}
			before, _ := around(at, size)
			if closed || !at.IsZero() {
				parent = order.id(before)
			}
		}
		_, after = around(at, size)
		last = id
		next = sim.ID{}
		if closed || !after.IsZero() {
			next = order.id(after)
		}
		v.Connect(parent, sim.ID{}, sim.ID{}, next)
	}), nil
}

// around returns the positions on either side of one, in a ring.
func around(at, length count) (before, after count) {
	before = at.SubWrap64(1)
	after = at.Add64(1)
	if at.IsZero() {
		before = length.Sub64(1)
	}
	if after == length {
		after = count{}
	}
	return before, after
}

// Torus is the largest square grid that fits, with opposite sides joined. No port
// has a role.
func Torus(n *big.Int, tape sim.Tape) (*Instance, error) {
	if _, err := ceilingFrom(n, 9); err != nil {
		return nil, err
	}
	side := uint128.FromBig(new(big.Int).Sqrt(n))
	order := newPermutation(side.Mul(side), tape, 0)
	cell := func(row, column count) sim.ID { return order.id(row.Mul(side).Add(column)) }
	var neighbors [4]sim.ID
	return ordinary(order, 4, tape, func(id sim.ID, v *sim.Vertex) {
		row, column := order.position(id).QuoRem(side)
		up, down := around(row, side)
		left, right := around(column, side)
		neighbors = [4]sim.ID{cell(row, left), cell(row, right), cell(up, column), cell(down, column)}
		v.Wire(neighbors[:], sim.Ports{})
	}), nil
}

// Regular is the union of that many random perfect matchings, on an even number
// of vertices. No port has a role. An edge that two matchings share counts once,
// so about degree·(degree−1)/2 vertices fall short of the degree, whatever n is.
func Regular(degree int, n *big.Int, tape sim.Tape) (*Instance, error) {
	if err := checkDegree(degree, 1); err != nil {
		return nil, err
	}
	size, err := ceilingFrom(n, uint64(degree+2)&^1)
	if err != nil {
		return nil, err
	}
	size.Lo &^= 1
	matchings := make([]permutation, degree) // each pairs the positions 2i and 2i+1
	for i := range matchings {
		matchings[i] = newPermutation(size, tape, i+1)
	}
	neighbors := make([]sim.ID, 0, degree)
	return ordinary(newPermutation(size, tape, 0), degree, tape, func(id sim.ID, v *sim.Vertex) {
		neighbors = neighbors[:0]
		for i := range matchings {
			m := &matchings[i]
			partner := m.id(m.position(id).Xor64(1))
			if !slices.Contains(neighbors, partner) {
				neighbors = append(neighbors, partner)
			}
		}
		wireCopy(v, neighbors, sim.Ports{})
	}), nil
}

// wireCopy is [sim.Vertex.Wire] for a list that the caller will reuse.
func wireCopy(v *sim.Vertex, neighbors []sim.ID, ports sim.Ports) {
	const copiedByWire = 4
	if len(neighbors) > copiedByWire {
		neighbors = slices.Clone(neighbors)
	}
	v.Wire(neighbors, ports)
}

// ordinary returns the instance whose edges connect gives. The first position is
// its root, and the middle and the last are its samples.
func ordinary(order permutation, maxDegree int, tape sim.Tape, connect func(sim.ID, *sim.Vertex)) *Instance {
	n := order.n
	return &Instance{
		Graph: &ordinaryGraph{n, tape, connect}, Size: n.Big(), MaxDegree: maxDegree,
		Root: order.id(count{}), Samples: []sim.ID{order.id(n.Rsh(1)), order.id(n.Sub64(1))},
	}
}

type ordinaryGraph struct {
	n       count
	tape    sim.Tape
	connect func(sim.ID, *sim.Vertex)
}

func (g *ordinaryGraph) HasVertex(id sim.ID) bool { return !id.IsNone() && count(id).Cmp(g.n) <= 0 }

func (g *ordinaryGraph) Read(id sim.ID, v *sim.Vertex) bool {
	if !g.HasVertex(id) {
		return false
	}
	v.ID, v.Kind, v.Bit = id, 0, sim.Bit(g.tape.Word(id, 0)&1)
	g.connect(id, v)
	return true
}

func checkDegree(degree, least int) error {
	if degree < least || degree > MaxDegree {
		return fmt.Errorf("the degree must be from %d to %d", least, MaxDegree)
	}
	return nil
}

// ceilingFrom checks n for a family whose smallest instance has that size.
func ceilingFrom(n *big.Int, smallest uint64) (count, error) {
	if n == nil || n.Sign() <= 0 || n.Cmp(new(big.Int).Lsh(big.NewInt(1), MaxSizeBits)) > 0 {
		return count{}, fmt.Errorf("n must be from 1 to 2^%d", MaxSizeBits)
	}
	ceiling := uint128.FromBig(new(big.Int).Set(n))
	if ceiling.Cmp64(smallest) < 0 {
		return count{}, tooFew(uint128.From64(smallest), n)
	}
	return ceiling, nil
}

func tooFew(smallest count, n *big.Int) error {
	return fmt.Errorf("the family's smallest instance has %v vertices, more than %v", smallest, n)
}
