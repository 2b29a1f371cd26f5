package typeset

import (
	"regexp"
	"slices"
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

// A phrase is a stretch of a line that is all mathematics or all prose.
type phrase struct {
	chars  []char
	isMath bool
}

func latex(chars []char) string {
	var b strings.Builder
	for _, p := range phrases(chars) {
		spans := spansOf(p.chars)
		if p.isMath && !readsAsProse(spans) {
			b.WriteString("$" + mathematics(spans) + "$")
		} else {
			b.WriteString(prose(spans))
		}
	}
	return b.String()
}

var space = char{r: ' ', scale: 1}

// phrases splits a line into words, and joins the neighbours that are formulas.
func phrases(chars []char) (all []phrase) {
	open := 0 // the brackets of asymptotic notation that are not yet closed
	for i, word := range words(chars) {
		core := withoutPunctuation(word)
		var bare []span
		bare, open = withoutAsymptotics(spansOf(core), open)
		isMath := isFormula(bare)
		if !isMath {
			core = word
		}
		switch {
		case i == 0:
			all = append(all, phrase{core, isMath})
		case isMath && all[len(all)-1].isMath:
			last := &all[len(all)-1]
			last.chars = slices.Concat(last.chars, []char{space}, core)
		default:
			all = append(all, phrase{chars: []char{space}}, phrase{core, isMath})
		}
		if len(core) < len(word) {
			all = append(all, phrase{chars: word[len(core):]})
		}
	}
	return all
}

// words splits a line at each space or line break that is not in a script.
func words(chars []char) [][]char {
	all := [][]char{nil}
	for _, c := range chars {
		if c.r == '\n' {
			c.r = ' '
		}
		if c.r == ' ' && c.rise == 0 {
			all = append(all, nil)
		} else {
			all[len(all)-1] = append(all[len(all)-1], c)
		}
	}
	return all
}

// withoutPunctuation returns a word up to any no-break space, less the stops that end it.
func withoutPunctuation(word []char) []char {
	end := slices.IndexFunc(word, func(c char) bool { return c.r == '\u00a0' })
	if end < 0 {
		end = len(word)
	}
	for end > 0 && word[end-1].rise == 0 && strings.ContainsRune(",.;:", word[end-1].r) {
		end--
	}
	return word[:end]
}

// A span is text at one level: on the baseline, raised or lowered.
type span struct {
	text  string
	level level
}

type level int

const (
	baseline level = iota
	raised
	lowered
)

func (c char) level() level {
	switch {
	case c.rise > 0:
		return raised
	case c.rise < 0:
		return lowered
	}
	return baseline
}

func spansOf(chars []char) (spans []span) {
	for i, c := range chars {
		if i == 0 || c.level() != chars[i-1].level() {
			spans = append(spans, span{level: c.level()})
		}
		spans[len(spans)-1].text += string(c.r)
	}
	return spans
}

var (
	// On the baseline, a formula has numbers, functions, variables and signs.
	baselineFormula = regexp.MustCompile(`^(\d+(\.\d+)?|\.\.|(log|ln)\*?|val\(T\)|\b[dknT]\b|` +
		`[αβγδεωℓΔΘΩ−±×÷·≤≥≈=+/<>]|O?\([1nT]\))+$`)
	// In a script it may have any letter.
	scriptFormula = regexp.MustCompile(`^[\pL\d.,*/()−+ -]*$`)
	// These formulas look the same in prose.
	plainFormula = regexp.MustCompile(`^([\d.]+|[=<>]|(log|ln| )+)$`)
)

// asymptotic matches the start of Θ̃(n) and its like.
var asymptotic = regexp.MustCompile(`^(Õ|[OoΘΩω]\x{303}?)\(`)

// withoutAsymptotics returns a word less the start and the end of any asymptotic notation,
// which is a formula if what it encloses is. It also counts the brackets that stay open.
func withoutAsymptotics(word []span, open int) ([]span, int) {
	if len(word) == 0 {
		return word, open
	}
	first, last := &word[0], &word[len(word)-1]
	if first.level == baseline && asymptotic.MatchString(first.text) {
		first.text = asymptotic.ReplaceAllString(first.text, "")
		open++
	}
	closes := strings.HasSuffix(last.text, ")") && strings.Count(last.text, ")") > strings.Count(last.text, "(")
	if open > 0 && last.level == baseline && closes {
		last.text = strings.TrimSuffix(last.text, ")")
		open--
	}
	return slices.DeleteFunc(word, func(s span) bool { return s.text == "" }), open
}

func isFormula(word []span) bool {
	// A lone / or + may stand between words of prose, where math mode would space it unevenly.
	isLoneSign := len(word) == 1 && (word[0] == span{text: "/"} || word[0] == span{text: "+"})
	if len(word) == 0 || isLoneSign {
		return false
	}
	for _, s := range word {
		pattern := scriptFormula
		if s.level == baseline {
			pattern = baselineFormula
		}
		if !pattern.MatchString(s.text) || strings.ContainsFunc(s.text, hasNoCommand) {
			return false
		}
	}
	return true
}

func readsAsProse(formula []span) bool {
	return len(formula) == 1 && formula[0].level == baseline && plainFormula.MatchString(formula[0].text)
}

func prose(spans []span) string {
	var b strings.Builder
	for _, s := range spans {
		switch s.level {
		case raised:
			b.WriteString(`\textsuperscript{` + escape(s.text) + "}")
		case lowered:
			b.WriteString(`\textsubscript{` + escape(s.text) + "}")
		default:
			b.WriteString(escape(s.text))
		}
	}
	return b.String()
}

var (
	functions = strings.NewReplacer("log*", `\log^*`, "log", `\log `, "ln", `\ln `, "val", `\mathrm{val}`, "..", "{..}")
	// Math mode drops spaces, and would run two numbers together.
	twoNumbers    = regexp.MustCompile(`(\d) (\d)`)
	needlessSpace = regexp.MustCompile(` +([ ^_}]|$)`)
)

func mathematics(spans []span) string {
	var b strings.Builder
	for i, s := range spans {
		if s.level == baseline {
			b.WriteString(mathSymbols(twoNumbers.ReplaceAllString(s.text, `$1\;$2`)))
			continue
		}
		// A script that follows a script, as in log*^{2}, needs something to stand on.
		if i > 0 && (spans[i-1].level != baseline || s.level == raised && strings.HasSuffix(spans[i-1].text, "*")) {
			b.WriteString("{}")
		}
		operator := "^"
		if s.level == lowered {
			operator = "_"
		}
		b.WriteString(operator + "{" + mathSymbols(s.text) + "}")
	}
	return needlessSpace.ReplaceAllString(b.String(), "$1")
}

// mathSymbols spells the functions and signs of a formula for math mode.
func mathSymbols(text string) string {
	var b strings.Builder
	for _, l := range letters(functions.Replace(text)) {
		b.WriteString(l.inMath())
	}
	return b.String()
}
