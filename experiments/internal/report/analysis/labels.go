package analysis

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// Label returns a function that names a series by those of the aspects in which the set's series differ.
func (set Set) Label(among ...Aspect) func(*SeriesResult) markup.Text {
	among = slices.DeleteFunc(slices.Clone(among), func(a Aspect) bool { return !set.Varies(a) })
	return func(s *SeriesResult) markup.Text { return s.Describe(among...) }
}

// Describe shows the aspects in a row, as in "HC val 1/2, hard, lazy".
func (s *SeriesResult) Describe(aspects ...Aspect) (text markup.Text) {
	for _, a := range aspects {
		name := s.Name(a)
		switch {
		case a == Param && s.Tree != nil:
			text = markup.Join(" ", text, "val", name)
		case a == Param:
			text = markup.Join(" ", text, name)
		case a == Queries || a == Budget && name != "":
			text = markup.Join(", ", text, a.Word()+" "+name)
		default:
			text = markup.Join(", ", text, name)
		}
	}
	return text
}

// Shared shows those of the aspects in which all series are equal, as in "HC, family hard".
// The name is [SeriesResult.Name] or [SeriesResult.FullName].
func (set Set) Shared(name func(*SeriesResult, Aspect) markup.Text, among ...Aspect) (text markup.Text) {
	for _, a := range among {
		switch {
		case len(set) == 0 || set.Varies(a) || name(set[0], a) == "" || a == Measure && set[0].OfProbes():
		case a == Param && set[0].Tree != nil:
			text = markup.Join(" ", text, "val", name(set[0], a))
		case a == Problem || a == Param:
			text = markup.Join(" ", text, name(set[0], a))
		default:
			text = markup.Join(", ", text, a.Word()+" "+name(set[0], a))
		}
	}
	return text
}
