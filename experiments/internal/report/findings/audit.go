package findings

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// WrongSolvers has one statement for each solver that is wrong, however many series show it.
func WrongSolvers(all analysis.Set) (statements []Statement) {
	const most = 10
	solvers := all.Where((*analysis.SeriesResult).IsIncorrect).GroupBy(analysis.Problem, analysis.Solver)
	for _, same := range solvers[:min(most, len(solvers))] {
		convicted := same.Where(func(s *analysis.SeriesResult) bool { return s.Audited.Convicts() })
		if len(convicted) == 0 {
			statements = append(statements, faultyTrials(same))
			continue
		}
		statements = append(statements, counterexample(slices.MinFunc(convicted, bySizeOfCounterexample), same))
	}
	if len(solvers) > most {
		text := markup.Sprintf("The table has %d more wrong solvers.", len(solvers)-most)
		statements = append(statements, Statement{Text: text, Alarm: true})
	}
	return statements
}

func bySizeOfCounterexample(a, b *analysis.SeriesResult) int {
	return cmp.Compare(parseSize(a.Audited.Counterexample.Vertices), parseSize(b.Audited.Counterexample.Vertices))
}

// counterexample words the fault of one series, among all those of its solver.
func counterexample(s *analysis.SeriesResult, same analysis.Set) Statement {
	const faultLetters = 400
	c := s.Audited.Counterexample
	statement := Statement{
		Text: "The solver " + markup.Quoted(s.Name(analysis.Solver)) + " is wrong for " + problemText(analysis.Set{s}) +
			": on an instance of " + verticesText(parseSize(c.Vertices)) + ", " +
			markup.Of(phrase.Clip(c.Fault, faultLetters)) + ".",
		Detail:  originText(c.Origin),
		Alarm:   true,
		Drawing: c.Drawing,
	}
	if c.File != "" {
		statement.Evidence = "The instance is in " + markup.Of(c.File) + "."
		statement.Command = c.Command
	}
	if s.Audit == record.AuditAll && liesOutside(c.Origin, same) {
		statement.Detail += " If the solver is meant only for the sweep's own families and their identifiers, add " +
			markup.Quoted("audit: measured") + " to the sweep."
	}
	return statement
}

// liesOutside reports whether a fault was met only on families, or with identifiers, that the
// series do not measure.
func liesOutside(origin record.Origin, same analysis.Set) bool {
	family, _ := splitFamily(origin.Family)
	renumbered := origin.Identifiers != "" && origin.Identifiers != record.OriginalIDs
	return family != "" && same.All(func(s *analysis.SeriesResult) bool {
		elsewhere := s.Family.Name != family && s.Family.Name != record.Worst
		return s.Tally.Faulty() == 0 && (elsewhere || renumbered)
	})
}

// splitFamily parts a family's name from the options or the remark that the audit puts after it.
func splitFamily(text string) (name, rest string) {
	end := strings.IndexAny(text, " ,")
	if end < 0 {
		return text, ""
	}
	return text[:end], strings.TrimLeft(text[end:], " ,")
}

func originText(origin record.Origin) markup.Text {
	if origin.Family == "" {
		return ""
	}
	family, remark := splitFamily(origin.Family)
	text := "The fault was first met on the family " + markup.Quoted(markup.Of(family))
	if remark != "" {
		text += " (" + markup.Of(remark) + ")"
	}
	text += ", with " + verticesText(parseSize(origin.Vertices))
	if origin.Padded {
		text += " (nearly all without edges)"
	}
	if origin.Identifiers != "" && origin.Identifiers != record.OriginalIDs {
		text += " and " + markup.Of(string(origin.Identifiers)) + " identifiers"
	}
	if origin.Tapes > 1 {
		text += markup.Sprintf(", in %d of %d tries with fresh random bits", origin.Failures, origin.Tapes)
	}
	return text + "."
}

