package edgefile

import (
	"errors"
	"fmt"
	"strings"
)

// graph6 reads McKay's format, a graph a line, into their disjoint union. No query
// leaves its component, so to solve the union is to solve each graph.
//
// gonum's reader takes a call for each pair of vertices, and names no fault.
func (r *reader) graph6() error {
	graphs := 0
	for ; r.next(); graphs++ {
		if err := r.addGraph6(strings.TrimPrefix(strings.TrimSpace(r.line), ">>graph6<<")); err != nil {
			return err
		}
	}
	if graphs > 1 {
		r.notef("its %d graphs are read as one, with the vertices numbered on from line to line; for one graph, give only its line", graphs)
	}
	return nil
}

// Each character holds six bits, above that of the question mark.
const sixZeros, sixOnes = '?', '~'

func (r *reader) addGraph6(text string) error {
	if i := strings.IndexFunc(text, func(c rune) bool { return c < sixZeros || c > sixOnes }); i >= 0 {
		return fmt.Errorf("graph6 has only the characters from ? to ~, but here it goes on with %s", quote(text[i:]))
	}
	n, bits, err := graph6Order(text)
	if err != nil {
		return err
	}
	if n > MaxVertices {
		return fmt.Errorf("the graph6 line claims %d vertices, but a file holds at most %d", n, MaxVertices)
	}
	pairs := n * (n - 1) / 2
	if want := (pairs + 5) / 6; uint64(len(bits)) != want {
		return fmt.Errorf("a graph6 line of %d vertices has %d characters after that count, but this has %d", n, want, len(bits))
	}
	first := uint64(r.places.count)
	err = r.addVertices(first, n)
	for v, at := uint64(1), 0; v < n; v++ { // the upper triangle, column by column
		for u := uint64(0); u < v && err == nil; u, at = u+1, at+1 {
			if (bits[at/6]-sixZeros)>>(5-at%6)&1 == 1 {
				err = r.addEdge(first+u, first+v)
			}
		}
	}
	return err
}

// graph6Order reads the number of vertices, which takes one character, or three
// after a tilde, or six after two.
func graph6Order(text string) (n uint64, rest string, err error) {
	tildes := min(2, len(text)-len(strings.TrimLeft(text, string(sixOnes))))
	end := tildes + max(1, 3*tildes)
	if len(text) < end {
		return 0, "", errors.New("the graph6 line ends within its count of vertices")
	}
	for _, c := range text[tildes:end] {
		n = n<<6 | uint64(c-sixZeros)
	}
	return n, text[end:], nil
}
