// Package report turns the trials of an experiment into its fits, tables,
// figures and page.
package report

import "github.com/lcalab/lcalab/experiments/internal/record"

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
	return &Report{}, nil
}
