// Package markup holds one line of text with superscripts, and spells it for each
// kind of document so that no character of it acts as markup there.
package markup

import (
	"fmt"
	"html"
	"regexp"
	"strings"
	"unicode"

	"github.com/lcalab/lcalab/plots"
)

// Text is a line that + joins to others. A constant may stand for itself; any
// other string must come through [Of].
type Text string

// These enclose a superscript. They are control characters, which Of removes.
const raise, lower = "\x01", "\x02"

// Of returns the Text that shows s as it is, on one line.
func Of(s string) Text {
	return Text(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			return ' '
		}
		return r
	}, s))
}

// Sprintf formats plain values.
func Sprintf(format string, args ...any) Text { return Of(fmt.Sprintf(format, args...)) }

// Sup returns s as a superscript.
func Sup(s string) Text { return raise + Of(s) + lower }

var power = regexp.MustCompile(`\^(?:\(([^()]+)\)|([0-9]+(?:\.[0-9]+)?|val\(T\)|\pL\b))`)

// Powers is [Of], but raises the exponent in each power spelt as 2^20, log^k n,
// n^(1/2) or n^val(T).
func Powers(s string) Text {
	return Text(power.ReplaceAllString(string(Of(s)), raise+"${1}${2}"+lower))
}

// Join joins the texts that are not empty.
func Join(separator Text, texts ...Text) Text {
	var joined strings.Builder
	for _, t := range texts {
		if t != "" && joined.Len() > 0 {
			joined.WriteString(string(separator))
		}
		joined.WriteString(string(t))
	}
	return Text(joined.String())
}

// List joins texts as a sentence lists them: "a, b and c", with the given last word.
func List(last Text, texts ...Text) Text {
	if len(texts) < 2 {
		return Join("", texts...)
	}
	end := len(texts) - 1
	return Join(", ", texts[:end]...) + " " + last + " " + texts[end]
}

// Quoted puts a name in quotes, so that a solver called paper is not taken for the word.
func Quoted(name Text) Text { return `"` + name + `"` }

// spell escapes every part of t, and passes the superscripts through sup.
func (t Text) spell(escape, sup func(string) string) string {
	var out strings.Builder
	for rest := string(t); rest != ""; {
		var plain, raised string
		plain, rest, _ = strings.Cut(rest, raise)
		raised, rest, _ = strings.Cut(rest, lower)
		out.WriteString(escape(plain))
		if raised != "" {
			out.WriteString(sup(escape(raised)))
		}
	}
	return out.String()
}

func between(before, after string) func(string) string {
	return func(s string) string { return before + s + after }
}

// Plain spells superscripts as in 2^20 and n^(2/5).
func (t Text) Plain() string {
	return t.spell(between("", ""), func(s string) string {
		if strings.ContainsAny(s, "/ ") {
			return "^(" + s + ")"
		}
		return "^" + s
	})
}

// HTML spells t for an element's content.
func (t Text) HTML() string { return t.spell(html.EscapeString, between("<sup>", "</sup>")) }

// Markdown spells t for a table cell, or for a line after its first word.
func (t Text) Markdown() string { return t.spell(markdown.Replace, between("<sup>", "</sup>")) }

// Besides markup proper, this defuses the addresses that become links unasked.
var markdown = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`,
	"|", `\|`, "~", `\~`, "$", `\$`, "#", `\#`, "@", `\@`, "://", `\://`, "www.", `www\.`,
)

// Plot spells t for a figure.
func (t Text) Plot() plots.Text {
	return plots.Text(t.spell(func(s string) string { return string(plots.Literal(s)) }, between("^{", "}")))
}

// LaTeX spells t in ASCII that needs no package, with its formulas in math mode.
func (t Text) LaTeX() string { return t.Plot().LaTeX() }
