package curves

import (
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/input/measured"
	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/fit"
)

// maxListed is how many local slopes a line of text shows.
const maxListed = 8

// maxRows is how many series one table holds, before another is begun.
const maxRows = 5000

// tables prints one row for each series, with its caveats as footnotes, and then
// on request a comparison of the models for each.
type tables struct {
	w           io.Writer
	details     bool
	summary     table.Table
	comparisons []table.Table
	gap         string // before the next table
}

func newTables(w io.Writer, data *measured.Data, details bool) *tables {
	columns := slices.Concat(
		[]table.Column{{Header: "series"}, {Header: "sizes", Number: true, Spare: 1}, {Header: "trials", Number: true, Spare: 2}},
		estimateColumns, []table.Column{{Header: "class"}, {Header: "verdict"}})
	size, cost := data.Axes()
	return &tables{w: w, details: details, summary: table.Table{Title: rich.Of("Growth of " + cost + " with " + size), Columns: columns}}
}

func (t *tables) add(r result) error {
	cells := []rich.Text{rich.Of(r.Label), rich.Sprintf("%d", len(r.Samples)), rich.Sprintf("%d", r.Trials)}
	cells = append(append(cells, r.estimateCells(r.estimate)...), r.classCell(), r.verdictCell())
	t.summary.Rows = append(t.summary.Rows, fitRow(cells, r.notes()))
	if t.details && r.estimate.Determined {
		t.comparisons = append(t.comparisons, r.comparison())
	}
	if len(t.summary.Rows) == maxRows {
		return t.finish()
	}
	return nil
}

func (t *tables) finish() error {
	if t.summary.Rows == nil {
		return nil
	}
	for _, one := range append([]table.Table{t.summary}, t.comparisons...) {
		text, err := one.Terminal()
		if err == nil {
			_, err = io.WriteString(t.w, t.gap+text)
		}
		if err != nil {
			return err
		}
		t.gap = "\n"
	}
	t.summary.Rows, t.comparisons = nil, nil
	return nil
}

// comparison sets the models of one series side by side.
func (r result) comparison() table.Table {
	t := table.Table{Title: "Models compared", Setting: rich.Of(r.Label), Columns: []table.Column{{Header: "fit"}}}
	t.Columns = append(append(t.Columns, estimateColumns...),
		table.Column{Header: "scatter", Number: true}, table.Column{Header: "holdout miss", Number: true})
	models := r.models()
	shown := slices.IndexFunc(models, func(m namedFit) bool { return m.Model == r.estimate.Model && m.LogPower == r.estimate.LogPower })
	for i, m := range models {
		var holdout rich.Text
		if m.Holdout != nil {
			holdout = rich.Percent(m.Holdout.Error)
		}
		notes := m.Warnings
		if i == shown {
			notes = []string{localSlopesNote(m.Local)} // the summary has its warnings
		}
		cells := append([]rich.Text{rich.Of(m.name)}, r.estimateCells(m.Estimate)...)
		t.Rows = append(t.Rows, fitRow(append(cells, rich.Exponent(m.Scatter), holdout), notes))
	}
	return t
}

func localSlopesNote(local []fit.LocalSlope) string {
	note := "the fit shown above; its local slopes are"
	if len(local) > maxListed {
		note, local = note+" ...", local[len(local)-maxListed:]
	}
	for _, s := range local {
		note += " " + rich.Exponent(s.Slope).Plain()
	}
	return note
}

func fitRow(cells []rich.Text, notes []string) table.Row {
	var row table.Row
	for _, cell := range cells {
		row.Cells = append(row.Cells, table.Cell{Text: cell})
	}
	for _, note := range notes {
		row.Notes = append(row.Notes, rich.Of(note))
	}
	return row
}

var estimateColumns = []table.Column{
	{Header: "curve"}, {Header: "exponent", Number: true}, {Header: "95% interval", Number: true}, {Header: "drift", Number: true},
}

func (r result) estimateCells(e fit.Estimate) []rich.Text {
	if !e.Determined {
		return []rich.Text{"", "none", "", ""}
	}
	letter := "a"
	if e.Model == fit.Polylog {
		letter = "k"
	}
	var drift rich.Text
	if len(r.series.Points()) >= 4 {
		drift = rich.Signed(e.Drift.Change)
	}
	return []rich.Text{
		curveText(e, letter),
		rich.Exponent(e.Exponent),
		rich.Exponent(e.CI.Low) + " to " + rich.Exponent(e.CI.High),
		drift,
	}
}

// curveText shows e's curve with the given text for its exponent.
func curveText(e fit.Estimate, exponent string) rich.Text {
	if e.Model == fit.Polylog {
		return rich.Growth("0", exponent)
	}
	hundredths := int64(math.Round(100 * e.LogPower))
	return rich.Growth(exponent, strconv.FormatFloat(float64(hundredths)/100, 'f', -1, 64))
}

func (r result) classCell() rich.Text {
	if r.naming.Class == nil {
		return "none"
	}
	return rich.Of(r.naming.Class.String())
}

func (r result) verdictCell() rich.Text {
	if r.verdict == nil {
		return ""
	}
	return rich.Sprintf("%s (±%g)", r.verdict.Outcome, r.verdict.Tolerance)
}

// notes returns the warnings and the verdict's reason.
func (r result) notes() []string {
	notes := r.warnings()
	if v := r.verdict; v != nil {
		notes = append(notes, strings.TrimSuffix(v.Reason+": "+v.Advice, ": "))
	}
	return notes
}
