package edgefile

import (
	"cmp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Composed returns a name in Unicode's composed form, so that names which look the same
// are the same.
func Composed(name string) string { return norm.NFC.String(name) }

// CompareNames orders names by their letters, and then by the number at their end, so
// that v2 comes before v10.
func CompareNames(a, b string) int {
	const digits = "0123456789"
	return cmp.Or(
		strings.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)),
		cmp.Compare(len(a), len(b)),
		strings.Compare(a, b),
	)
}
