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
	"github.com/lcalab/lcalab/experiments/internal/report/findings"
	"github.com/lcalab/lcalab/experiments/internal/report/page"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
)

// A Report is everything that is made from the trials of one experiment.
type Report struct {
	Files     []File   // in order of name
	Terminal  string   // the findings and the verdicts, for standard output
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
	text := newText(results.Experiment, all)
	r := &Report{
		Warnings:  incompleteTrials(all),
		Disagrees: slices.ContainsFunc(all, (*analysis.SeriesResult).IsRefuted),
	}
	if r.Terminal, err = text.terminal(); err != nil {
		return nil, err
	}
	markdown, err := text.markdown()
	if err != nil {
		return nil, err
	}
	r.add("table.md", []byte(markdown))
	r.add("table.tex", []byte(text.latex()))
	fits := tables.Fits(all).CSV()
	r.add("fits.csv", fits)
	every := slices.Concat(text.verdicts, text.results, tables.Details(all))
	for _, t := range every {
		r.add("table-"+t.Name+".csv", t.CSV())
	}
	pictures, err := r.addFigures(figures.Of(all))
	if err != nil {
		return nil, err
	}
	html, err := page.Page{
		Results:  results,
		Title:    text.title,
		Findings: text.findings,
		Names:    findings.Names(all),
		Warnings: r.Warnings,
		Tables:   every,
		Fits:     fits,
		Pictures: pictures,
	}.HTML()
	if err != nil {
		return nil, err
	}
	r.add("report.html", html)
	slices.SortFunc(r.Files, func(a, b File) int { return strings.Compare(a.Name, b.Name) })
	return r, nil
}

func (r *Report) add(name string, data []byte) { r.Files = append(r.Files, File{name, data}) }
