package measured

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/datafile"
)

// This file finds the size in a name such as BM_sort/64 or "./sort -n 64".

// A span is where a number stands in a name.
type span struct{ start, end int }

// maxNumbers is how many of the numbers in a name are looked at.
const maxNumbers = 16

func isNameWithNumber(cell string) bool {
	return !datafile.StartsNumber(cell) && strings.ContainsAny(cell, digits)
}

// numbersIn finds the numbers in a name: 64, 0.5, 2^20, 1e6 or 10k.
func numbersIn(name string) (spans []span) {
	digitAt := func(i int) bool { return i < len(name) && '0' <= name[i] && name[i] <= '9' }
	for i := 0; i < len(name) && len(spans) < maxNumbers; i++ {
		if !digitAt(i) {
			continue
		}
		start := i
		for digitAt(i) || digitAt(i+1) && strings.IndexByte(".^e", name[i]) >= 0 {
			i++
		}
		word := len(name[i:]) - len(strings.TrimLeftFunc(name[i:], unicode.IsLetter))
		if word > 0 && prefixes[name[i:i+word]] {
			i += word
		}
		spans = append(spans, span{start, i})
	}
	return spans
}

var prefixes = map[string]bool{"k": true, "K": true, "M": true, "G": true, "Ki": true, "Mi": true, "Gi": true,
	"B": true, "kB": true, "KB": true, "MB": true, "GB": true, "KiB": true, "MiB": true, "GiB": true}

const blank, digits = "{n}", "0123456789"

// blanked returns a name with a blank for each number whose bit is set.
func blanked(name string, spans []span, which uint) string {
	var out strings.Builder
	end := 0
	for i, s := range spans {
		if which>>i&1 == 1 {
			out.WriteString(name[end:s.start])
			out.WriteString(blank)
			end = s.end
		}
	}
	return out.String() + name[end:]
}

// stem is like blanked, but drops a blank at the end, with what leads up to it.
func stem(name string, spans []span, which uint) string {
	name = blanked(name, spans, which)
	if before, atEnd := strings.CutSuffix(name, blank); atEnd && !strings.HasSuffix(before, "=") {
		return strings.TrimRight(before, "/_-: ")
	}
	return name
}

// A sizeFinder learns which number in a name is the size: one marked n= or size=,
// or else the one with the most values. Names with equally many numbers are taken
// to be built alike.
type sizeFinder struct {
	example string
	places  [maxNumbers + 1][]place // by the count of numbers
	chosen  [maxNumbers + 1]int
}

// A place is what has been seen of the first, second or any other number.
type place struct {
	values       map[string]bool
	marked, free bool // as the size; not the end of a word, as in int32
}

const maxValues = 1000

var sizeMark = regexp.MustCompile(`(?i)(^|[^a-z])(n|size|len|length)[=: _]?$`)

func newSizeFinder(example string) *sizeFinder { return &sizeFinder{example: example} }

func (f *sizeFinder) see(name string) {
	spans := numbersIn(name)
	if f.places[len(spans)] == nil {
		for _, s := range spans {
			before := name[:s.start]
			f.places[len(spans)] = append(f.places[len(spans)], place{
				values: map[string]bool{},
				marked: sizeMark.MatchString(before),
				free:   strings.TrimRightFunc(before, unicode.IsLetter) == before,
			})
		}
	}
	for i, s := range spans {
		if values := f.places[len(spans)][i].values; len(values) < maxValues {
			values[name[s.start:s.end]] = true
		}
	}
}

// fewestSizes is the number of values from which a number can be fitted as a size.
const fewestSizes = 4

// rank orders the places by how likely each is to be the size. One that is marked comes first.
// Next comes one with enough values to fit, and then the one with the most values.
func (p place) rank() int {
	rank := len(p.values)
	if rank <= 1 {
		return rank
	}
	if p.marked {
		rank += 8 * maxValues
	}
	if len(p.values) >= fewestSizes {
		rank += 4 * maxValues
	}
	if p.free {
		rank += len(p.values) / 2 // so that a word's own number, as in int32, loses a near tie
		rank++
	}
	return rank
}

// choose settles the places, and returns a note that shows the choice.
func (f *sizeFinder) choose() string {
	for count, places := range f.places {
		for i, p := range places {
			if p.rank() > places[f.chosen[count]].rank() {
				f.chosen[count] = i
			}
		}
	}
	size, _ := f.cut(f.example)
	return fmt.Sprintf("the size is read from the name: %s in %.60q", size, f.example)
}

// cut returns the size in a name, if there is one, and the name without it.
func (f *sizeFinder) cut(name string) (size, rest string) {
	spans := numbersIn(name)
	if spans == nil {
		return "", name
	}
	i := f.chosen[len(spans)]
	return name[spans[i].start:spans[i].end], stem(name, spans, 1<<i)
}

// A template learns where the names in a column repeat their row's size, as the
// commands of a parameter scan do. The rest of such a name is its series.
type template struct {
	places      map[string]uint // by the name without any number: a bit for each that was always the size
	firstSize   string
	sizesDiffer bool
}

const everyNumber = 1<<maxNumbers - 1

func newTemplate(size string) *template { return &template{places: map[string]uint{}, firstSize: size} }

// see reports whether the names so far all hold their sizes.
func (t *template) see(name, size string) bool {
	spans := numbersIn(name)
	shape := blanked(name, spans, everyNumber)
	var equal uint
	for i, s := range spans {
		if name[s.start:s.end] == size {
			equal |= 1 << i
		}
	}
	if earlier, known := t.places[shape]; known {
		equal &= earlier
	}
	t.places[shape] = equal
	t.sizesDiffer = t.sizesDiffer || size != t.firstSize
	return equal != 0 && len(t.places) <= maxGroups
}

func (t *template) stem(name string) string {
	spans := numbersIn(name)
	return stem(name, spans, t.places[blanked(name, spans, everyNumber)])
}
