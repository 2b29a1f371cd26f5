// Package suggest words the error for a name that is not known.
package suggest

import (
	"fmt"
	"strings"
)

// longest is how much of a name is compared and quoted.
const longest = 40

// Unknown returns an error that quotes the name, says what it should have been
// the name of, and offers the nearest valid one.
func Unknown(what, name string, valid []string) error {
	if letters := []rune(name); len(letters) > longest {
		name = string(letters[:longest]) + "…"
	}
	switch len(valid) {
	case 0:
		return fmt.Errorf("unknown %s %q; there are none", what, name)
	case 1:
		return fmt.Errorf("unknown %s %q; did you mean %q?", what, name, valid[0])
	}
	choices := ""
	if len(valid) <= 16 {
		choices = " (one of " + strings.Join(valid, ", ") + ")"
	}
	return fmt.Errorf("unknown %s %q; did you mean %q?%s", what, name, nearest(name, valid), choices)
}

func nearest(name string, valid []string) string {
	best, least := "", 0
	for i, candidate := range valid {
		if d := distance(strings.ToLower(name), strings.ToLower(candidate)); i == 0 || d < least {
			best, least = candidate, d
		}
	}
	return best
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
