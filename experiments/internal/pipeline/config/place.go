package config

import (
	"fmt"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// A Place is a position in a config. Lines and columns count from 1, and a
// column of 0 is not known.
type Place struct {
	File         string
	Line, Column int
}

func (p Place) String() string {
	if p.Column == 0 {
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Errorf returns an error that starts with the place.
func (p Place) Errorf(format string, args ...any) error {
	return fmt.Errorf("%v: %w", p, fmt.Errorf(format, args...))
}

// A Scalar is the text of one value, with its key in lower case. The zero Scalar
// stands for a key that was left out.
type Scalar struct {
	Place
	Key, Text string
}

// Given reports whether the config has the value.
func (s Scalar) Given() bool { return s.Line > 0 }

// Fault returns an error that names the place, the key, the value and the cause.
func (s Scalar) Fault(cause error) error {
	return s.Errorf("%s %q: %w", s.Key, phrase.Excerpt(s.Text), cause)
}

// A Value is a Scalar that has been read.
type Value[T any] struct {
	Scalar
	Value T
}