// faultyTrials words a fault that has no counterexample. A panic or a cost under the lower bound
// may be the family's doing, so only a wrong answer or a forbidden probe blames the solver.
func faultyTrials(same analysis.Set) Statement {
	tally := same.Tally()
	verdict := markup.Text(" failed on ")
	if tally.Of(record.Invalid, record.WrongBit, record.FarProbe) > 0 {
		verdict = " is wrong for "
	}
	return Statement{
		Text: "The solver " + markup.Quoted(same[0].Name(analysis.Solver)) + verdict + problemText(same) + ", " +
			instancesText(same) + markup.Sprintf(": %d of ", tally.Faulty()) + markup.Count(tally.Stored, "trial") +
			" showed a fault.",
		Evidence: "In the first such series, " + same[0].Tally.Troubles()[0] + ".",
		Alarm:    true,
	}
}

// checked says how many labels the checker saw, and on what.
func checked(set analysis.Set) (sentences []markup.Text) {
	var labels int
	var largest float64
	var families []markup.Text
	seen := map[*record.Audit]bool{nil: true}
	for _, s := range set {
		if seen[s.Audited] {
			continue
		}
		seen[s.Audited] = true
		labels += s.Audited.Labels
		largest = max(largest, parseSize(s.Audited.Largest))
		for _, family := range s.Audited.Families {
			name, _ := splitFamily(family)
			families = appendNew(families, markup.Of(name))
		}
		for _, note := range s.Audited.Notes {
			sentences = appendNew(sentences, markup.Powers(note))
		}
	}
	if len(sentences) > maxOthers {
		more := markup.Sprintf("The audit has %d more notes.", len(sentences)-maxOthers)
		sentences = append(sentences[:maxOthers], more)
	}
	if labels > 0 {
		audit := "An audit checked " + spokenCount(labels, "label") + " for correctness, on " + familiesText(families)
		if largest > 0 {
			audit += " up to n = " + markup.Size(largest)
		}
		if len(sentences) == 0 {
			audit += ", and found none wrong"
			if set.Tally().Of(record.Declined) > 0 {
				audit += " other than where the solver gave up"
			}
		}
		sentences = slices.Insert(sentences, 0, audit+".")
	}
	return append(sentences, unaudited(set, labels > 0))
}

// unaudited says how few labels were checked of the solvers that had no audit.
func unaudited(set analysis.Set, othersWere bool) markup.Text {
	var rest analysis.Set
	for _, same := range set.GroupBy(analysis.Problem, analysis.Solver) {
		if same.All(func(s *analysis.SeriesResult) bool { return s.Audited == nil || s.Audited.Labels == 0 }) {
			rest = append(rest, same...)
		}
	}
	if len(rest) == 0 {
		return ""
	}
	text := markup.Text("There was no audit")
	if othersWere {
		text += " of " + named(rest, "solver", "solvers", analysis.Solver, analysis.SolverName)
	}
	tally := rest.Tally()
	switch {
	case tally.Checked > 0:
		text += ": only the " + spokenCount(tally.Checked, "label") + " of the timed queries met the checker"
		if tally.Of(record.Declined) == 0 {
			text += ", and none was wrong"
		}
		return text + "."
	case tally.Tested > 0:
		return text + ": only the answer at the root was compared with the known one."
	}
	return text + ", and no label was checked."
}

func familiesText(names []markup.Text) markup.Text {
	const listed = 4
	if len(names) > listed {
		return markup.Count(len(names), "family")
	}
	var quoted []markup.Text
	for _, name := range names {
		quoted = append(quoted, markup.Quoted(name))
	}
	return "the " + markup.Of(phrase.Plural(len(names), "family")) + " " + markup.List("and", quoted...)
}

func verticesText(n float64) markup.Text {
	const largestSpoken = 1e9 // beyond it, the sizes of a sweep are easier to know as powers of two
	switch {
	case n == 1:
		return "1 vertex"
	case n > largestSpoken:
		return markup.Size(n) + " vertices"
	}
	return markup.Spoken(n) + " vertices"
}

// parseSize reads a stored number of vertices, which is 0 if there is none.
func parseSize(decimal string) float64 {
	n, _ := strconv.ParseFloat(decimal, 64)
	return n
}

func appendNew(texts []markup.Text, text markup.Text) []markup.Text {
	if slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}
