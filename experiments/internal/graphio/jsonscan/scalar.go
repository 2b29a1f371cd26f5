package jsonscan

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// MaxToken is the most bytes in one string or number.
const MaxToken = 1 << 20

// A Scalar is a string, or a bare word such as 7 or null. Whether a word is
// fit for its place is for the caller to say.
type Scalar struct {
	Place
	Quoted bool
	Text   []byte // without quotes or escapes; valid until the scanner reads on
}

// IsNull reports whether v is null.
func (v Scalar) IsNull() bool { return !v.Quoted && string(v.Text) == "null" }

// Uint returns v if it is a number of at most 18 plain digits. Like JSON, it
// takes no leading zero.
func (v Scalar) Uint() (n uint64, ok bool) {
	if v.Quoted || len(v.Text) > 18 || len(v.Text) > 1 && v.Text[0] == '0' {
		return 0, false
	}
	for _, digit := range v.Text {
		if digit < '0' || digit > '9' {
			return 0, false
		}
		n = 10*n + uint64(digit-'0')
	}
	return n, true
}

// String returns v for a message: on one line, and cut short if it is long.
func (v Scalar) String() string {
	text := phrase.Excerpt(string(v.Text))
	if quoted := strconv.Quote(text); v.Quoted || len(quoted) > len(text)+2 {
		return quoted
	}
	return text
}

// Scalar reads a value that is no object and no array, which errors call what.
func (s *Scanner) Scalar(what string) (Scalar, error) {
	v := Scalar{Place: s.Here(), Quoted: s.next == '"'}
	if v.Quoted {
		return s.quoted(v)
	}
	v.Text = s.word()
	if len(v.Text) == 0 {
		return v, s.expected("a single value for " + what)
	}
	if len(v.Text) > MaxToken {
		return v, s.tooLong(v)
	}
	return v, nil
}

func (s *Scanner) quoted(v Scalar) (Scalar, error) {
	s.token = s.token[:0]
	s.advance()
	for escaped := false; escaped || s.next != '"'; s.advance() {
		if s.next == end || s.next == '\n' {
			return v, s.Errorf(v.Place, "the string has no closing quote")
		}
		if s.next < ' ' {
			return v, s.Errorf(s.here, "JSON allows no raw %q in a string; remove it", rune(s.next))
		}
		if len(s.token) == MaxToken {
			return v, s.tooLong(v)
		}
		s.token = append(s.token, byte(s.next))
		escaped = !escaped && s.next == '\\'
	}
	s.advance()
	v.Text = s.token
	if bytes.IndexByte(v.Text, '\\') < 0 {
		return v, nil
	}
	var text string
	if err := json.Unmarshal([]byte(`"`+string(v.Text)+`"`), &text); err != nil {
		return v, s.Errorf(v.Place, "%w", err)
	}
	v.Text = []byte(text)
	return v, nil
}

func (s *Scanner) tooLong(v Scalar) error {
	return s.Errorf(v.Place, "the value is longer than the limit of %d bytes", MaxToken)
}

// word reads up to the next white space or punctuation, and at most one byte
// past MaxToken.
func (s *Scanner) word() []byte {
	s.token = s.token[:0]
	const delimiters = ",:{}[]\" \n\t"
	for s.next != end && strings.IndexByte(delimiters, byte(s.next)) < 0 && len(s.token) <= MaxToken {
		s.token = append(s.token, byte(s.next))
		s.advance()
	}
	return s.token
}

// expected returns an error that quotes what stands in place of the thing wanted.
func (s *Scanner) expected(wanted string) error {
	at := s.Here()
	found := "the end of the file"
	if word := s.word(); len(word) > 0 {
		found = Scalar{Quoted: true, Text: word}.String()
	} else if s.next == '"' {
		found = "a string"
	} else if s.next != end {
		found = strconv.Quote(string(rune(s.next)))
	}
	return s.Errorf(at, "expected %s but found %s", wanted, found)
}
