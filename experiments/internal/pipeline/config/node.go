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

// one reads a single value with parse.
func one[T any](n *node, parse func(string) (T, error)) (Value[T], error) {
	if err := n.want(scalar); err != nil {
		return Value[T]{}, err
	}
	value, err := parse(n.Text)
	if err != nil {
		return Value[T]{}, n.Fault(err)
	}
	return Value[T]{n.Scalar, value}, nil
}

// plain is like one, for a value that no later error can be about.
func plain[T any](n *node, parse func(string) (T, error)) (T, error) {
	v, err := one(n, parse)
	return v.Value, err
}

// several reads a single value or a list of them with parse.
func several[T any](n *node, parse func(string) (T, error)) ([]Value[T], error) {
	return each(n, func(item *node) (Value[T], error) { return one(item, parse) })
}

// each reads the items of a list. Any other node is a list of one.
func each[T any](n *node, read func(*node) (T, error)) ([]T, error) {
	items := n.items
	switch {
	case strings.Contains(n.Text, ", ") && !strings.Contains(n.Text, "(") && n.Key != "instance":
		return nil, n.Fault(errors.New("put a list in [brackets]"))
	case n.shape != list:
		items = []*node{n}
	case len(items) == 0:
		return nil, n.Errorf("%s has an empty list; fill it in or remove it", n.Key)
	}
	values := make([]T, len(items))
	for i, item := range items {
		var err error
		if values[i], err = read(item); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// keys says how each key of a mapping is read into a T.
type keys[T any] map[string]func(*T, *node) error

func (k keys[T]) names() []string { return slices.Sorted(maps.Keys(k)) }

func (k keys[T]) read(into *T, n *node) error {
	if err := n.want(mapping); err != nil {
		return err
	}
	for _, e := range n.entries {
		read, known := k[e.name]
		if !known {
			return k.unknown(e)
		}
		if err := read(into, e.value); err != nil {
			return err
		}
	}
	return nil
}

func (k keys[T]) unknown(e entry) error {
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
func misplaced[T any](n *node, other keys[T], where string) error {
	for _, e := range n.entries {
		if other[e.name] != nil {
			return e.Errorf("the key %q belongs %s", e.name, where)
		}
	}
	return nil
}
