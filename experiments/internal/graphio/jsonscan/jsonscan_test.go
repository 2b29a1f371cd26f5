package jsonscan

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

// lists reads an object of arrays of scalars, and describes each with its place.
func lists(r io.Reader, postpone bool) (string, error) {
	var out strings.Builder
	s := New("f", r)
	err := s.Object("the file", func(key Scalar) (err error) {
		fmt.Fprintf(&out, "%v:", key)
		inner := s
		if postpone {
			if inner, err = s.Postpone("a list"); err != nil {
				return err
			}
		}
		return inner.Array("a list", func() error {
			v, err := inner.Scalar("an item")
			fmt.Fprintf(&out, " %v@%d:%d", v, v.Line, v.Column)
			return err
		})
	})
	if err == nil {
		err = s.End()
	}
	return out.String(), err
}

func TestValuesAndPlaces(t *testing.T) {
	const text = "{\"⊥\": [1.0, \"]\\\"\\\\\",\n\tnull, \"\\u22a5\"], \"a\\u0062\": []}\n"
	const want = `"⊥": 1.0@1:8 "]\"\\"@1:13 null@2:2 "⊥"@2:8"ab":`
	for _, postpone := range []bool{false, true} {
		if got, err := lists(iotest.OneByteReader(strings.NewReader(text)), postpone); got != want || err != nil {
			t.Errorf("postponing %v: got %s, %v\nwant %s", postpone, got, err, want)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	long := strings.Repeat("1", MaxToken+1)
	for _, c := range []struct{ text, want string }{
		{``, `f:1:1: expected "{" to start the file but found the end of the file`},
		{`[]`, `f:1:1: expected "{" to start the file but found "["`},
		{`{'a': []}`, `f:1:2: expected a key in double quotes but found "'a'"`},
		{`{"a" []}`, `f:1:6: expected ":" after the key but found "["`},
		{`{"a": [1 2]}`, `f:1:10: expected "," or "]" in a list but found "2"`},
		{"{\"a\": []\n\"b\": []}", `f:2:1: expected "," or "}" in the file but found a string`},
		{"{\"a\": [1,\n]}", `f:1:9: JSON allows no comma before "]"; remove it`},
		{`{"a": [[1]]}`, `f:1:8: expected a single value for an item but found "["`},
		{"{\"a\": [\"b]}\n", `f:1:8: the string has no closing quote`},
		{"{\"a\t\": []}", `f:1:4: JSON allows no raw '\t' in a string; remove it`},
		{`{"a": ["\q"]}`, `f:1:8: invalid character 'q' in string escape code`},
		{`{"a": [1`, `f:1:9: expected "," or "]" in a list but found the end of the file`},
		{`{} {}`, `f:1:4: expected the end of the file but found "{"`},
		{`{"a": [` + long + `]}`, `f:1:8: the value is longer than the limit of 1048576 bytes`},
		{`{"` + long + `": []}`, `f:1:2: the value is longer than the limit of 1048576 bytes`},
	} {
		if _, err := lists(strings.NewReader(c.text), false); err == nil || err.Error() != c.want {
			t.Errorf("%.40q: got %v\nwant %s", c.text, err, c.want)
		}
	}
}

func TestAFailedSourceIsTheCause(t *testing.T) {
	cause := errors.New("unplugged")
	for _, start := range []string{``, `{"a": [1`, `{"a": ["b`, `{}`} {
		for _, postpone := range []bool{false, true} {
			if _, err := lists(io.MultiReader(strings.NewReader(start), iotest.ErrReader(cause)), postpone); !errors.Is(err, cause) {
				t.Errorf("after %q: got %v", start, err)
			}
		}
	}
}

func TestUintTakesPlainDigitsOnly(t *testing.T) {
	for text, want := range map[string]uint64{"0": 0, "10": 10, "999999999999999999": 1e18 - 1} {
		if got, ok := (Scalar{Text: []byte(text)}).Uint(); got != want || !ok {
			t.Errorf("%s is read as %d, %v", text, got, ok)
		}
	}
	for _, text := range []string{"010", "-1", "+1", "1.0", "1e3", "true", "18446744073709551617"} {
		if got, ok := (Scalar{Text: []byte(text)}).Uint(); ok {
			t.Errorf("%s is read as %d", text, got)
		}
	}
}
