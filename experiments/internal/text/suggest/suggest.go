// Package suggest words the error for a name that is not known.
package suggest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// longest is how much of a name is compared and quoted.
const longest = 40

// listed is how many of the valid names an error shows.
const listed = 24

// synonyms gives, for a word that people try, with or without an s, the name that lcalab has for it.
var synonyms = map[string]string{
	"size": "n", "algorithm": "solver", "graph": "family", "instance": "family",
	"run": "trials", "rep": "trials", "repeat": "trials", "repetition": "trials",
	"neighbor": "adj", "neighbour": "adj", "query": "queries", "families": "family",
}

// Unknown returns an error that quotes the name, says what it should have been
// the name of, and lists the valid ones. It offers one only if [Meant] finds it.
func Unknown(what, name string, valid []string) error {
	name = phrase.Clip(name, longest)
	meant, found := Meant(name, valid)
	choices := " (one of " + strings.Join(valid[:min(len(valid), listed)], ", ") + ")"
	if len(valid) > listed {
		choices = fmt.Sprintf("%s and %d more)", strings.TrimSuffix(choices, ")"), len(valid)-listed)
	}
	switch {
	case len(valid) == 0:
		choices = "; there are none"
	case found && (len(valid) == 1 || len(valid) > listed):
		choices = fmt.Sprintf("; did you mean %q?", meant)
	case found:
		choices = fmt.Sprintf("; did you mean %q?%s", meant, choices)
	case len(valid) == 1:
		choices = fmt.Sprintf("; the only one is %q", valid[0])
	}
	return fmt.Errorf("unknown %s %q%s", what, name, choices)
}

// Meant returns the valid name that name is a synonym of, or else the nearest
// of those that it misspells, shortens or lengthens.
func Meant(name string, valid []string) (meant string, found bool) {
	name = strings.ToLower(name)
	synonym := cmp.Or(synonyms[name], synonyms[strings.TrimSuffix(name, "s")])
	if synonym != "" && slices.Contains(valid, synonym) {
		return synonym, true
	}
	least := 0
	for _, candidate := range valid {
		if d, ok := near(name, strings.ToLower(candidate)); ok && (!found || d < least) {
			meant, least, found = candidate, d, true
		}
	}
	return meant, found
}

// near reports whether a and b differ by one slip in three letters, up to three
// slips, or one of them starts with the three or more letters of the other.
func near(a, b string) (slips int, ok bool) {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(a) >= 3 && strings.HasPrefix(b, a) {
		return len(b) - len(a), true
	}
	if len(b)-len(a) > 3 || len(a) > 4*longest {
		return 0, false
	}
	slips = distance(a, b)
	return slips, slips < len(b) && slips <= min(max(1, len(b)/3), 3)
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbouring bytes that turn a into b.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
