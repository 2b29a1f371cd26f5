package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/configs"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
	"github.com/lcalab/lcalab/experiments/lab"
)

func newListCommand(c *catalog.Catalog) *cobra.Command {
	var problems []string
	for _, p := range c.Problems {
		problems = append(problems, p.Name)
	}
	return &cobra.Command{
		Use:   "list [PROBLEM]",
		Short: "Name the built-in experiments, problems, solvers and families",
		Long: `List names each built-in experiment with its question and rough cost, and each
problem with its solvers and families. Given a problem, it describes those and
their options.`,
		Example: `  lcalab list
  lcalab list hc`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: problems,
		RunE: func(cmd *cobra.Command, args []string) error {
			var page listPage
			if err := page.fill(c, args); err != nil {
				return err
			}
			_, err := io.WriteString(cmd.OutOrStdout(), page.String())
			return err
		},
	}
}

// A listPage is text in two columns: names, and what is said of each.
type listPage struct{ strings.Builder }

const (
	listNameWidth = 15
	listPageWidth = 100
)

func (page *listPage) fill(c *catalog.Catalog, args []string) error {
	if len(args) == 1 {
		problem, err := c.Problem(args[0])
		if err == nil {
			page.details(problem)
		}
		return err
	}
	page.experiments(c)
	page.problems(c)
	fmt.Fprintf(page, "\n%s runs an experiment. %s describes a problem's choices.\n",
		shell.Command("run", "NAME"), shell.Command("list", "PROBLEM"))
	return nil
}

func (page *listPage) experiments(c *catalog.Catalog) {
	page.WriteString("Experiments, with rough costs:\n")
	for _, name := range configs.Names() {
		p, err := plan.Load(c, name, plan.Overrides{})
		if err != nil { // a program's own name has replaced one that the config needs
			page.entry(name, "cannot run in this program: "+err.Error())
			continue
		}
		batches := sweep.All(p)
		cost := sweep.Total(batches)
		page.entry(name, cmp.Or(p.Question, p.Title), fmt.Sprintf("%d series, %d trials, %s probes, %s on one core",
			len(p.Series), cost.Trials, size.Rough(cost.Probes), ui.Seconds(sweep.Duration(p, batches, 1))))
	}
}

func (page *listPage) problems(c *catalog.Catalog) {
	page.WriteString("\nProblems, with the default solver and family first, and options in brackets:\n")
	for _, p := range c.Problems {
		var solvers, families []string
		for _, s := range p.Solvers {
			solvers = append(solvers, listWithOptions(s.Name, s.Options))
		}
		for _, f := range p.Choices() {
			families = append(families, listWithOptions(f.Name, f.Options))
		}
		page.entry(p.Name, listTitle(p),
			"solvers: "+strings.Join(solvers, ", "), "families: "+strings.Join(families, ", "))
	}
}

func listTitle(p *catalog.Problem) string {
	if p.Param == lab.NoParam {
		return p.Title + ", with no parameter"
	}
	return fmt.Sprintf("%s, with the parameter %s", p.Title, p.Param)
}

func listWithOptions(name string, options []lab.Option) string {
	if len(options) == 0 {
		return name
	}
	var names []string
	for _, option := range options {
		names = append(names, option.Name)
	}
	return fmt.Sprintf("%s [%s]", name, strings.Join(names, ", "))
}

func (page *listPage) details(p *catalog.Problem) {
	fmt.Fprintf(page, "%s: %s\n", p.Name, listTitle(p))
	if p.FullName != "" {
		page.entry("name", p.FullName)
	}
	if p.Source != "" {
		page.entry("due to", p.Source)
	}
	if p.Summary != "" {
		page.entry("task", p.Summary)
	}
	page.WriteString("\nSolvers, the default first:\n")
	for _, s := range p.Solvers {
		page.choice(s.Name, s.Summary, s.Options)
	}
	page.WriteString("\nFamilies, the default first:\n")
	for _, f := range p.Choices() {
		page.choice(f.Name, f.Summary, f.Options)
	}
}

func (page *listPage) choice(name, summary string, options []lab.Option) {
	page.entry(name, summary)
	for _, o := range options {
		text := fmt.Sprintf("option %s (%g to %g, default %g): %s", o.Name, o.Min, o.Max, o.Default, o.Summary)
		page.entry("", strings.TrimSuffix(text, ": "))
	}
}

// entry adds a name, and beside it the paragraphs, wrapped.
func (page *listPage) entry(name string, paragraphs ...string) {
	for _, paragraph := range paragraphs {
		line := fmt.Sprintf("  %-*s", listNameWidth, name)
		for i, word := range strings.Fields(paragraph) {
			if i > 0 && len([]rune(line+word)) >= listPageWidth {
				page.WriteString(line + "\n")
				line = strings.Repeat(" ", 2+listNameWidth)
			}
			line += " " + word
		}
		page.WriteString(strings.TrimRight(line, " ") + "\n")
		name = ""
	}
}
