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
	ways       []sim.Role // of its steps
	remarks    []*remark
	bundles    []*bundle
}

// A remark is a walk's notes that differ only in their numbers.
type remark struct {
	words     []string // around the numbers
	low, high []string
	at        []int
	first     note
}

// A bundle is branches of a walk that look alike. The costliest stands for all.
type bundle struct {
	ways        []sim.Role
	at          []int
	probes      int
	least       int32 // the probes of the cheapest
	start, last int32
	costliest   int32
	anchor      int   // its position
	walk        *walk // from there, or nil if there is no room to open it
}

// A likeness is what the branches of a bundle share.
type likeness struct {
	way     sim.Role
	kind    sim.Kind
	lone    bool   // the branch is one vertex, without notes
	remarks string // of its first walk, without the numbers
}

// A folding shows a trace of any size in a bounded number of walks.
type folding struct {
	*Trace
	forest
	notesOn map[int32][]int32 // by the head of their walk
	root    *bundle
}

// fold opens the costliest bundles first, while they leave at most so many bundles
// side by side and walks one below the other. The trace must have a probe.
func (t *Trace) fold(breadth, depth int) *folding {
	f := &folding{Trace: t, forest: t.forest(), notesOn: map[int32][]int32{}}
	for i, n := range t.notes {
		head := f.forest[max(n.at, 0)].head
		f.notesOn[head] = append(f.notesOn[head], int32(i))
	}
	f.root = f.bundleOf(0, 0)
	f.root.start = 0
	waiting := map[*bundle]int{f.root: 1} // with their depths
	for len(waiting) > 0 {
		b := slices.MinFunc(slices.Collect(maps.Keys(waiting)), byCost)
		b.walk = f.walkFrom(b.costliest, breadth)
		opened := 0
		for _, inner := range b.walk.bundles {
			if !f.lone(inner) {
				if opened++; waiting[b] < depth {
					waiting[inner] = waiting[b] + 1
				}
			}
		}
		breadth -= max(opened-1, 0)
		delete(waiting, b)
	}
	return f
}

func byCost(a, b *bundle) int {
	return cmp.Or(cmp.Compare(b.probes, a.probes), cmp.Compare(a.costliest, b.costliest))
}

// lone reports whether each branch of b is a vertex that was only looked at.
func (f *folding) lone(b *bundle) bool { return b.probes == len(b.at) && f.notesOn[b.costliest] == nil }

// walkFrom gathers a walk, with at most breadth bundles that are not lone.
func (f *folding) walkFrom(head int32, breadth int) *walk {
	w := &walk{head: head, length: int(f.forest[head].length), remarks: f.remarksOn(head)}
	alike := map[likeness]*bundle{}
	for i, position := head, 0; position < w.length; i, position = f.forest[i].next, position+1 {
		w.tail = i
		for c := range f.children(i) {
			if c == f.forest[i].next {
				w.ways = including(w.ways, f.forest[c].way)
			} else if like, b := f.likenessOf(c), f.bundleOf(c, position); alike[like] == nil {
				alike[like] = b
			} else {
				f.merge(alike[like], b)
			}
		}
	}
	var rest *bundle
	for _, b := range slices.SortedFunc(maps.Values(alike), byCost) {
		if !f.lone(b) {
			if breadth--; breadth < 0 {
				f.merge(rest, b)
				continue
			}
			rest = b
		}
		w.bundles = append(w.bundles, b)
	}
	slices.SortFunc(w.bundles, func(a, b *bundle) int { return cmp.Compare(a.start, b.start) })
	return w
}

func (f *folding) likenessOf(head int32) likeness {
	if f.forest[head].size == 1 && f.notesOn[head] == nil {
		return likeness{lone: true}
	}
	var texts []string
	for _, i := range f.notesOn[head] {
		texts = including(texts, withoutDigits(f.notes[i].text))
	}
	return likeness{f.forest[head].way, f.probes[head].kind, false, strings.Join(texts, "\n")}
}

func (f *folding) bundleOf(head int32, position int) *bundle {
	n := f.forest[head]
	return &bundle{ways: []sim.Role{n.way}, at: []int{position}, probes: int(n.size), least: n.size,
		start: f.start(head), last: n.last, costliest: head, anchor: position}
}

func (f *folding) merge(b, other *bundle) {
	for _, way := range other.ways {
		b.ways = including(b.ways, way)
	}
	b.at, b.probes, b.least = append(b.at, other.at...), b.probes+other.probes, min(b.least, other.least)
	b.start, b.last = min(b.start, other.start), max(b.last, other.last)
	if f.forest[other.costliest].size > f.forest[b.costliest].size {
		b.costliest, b.anchor = other.costliest, other.anchor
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

func (f *folding) remarksOn(head int32) (remarks []*remark) {
	alike := map[string]*remark{}
	for _, i := range f.notesOn[head] {
		n := f.notes[i]
		words, numbers := numeral.Split(n.text, -1), numeral.FindAllString(n.text, -1)
		key := strings.Join(words, "\x00")
		r := alike[key]
		if r == nil {
			r = &remark{words: words, low: numbers, high: slices.Clone(numbers), first: n}
			alike[key], remarks = r, append(remarks, r)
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
	return remarks
}

// less compares decimal numbers of any size.
func less(a, b string) bool {
	wholeA, _, _ := strings.Cut(a, ".")
	wholeB, _, _ := strings.Cut(b, ".")
	return cmp.Or(cmp.Compare(len(wholeA), len(wholeB)), cmp.Compare(a, b)) < 0
}
