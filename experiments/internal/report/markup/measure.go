package markup

import (
	"iter"
	"strings"
	"unicode"
)

// Measures of Computer Modern at 9 points, in ems.
const (
	scriptScale = 0.89 // a superscript has 7 points, but small type is cut wider
	scriptSpace = 0.06 // TeX's space after a superscript
	capitalEms  = 0.81 // also taken for any letter that the table lacks
	codeEms     = 5.2  // a character that is shown by its code, as in [U+4E2D]
)

// Ems estimates the width of t as LaTeX sets it at 9 points. It goes by Computer
// Modern, which is wider than the Times and Libertine of other classes, and errs
// on the wide side.
func (t Text) Ems() (ems float64) {
	scale := 1.0
	for _, r := range string(t) {
		switch string(r) {
		case raise:
			scale = scriptScale
		case lower:
			scale = 1
			ems += scriptSpace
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
		return codeEms
	}
	return capitalEms
}

// Breaks yields t as two lines, for each space outside a superscript.
func (t Text) Breaks() iter.Seq2[Text, Text] {
	return func(yield func(Text, Text) bool) {
		for i := range len(t) {
			if t[i] != ' ' {
				continue
			}
			before := string(t[:i])
			inSuperscript := strings.Count(before, raise) > strings.Count(before, lower)
			if !inSuperscript && !yield(t[:i], t[i+1:]) {
				return
			}
		}
	}
}
