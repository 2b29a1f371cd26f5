// Package tables decides which tables an experiment calls for, and fills them.
package tables

import (
	"slices"
	"strconv"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/fit"
)

// All returns every table that the series call for.
func All(all analysis.Set) []table.Table {
	return slices.Concat(Verdicts(all), Findings(all), Details(all))
}

// Verdicts returns the short table that a report opens with, unless no series has a growth to judge.
func Verdicts(all analysis.Set) []table.Table { return filled(verdicts(all)) }

// Findings returns the tables that give the results in full, as a paper would print them.
func Findings(all analysis.Set) []table.Table {
	summary, each := thresholds(all), budgets(all)
	each.Leads = len(summary.Rows) == 0
	return filled(
		summary, each, labelings(all), pairs(all),
		theorem(all, fit.Polylog), theorem(all, fit.Power), curves(all), upperBounds(all), tails(all),
		hiddenLogs(all), found(all), attacks(all),
		families(all), familyOptions(all), solvers(all), trees(all), typical(all),
	)
}

// Details returns the tables for a reader who wants to check the fits.
func Details(all analysis.Set) []table.Table { return filled(models(all)) }

func filled(tables ...table.Table) []table.Table {
	return slices.DeleteFunc(tables, func(t table.Table) bool { return len(t.Rows) == 0 })
}

// An entry is what one row is about: a series, or one of its sizes.
type entry struct {
	*analysis.SeriesResult
	size analysis.Size
}

// bySeries returns one entry for each series.
func bySeries(set analysis.Set) (entries []entry) {
	for _, s := range set {
		entries = append(entries, entry{SeriesResult: s})
	}
	return entries
}

// bySize returns one entry for each size of each series. A series without trials gets one too,
// to hold its notes.
func bySize(set analysis.Set) (entries []entry) {
	for _, s := range set {
		for _, z := range s.Measured {
			entries = append(entries, entry{s, z})
		}
		if len(s.Measured) == 0 {
			entries = append(entries, entry{SeriesResult: s})
		}
	}
	return entries
}

// A column knows how to fill its cells.
type column struct {
	table.Column
	cell func(entry) table.Cell
}

// A format shows a number to a reader.
type format func(float64) markup.Text

// fill gives t a row for each entry: what tells its series from the others, and
// then the columns.
func fill(t table.Table, entries []entry, notes func(entry) []markup.Text, columns ...column) table.Table {
	if len(entries) == 0 {
		return t
	}
	var set analysis.Set
	for _, e := range entries {
		set = append(set, e.SeriesResult)
	}
	ownParam := slices.ContainsFunc(columns, func(c column) bool { return c.repeatsParam(entries) })
	identity, setting := identify(set, ownParam)
	t.Setting = markup.Join(", ", setting, t.Setting)
	return fillWith(t, entries, notes, append(identity, columns...))
}

func fillWith(t table.Table, entries []entry, notes func(entry) []markup.Text, columns []column) table.Table {
	for _, c := range columns {
		t.Columns = append(t.Columns, c.Column)
	}
	for _, e := range entries {
		row := table.Row{Notes: notes(e)}
		for _, c := range columns {
			row.Cells = append(row.Cells, c.cell(e))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// troubles returns the notes that every row carries: its faulty, capped and missing trials.
func troubles(e entry) []markup.Text { return e.Tally.Troubles() }

// custom returns a column whose cells a function makes.
func custom(header markup.Text, cell func(entry) table.Cell, keys ...string) column {
	return column{table.Column{Header: header, Keys: keys}, cell}
}

// words returns a column of text.
func words(header markup.Text, key string, text func(entry) markup.Text) column {
	return column{table.Column{Header: header, Keys: []string{key}}, func(e entry) table.Cell {
		return table.Cell{Text: text(e), Values: []string{text(e).Plain()}}
	}}
}

// number returns a column whose cell is empty where value says that there is none.
func number(header markup.Text, key string, show format, value func(entry) (float64, bool)) column {
	return column{table.Column{Header: header, Keys: []string{key}, Number: true}, func(e entry) table.Cell {
		v, ok := value(e)
		if !ok {
			return table.Cell{}
		}
		return table.Cell{Text: show(v), Values: []string{digits(v)}}
	}}
}

// amount returns a column of positive numbers, which is empty at any other.
func amount(header markup.Text, key string, value func(entry) float64) column {
	return number(header, key, markup.Amount, func(e entry) (float64, bool) { return value(e), value(e) > 0 })
}

// count returns a column of whole numbers.
func count(header markup.Text, key string, value func(entry) int) column {
	return words(header, key, func(e entry) markup.Text { return markup.Of(strconv.Itoa(value(e))) }).numeric()
}

// interval returns a column that is two in CSV, named by a prefix.
func interval(prefix string, show format, value func(entry) (low, high float64, ok bool)) column {
	head := table.Column{Header: "95% interval", Keys: []string{prefix + "_low", prefix + "_high"}, Number: true}
	return column{head, func(e entry) table.Cell {
		low, high, ok := value(e)
		if !ok {
			return table.Cell{}
		}
		return table.Cell{Text: show(low) + " to " + show(high), Values: []string{digits(low), digits(high)}}
	}}
}

// repeatsParam reports whether the column names each entry's tree, which makes
// a column for the parameter idle.
func (c column) repeatsParam(entries []entry) bool {
	return !slices.ContainsFunc(entries, func(e entry) bool {
		text := c.cell(e).Text
		return e.Tree == nil || text != e.TreeText()
	})
}

const inPaper = table.SpareInPaper

// numeric returns the column aligned to the right.
func (c column) numeric() column {
	c.Number = true
	return c
}

// spare returns the column as one that may be left out, by the rank of [table.Column.Spare].
func (c column) spare(rank int) column {
	c.Spare = rank
	return c
}

// meaning returns the column with a sentence for the legend.
func (c column) meaning(sentence markup.Text) column {
	c.Meaning = sentence
	return c
}

// hidden returns the column for CSV alone.
func (c column) hidden() column {
	c.Header = ""
	return c
}

// digits writes a number for CSV. Its nine digits are far more than any measurement holds, but
// leave out the last bits, in which processors differ. For that reason too, rounding noise
// near zero is written as 0.
func digits(v float64) string {
	if v > -1e-9 && v < 1e-9 {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'f', 12, 64), 64)
	}
	return strconv.FormatFloat(v+0, 'g', 9, 64)
}

// ratio returns a/b, or 0 if b is.
func ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}
