package graphfile

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lukechampine.com/uint128"

	"github.com/lcalab/lcalab/experiments/internal/graphio/edgefile"
	"github.com/lcalab/lcalab/experiments/internal/graphio/jsonscan"
	"github.com/lcalab/lcalab/sim"
)

// idBits is the width of an identifier in a file. The bit above marks [sim.VertexZero].
const idBits = 127

// parseID reads an identifier in plain decimal digits.
func parseID(text string) (id sim.ID, ok bool) {
	if text == "" || text[0] == '0' && text != "0" {
		return id, false
	}
	if number, err := strconv.ParseUint(text, 10, 64); err == nil {
		return edgefile.ID(number), true
	}
	if strings.Trim(text, "0123456789") != "" {
		return id, false
	}
	wide, err := uint128.FromString(text)
	return sim.ID(wide), err == nil && wide.Len() <= idBits
}

// readID reads an identifier, which may be a number or a string of digits.
func readID(s *jsonscan.Scanner, what string) (sim.ID, error) {
	v, err := s.Scalar(what)
	if err != nil {
		return sim.ID{}, err
	}
	return idOf(s, what, v)
}

func idOf(s *jsonscan.Scanner, what string, v jsonscan.Scalar) (sim.ID, error) {
	if number, ok := v.Uint(); ok {
		return edgefile.ID(number), nil
	}
	id, ok := parseID(string(v.Text))
	if !ok {
		return id, s.Errorf(v.Place, "%s is %v; write a whole number below 2^%d, in plain digits", what, v, idBits)
	}
	return id, nil
}

// appendNumber appends an identifier as JSON. One above [MaxID] becomes a string,
// since many JSON readers would round it.
func appendNumber(line []byte, id sim.ID) ([]byte, error) {
	switch {
	case id.IsNone() || id != sim.VertexZero() && uint128.Uint128(id).Len() > idBits:
		return nil, errors.New("the id " + id.String() + " does not fit in a file, whose ids are from 1 to 2^127-1")
	case id == edgefile.ID(id.Lo) && id.Lo <= MaxID:
		return strconv.AppendUint(line, id.Lo, 10), nil
	}
	return strconv.AppendQuote(line, id.String()), nil
}

// AppendID appends a vertex as JSON: its name if it has one, and else its number.
func (in Instance) AppendID(line []byte, id sim.ID) ([]byte, error) {
	if in.Names == nil {
		return appendNumber(line, id)
	}
	return append(line, quote(in.Name(id))...), nil
}

// Name returns what the file calls a vertex, which is a name or a number.
func (in Instance) Name(id sim.ID) string {
	if id.Hi == 0 && id.Lo-1 < uint64(len(in.Names)) {
		return in.Names[id.Lo-1]
	}
	return id.String()
}

// Find returns the vertex with this [Instance.Name].
func (in Instance) Find(name string) (id sim.ID, found bool) {
	if in.Names != nil {
		place, found := slices.BinarySearchFunc(in.Names, edgefile.Composed(name), edgefile.CompareNames)
		return sim.NewID(uint64(place) + 1), found
	}
	if trimmed := strings.TrimLeft(name, "+0"); trimmed != "" {
		name = trimmed
	}
	id, found = parseID(name)
	return id, found && in.Graph.Read(id, new(sim.Vertex))
}

// mention finds the vertices in an error of the oracle, which knows only their numbers.
var mention = regexp.MustCompile(`\b(query at|vertex) (\d+)\b`)

// Reword returns the error of a query, with names in place of the vertices' numbers.
func (in Instance) Reword(err error) error {
	if err == nil || in.Names == nil {
		return err
	}
	return reworded{err, mention.ReplaceAllStringFunc(err.Error(), func(words string) string {
		parts := mention.FindStringSubmatch(words)
		if id, ok := parseID(parts[2]); ok {
			return parts[1] + " " + in.Name(id)
		}
		return words
	})}
}

type reworded struct {
	cause error
	text  string
}

func (e reworded) Error() string { return e.text }
func (e reworded) Unwrap() error { return e.cause }
