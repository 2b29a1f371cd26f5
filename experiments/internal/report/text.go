package report

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
)

func title(e record.Experiment) markup.Text { return markup.Of(cmp.Or(e.Title, e.Name, "Experiment")) }

// labelled returns a line that starts with a label, or nothing if it has no text.
func labelled(label markup.Text, text string) markup.Text {
	if strings.TrimSpace(text) == "" {
		return ""
	}
	return label + ": " + markup.Powers(text)
}

func terminal(e record.Experiment, all analysis.Set, findings []table.Table) (string, error) {
	blocks := []string{table.Wrap(title(e).Plain(), "") + table.Wrap(all.Answer().Plain(), "")}
	for _, t := range findings {
		text, err := t.Terminal()
		if err != nil {
			return "", err
		}
		blocks = append(blocks, text)
	}
	end := table.Wrap(all.Summary().Plain(), "")
	if see := labelled(all.SeeLabel(), e.See); see != "" {
		end = table.Wrap(see.Plain(), "") + end
	}
	return strings.Join(append(blocks, end), "\n"), nil
}

func markdown(e record.Experiment, all analysis.Set, findings []table.Table) (string, error) {
	blocks := []string{"# " + title(e).Markdown() + "\n"}
	for _, line := range []markup.Text{labelled("Question", e.Question), all.Answer(), all.Summary(), labelled(all.SeeLabel(), e.See)} {
		if line != "" {
			blocks = append(blocks, line.Markdown()+"\n")
		}
	}
	for _, t := range findings {
		text, err := t.Markdown()
		if err != nil {
			return "", err
		}
		blocks = append(blocks, text)
	}
	return strings.Join(blocks, "\n"), nil
}

var unfitForLabel = regexp.MustCompile(`[^A-Za-z0-9]+`)

func latex(e record.Experiment, findings []table.Table) string {
	blocks := []string{"% " + title(e).LaTeX() + "\n% For \\input. Needs booktabs. lcalab export sets one table, with chosen rows and columns.\n"}
	for _, t := range findings {
		blocks = append(blocks, t.LaTeX("tab:"+unfitForLabel.ReplaceAllString(e.Name, "-")+":"))
	}
	return strings.Join(blocks, "\n")
}

// Warnings names the series that have faulty or capped trials, and counts the
// missing ones.
func Warnings(all analysis.Set) (lines []string) {
	const most = 10
	label := all.Label(analysis.Model, analysis.Queries, analysis.Budget, analysis.Measure)
	for _, s := range all {
		tally := s.Tally
		tally.Missing = 0
		name := markup.Join(", ", s.Describe(analysis.Problem, analysis.Param, analysis.Family, analysis.Solver), label(s))
		for _, trouble := range tally.Troubles() {
			lines = append(lines, (name + ": " + trouble).Plain())
		}
	}
	if len(lines) > most {
		lines = append(lines[:most-1], fmt.Sprintf("%d more warnings like these are in fits.csv", len(lines)-most+1))
	}
	if missing := all.Tally().Missing; missing > 0 {
		lines = append(lines, "the report lacks "+markup.Count(missing, "planned trial").Plain()+"; run the experiment again to complete it")
	}
	return lines
}
