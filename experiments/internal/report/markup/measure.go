package markup

import (
	"iter"
	"strings"
	"unicode"
)

// Ems estimates the width of t as LaTeX sets it at 9 points. It goes by Computer
// Modern, which is wider than the Times and Libertine of other classes, and errs
// on the wide side.
func (t Text) Ems() (ems float64) {
	scale := 1.0
	for _, r := range string(t) {
		switch string(r) {
		case raise:
			scale = 0.89 // small type is cut wider
		case lower:
			scale, ems = 1, ems+0.06
		default:
			ems += scale * runeEms(r)
		}
	}
	return ems
}

func runeEms(r rune) float64 {
	for _, class := range []struct {
		runes string
		ems   float64
	}{
		{"il.,:;'!|[]", 0.29}, {" \u00a0fj-", 0.35}, {"rst()I", 0.41}, {"cez", 0.46}, {"0123456789ago/*", 0.515},
		{"bdhkpquvxy", 0.575}, {"n", 0.62}, {"−±≤≥=<>+w", 0.83}, {"m%", 0.86}, {"×MW…", 1.26},
	} {
		if strings.ContainsRune(class.runes, r) {
			return class.ems
		}
	}
	if r > unicode.MaxLatin1 && !unicode.In(r, unicode.Latin, unicode.Greek, unicode.Sm, unicode.P) {
		return 5.2 // it is shown by its code
	}
	return 0.81
}

// Breaks yields t as two lines, for each space outside a superscript.
func (t Text) Breaks() iter.Seq2[Text, Text] {
	return func(yield func(Text, Text) bool) {
		for i := range len(t) {
			before := string(t[:i])
			if t[i] == ' ' && strings.Count(before, raise) == strings.Count(before, lower) && !yield(t[:i], t[i+1:]) {
				return
			}
		}
	}
}
