package trace

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/sim"
)

// A walk is a stretch of probed vertices, each a neighbour of the one before, with
// all that happened at them. Positions along it count from 0.
type walk struct {
	head, tail int32
	length     int
	roles      []sim.Role // of its steps
	notes      []*noteGroup
	groups     []*branchGroup
}

// A noteGroup is those of a walk's notes that differ only in their numbers.
type noteGroup struct {
	words     []string // the text around the numbers
	low, high []string // the range of each number
	at        []int    // the position of each note on the walk
	first     note
}

// A branchGroup is those of a walk's branches that look alike. The costliest is shown
// for all of them.
type branchGroup struct {
	roles       []sim.Role // by which the branches leave the walk
	at          []int      // the position at which each does
	probes      int        // of all the branches together
	least       int32      // the probes of the cheapest branch
	start, last int32      // the first and the last probe spent on any of them
	costliest   int32      // the first probe of the costliest branch
	costliestAt int        // the position at which that branch leaves
	walk        *walk      // that branch's first walk, or nil if there is no room to show it
}

// A groupKey is what the branches of a group have in common.
type groupKey struct {
	role         sim.Role
	kind         sim.Kind
	onlyLookedAt bool   // the branch is one vertex, without notes
	notes        string // of its first walk, without the numbers
}

// A folding shows a trace of any size in a bounded number of walks.
type folding struct {
	*Trace
	forest
	notesOn map[int32][]int32 // by the head of their walk
	root    *branchGroup
}

// fold opens the costliest groups first, while they leave at most so many groups
// side by side and walks one below the other. The trace must have a probe.
func (t *Trace) fold(breadth, depth int) *folding {
	f := &folding{Trace: t, forest: t.forest(), notesOn: map[int32][]int32{}}
	for i, n := range t.notes {
		head := f.forest[max(n.at, 0)].head
		f.notesOn[head] = append(f.notesOn[head], int32(i))
	}
	f.root = f.groupOf(0, 0)
	f.root.start = 0
	waiting := map[*branchGroup]int{f.root: 1} // with their depths
	for len(waiting) > 0 {
		b := slices.MinFunc(slices.Collect(maps.Keys(waiting)), byCost)
		b.walk = f.walkFrom(b.costliest, breadth)
		opened := 0
		for _, inner := range b.walk.groups {
			if f.onlyLookedAt(inner) {
				continue
			}
			opened++
			if waiting[b] < depth {
				waiting[inner] = waiting[b] + 1
			}
		}
		breadth -= max(opened-1, 0)
		delete(waiting, b)
	}
	return f
}

func byCost(a, b *branchGroup) int {
	return cmp.Or(cmp.Compare(b.probes, a.probes), cmp.Compare(a.costliest, b.costliest))
}

// onlyLookedAt reports whether each branch of b is a vertex that was only looked at.
func (f *folding) onlyLookedAt(b *branchGroup) bool {
	return b.probes == len(b.at) && f.notesOn[b.costliest] == nil
}

// walkFrom gathers a walk, with at most breadth groups that were more than looked at.
func (f *folding) walkFrom(head int32, breadth int) *walk {
	w := &walk{head: head, length: int(f.forest[head].length), notes: f.noteGroupsOn(head)}
	alike := map[groupKey]*branchGroup{}
	i := head
	for position := range w.length {
		w.tail = i
		for c := range f.children(i) {
			if c == f.forest[i].next {
				w.roles = including(w.roles, f.forest[c].role)
				continue
			}
			key := f.keyOf(c)
			if alike[key] == nil {
				alike[key] = f.groupOf(c, position)
			} else {
				f.merge(alike[key], f.groupOf(c, position))
			}
		}
		i = f.forest[i].next
	}
	var rest *branchGroup
	for _, b := range slices.SortedFunc(maps.Values(alike), byCost) {
		if !f.onlyLookedAt(b) {
			breadth--
			if breadth < 0 {
				f.merge(rest, b)
				continue
			}
			rest = b
		}
		w.groups = append(w.groups, b)
	}
	slices.SortFunc(w.groups, func(a, b *branchGroup) int { return cmp.Compare(a.start, b.start) })
	return w
}

func (f *folding) keyOf(head int32) groupKey {
	if f.forest[head].size == 1 && f.notesOn[head] == nil {
		return groupKey{onlyLookedAt: true}
	}
	var texts []string
	for _, i := range f.notesOn[head] {
		texts = including(texts, withoutDigits(f.notes[i].text))
	}
	return groupKey{f.forest[head].role, f.probes[head].kind, false, strings.Join(texts, "\n")}
}

func (f *folding) groupOf(head int32, position int) *branchGroup {
	n := f.forest[head]
	return &branchGroup{roles: []sim.Role{n.role}, at: []int{position}, probes: int(n.size), least: n.size,
		start: f.start(head), last: n.last, costliest: head, costliestAt: position}
}

func (f *folding) merge(b, other *branchGroup) {
	for _, role := range other.roles {
		b.roles = including(b.roles, role)
	}
	b.at = append(b.at, other.at...)
	b.probes += other.probes
	b.least = min(b.least, other.least)
	b.start = min(b.start, other.start)
	b.last = max(b.last, other.last)
	if f.forest[other.costliest].size > f.forest[b.costliest].size {
		b.costliest = other.costliest
		b.costliestAt = other.costliestAt
	}
}

func including[T cmp.Ordered](sorted []T, x T) []T {
	if i, found := slices.BinarySearch(sorted, x); !found {
		return slices.Insert(sorted, i, x)
	}
	return sorted
}

// numeral leaves alone the digits of a name, such as N1.
var numeral = regexp.MustCompile(`\b\d+(\.\d+)?\b`)

func withoutDigits(text string) string {
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' {
			return -1
		}
		return r
	}, text)
}

func (f *folding) noteGroupsOn(head int32) (notes []*noteGroup) {
	alike := map[string]*noteGroup{}
	for _, i := range f.notesOn[head] {
		n := f.notes[i]
		words := numeral.Split(n.text, -1)
		numbers := numeral.FindAllString(n.text, -1)
		key := strings.Join(words, "\x00")
		r := alike[key]
		if r == nil {
			r = &noteGroup{words: words, low: numbers, high: slices.Clone(numbers), first: n}
			alike[key] = r
			notes = append(notes, r)
		}
		r.at = append(r.at, int(f.forest[head].length-f.forest[max(n.at, 0)].length))
		for j, number := range numbers[:min(len(numbers), len(r.low))] {
			if less(number, r.low[j]) {
				r.low[j] = number
			} else if less(r.high[j], number) {
				r.high[j] = number
			}
		}
	}
	return notes
}

// less compares decimal numbers of any size.
func less(a, b string) bool {
	wholeA, _, _ := strings.Cut(a, ".")
	wholeB, _, _ := strings.Cut(b, ".")
	return cmp.Or(cmp.Compare(len(wholeA), len(wholeB)), cmp.Compare(a, b)) < 0
}
