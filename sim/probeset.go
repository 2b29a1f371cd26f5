package sim

// A probeSet is a set of identifiers, kept as words of 64 bits.
//
// Families number the vertices of a path consecutively, so a walk along one fills
// whole words. A walk down a tree sets a few bits in each of several words that
// lie close together. So the words of a region share one key and one slot of the
// hash table, and hang from the first of them in a small search tree. A word then
// costs 20 bytes and seldom a cache miss, and the first of a region under 40.
type probeSet struct {
	recent [1 << recentBits]recentWord // a direct-mapped cache in front of the rest

	// The table has open addressing, and is at most three quarters full. A slot's
	// bits under the mask number a region from 1, and the others are a hash of its
	// key, which spares a look at the wrong region.
	table arena[uint32]
	mask  uint32

	regions arena[region]
	roots   arena[uint32] // of each region's tree
	nodes   arena[node]
	words   arena[uint64] // of the nodes, which would be padded if they held them

	latest *region // the one found last, or nil
	root   *uint32 // of its tree
}

const (
	wordIDs    = 64
	regionIDs  = 1 << 16
	recentBits = 7
	firstMask  = 15
)

type recentWord struct {
	key  ID
	word *uint64
}

// A region holds the first of its words to be used, with that word's key.
type region struct {
	key  ID
	word uint64
}

// A node is a further word of a region, in a splay tree. Walks mostly go on to
// higher identifiers, and such a tree adds its highest key in constant time.
type node struct {
	place uint32    // in the region
	below [2]uint32 // the lower and the higher subtree, as nodes numbered from 1
}

// wordKey returns the last identifier of id's word, which is never ⊥.
func wordKey(id ID) ID { return ID{id.Lo | (wordIDs - 1), id.Hi} }

// recentSlot hashes, since the subtrees of a perfect tree lie nearly a power of two
// apart.
func recentSlot(id ID) uint64 { return id.Lo / wordIDs * golden >> (64 - recentBits) }

func bitOf(id ID) uint64 { return 1 << (id.Lo % wordIDs) }

func regionHash(id ID) uint64 { return mix(id.Lo/regionIDs + id.Hi*golden) }

// reset empties the set in constant time, and keeps its memory for reuse.
func (s *probeSet) reset() {
	clear(s.recent[:])
	s.regions.used, s.roots.used, s.nodes.used, s.words.used, s.latest = 0, 0, 0, 0, nil
	s.rebuild(firstMask)
}

// bytes returns the memory in use. Unlike the memory held, it does not depend on
// earlier queries.
func (s *probeSet) bytes() uint64 {
	return s.table.bytes() + s.regions.bytes() + s.roots.bytes() + s.nodes.bytes() + s.words.bytes()
}

// cached returns the word of id if it is a recent one, and else nil.
func (s *probeSet) cached(id ID) *uint64 {
	if r := &s.recent[recentSlot(id)]; r.key.Lo == id.Lo|(wordIDs-1) && r.key.Hi == id.Hi {
		return r.word
	}
	return nil
}

// containsRecently reports whether id is in the set and in a recent word.
func (s *probeSet) containsRecently(id ID) bool {
	word := s.cached(id)
	return word != nil && *word&bitOf(id) != 0
}

func (s *probeSet) contains(id ID) bool {
	word := s.cached(id)
	if word == nil {
		word = s.find(id, false)
	}
	return word != nil && *word&bitOf(id) != 0
}

// find returns the word of id, and caches it. If there is none, it adds one or
// returns nil.
func (s *probeSet) find(id ID, add bool) *uint64 {
	if (s.latest == nil || !s.latest.holds(id)) && !s.enter(id, add) {
		return nil
	}
	key, word := wordKey(id), &s.latest.word
	if s.latest.key.Lo != key.Lo {
		place := uint32(id.Lo % regionIDs / wordIDs)
		var top *node
		if *s.root != 0 {
			if top = s.nodes.at(*s.root - 1); top.place != place && !s.adjoins(top, place) {
				top = s.splay(place)
			}
		}
		switch {
		case top != nil && top.place == place:
			word = s.words.at(*s.root - 1)
		case add:
			word = s.crown(top, place)
		default:
			return nil
		}
	}
	r := &s.recent[recentSlot(id)]
	r.key.Lo, r.key.Hi, r.word = key.Lo, key.Hi, word
	return word
}

