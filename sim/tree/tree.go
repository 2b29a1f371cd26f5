// Package tree holds the ordered binary trees that parameterise the problem
// HC^T (Section 5.1): their notation, exact value and goodness, and two ways to
// build a tree for a fraction.
package tree

import (
	"fmt"
	"math/big"
	"strings"
)

// The limits on a tree. Its value sets the degree of the exact roots that a
// solver takes, hence the limit on denominators.
const (
	MaxNodes       = 10_000
	MaxDepth       = 128
	MaxDenominator = 10_000
)

// A Tree is an immutable ordered binary tree. The nil *Tree is the empty tree
// ⊥, and every method accepts it.
type Tree struct {
	left, right  *Tree
	value        *big.Rat // nil if undefined
	nodes, depth int
}

// Join returns the tree with the given subtrees. Join(nil, nil) is the leaf •.
// It fails only past this package's limits.
func Join(left, right *Tree) (*Tree, error) {
	t := &Tree{left: left, right: right, nodes: 1 + left.Nodes() + right.Nodes()}
	if t.IsLeaf() {
		t.value = big.NewRat(1, 1)
		return t, nil
	}
	t.depth = 1 + max(left.Depth(), right.Depth())
	if t.nodes > MaxNodes {
		return nil, fmt.Errorf("the tree has more than %d nodes", MaxNodes)
	}
	if t.depth > MaxDepth {
		return nil, errTooDeep
	}
	if beta := t.Beta(); beta != nil {
		t.value = new(big.Rat).Sub(big.NewRat(1, 1), beta)
		t.value.Mul(t.value, right.Value()) // α = q(1−β)
		if limit := big.NewInt(MaxDenominator); beta.Denom().Cmp(limit) > 0 || t.value.Denom().Cmp(limit) > 0 {
			return nil, fmt.Errorf("an exponent in the tree has a denominator above %d", MaxDenominator)
		}
	}
	return t, nil
}

var errTooDeep = fmt.Errorf("the tree is more than %d levels deep", MaxDepth)

// Left returns T_L.
func (t *Tree) Left() *Tree {
	if t == nil {
		return nil
	}
	return t.left
}

// Right returns T_R.
func (t *Tree) Right() *Tree {
	if t == nil {
		return nil
	}
	return t.right
}

// IsLeaf reports whether t is •.
func (t *Tree) IsLeaf() bool { return t.Nodes() == 1 }

// Nodes returns the number of nodes.
func (t *Tree) Nodes() int {
	if t == nil {
		return 0
	}
	return t.nodes
}

// Depth returns d_T, the number of edges on a longest path down from the root.
func (t *Tree) Depth() int {
	if t == nil {
		return 0
	}
	return t.depth
}

// Value returns val(T), the exponent α. It is nil where the recurrence divides
// zero by zero, which takes a tree that is not good, such as (o .).
func (t *Tree) Value() *big.Rat {
	switch {
	case t == nil:
		return new(big.Rat)
	case t.value == nil:
		return nil
	}
	return new(big.Rat).Set(t.value)
}

// Beta returns β = (q−p)/(1+q−p), where p and q are the values of the left and
// right subtrees. The top path of a hard instance has about n^β vertices, so a
// leaf, whose instance is one path, has β = 1. Beta is nil where Value is.
func (t *Tree) Beta() *big.Rat {
	if t.IsLeaf() {
		return big.NewRat(1, 1)
	}
	p, q := t.Left().Value(), t.Right().Value()
	if p == nil || q == nil {
		return nil
	}
	gap := q.Sub(q, p)
	divisor := new(big.Rat).Add(gap, big.NewRat(1, 1))
	if divisor.Sign() == 0 {
		return nil
	}
	return gap.Quo(gap, divisor)
}

// CheckGood returns nil if t is good: at every node but a leaf, the left
// subtree has a smaller value than the right. If not, it names a lowest node at
// fault.
func (t *Tree) CheckGood() error { return t.checkGood("") }

func (t *Tree) checkGood(path string) error {
	if t == nil || t.IsLeaf() {
		return nil
	}
	if err := t.left.checkGood(path + "L"); err != nil {
		return err
	}
	if err := t.right.checkGood(path + "R"); err != nil {
		return err
	}
	if p, q := t.left.Value(), t.right.Value(); p.Cmp(q) >= 0 {
		return fmt.Errorf("the tree is not good: at node %s the left value %s is not below the right value %s",
			nodeName(path), p.RatString(), q.RatString())
	}
	return nil
}

// Names returns the name of each node in preorder: "root", or the turns that
// lead to it, such as "RL". A vertex whose type is the i-th has kind i+1.
func (t *Tree) Names() []string { return t.appendNames(nil, "") }

func (t *Tree) appendNames(names []string, path string) []string {
	if t == nil {
		return names
	}
	names = t.left.appendNames(append(names, nodeName(path)), path+"L")
	return t.right.appendNames(names, path+"R")
}

func nodeName(path string) string {
	if path == "" {
		return "root"
	}
	return path
}

// String returns t with "." for ⊥, "o" for • and "(L R)" for any other node.
func (t *Tree) String() string {
	var text strings.Builder
	t.write(&text)
	return text.String()
}

func (t *Tree) write(text *strings.Builder) {
	switch {
	case t == nil:
		text.WriteByte('.')
	case t.IsLeaf():
		text.WriteByte('o')
	default:
		text.WriteByte('(')
		t.left.write(text)
		text.WriteByte(' ')
		t.right.write(text)
		text.WriteByte(')')
	}
}
