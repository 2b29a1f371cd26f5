package config

import (
	"regexp"
	"strings"

	"gopkg.in/yaml.v3"
)

// A splitValue puts together a value that YAML cut at its commas, as it does
// inside brackets and braces: the tree (.,o), or the number 1,024. The number is
// then refused, rather than read as 1 and 24.
type splitValue struct {
	whole *node
	text  strings.Builder
	last  *yaml.Node // the latest piece; nil if the value cannot go on
	open  int        // the parentheses that are not closed yet
}

func (s *splitValue) start(n *node, y *yaml.Node) {
	*s = splitValue{whole: n}
	if isPlain(y) {
		s.last = y
		s.open = openParentheses(y.Value)
		s.text.WriteString(n.Text)
	}
}

// absorb adds the piece to the value if it belongs there: inside parentheses, or
// with no space after the comma where the two look like one number.
func (s *splitValue) absorb(piece *yaml.Node, oneNumber func(before, after string) bool) bool {
	if s.last == nil || !isPlain(piece) {
		return false
	}
	if s.open <= 0 && !(touches(s.last, piece) && oneNumber(s.last.Value, piece.Value)) {
		return false
	}
	s.text.WriteString("," + piece.Value)
	s.whole.Text = s.text.String()
	s.last = piece
	s.open += openParentheses(piece.Value)
	return true
}

func isPlain(y *yaml.Node) bool { return y.Kind == yaml.ScalarNode && y.Style == 0 && !isNull(y) }

// touches reports whether only a comma stands between two plain ASCII values.
func touches(a, b *yaml.Node) bool { return b.Line == a.Line && b.Column == a.Column+len(a.Value)+1 }

func openParentheses(text string) int { return strings.Count(text, "(") - strings.Count(text, ")") }

var (
	paddedGroup  = regexp.MustCompile(`^[0-9]{1,3},0[0-9]{2}$`)
	commaInValue = regexp.MustCompile(`^(?:[0-9]{1,3},[0-9]{3}|0,[0-9]+x?)$`)
)

// numbersIn returns the test for a number with a comma among a list's items.
// [128,256] is two numbers. But no item starts like the 024 of [1,024], and in
// [16,384, 65,536] or [0,2, 0,4] the spaces show which commas part the items.
func numbersIn(items []*yaml.Node) func(before, after string) bool {
	form := paddedGroup
	for i := 1; i < len(items); i++ {
		if items[i-1].Line == items[i].Line && !touches(items[i-1], items[i]) {
			form = commaInValue
		}
	}
	return func(before, after string) bool { return form.MatchString(before + "," + after) }
}

func startsWithDigit(_, after string) bool { return strings.IndexAny(after, "0123456789") == 0 }
