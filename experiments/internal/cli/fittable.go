package cli

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/lcalab/lcalab/fit"
)

// maxListed is how many candidates or local slopes a line of text shows.
const maxListed = 8

// printFitTables prints one row for each series, with its caveats as footnotes,
// and then on request a comparison of the models for each.
func printFitTables(w io.Writer, results []fitResult, details bool) error {
	header := []string{"series", "sizes", "trials", "curve", "exponent", "95% interval", "drift", "class", "verdict", "notes"}
	var rows [][]string
	var notes footnotes
	for _, r := range results {
		row := []string{r.label, strconv.Itoa(len(r.series.Points())), strconv.Itoa(len(r.trials))}
		row = append(row, estimateCells(r.estimate)...)
		rows = append(rows, append(row, r.classCell(), r.verdictCell(), notes.mark(r.notes())))
	}
	if err := printFitTable(w, header, rows, notes); err != nil {
		return err
	}
	for _, r := range results {
		if details && r.estimate.Determined {
			if err := printFitDetails(w, r); err != nil {
				return err
			}
		}
	}
	return nil
}

func printFitDetails(w io.Writer, r fitResult) error {
	fmt.Fprintf(w, "\n%s\n", strings.TrimSpace("Models compared "+r.label))
	var rows [][]string
	var notes footnotes
	for _, m := range r.models() {
		holdout := ""
		if m.Holdout != nil {
			holdout = fmt.Sprintf("%+.3g%%", rounded(100*m.Holdout.Error))
		}
		row := append([]string{m.name}, estimateCells(m.Estimate)...)
		rows = append(rows, append(row, fmt.Sprintf("%.3f", m.Scatter), holdout, notes.mark(m.Warnings)))
	}
	header := []string{"fit", "curve", "exponent", "95% interval", "drift", "scatter", "holdout miss", "notes"}
	if err := printFitTable(w, header, rows, notes); err != nil {
		return err
	}
	local := r.estimate.Local
	var slopes []string
	for _, s := range local[max(0, len(local)-maxListed):] {
		slopes = append(slopes, fmt.Sprintf("%.3f", rounded(s.Slope)))
	}
	_, err := fmt.Fprintf(w, "Last %d local slopes of %s: %s\n", len(slopes), curveText(r.estimate), strings.Join(slopes, " "))
	return err
}

// printFitTable prints the columns that are not empty, and then the notes.
func printFitTable(w io.Writer, header []string, rows [][]string, notes footnotes) error {
	var used []int
	for column := range header {
		if slices.ContainsFunc(rows, func(row []string) bool { return row[column] != "" }) {
			used = append(used, column)
		}
	}
	table := tablewriter.NewTable(w, tablewriter.WithHeaderAutoFormat(tw.Off))
	table.Header(cellsAt(header, used))
	for _, row := range rows {
		if err := table.Append(cellsAt(row, used)); err != nil {
			return err
		}
	}
	if err := table.Render(); err != nil {
		return err
	}
	for i, note := range notes {
		fmt.Fprintf(w, "[%d] %s\n", i+1, note)
	}
	return nil
}

// estimateCells returns the curve, exponent, interval and drift.
func estimateCells(e fit.Estimate) []string {
	if !e.Determined {
		return []string{"", "none", "", ""}
	}
	return []string{
		curveText(e),
		fmt.Sprintf("%.3f", rounded(e.Exponent)),
		fmt.Sprintf("%.3f to %.3f", rounded(e.CI.Low), rounded(e.CI.High)),
		fmt.Sprintf("%+.3f", rounded(e.Drift.Change)),
	}
}

func curveText(e fit.Estimate) string {
	switch {
	case e.Model == fit.Polylog:
		return "log^k n"
	case e.LogPower == 0:
		return "n^a"
	}
	return fmt.Sprintf("n^a log^%.3g n", rounded(e.LogPower))
}

// rounded rounds to three decimals, and never to a negative zero.
func rounded(v float64) float64 { return math.Round(v*1000)/1000 + 0 }

func (r fitResult) classCell() string {
	if r.naming.Class == nil {
		return "none"
	}
	return r.naming.Class.String()
}

func (r fitResult) verdictCell() string {
	if r.verdict == nil {
		return ""
	}
	return fmt.Sprintf("%s (±%g)", r.verdict.Outcome, r.verdict.Tolerance)
}

// notes returns the warnings, the remaining classes and the verdict's reason.
func (r fitResult) notes() []string {
	notes := r.warnings()
	if candidates := r.naming.Candidates; len(candidates) > 1 {
		var names []string
		for _, c := range candidates[:min(len(candidates), maxListed)] {
			names = append(names, c.String())
		}
		notes[len(notes)-1] += "; the closest are " + strings.Join(names, ", ")
	}
	if v := r.verdict; v != nil {
		notes = append(notes, strings.TrimSuffix(v.Reason+": "+v.Advice, ": "))
	}
	return notes
}

// footnotes numbers each distinct note once.
type footnotes []string

// mark adds the notes and returns their numbers.
func (f *footnotes) mark(notes []string) string {
	var numbers []string
	for _, note := range notes {
		if !slices.Contains(*f, note) {
			*f = append(*f, note)
		}
		numbers = append(numbers, strconv.Itoa(slices.Index(*f, note)+1))
	}
	return strings.Join(numbers, ",")
}
