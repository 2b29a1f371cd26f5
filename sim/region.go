package sim

const (
	regionIDs   = 1 << 16
	regionWords = regionIDs / wordIDs
	// An index takes 4 KB. Shared among this many nodes, it keeps a word under 40 bytes. A
	// region with that many gets one as soon as its tree would have to be searched.
	indexThreshold = 224
	indexed        = 1 << 31 // marks an entry of probeSet.roots that numbers an index
)

// A region holds the first of its words to be used, with that word's key.
type region struct {
	key  ID
	word uint64
}

// A node is a further word of a region, in a splay tree. Walks mostly go on to
// higher identifiers, and such a tree adds its highest key in constant time.
type node struct {
	place uint16    // in the region
	count uint16    // of the tree's nodes, if this is its root
	below [2]uint32 // the lower and the higher subtree, as nodes numbered from 1
}

func (r *region) holds(id ID) bool { return r.key.Lo^id.Lo < regionIDs && r.key.Hi == id.Hi }

// findInRegion is [probeSet.find] within the latest region.
func (s *probeSet) findInRegion(id ID, add bool) *uint64 {
	if s.latest.key.Lo == wordKey(id).Lo {
		return &s.latest.word
	}
	place := uint16(id.Lo % regionIDs / wordIDs)
	if *s.root >= indexed {
		return s.lookUp(place, add)
	}
	var top *node
	if *s.root != 0 {
		top = s.nodes.at(*s.root - 1)
		if top.place != place && !s.isNextTo(top, place) {
			if top.count >= indexThreshold {
				s.index()
				return s.lookUp(place, add)
			}
			top = s.splay(place)
		}
		if top.place == place {
			return s.words.at(*s.root - 1)
		}
	}
	if !add {
		return nil
	}
	return s.insertAtRoot(top, place)
}

// side returns the subtree of n in which a place belongs: 1, the higher, if the
// subtraction wraps round, and else 0.
func side(place uint16, n *node) uint16 { return (n.place - place) >> 15 }

// isNextTo reports whether a look at one child shows that no node lies between n and a place.
func (s *probeSet) isNextTo(n *node, place uint16) bool {
	d := side(place, n)
	if n.below[d] == 0 {
		return true
	}
	beyond := s.nodes.at(n.below[d] - 1)
	return beyond.below[1-d] == 0 && beyond.place != place && side(place, beyond) != d
}

// splay moves the node at a place, or else one next to it in order, to the root of
// the latest tree, and returns it. This is Sleator and Tarjan's top-down form.
func (s *probeSet) splay(place uint16) *node {
	var passed [2]uint32 // the trees of the lower and of the higher nodes
	ends := [2]*uint32{&passed[0], &passed[1]}
	at := *s.root
	n := s.nodes.at(at - 1)
	count := n.count
	for d := side(place, n); n.place != place && n.below[d] != 0; d = side(place, n) {
		next := n.below[d]
		child := s.nodes.at(next - 1)
		if child.place != place && side(place, child) == d && child.below[d] != 0 {
			// The way goes on in the same direction, so rotate the child above n.
			n.below[d] = child.below[1-d]
			child.below[1-d] = at
			at = next
			n = child
			next = child.below[d]
		}
		// Leave n in the tree of passed nodes on the other side, and go down.
		*ends[1-d] = at
		ends[1-d] = &n.below[d]
		at = next
		n = s.nodes.at(next - 1)
	}
	*ends[0], *ends[1] = n.below[0], n.below[1]
	n.below = passed
	n.count = count
	*s.root = at
	return n
}

// insertAtRoot puts a new node above the latest tree's root, which is next to it in order,
// and returns its word.
func (s *probeSet) insertAtRoot(top *node, place uint16) *uint64 {
	n := s.nodes.add()
	n.place = place
	n.count = 1
	n.below = [2]uint32{}
	word := s.words.add()
	*word = 0
	if top != nil {
		d := side(place, top)
		n.count += top.count
		n.below[d] = top.below[d]
		n.below[1-d] = *s.root
		top.below[d] = 0
	}
	*s.root = s.nodes.used
	return word
}

// index replaces the latest region's tree with a list by place.
func (s *probeSet) index() {
	first := s.indexes.used
	for range regionWords {
		*s.indexes.add() = 0
	}
	s.list(*s.root, first)
	*s.root = indexed + first/regionWords
}

// list enters a tree's nodes in the index that starts at first.
func (s *probeSet) list(tree, first uint32) {
	if tree != 0 {
		n := s.nodes.at(tree - 1)
		*s.indexes.at(first + uint32(n.place)) = tree
		s.list(n.below[0], first)
		s.list(n.below[1], first)
	}
}

// lookUp is [probeSet.findInRegion] for an indexed region.
func (s *probeSet) lookUp(place uint16, add bool) *uint64 {
	number := s.indexes.at((*s.root-indexed)*regionWords + uint32(place))
	if *number == 0 {
		if !add {
			return nil
		}
		s.nodes.add() // to keep in step with the words
		*s.words.add() = 0
		*number = s.words.used
	}
	return s.words.at(*number - 1)
}
