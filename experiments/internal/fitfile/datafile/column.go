package datafile

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Column returns the position of the named column, or -1 if there is none.
func (t *Table) Column(name string) int {
	if matches := t.Columns(name); matches != nil {
		return matches[0]
	}
	return -1
}

// Columns returns the positions of the columns that answer best to a name: as it
// is written; in another letter case; with a unit in brackets after it; or with
// any text in place of a *.
func (t *Table) Columns(name string) (matches []int) {
	name = norm.NFC.String(name)
	for _, same := range []func(heading, name string) bool{
		func(heading, name string) bool { return heading == name }, sameName, sameWithoutUnit, fitsPattern,
	} {
		for i, heading := range t.Header {
			if same(heading, name) {
				matches = append(matches, i)
			}
		}
		if matches != nil {
			break
		}
	}
	return matches
}

// sameName compares column names, ignoring letter case and taking spaces,
// hyphens and underscores as the same.
func sameName(a, b string) bool {
	isGap := func(r rune) bool { return r == '_' || r == '-' || unicode.IsSpace(r) }
	cut := func(text string) (word, rest string) {
		text = strings.TrimLeftFunc(text, isGap)
		if end := strings.IndexFunc(text, isGap); end >= 0 {
			return text[:end], text[end:]
		}
		return text, ""
	}
	for a != "" || b != "" {
		var wordA, wordB string
		wordA, a = cut(a)
		wordB, b = cut(b)
		if !strings.EqualFold(wordA, wordB) {
			return false
		}
	}
	return true
}

func sameWithoutUnit(heading, name string) bool {
	bracket := strings.IndexAny(heading, "([")
	return bracket > 0 && sameName(heading[:bracket], name)
}

func fitsPattern(heading, name string) bool {
	if heading == "" || !strings.Contains(name, "*") {
		return false
	}
	fits, _ := regexp.MatchString(`(?is)^`+strings.ReplaceAll(regexp.QuoteMeta(name), `\*`, `.*`)+`$`, heading)
	return fits
}
