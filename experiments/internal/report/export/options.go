package export

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
)

// Where returns the series that meet every condition. A condition names a column
// of fits.csv and the values that it may have: "theory=1/3,2/3". Several may
// share a string: "problem=hc,theory=1/3,2/3".
func Where(all analysis.Set, conditions []string) (analysis.Set, error) {
	fits := tables.Fits(all)
	keys, wanted := fits.Keys(), map[string][]string{}
	for _, condition := range conditions {
		column := ""
		for _, item := range splitOutsideBrackets(condition) {
			key, value, assigns := strings.Cut(item, "=")
			switch key = strings.TrimSpace(key); {
			case assigns && slices.Contains(keys, key):
				column, item = key, value
			case assigns && !strings.HasSuffix(column, "_options"):
				return nil, fmt.Errorf("--where takes the columns of fits.csv: %w", suggest.Unknown("column", key, keys))
			case column == "":
				return nil, fmt.Errorf("--where %q: write COLUMN=VALUE, as in theory=1/3,2/3", condition)
			}
			wanted[column] = append(wanted[column], strings.TrimSpace(item))
		}
	}
	set := all
	for _, key := range keys {
		if wanted[key] == nil {
			continue
		}
		values := fits.Values(key)
		for _, want := range wanted[key] {
			if !slices.ContainsFunc(values, func(value string) bool { return same(value, want) }) {
				return nil, fmt.Errorf("--where: no series has %s=%s; they have %s", key, want, some(values))
			}
		}
		set = set.Where(func(s *analysis.SeriesResult) bool {
			return slices.ContainsFunc(wanted[key], func(want string) bool { return same(values[slices.Index(all, s)], want) })
		})
	}
	if len(set) == 0 && len(all) > 0 {
		return nil, fmt.Errorf("--where: no series meets all of %s", strings.Join(conditions, " and "))
	}
	return set, nil
}

// splitOutsideBrackets splits at the commas that are not part of a tree.
func splitOutsideBrackets(text string) (items []string) {
	for _, item := range strings.Split(text, ",") {
		if last := len(items) - 1; last >= 0 && strings.Count(items[last], "(") > strings.Count(items[last], ")") {
			items[last] += "," + item
		} else {
			items = append(items, item)
		}
	}
	return items
}

var fraction = regexp.MustCompile(`^-?[0-9./]{1,60}$`)

// same compares numbers by value, so that 0.5 is 1/2, and text in any letter case.
func same(a, b string) bool {
	if fraction.MatchString(a) && fraction.MatchString(b) {
		x, isX := new(big.Rat).SetString(a)
		y, isY := new(big.Rat).SetString(b)
		return a == b || isX && isY && x.Cmp(y) == 0
	}
	return strings.EqualFold(a, b)
}

// some lists the first distinct values.
func some(values []string) string {
	const most = 30
	var distinct []string
	for _, value := range values {
		if quoted := strconv.Quote(value); !slices.Contains(distinct, quoted) {
			if len(distinct) == most {
				return strings.Join(distinct, ", ") + " and more"
			}
			distinct = append(distinct, quoted)
		}
	}
	return strings.Join(distinct, ", ")
}

// A pt is TeX's, so that what \the\columnwidth prints can be given as it is.
var pointsIn = map[string]float64{"in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "pt": 72 / 72.27, "bp": 1}

// ParseWidth returns a length such as 3.3in in points, 72 to the inch.
func ParseWidth(text string) (float64, error) {
	for unit, points := range pointsIn {
		number, ok := strings.CutSuffix(strings.ToLower(strings.TrimSpace(text)), unit)
		if v, err := strconv.ParseFloat(strings.TrimSpace(number), 64); ok && err == nil && v*points >= 72 && v*points <= 20*72 {
			return v * points, nil
		}
	}
	return 0, fmt.Errorf("--width %q: write a length from 1in to 20in with its unit, such as 3.3in, 8.5cm, 140mm or 241pt", text)
}
