// Package typeset measures labels and turns them into glyphs, or into LaTeX.
//
// It stands in for gonum/plot's text handlers, which have no superscripts and
// drop or garble the characters that a font or a PDF code page lacks.
package typeset

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A script is scriptScale times the size of its line, which keeps it above 7
// points in text of 9. It is raised or lowered by a fraction of its base's size.
const (
	scriptScale = 0.79
	superRise   = 0.38
	subRise     = -0.18
)

// A char is a character with its size and height above the baseline, in ems.
type char struct {
	r           rune
	scale, rise float64
}

var escaper = strings.NewReplacer(`\`, `\\`, `{`, `\{`, `}`, `\}`)

// Escape returns the markup that shows s as it is.
func Escape(s string) string { return escaper.Replace(s) }

// parse reads markup: ^{…}, _{…} and backslash escapes. A script that is never
// closed runs to the end, and a stray brace is an ordinary character.
func parse(markup string) []char {
	var chars []char
	runes := []rune(norm.NFC.String(strings.ToValidUTF8(markup, "\uFFFD")))
	levels := []char{{scale: 1}}
	for i := 0; i < len(runes); i++ {
		r := runes[i]
		c := levels[len(levels)-1]
		more := i+1 < len(runes)
		switch {
		case r == '^' && more && runes[i+1] == '{':
			levels = append(levels, c.script(superRise))
			i++
		case r == '_' && more && runes[i+1] == '{':
			levels = append(levels, c.script(subRise))
			i++
		case r == '}' && len(levels) > 1:
			levels = levels[:len(levels)-1]
		default:
			if r == '\\' && more {
				i++
			}
			c.r = printable(runes[i])
			if c.r != 0 {
				chars = append(chars, c)
			}
		}
	}
	return chars
}

func (c char) script(rise float64) char {
	return char{r: c.r, scale: scriptScale, rise: c.rise + rise*c.scale}
}

// Plain spells markup as one would type it without braces: 2^20, n^(2/5).
func Plain(markup string) string { return plain(parse(markup)) }

func plain(chars []char) string {
	var b strings.Builder
	for len(chars) > 0 {
		first := chars[0]
		var run []rune
		for ; len(chars) > 0 && (chars[0].rise == 0) == (first.rise == 0); chars = chars[1:] {
			run = append(run, chars[0].r)
		}
		text := string(run)
		isSign := func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N) }
		if first.rise != 0 && slices.ContainsFunc(run, isSign) {
			text = "(" + text + ")"
		}
		if first.rise > 0 {
			b.WriteByte('^')
		} else if first.rise < 0 {
			b.WriteByte('_')
		}
		b.WriteString(text)
	}
	return b.String()
}

// printable replaces what XML cannot hold. It returns 0 for a character that
// takes no room, such as a byte order mark.
func printable(r rune) rune {
	switch {
	case r == '\n' || r == '\u00a0':
		return r
	case r == '\r' || unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		return 0
	case unicode.IsSpace(r):
		return ' '
	case unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF:
		return unicode.ReplacementChar
	}
	return r
}
