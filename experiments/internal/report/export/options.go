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
	wanted, err := parseConditions(conditions, fits.Keys())
	if err != nil {
		return nil, err
	}
	dropped := map[*analysis.SeriesResult]bool{}
	for _, column := range fits.Keys() {
		if wanted[column] == nil {
			continue
		}
		values := fits.Values(column)
		for _, want := range wanted[column] {
			if !containsSame(values, want) {
				return nil, fmt.Errorf("--where: no series has %s=%s; they have %s", column, want, some(values))
			}
		}
		for i, s := range all {
			if !containsSame(wanted[column], values[i]) {
				dropped[s] = true
			}
		}
	}
	set := all.Where(func(s *analysis.SeriesResult) bool { return !dropped[s] })
	if len(set) == 0 && len(all) > 0 {
		return nil, fmt.Errorf("--where: no series meets all of %s", strings.Join(conditions, " and "))
	}
	return set, nil
}

// parseConditions returns the values that each named column may have.
func parseConditions(conditions, columns []string) (map[string][]string, error) {
	wanted := map[string][]string{}
	for _, condition := range conditions {
		column := ""
		for _, item := range splitOutsideBrackets(condition) {
			key, value, assigns := strings.Cut(item, "=")
			key = strings.TrimSpace(key)
			switch {
			case assigns && slices.Contains(columns, key):
				column, item = key, value
			case assigns && !strings.HasSuffix(column, "_options"): // An option's value has an = of its own.
				unknown := suggest.Unknown("column", key, columns)
				return nil, fmt.Errorf("--where takes the columns of fits.csv: %w", unknown)
			case column == "":
				return nil, fmt.Errorf("--where %q: write COLUMN=VALUE, as in theory=1/3,2/3", condition)
			}
			wanted[column] = append(wanted[column], strings.TrimSpace(item))
		}
	}
	return wanted, nil
}

func containsSame(values []string, want string) bool {
	return slices.ContainsFunc(values, func(value string) bool { return same(value, want) })
}

// splitOutsideBrackets splits at the commas that are not part of a tree.
func splitOutsideBrackets(text string) (items []string) {
	for _, item := range strings.Split(text, ",") {
		last := len(items) - 1
		if last >= 0 && strings.Count(items[last], "(") > strings.Count(items[last], ")") {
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
		quoted := strconv.Quote(value)
		if !slices.Contains(distinct, quoted) {
			if len(distinct) == most {
				return strings.Join(distinct, ", ") + " and more"
			}
			distinct = append(distinct, quoted)
		}
	}
	return strings.Join(distinct, ", ")
}

// inch is in points, the unit of every width.
const inch = 72.0

// A pt is TeX's, so that what \the\columnwidth prints can be given as it is.
var pointsIn = map[string]float64{"in": inch, "cm": inch / 2.54, "mm": inch / 25.4, "pt": inch / 72.27, "bp": 1}

// ParseWidth returns a length such as 3.3in in points, 72 to the inch.
func ParseWidth(text string) (float64, error) {
	for unit, points := range pointsIn {
		number, ok := strings.CutSuffix(strings.ToLower(strings.TrimSpace(text)), unit)
		v, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if ok && err == nil && v*points >= inch && v*points <= 20*inch {
			return v * points, nil
		}
	}
	return 0, fmt.Errorf("--width %q: write a length from 1in to 20in with its unit,"+
		" such as 3.3in, 8.5cm, 140mm or 241pt", text)
}
