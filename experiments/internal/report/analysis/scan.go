package analysis

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// A Scan is a set of series in order of one option of their Family or Solver.
// Their other options are equal.
type Scan struct {
	Set
	Option string
	Others markup.Text // the options that tell this scan from others like it
}

// Scans returns the scans with at least so many values, among series that are
// equal in the given aspects. These must include the problem and the bare name
// of a. Where several options vary, the one with the most values is scanned.
func (set Set) Scans(a Aspect, values int, same ...Aspect) (scans []Scan) {
	count := func(set Set, option string) int {
		return len(Split(set, func(s *SeriesResult) float64 { return s.Option(a, option) }))
	}
	for _, group := range set.GroupBy(same...) {
		options := group.varyingOptions(a)
		if len(options) == 0 {
			continue
		}
		scanned := slices.MaxFunc(options, func(x, y string) int { return count(group, x) - count(group, y) })
		texts := map[string]map[float64]markup.Text{}
		for _, option := range options {
			texts[option] = group.optionTexts(a, option)
		}
		others := func(s *SeriesResult) (text markup.Text) {
			for _, option := range options {
				if option != scanned {
					text = markup.Join(" ", text, texts[option][s.Option(a, option)])
				}
			}
			return text
		}
		for _, scan := range Split(group, others) {
			if count(scan, scanned) >= values {
				slices.SortStableFunc(scan, func(x, y *SeriesResult) int {
					return cmp.Compare(x.Option(a, scanned), y.Option(a, scanned))
				})
				scans = append(scans, Scan{scan, scanned, others(scan[0])})
			}
		}
	}
	return scans
}

// FamilyScans returns the fitted series that trace an option of their family.
func (set Set) FamilyScans() []Scan {
	return set.Fitted().Where((*SeriesResult).AgainstN).Scans(Family, 3, Problem, Param, FamilyName)
}
