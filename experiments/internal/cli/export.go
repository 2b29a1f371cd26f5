package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/report"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/export"
)

type exportOptions struct {
	figure, table, out, width, title string
	where, columns                   []string
}

func newExportCommand() *cobra.Command {
	var o exportOptions
	cmd := &cobra.Command{
		Use:   "export DIR [--figure NAME | --table NAME] [--out FILE]",
		Short: "Write one figure or table for a paper or a talk",
		Long: `Write one figure or table of a results folder, laid out for a width. Without a
name, list those that the folder has. The folder is only read.

A figure is .pdf, .svg, .png, .tex (pgfplots) or .csv (its points). A table is
.tex (a tabular for booktabs, with no float), .md or .csv.

Text has 9 points and scripts 7, so use the file without scaling it. A table
that is too wide loses its less important columns, and says which.`,
		Example: `  lcalab export results/paper
  lcalab export results/paper --figure probes-power --where theory=1/3,2/3 --out hc.pdf
  lcalab export results/paper --figure overview --width 140mm --out overview.tex
  lcalab export results/paper --table power --columns theory,exponent,ci --out hc.tex`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE:              func(cmd *cobra.Command, args []string) error { return o.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVar(&o.figure, "figure", "", "the `NAME` of a figure")
	flags.StringVar(&o.table, "table", "", "the `NAME` of a table")
	flags.StringVar(&o.out, "out", "", "the `FILE` to write, whose extension is the format")
	flags.StringArrayVar(&o.where, "where", nil, "keep the series with `COLUMN=VALUE,…` in fits.csv; may be repeated")
	flags.StringSliceVar(&o.columns, "columns", nil, "a table's `COLUMNS`, in order; ci is ci_low with ci_high")
	flags.StringVar(&o.width, "width", "3.3in", "the `LENGTH` to fill, in in, cm, mm, pt or bp")
	flags.StringVar(&o.title, "title", "", "the `TEXT` in place of the report's title; '' for none")
	cmd.MarkFlagsMutuallyExclusive("figure", "table")
	cmd.MarkFlagsMutuallyExclusive("figure", "columns")
	return cmd
}

func (o *exportOptions) run(cmd *cobra.Command, dir string) (err error) {
	request := export.Request{Name: o.figure, File: o.out, Columns: o.columns}
	build := export.Figure
	if o.table != "" {
		request.Name = o.table
		build = export.Table
	}
	if cmd.Flags().Changed("title") {
		request.Title = &o.title
	}
	if request.Width, err = export.ParseWidth(o.width); err != nil {
		return err
	}
	set, err := o.series(cmd, dir)
	if err != nil {
		return err
	}
	if request.Name == "" && o.out == "" {
		_, err = io.WriteString(cmd.OutOrStdout(), export.Contents(set))
		return err
	}
	file, err := build(set, request)
	if _, unknown := errors.AsType[export.Unknown](err); unknown {
		if request.Name == "" {
			err = errors.New("say what to write, with --figure or --table")
		}
		owner := "The folder has"
		if o.where != nil {
			owner = "The series that --where keeps have"
		}
		return fmt.Errorf("%w. %s these:\n%s", err, owner, strings.TrimSpace(export.Contents(set)))
	} else if err != nil {
		return err
	}
	for _, note := range file.Notes {
		cmd.PrintErrln("note:", note)
	}
	err = writeOutput(o.out, func(w io.Writer) error {
		_, err := w.Write(file.Data)
		return err
	})
	if err == nil {
		_, err = fmt.Fprintln(cmd.OutOrStdout(), "wrote", o.out)
	}
	return err
}

// series returns the chosen series of a folder, and warns of what they lack.
func (o *exportOptions) series(cmd *cobra.Command, dir string) (analysis.Set, error) {
	results, warnings, err := store.Read(dir)
	if err != nil {
		return nil, err
	}
	set, err := analysis.Of(results)
	if err == nil {
		set, err = export.Where(set, o.where)
	}
	console(cmd).Warn(append(warnings, report.Warnings(set)...)...)
	return set, err
}
