// Package report turns the trials of an experiment into its fits, tables,
// figures and page. What it makes depends on how the series differ, and never on
// the name of a config, problem, family or solver.
package report

import (
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/figures"
	"github.com/lcalab/lcalab/experiments/internal/report/page"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
	"github.com/lcalab/lcalab/fit"
)

// A Report is everything that is made from the trials of one experiment.
type Report struct {
	Files     []File   // in order of name
	Terminal  string   // the tables, for standard output
	Warnings  []string // one line each, for standard error
	Disagrees bool     // some verdict is "disagrees"
}

// A File belongs in the experiment's folder.
type File struct {
	Name string
	Data []byte
}

// Build makes the report. It touches no disk, and equal results give equal
// bytes.
func Build(results record.Results) (*Report, error) {
	all, err := analysis.Of(results)
	if err != nil {
		return nil, err
	}
	findings, details := tables.Findings(all), tables.Details(all)
	r := &Report{
		Warnings:  Warnings(all),
		Disagrees: slices.ContainsFunc(all, func(s *analysis.SeriesResult) bool { return s.Verdict.Outcome == fit.Disagrees }),
	}
	if r.Terminal, err = terminal(results.Experiment, all, findings); err != nil {
		return nil, err
	}
	text, err := markdown(results.Experiment, all, findings)
	if err != nil {
		return nil, err
	}
	r.add("table.md", []byte(text))
	r.add("table.tex", []byte(latex(results.Experiment, findings)))
	fits := tables.Fits(all).CSV()
	r.add("fits.csv", fits)
	for _, t := range slices.Concat(findings, details) {
		r.add("table-"+t.Name+".csv", t.CSV())
	}
	pictures, err := r.addFigures(figures.Of(all))
	if err != nil {
		return nil, err
	}
	html, err := page.Page{Results: results, Title: title(results.Experiment), Series: all, Warnings: r.Warnings,
		Findings: findings, Details: details, Fits: fits, Pictures: pictures}.HTML()
	if err != nil {
		return nil, err
	}
	r.add("report.html", html)
	slices.SortFunc(r.Files, func(a, b File) int { return strings.Compare(a.Name, b.Name) })
	return r, nil
}

func (r *Report) add(name string, data []byte) { r.Files = append(r.Files, File{name, data}) }
