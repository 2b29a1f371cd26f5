// Package jsonscan reads JSON as a stream, for a caller that knows the shape it
// wants. Unlike encoding/json it shows repeated keys, keeps numbers as they were
// written, and knows the line and column of every value.
package jsonscan

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"unicode/utf8"
)

// A Place is a position in the text. Lines and columns start at 1, and a column
// counts characters.
type Place struct{ Line, Column int }

// A Scanner reads one JSON value from UTF-8 text with LF line ends. After an
// error it is of no further use.
type Scanner struct {
	name   string
	source *bufio.Reader
	failed error // of the source, other than io.EOF

	next  int   // the byte at here, or end
	here  Place // of next
	token []byte
}

const end = -1

// New returns a scanner of r, whose errors start with the name.
func New(name string, r io.Reader) *Scanner { return newAt(name, r, Place{Line: 1, Column: 1}) }

func newAt(name string, r io.Reader, start Place) *Scanner {
	s := &Scanner{name: name, source: bufio.NewReaderSize(r, 1<<16)}
	s.advance()
	s.here = start
	return s
}

// Errorf returns an error at a place. If the source has failed it returns that
// failure, which is then the true cause.
func (s *Scanner) Errorf(at Place, format string, args ...any) error {
	if s.failed != nil {
		return fmt.Errorf("%s: %w", s.name, s.failed)
	}
	return fmt.Errorf("%s:%d:%d: %w", s.name, at.Line, at.Column, fmt.Errorf(format, args...))
}

// Here returns the place where the next value starts.
func (s *Scanner) Here() Place {
	s.peek()
	return s.here
}

// Object reads an object, which errors call what. It calls member after each
// key to read the value.
func (s *Scanner) Object(what string, member func(key Scalar) error) error {
	return s.list(what, '{', '}', func() error {
		if s.peek() != '"' {
			return s.expected("a key in double quotes")
		}
		key, err := s.Scalar("a key")
		if err != nil {
			return err
		}
		if !s.take(':') {
			return s.expected(`":" after the key`)
		}
		return member(key)
	})
}

// Array reads an array, which errors call what. It calls item to read each value.
func (s *Scanner) Array(what string, item func() error) error { return s.list(what, '[', ']', item) }

func (s *Scanner) list(what string, opening, closing int, item func() error) error {
	if !s.take(opening) {
		return s.expected(fmt.Sprintf(`"%c" to start %s`, opening, what))
	}
	if s.take(closing) {
		return nil
	}
	for {
		if err := item(); err != nil {
			return err
		}
		comma := s.Here()
		switch {
		case s.take(closing):
			return nil
		case !s.take(','):
			return s.expected(fmt.Sprintf(`"," or "%c" in %s`, closing, what))
		case s.peek() == closing:
			return s.Errorf(comma, `JSON allows no comma before "%c"; remove it`, closing)
		}
	}
}

// Postpone passes over an array, and returns a scanner that reads it from
// memory. Only that scanner finds the faults inside the array.
func (s *Scanner) Postpone(what string) (*Scanner, error) {
	if s.peek() != '[' {
		return nil, s.expected(`"[" to start ` + what)
	}
	var text bytes.Buffer
	var quoted, escaped bool
	start := s.here
	depth := 0
	for ; depth > 0 || text.Len() == 0; s.advance() {
		switch {
		case s.next == end:
			return nil, s.Errorf(start, `the "[" that starts %s is never closed`, what)
		case quoted:
			quoted = escaped || s.next != '"'
			escaped = !escaped && s.next == '\\'
		case s.next == '"':
			quoted = true
		case s.next == '[':
			depth++
		case s.next == ']':
			depth--
		}
		text.WriteByte(byte(s.next))
	}
	return newAt(s.name, &text, start), nil
}

// End fails unless the text is over.
func (s *Scanner) End() error {
	if s.peek() != end || s.failed != nil {
		return s.expected("the end of the file")
	}
	return nil
}

// peek skips white space and returns the next byte.
func (s *Scanner) peek() int {
	for s.next == ' ' || s.next == '\n' || s.next == '\t' {
		s.advance()
	}
	return s.next
}

// take passes the next byte if it is c.
func (s *Scanner) take(c int) bool {
	found := s.peek() == c
	if found {
		s.advance()
	}
	return found
}

func (s *Scanner) advance() {
	if s.next == '\n' {
		s.here = Place{Line: s.here.Line + 1}
	}
	b, err := s.source.ReadByte()
	s.next = int(b)
	if err != nil {
		s.next = end
		if err != io.EOF {
			s.failed = err
		}
	}
	if utf8.RuneStart(b) {
		s.here.Column++
	}
}
