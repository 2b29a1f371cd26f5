package edgefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Composed returns a name in Unicode's composed form, so that names which look the same
// are the same.
func Composed(name string) string { return norm.NFC.String(name) }

// CompareNames orders names by their letters, and then by the number at their end, so
// that v2 comes before v10.
func CompareNames(a, b string) int {
	if order := strings.Compare(stem(a), stem(b)); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

// stem returns a name without the number at its end.
func stem(name string) string {
	return strings.TrimRightFunc(name, func(c rune) bool { return '0' <= c && c <= '9' })
}

// A nameTable numbers the names of a file from 1, in the order in which they come.
type nameTable struct {
	numbers map[string]uint64
	list    []string
}

// sort puts the names in order, and returns the new number for each old one.
func (t *nameTable) sort() (renumbered []uint64) {
	slices.SortFunc(t.list, CompareNames)
	renumbered = make([]uint64, len(t.list)+1)
	for place, name := range t.list {
		renumbered[t.numbers[name]] = uint64(place) + 1
	}
	return renumbered
}

// errNames asks [readAs] to start again, with names for vertices.
var errNames = errors.New("the vertices have names")

// vertex adds the vertex that a cell stands for, and returns its number.
func (r *reader) vertex(cell string) (uint64, error) {
	if cell == "" {
		return 0, fmt.Errorf("the line %s has an empty cell where a vertex belongs", quote(r.line))
	}
	if r.names != nil {
		return r.namedVertex(cell)
	}
	number, ok := wholeNumber(cell)
	switch {
	case ok && number <= MaxNumber:
		return number, r.addVertex(number)
	case !r.guessing || isDigits(cell) || r.edgeLines() == 0 && !isNumber(cell):
		return 0, errNames
	}
	return 0, r.notVertexNumber(cell)
}

func (r *reader) notVertexNumber(cell string) error {
	return fmt.Errorf("%s is no vertex number; correct it, or to read every vertex as a name, %s",
		quote(cell), r.format.request())
}

func (r *reader) namedVertex(cell string) (uint64, error) {
	name := Composed(cell)
	if number, known := r.names.numbers[name]; known {
		return number, nil
	}
	if err := r.checkName(name); err != nil {
		return 0, err
	}
	name = strings.Clone(name) // so that the graph does not keep the file's text
	r.names.list = append(r.names.list, name)
	number := uint64(len(r.names.list))
	r.names.numbers[name] = number
	return number, r.addVertex(number)
}

// checkName fails for a new name that is likelier to be a mistake. A file with both
// words and numbers for vertices mostly has a stray line, or other columns than it seems.
func (r *reader) checkName(name string) error {
	switch {
	case strings.ContainsFunc(name, unicode.IsControl):
		return fmt.Errorf("the vertex %s has a tab, a line break or the like in its name", quote(name))
	case !r.guessing:
		return nil
	case isNumber(name) && !isDigits(name) || strings.Contains(name+" ", ": "):
		return r.notVertexNumber(name)
	case r.names.list != nil && isDigits(name) != isDigits(r.names.list[0]):
		return fmt.Errorf("of the vertices %s and %s, one is a name and one a number; "+
			"correct that, or to read every vertex as a name, %s",
			quote(r.names.list[0]), quote(name), r.format.request())
	}
	return nil
}

// join adds the edge between the vertices of two cells.
func (r *reader) join(source, target string) error {
	u, err := r.vertex(source)
	if err != nil {
		return err
	}
	v, err := r.vertex(target)
	if err != nil {
		return err
	}
	return r.addEdge(u, v)
}