func (r *region) holds(id ID) bool { return r.key.Lo^id.Lo < regionIDs && r.key.Hi == id.Hi }

// enter makes id's region the latest, and reports whether there is one now.
func (s *probeSet) enter(id ID, add bool) bool {
	switch slot, tag, r := s.locate(id); {
	case r != nil:
		s.latest, s.root = r, s.roots.at(*slot&s.mask-1)
	case !add:
		return false
	default:
		s.latest, s.root = s.regions.add(), s.roots.add()
		s.latest.key, s.latest.word, *s.root = wordKey(id), 0, 0
		if *slot = tag | s.regions.used; s.regions.used > s.mask/4*3 {
			s.rebuild(2*s.mask + 1)
		}
	}
	return true
}

// locate returns the slot of id's region, or else the one where it belongs.
func (s *probeSet) locate(id ID) (slot *uint32, tag uint32, r *region) {
	hash := regionHash(id)
	tag = uint32(hash>>32) &^ s.mask
	for i := uint32(hash); ; i++ {
		if slot = s.table.at(i & s.mask); *slot == 0 {
			return slot, tag, nil
		}
		if *slot&^s.mask == tag {
			if r = s.regions.at(*slot&s.mask - 1); r.holds(id) {
				return slot, tag, r
			}
		}
	}
}

// side returns the subtree of n in which a place belongs.
func side(place uint32, n *node) uint32 { return (n.place - place) >> 31 }

// adjoins reports whether it is plain that no node lies between n and a place.
func (s *probeSet) adjoins(n *node, place uint32) bool {
	d := side(place, n)
	if n.below[d] == 0 {
		return true
	}
	beyond := s.nodes.at(n.below[d] - 1)
	return beyond.below[1-d] == 0 && beyond.place != place && side(place, beyond) != d
}

// splay moves the node at a place, or else one next to it in order, to the root of
// the latest tree, and returns it. This is Sleator and Tarjan's top-down form.
func (s *probeSet) splay(place uint32) *node {
	var passed [2]uint32 // the trees of the lower and of the higher nodes
	ends := [2]*uint32{&passed[0], &passed[1]}
	at := *s.root
	n := s.nodes.at(at - 1)
	for d := side(place, n); n.place != place && n.below[d] != 0; d = side(place, n) {
		next := n.below[d]
		if child := s.nodes.at(next - 1); child.place != place && side(place, child) == d && child.below[d] != 0 {
			n.below[d], child.below[1-d] = child.below[1-d], at
			at, n, next = next, child, child.below[d]
		}
		*ends[1-d], ends[1-d] = at, &n.below[d]
		at, n = next, s.nodes.at(next-1)
	}
	*ends[0], *ends[1] = n.below[0], n.below[1]
	n.below, *s.root = passed, at
	return n
}

// crown puts a new node above the latest tree's root, which is next to it in order,
// and returns its word.
func (s *probeSet) crown(top *node, place uint32) *uint64 {
	n, word := s.nodes.add(), s.words.add()
	*word, n.place, n.below = 0, place, [2]uint32{}
	if top != nil {
		d := side(place, top)
		n.below[d], n.below[1-d], top.below[d] = top.below[d], *s.root, 0
	}
	*s.root = s.nodes.used
	return word
}

// rebuild fills in the table afresh at another size. It grows in place, and so
// leaves no garbage.
func (s *probeSet) rebuild(mask uint32) {
	s.mask = mask
	s.table.zero(mask + 1)
	for i := range s.regions.used {
		slot, tag, _ := s.locate(s.regions.at(i).key)
		*slot = tag | (i + 1)
	}
}
