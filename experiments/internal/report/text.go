package report

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/findings"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// A text is a report's words and tables, which it writes for a terminal, as Markdown and as LaTeX.
type text struct {
	experiment        record.Experiment
	title             markup.Text
	findings          findings.Findings
	verdicts, results []table.Table
}

func newText(e record.Experiment, all analysis.Set) text {
	return text{
		experiment: e,
		title:      markup.Of(cmp.Or(e.Title, e.Name, "Experiment")),
		findings:   findings.Of(all),
		verdicts:   tables.Verdicts(all),
		results:    tables.Findings(all),
	}
}

// terminal returns the findings, and the tables that lead.
func (t text) terminal() (string, error) {
	var out strings.Builder
	out.WriteString(table.Wrap(t.title.Plain(), ""))
	for _, statement := range t.findings.Answer {
		out.WriteString(table.Wrap(markup.Join(" ", "-", statement.Text, statement.Detail).Plain(), "  "))
	}
	out.WriteString("\n")
	for _, line := range slices.Concat(t.findings.Problems, []markup.Text{t.findings.Terms}, t.findings.Limits) {
		out.WriteString(table.Wrap(line.Plain(), "  "))
	}
	said := strings.Join(strings.Fields(out.String()), " ")
	for _, each := range slices.Concat(t.verdicts, t.results) {
		if !each.Leads {
			continue
		}
		brief, err := withoutNotesIn(each, said).Brief()
		if err != nil {
			return "", err
		}
		out.WriteString("\n" + brief)
	}
	out.WriteString(table.Wrap(t.findings.Totals.Plain(), ""))
	return out.String(), nil
}

// withoutNotesIn returns a table less the notes that a text has already given.
func withoutNotesIn(t table.Table, said string) table.Table {
	t.Rows = slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i].Notes = slices.DeleteFunc(slices.Clone(row.Notes), func(note markup.Text) bool {
			return strings.Contains(said, note.Plain())
		})
	}
	return t
}

// markdown returns the findings and all tables but the details.
func (t text) markdown() (string, error) {
	blocks := []string{"# " + t.title.Markdown() + "\n"}
	add := func(line markup.Text) {
		if line != "" {
			blocks = append(blocks, line.Markdown()+"\n")
		}
	}
	if strings.TrimSpace(t.experiment.Question) != "" {
		add("Question: " + markup.Powers(t.experiment.Question))
	}
	for _, statement := range t.findings.Answer {
		add(markup.Join(" ", statement.Text, statement.Detail, statement.Evidence))
		if statement.Command != "" {
			add("To see it, run this in the results folder:")
			blocks = append(blocks, "    "+markup.Of(statement.Command).Plain()+"\n")
		}
	}
	for _, problem := range t.findings.Problems {
		add("The problem " + problem) // so that no name of a user's starts a line, where it could be markup
	}
	add(t.findings.Terms)
	for _, limit := range t.findings.Limits {
		add(limit)
	}
	add(t.findings.Totals)
	for _, each := range slices.Concat(t.verdicts, t.results) {
		section, err := each.Markdown()
		if err != nil {
			return "", err
		}
		blocks = append(blocks, section)
	}
	return strings.Join(blocks, "\n"), nil
}

var unfitForLabel = regexp.MustCompile(`[^A-Za-z0-9]+`)

// latex returns the tables that a paper would print.
func (t text) latex() string {
	blocks := []string{"% " + t.title.LaTeX() + "\n" +
		"% For \\input. Needs booktabs. lcalab export sets one table, with chosen rows and columns.\n"}
	labelPrefix := "tab:" + unfitForLabel.ReplaceAllString(t.experiment.Name, "-") + ":"
	for _, each := range t.results {
		blocks = append(blocks, each.LaTeX(labelPrefix))
	}
	return strings.Join(blocks, "\n")
}

// Warnings says what is amiss with the series, for one who sees none of the findings: a wrong
// solver, and trials that are capped or missing.
func Warnings(all analysis.Set) (lines []string) {
	for _, statement := range findings.WrongSolvers(all) {
		lines = append(lines, statement.Text.Plain())
	}
	return append(lines, incompleteTrials(all)...)
}

// incompleteTrials names the series that have capped trials, and counts the missing ones. A wrong
// solver's trials are left out on purpose, so they are not missed.
func incompleteTrials(all analysis.Set) (lines []string) {
	const most = 10
	sound := all.Where(func(s *analysis.SeriesResult) bool { return !s.IsIncorrect() })
	label := all.Label(analysis.Model, analysis.Queries, analysis.Budget, analysis.Measure)
	for _, s := range sound {
		tally := s.Tally
		tally.Missing = 0
		name := s.Describe(analysis.Problem, analysis.Param, analysis.Family, analysis.Solver)
		for _, trouble := range tally.Troubles() {
			lines = append(lines, (markup.Join(", ", name, label(s)) + ": " + trouble).Plain())
		}
	}
	if len(lines) > most {
		lines = append(lines[:most-1], fmt.Sprintf("%d more warnings like these are in fits.csv", len(lines)-most+1))
	}
	missing := sound.Tally().Missing
	if missing > 0 {
		lacking := phrase.Count(missing, "planned trial")
		lines = append(lines, "the report lacks "+lacking+"; run the experiment again to complete it")
	}
	return lines
}
