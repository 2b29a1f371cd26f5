package curves

import (
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/fit"
)

// maxListed is how many local slopes a line of text shows.
const maxListed = 8

// WriteText prints one row for each series, with its caveats as footnotes,
// and then on request a comparison of the models for each.
func (rep Report) WriteText(w io.Writer, details bool) error {
	title, results := rich.Of("Growth of "+rep.Y+" with "+rep.X), rep.results
	details = details || len(results) == 1
	tables := []table.Table{fitSummary(title, results)}
	for _, r := range results {
		if details && r.estimate.Determined {
			tables = append(tables, r.comparison())
		}
	}
	texts := make([]string, len(tables))
	for i, t := range tables {
		var err error
		if texts[i], err = t.Terminal(); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, strings.Join(texts, "\n"))
	return err
}

func fitSummary(title rich.Text, results []result) table.Table {
	t := table.Table{Title: title, Columns: []table.Column{{Header: "series"}}}
	t.Columns = append(t.Columns, table.Column{Header: "sizes", Number: true, Spare: 1}, table.Column{Header: "trials", Number: true, Spare: 2})
	t.Columns = append(append(t.Columns, estimateColumns...), table.Column{Header: "class"}, table.Column{Header: "verdict"})
	for _, r := range results {
		cells := []rich.Text{rich.Of(r.Label), rich.Sprintf("%d", len(r.series.Points())), rich.Sprintf("%d", len(r.Trials))}
		cells = append(append(cells, r.estimateCells(r.estimate)...), r.classCell(), r.verdictCell())
		t.Rows = append(t.Rows, fitRow(cells, r.notes()))
	}
	return t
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
