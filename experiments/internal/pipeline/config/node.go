package config

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
)

// A node is a YAML value without aliases. The items of a list have the list's
// key.
type node struct {
	Scalar
	shape   shape
	items   []*node
	entries []entry
}

// An entry is one key of a mapping, in lower case, with its value.
type entry struct {
	Place
	name  string
	value *node
}

type shape int

const (
	nothing shape = iota
	scalar
	list
	mapping
)

func (s shape) String() string {
	return [...]string{"an empty value", "a single value", "a list", "keys with values"}[s]
}

// want returns an error unless n has the shape.
func (n *node) want(s shape) error {
	switch {
	case n.shape == nothing, n.shape == scalar && n.Text == "":
		return n.Errorf("%s has an empty value; fill it in or remove it", n.Key)
	case n.shape == s:
		return nil
	case n.shape == scalar:
		return n.Errorf("%s takes %s, as in key: value, not %q", n.Key, s, phrase.Excerpt(n.Text))
	}
	return n.Errorf("%s takes %s here, not %s", n.Key, s, n.shape)
}

func (n *node) has(key string) bool {
	return slices.ContainsFunc(n.entries, func(e entry) bool { return e.name == key })
}

func readScalar(n *node) (Scalar, error) { return n.Scalar, n.want(scalar) }

// A reader turns a node into a value.
type reader[T any] func(*node) (T, error)

// placed reads a single value with parse, and keeps its place for later errors.
func placed[T any](parse func(string) (T, error)) reader[Value[T]] {
	return func(n *node) (Value[T], error) {
		if err := n.want(scalar); err != nil {
			return Value[T]{}, err
		}
		value, err := parse(n.Text)
		if err != nil {
			return Value[T]{}, n.Fault(err)
		}
		return Value[T]{n.Scalar, value}, nil
	}
}

// plain is like placed, for a value that no later error can be about.
func plain[T any](parse func(string) (T, error)) reader[T] {
	return func(n *node) (T, error) {
		v, err := placed(parse)(n)
		return v.Value, err
	}
}

// listOf reads each item of a list. Any other node is a list of one.
func listOf[T any](read reader[T]) reader[[]T] {
	return func(n *node) ([]T, error) {
		items, err := n.listItems()
		if err != nil {
			return nil, err
		}
		values := make([]T, len(items))
		for i, item := range items {
			if values[i], err = read(item); err != nil {
				return nil, err
			}
		}
		return values, nil
	}
}

func (n *node) listItems() ([]*node, error) {
	mayHoldCommas := strings.Contains(n.Text, "(") || n.Key == "instance" // a tree, or a file's name
	switch {
	case strings.Contains(n.Text, ", ") && !mayHoldCommas:
		return nil, n.Fault(errors.New("put a list in [brackets]"))
	case n.shape != list:
		return []*node{n}, nil
	case len(n.items) == 0:
		return nil, n.Errorf("%s has an empty list; fill it in or remove it", n.Key)
	}
	return n.items, nil
}

// keys says, for each key that a mapping may have, how to read and store its value.
type keys map[string]func(*node) error

// into stores what a reader reads.
func into[T any](field *T, read reader[T]) func(*node) error {
	return func(n *node) (err error) {
		*field, err = read(n)
		return err
	}
}

func (k keys) names() []string { return slices.Sorted(maps.Keys(k)) }

func (k keys) read(n *node) error {
	if err := n.want(mapping); err != nil {
		return err
	}
	for _, e := range n.entries {
		read, known := k[e.name]
		if !known {
			return k.unknown(e)
		}
		if err := read(e.value); err != nil {
			return err
		}
	}
	return nil
}

func (k keys) unknown(e entry) error {
	if name, _, joined := strings.Cut(e.name, ":"); joined && k[name] != nil {
		return e.Errorf("%q needs a space after its colon", e.name)
	}
	return &UnknownKeyError{e.Place, e.name, k.names()}
}

// An UnknownKeyError is about a key that means nothing where it stands.
type UnknownKeyError struct {
	Place Place
	Key   string
	valid []string
}

func (e *UnknownKeyError) Error() string {
	return fmt.Sprintf("%v: %v", e.Place, suggest.Unknown("key", e.Key, e.valid))
}

// misplaced returns an error if n has a key of another part of the config.
func misplaced(n *node, other keys, where string) error {
	for _, e := range n.entries {
		if other[e.name] != nil {
			return e.Errorf("the key %q belongs %s", e.name, where)
		}
	}
	return nil
}
