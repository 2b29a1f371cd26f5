package curves

import (
	"io"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/measured"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
)

// maxRows is how many series one table holds, before another is begun.
const maxRows = 5000

// A tablePrinter prints one row for each series, with its caveats as footnotes, and then
// on request a comparison of the models.
type tablePrinter struct {
	w                   io.Writer
	title               markup.Text
	details             bool
	summary, comparison table.Table
	gap                 string // before the next table
}

func newTablePrinter(w io.Writer, data *measured.Data, details bool) *tablePrinter {
	size, cost := data.Axes()
	return &tablePrinter{w: w, title: markup.Of("Growth of " + cost + " with " + size), details: details}
}

func (t *tablePrinter) add(r result) error {
	var notes []markup.Text
	for _, warning := range r.warnings {
		notes = append(notes, markup.Of(warning))
	}
	summary, comparison := tables.Curve(r.SeriesResult, markup.Of(r.rows.Label), notes)
	summary.Title = t.title
	summary.Rows = append(t.summary.Rows, summary.Rows...)
	t.summary = summary
	if t.details && r.Estimate.Determined {
		comparison.Rows = append(t.comparison.Rows, comparison.Rows...)
		t.comparison = comparison
	}
	if len(t.summary.Rows) == maxRows {
		return t.finish()
	}
	return nil
}

func (t *tablePrinter) finish() error {
	for _, one := range []*table.Table{&t.summary, &t.comparison} {
		if one.Rows == nil {
			continue
		}
		text, err := one.Terminal()
		if err == nil {
			_, err = io.WriteString(t.w, t.gap+text)
		}
		if err != nil {
			return err
		}
		one.Rows, t.gap = nil, "\n"
	}
	return nil
}
