package edgefile

import (
	"errors"
	"fmt"
	"math/bits"
	"strings"
)

// graph6 reads McKay's formats graph6 and sparse6, a graph a line, into their disjoint
// union. No query leaves its component, so to solve the union is to solve each graph.
//
// gonum's reader takes a call for each pair of vertices, names no fault, and lacks sparse6.
func (r *reader) graph6() error {
	graphs := 0
	for ; r.next(); graphs++ {
		line := strings.TrimSpace(r.line)
		line = strings.TrimPrefix(strings.TrimPrefix(line, ">>graph6<<"), ">>sparse6<<")
		if err := r.addGraph6(line); err != nil {
			return err
		}
	}
	if graphs > 1 {
		r.notef("its %d graphs are read as one, with the vertices numbered on from line to line; "+
			"for one graph, give only its line", graphs)
	}
	return nil
}

// A sixBits is a string of bits, six to a character and the highest first.
type sixBits string

// A character holds its bits above the code of the question mark.
const (
	bitsPerLetter     = 6
	sixZeros, sixOnes = '?', '~'
)

func (s sixBits) len() int { return bitsPerLetter * len(s) }

// number returns the bits from one place up to another.
func (s sixBits) number(from, to int) (n uint64) {
	for at := from; at < to; at++ {
		letter := s[at/bitsPerLetter] - sixZeros
		n = n<<1 | uint64(letter>>(bitsPerLetter-1-at%bitsPerLetter)&1)
	}
	return n
}

func (r *reader) addGraph6(line string) error {
	if strings.HasPrefix(line, ";") {
		return errors.New("this is incremental sparse6, which is not read; convert it with nauty's copyg -s")
	}
	line, sparse := strings.CutPrefix(line, ":")
	if i := strings.IndexFunc(line, func(c rune) bool { return c < sixZeros || c > sixOnes }); i >= 0 {
		return fmt.Errorf("%s has only the characters from ? to ~, but here it goes on with %s",
			r.format.Name, quote(line[i:]))
	}
	n, data, err := cutVertexCount(sixBits(line))
	if err != nil {
		return err
	}
	if n > MaxVertices {
		return fmt.Errorf("the line claims %d vertices, but a file holds at most %d", n, MaxVertices)
	}
	first := uint64(r.vertices.count)
	if err := r.addVertices(first, n); err != nil {
		return err
	}
	if sparse {
		return r.addSparseEdges(data, first, n)
	}
	return r.addDenseEdges(data, first, n)
}

// cutVertexCount reads the number of vertices, which takes one character, or three after
// a tilde, or six after two.
func cutVertexCount(line sixBits) (n uint64, rest sixBits, err error) {
	tildes := min(2, len(line)-len(strings.TrimLeft(string(line), string(sixOnes))))
	end := tildes + max(1, 3*tildes)
	if len(line) < end {
		return 0, "", errors.New("the line ends within its count of vertices")
	}
	return line.number(bitsPerLetter*tildes, bitsPerLetter*end), line[end:], nil
}

// addDenseEdges reads the upper triangle of the adjacency matrix, column by column.
func (r *reader) addDenseEdges(data sixBits, first, n uint64) error {
	pairs := n * (n - 1) / 2
	if want := (pairs + bitsPerLetter - 1) / bitsPerLetter; uint64(len(data)) != want {
		return fmt.Errorf("a graph6 line of %d vertices has %d characters after that count, but this has %d",
			n, want, len(data))
	}
	at := 0
	for v := range n {
		for u := range v {
			if data.number(at, at+1) == 1 {
				if err := r.addEdge(first+u, first+v); err != nil {
					return err
				}
			}
			at++
		}
	}
	return nil
}

// addSparseEdges reads pairs of a bit and a vertex. The bit moves the current vertex on by
// one. A later vertex then becomes the current one, and any other is joined to it.
func (r *reader) addSparseEdges(data sixBits, first, n uint64) error {
	width := bits.Len64(n - 1)
	var current uint64
	for at := 0; at+1+width <= data.len(); at += 1 + width {
		current += data.number(at, at+1)
		other := data.number(at+1, at+1+width)
		if max(current, other) >= n {
			if data.len()-at >= bitsPerLetter { // only the last character is padded
				return fmt.Errorf("the sparse6 line has %d vertices, but its edges go on beyond them", n)
			}
			break
		}
		if other > current {
			current = other
		} else if err := r.addEdge(first+other, first+current); err != nil {
			return err
		}
	}
	return nil
}
