package families

import (
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

// The inputs of a hard instance are linear over GF(2) in its free bits. So a set
// of probed vertices either determines the root's bit or says nothing about it,
// and the rules in this file tell which.

// A flipSearch looks for vertices that are not probed, and whose flipping flips the
// planted bit of a block. Each search adds them to flips, and reports whether
// it found them.
type flipSearch struct {
	probed func(sim.ID) bool
	flips  []sim.ID
}

func twinBy(search func(*flipSearch, nest.Place) bool, root nest.Place) func(func(sim.ID) bool) ([]sim.ID, bool) {
	return func(probed func(sim.ID) bool) ([]sim.ID, bool) {
		w := &flipSearch{probed: probed}
		if search(w, root) {
			return w.flips, false
		}
		return nil, true
	}
}

func (w *flipSearch) vertex(id sim.ID) bool {
	if w.probed(id) {
		return false
	}
	w.flips = append(w.flips, id)
	return true
}

// path is the bijection of Section 5.5. It flips the first A_i that it can, and
// with it every S_j before. It fails if one of those is determined, or every A_i.
func (w *flipSearch) path(p nest.Place) bool {
	before := len(w.flips)
	for i := (count{}); i != p.Length; i = i.Add64(1) {
		if p.Left.Each == nil && w.vertex(p.ID(i)) || p.Left.Each != nil && w.path(p.Child(sim.Left, i)) {
			return true
		}
		if p.Right.Each != nil && !w.path(p.Child(sim.Right, i)) {
			break
		}
	}
	w.flips = w.flips[:before]
	return false
}

// tree is the bijection of Section 4.3. It flips the vertex, or else its NC
// child, or else both of its other children.
func (w *flipSearch) tree(p nest.Place) bool {
	before := len(w.flips)
	switch {
	case w.vertex(p.ID(count{})):
	case p.Next.Each != nil && w.tree(p.Child(sim.Next, count{})):
	case p.Left.Each != nil && w.tree(p.Child(sim.Left, count{})) && w.tree(p.Child(sim.Right, count{})):
	default:
		w.flips = w.flips[:before]
		return false
	}
	return true
}

// leaves flips every leaf.
func (w *flipSearch) leaves(p nest.Place) bool {
	if p.Left.Each == nil {
		return w.vertex(p.ID(count{}))
	}
	return w.leaves(p.Child(sim.Left, count{})) && w.leaves(p.Child(sim.Right, count{}))
}

func pathPlant(root nest.Place, bit sim.Bit) *Plant {
	exits := map[*nest.Block]bool{}
	return &Plant{
		Bit:         bit,
		LowerBound:  pathBound(root.Block, exits).Big(),
		Rounds:      pathDepth(root.Block).Big(),
		Certificate: func(yield func(sim.ID) bool) { pathCertificate(root, exits, yield) },
		Twin:        twinBy((*flipSearch).path, root),
	}
}

// pathBound returns min(ℓ · C_L, C_L + C_R): the cheaper of reading every A_i,
// and of reading A_1 and leaving by S_1. It notes in exits where to leave.
func pathBound(b *nest.Block, exits map[*nest.Block]bool) count {
	left := nest.One
	if b.Left.Each != nil {
		left = pathBound(b.Left.Each, exits)
	}
	whole := b.Length.Mul(left)
	if b.Right.Each == nil {
		return whole
	}
	bound := nest.Min(whole, left.Add(pathBound(b.Right.Each, exits)))
	exits[b] = bound != whole
	return bound
}

// pathDepth is [pathBound] for the distance from the head: the nearer of the last
// A_i, and of A_1 together with S_1.
func pathDepth(b *nest.Block) count {
	var left count
	if b.Left.Each != nil {
		left = pathDepth(b.Left.Each).Add64(1)
	}
	whole := b.Length.Sub64(1).Add(left)
	if b.Right.Each == nil {
		return whole
	}
	right := pathDepth(b.Right.Each).Add64(1)
	if right.Cmp(left) > 0 {
		return nest.Min(whole, right)
	}
	return left
}

func pathCertificate(p nest.Place, exits map[*nest.Block]bool, yield func(sim.ID) bool) bool {
	exit := exits[p.Block]
	for i := (count{}); i != p.Length; i = i.Add64(1) {
		if p.Left.Each == nil && !yield(p.ID(i)) {
			return false
		}
		if p.Left.Each != nil && !pathCertificate(p.Child(sim.Left, i), exits, yield) {
			return false
		}
		if exit {
			return pathCertificate(p.Child(sim.Right, i), exits, yield)
		}
	}
	return true
}

func treePlant(root nest.Place, bit sim.Bit) *Plant {
	return &Plant{
		Bit:         bit,
		LowerBound:  treeBound(root.Block, map[*nest.Block]count{}).Big(),
		Rounds:      big.NewInt(treeHeight(root.Block, map[*nest.Block]int64{}) - 1),
		Certificate: func(yield func(sim.ID) bool) { treeCertificate(root, yield) },
		Twin:        twinBy((*flipSearch).tree, root),
	}
}

// treeBound counts one way down, with the bound of what hangs from each of its
// vertices. For layers of depth q that is q + q² + … + q^k.
func treeBound(b *nest.Block, known map[*nest.Block]count) count {
	if b != nil && known[b].IsZero() {
		known[b] = treeBound(b.Left.Each, known).Add(treeBound(b.Next.Each, known)).Add64(1)
	}
	return known[b]
}

// treeHeight counts the vertices on the longest way down the certificate. A
// vertex's two tree children are alike, so no certificate is shallower.
func treeHeight(b *nest.Block, known map[*nest.Block]int64) int64 {
	if b != nil && known[b] == 0 {
		known[b] = 1 + max(treeHeight(b.Left.Each, known), treeHeight(b.Next.Each, known))
	}
	return known[b]
}

func treeCertificate(p nest.Place, yield func(sim.ID) bool) bool {
	return yield(p.ID(count{})) &&
		(p.Next.Each == nil || treeCertificate(p.Child(sim.Next, count{}), yield)) &&
		(p.Left.Each == nil || treeCertificate(p.Child(sim.Left, count{}), yield))
}

// maxLeafTwin is the size of the largest LeafColoring instance with a twin, which
// differs from it at every leaf.
const maxLeafTwin = 1 << 21

func leafPlant(root nest.Place, bit sim.Bit) *Plant {
	leaf, depth := root, int64(0)
	for ; leaf.Left.Each != nil; depth++ {
		leaf = leaf.Child(sim.Left, count{})
	}
	plant := &Plant{
		Bit:         bit,
		LowerBound:  big.NewInt(1),
		Rounds:      big.NewInt(depth),
		Certificate: slices.Values([]sim.ID{leaf.ID(count{})}),
	}
	if root.Size().Cmp64(maxLeafTwin) <= 0 {
		plant.Twin = twinBy((*flipSearch).leaves, root)
	}
	return plant
}
