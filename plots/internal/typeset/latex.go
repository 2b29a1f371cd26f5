package typeset

import (
	"regexp"
	"strings"
)

// TeXFont selects the document's font at 9 points, with scripts above 7. LaTeX
// applies the two ratios only at a size that the class has not declared.
const TeXFont = `\def\defaultscriptratio{.79}\def\defaultscriptscriptratio{.79}\fontsize{9.01}{11}\selectfont`

// LaTeX spells markup on one line, in ASCII that needs no package and suits any
// font encoding. Words such as n, log^{2} and −0.5 are set as mathematics.
func LaTeX(markup string) string { return latex(parse(markup)) }

// LaTeX spells the line as the function of that name does.
func (l Line) LaTeX() string { return latex(l.chars) }

// These enclose a script while a line is spelt. No char is a control character.
const raise, sink, level = "\x01", "\x02", "\x03"

var (
	// A formula is a word of numbers, variables, functions, signs and scripts. A
	// script may have any letter.
	formula = regexp.MustCompile(`^(\d+(\.\d+)?|\.\.|(log|ln)\*?|val\(T\)|\b[dknT]\b|[αβγδεωℓΔΘΩ−±×÷·≤≥≈=+/<>]|O?\([1nT]\)|` +
		`[\x01\x02][\pL\d.,*/()−+\x04-]*\x03)+$`)
	plainEnough = regexp.MustCompile(`^([\d.]+|[/=+<>]|(log|ln| )+)$`)
	functions   = strings.NewReplacer("log*", `\log^*`, "log", `\log `, "ln", `\ln `, "val", `\mathrm{val}`, "\x04", " ", "..", "{..}")
)

func latex(chars []char) string {
	var words []string
	var math []bool
	for _, word := range strings.Split(delimited(chars), " ") {
		core, _, _ := strings.Cut(word, "\u00a0")
		core = strings.TrimRight(core, ",.;:")
		isMath := core != "/" && formula.MatchString(core) && !strings.ContainsFunc(core, func(r rune) bool { return r > '~' && symbols[r] == "" })
		if !isMath {
			core = word
		}
		if last := len(words) - 1; last >= 0 && isMath && math[last] {
			words[last] += " " + core
		} else if last >= 0 {
			words, math = append(words, " ", core), append(math, false, isMath)
		} else {
			words, math = append(words, core), append(math, isMath)
		}
		if core != word {
			words, math = append(words, word[len(core):]), append(math, false)
		}
	}
	for i, word := range words {
		if math[i] && !plainEnough.MatchString(word) {
			words[i] = "$" + mathematics(word) + "$"
		} else {
			words[i] = scripts(escape(strings.ReplaceAll(word, "\x04", " ")), `\textsuperscript{`, `\textsubscript{`)
		}
	}
	return strings.Join(words, "")
}

// delimited returns the text with marks around its scripts, and \x04 for a space in one.
func delimited(chars []char) string {
	var b strings.Builder
	open := ""
	for _, c := range append(chars[:len(chars):len(chars)], char{}) {
		mark := ""
		if c.rise > 0 {
			mark = raise
		} else if c.rise < 0 {
			mark = sink
		}
		if mark != open && open != "" {
			b.WriteString(level)
		}
		if mark != open {
			b.WriteString(mark)
		}
		switch open = mark; {
		case (c.r == ' ' || c.r == '\n') && open != "":
			b.WriteByte(4)
		case c.r == '\n':
			b.WriteByte(' ')
		case c.r != 0:
			b.WriteRune(c.r)
		}
	}
	return b.String()
}

func scripts(text, up, down string) string {
	return strings.NewReplacer(raise, up, sink, down, level, "}").Replace(text)
}

var (
	sideBySide = regexp.MustCompile(`(\d) (\d)`)
	idleSpace  = regexp.MustCompile(` +([ ^_}]|$)`)
)

func mathematics(words string) string {
	var b strings.Builder
	for _, r := range functions.Replace(sideBySide.ReplaceAllString(words, `$1\;$2`)) {
		switch command, inMath := strings.CutPrefix(symbols[r], "$"); {
		case r <= '~':
			b.WriteRune(r)
		case r == '−':
			b.WriteByte('-')
		case inMath:
			b.WriteString(strings.TrimSuffix(command, "$") + " ")
		default:
			b.WriteString(`\mbox{` + command + "}")
		}
	}
	// A script on a script, as in log*^{2}, needs something to stand on.
	text := strings.NewReplacer(level+raise, level+"{}"+raise, level+sink, level+"{}"+sink, "*"+raise, "*{}"+raise).Replace(b.String())
	return idleSpace.ReplaceAllString(scripts(text, "^{", "_{"), "$1")
}
