package graphfile

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/graphio/jsonscan"
	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// A vocabulary is a list of names to be found in any letter case.
type vocabulary struct {
	what  string // one of the names, for errors
	names []string
	index map[string]int // of each name as it is, and in lower case
}

func newVocabulary(what string, names []string) vocabulary {
	index := map[string]int{}
	for i, name := range names {
		index[strings.ToLower(name)] = i
	}
	for i, name := range names {
		index[name] = i // an exact spelling wins
	}
	return vocabulary{what, names, index}
}

func (w vocabulary) find(s *jsonscan.Scanner, name jsonscan.Scalar) (int, error) {
	i, known := w.index[string(name.Text)]
	if !known {
		i, known = w.index[string(bytes.ToLower(bytes.TrimSpace(name.Text)))]
	}
	if !known {
		return 0, s.Errorf(name.Place, "%w", suggest.Unknown(w.what, string(name.Text), w.names))
	}
	return i, nil
}

// read reads one of the names and returns its position from 1, or 0 for null.
func (w vocabulary) read(s *jsonscan.Scanner, key string) (int, error) {
	v, err := s.Scalar(key)
	if err != nil || v.IsNull() {
		return 0, err
	}
	if !v.Quoted {
		return 0, s.Errorf(v.Place, "%s is %v; write a name in double quotes, or null for ⊥", key, v)
	}
	i, err := w.find(s, v)
	if err != nil && string(v.Text) == "⊥" {
		return 0, nil
	}
	return i + 1, err
}

// A field is one key of an object, and the way to read its value.
type field struct {
	key      string
	required bool
	read     func(s *jsonscan.Scanner, key string) error
}

// An object reads JSON objects of one shape, one after another.
type object struct {
	what    string // such as "the vertex"
	fields  []field
	keys    vocabulary
	foreign map[string]string // advice on keys that belong in another file
	seen    []bool
}

func newObject(what string, fields ...field) *object {
	var keys []string
	for _, f := range fields {
		keys = append(keys, f.key)
	}
	return &object{what: what, fields: fields, keys: newVocabulary("key", keys), seen: make([]bool, len(fields))}
}

func (o *object) read(s *jsonscan.Scanner) error {
	start := s.Here()
	clear(o.seen)
	if err := s.Object(o.what, func(key jsonscan.Scalar) error { return o.readMember(s, key) }); err != nil {
		return err
	}
	for i, f := range o.fields {
		if f.required && !o.seen[i] {
			return s.Errorf(start, "%s has no %q", o.what, f.key)
		}
	}
	return nil
}

func (o *object) readMember(s *jsonscan.Scanner, key jsonscan.Scalar) error {
	i, err := o.keys.find(s, key)
	if err != nil {
		if advice, ok := o.foreign[strings.ToLower(string(key.Text))]; ok {
			return s.Errorf(key.Place, "unknown key %v: %s", key, advice)
		}
		return err
	}
	if o.seen[i] {
		return s.Errorf(key.Place, "the key %q is repeated in %s", o.fields[i].key, o.what)
	}
	o.seen[i] = true
	return o.fields[i].read(s, o.fields[i].key)
}

// A span is the whole numbers that a value may be.
type span struct {
	low, high uint64
	nullable  bool   // null is allowed, and read as 0
	advice    string // what to write
}

var (
	bitSpan  = span{high: 1, advice: "0 or 1"}
	portSpan = span{
		low: 1, high: math.MaxUint32, nullable: true,
		advice: "a position in adj, counted from 1, or null for ⊥",
	}
)

func heightSpan(k int) span {
	return span{low: 1, high: uint64(k), advice: fmt.Sprintf("a height from 1 to k = %d", k)}
}

func (r span) read(s *jsonscan.Scanner, what string) (uint64, error) {
	v, err := s.Scalar(what)
	if err != nil || r.nullable && v.IsNull() {
		return 0, err
	}
	return r.parse(s, what, v)
}

func (r span) parse(s *jsonscan.Scanner, what string, v jsonscan.Scalar) (uint64, error) {
	n, ok := v.Uint()
	if !ok || n < r.low || n > r.high {
		return 0, s.Errorf(v.Place, "%s is %v; write %s", what, v, r.advice)
	}
	return n, nil
}

// number returns the field that reads a whole number into target. A field that
// may be null may also be absent.
func number[T ~uint8 | ~uint32 | ~int32 | ~uint64](key string, within span, target *T) field {
	return field{key, !within.nullable, func(s *jsonscan.Scanner, key string) error {
		n, err := within.read(s, key)
		*target = T(n)
		return err
	}}
}

// identifier returns the field that reads the number of a vertex into target.
func identifier(key string, target *sim.ID) field {
	return field{key, true, func(s *jsonscan.Scanner, key string) (err error) {
		*target, err = readID(s, key)
		return err
	}}
}

func formatField() field {
	only := span{low: format, high: format, advice: "1, the only format that this version reads"}
	return number("format", only, new(uint8))
}

// kindKey returns the key of a vertex's kind, or nothing if it has none. It
// fails if the problem gives a port a key that is taken.
func (in Instance) kindKey() (string, error) {
	kind := map[lab.ParamKey]string{lab.TreeParam: "type", lab.KParam: "h"}[in.Problem.Param]
	taken := []string{"id", "adj", "bit", kind}
	for _, key := range in.Problem.Ports {
		if key != "" && slices.Contains(taken, strings.ToLower(key)) {
			return "", fmt.Errorf("problem %s cannot call a port %q, since a vertex has that key already",
				in.Problem.Name, key)
		}
		taken = append(taken, strings.ToLower(key))
	}
	return kind, nil
}
