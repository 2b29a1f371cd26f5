package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/curves"
	"github.com/lcalab/lcalab/experiments/internal/fitfile/datafile"
	"github.com/lcalab/lcalab/experiments/internal/fitfile/measured"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// fitOptions holds the flags of the fit command.
type fitOptions struct {
	table  measured.Options
	report curves.Options

	model, decimal, expect string
	tolerance              float64
	upperBound             bool
}

const autoModel = "auto"

var fitModels = []string{autoModel, string(fit.Power), string(fit.Polylog), string(fit.ExponentialModel)}

func newFitCommand() *cobra.Command {
	var o fitOptions
	cmd := &cobra.Command{
		Use:   "fit FILE",
		Short: "Fit growth curves to any table",
		Long: `Fit n^a · log^d n, log^k n or c^n to the rows of a table, and name the growth
class if the data single one out. Rows of one size are trials. FILE is CSV,
Markdown or aligned columns, or - for standard input. lcalab's own trials.csv is
split into its series without --by.

The exponent and its interval allow for lower-order terms. With --model or
--log-power they are a plain least-squares fit, unless there is a claim to judge.`,
		Example: `  lcalab fit results/paper/trials.csv
  lcalab fit times.csv --x size --y seconds --by algorithm --plot times.png
  lcalab fit sorts.md --y merge,quick --skip-invalid
  lcalab fit data.csv --model power --log-power 2 --json
  lcalab fit data.csv --expect 'n log n'`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := o.resolve(cmd.Flags().Changed); err != nil {
				return err
			}
			return measured.Read(args[0], cmd.InOrStdin(), o.table, func(data *measured.Data) error {
				return curves.Write(cmd.Context(), cmd.OutOrStdout(), data, o.report)
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&o.table.X, "x", "n", "the `column` of sizes, or of names that hold them")
	flags.StringArrayVar(&o.table.Y, "y", []string{"probes"},
		"the `columns` of costs, a series for each; * matches any text")
	flags.StringSliceVar(&o.table.By, "by", nil, "fit one series for each value of these `columns`")
	flags.StringVar(&o.table.Per, "per", "", "divide the cost by this `column`, where a row times a batch")
	flags.BoolVar(&o.table.SkipInvalid, "skip-invalid", false, "leave out and count the rows with no positive number")
	flags.StringVar(&o.model, "model", autoModel,
		"auto, or by least squares: power (n^a · log^d n), polylog (log^k n) or exponential (c^n)")
	flags.Float64Var(&o.report.LogPower, "log-power", 0, "divide log^`D` n out of a power model")
	flags.StringVar(&o.expect, "expect", "",
		"give a verdict on this `claim`: "+
			"a growth such as 'n log n', '<= n^(1/2)' or exponential, or an exponent of the --model")
	flags.BoolVar(&o.upperBound, "upper-bound", false, "take --expect as an upper bound only")
	flags.Float64Var(&o.tolerance, "tolerance", 0, "tighten the verdict's tolerance of 0.02 (power) or 0.15 (polylog)")
	flags.StringVar(&o.decimal, "decimal", "", "the decimal `mark`, point or comma, where the file leaves it open")
	flags.StringVar(&o.table.Encoding, "encoding", "",
		"the code page of a file that is not Unicode, by a `name` such as windows-1251")
	flags.BoolVar(&o.report.Details, "details", false,
		"compare the models for every series, as is done for a single one")
	flags.BoolVar(&o.report.JSON, "json", false, "print JSON, one object a series")
	flags.StringVar(&o.report.Plot, "plot", "", "draw the data and fits to this `file`: .png, .svg or .pdf")
	return cmd
}

// resolve checks the flags and settles what they imply. given reports whether
// the user wrote a flag.
func (o *fitOptions) resolve(given func(flag string) bool) error {
	o.model, o.decimal = strings.ToLower(o.model), strings.ToLower(o.decimal)
	if given("log-power") && o.model == autoModel {
		o.model = string(fit.Power)
	}
	model, mark := fit.Model(o.model), datafile.Mark(o.decimal)
	o.report.Model, o.table.Mark = model, mark
	switch {
	case !slices.Contains(fitModels, o.model):
		return suggest.Unknown("model", o.model, fitModels)
	case mark != datafile.Detect && mark != datafile.Point && mark != datafile.Comma:
		return suggest.Unknown("decimal mark", o.decimal, []string{string(datafile.Point), string(datafile.Comma)})
	case given("log-power") && model == fit.Polylog:
		return errors.New("--model polylog fits the log power itself: leave out --log-power")
	case given("log-power") && model == fit.ExponentialModel:
		return errors.New("--model exponential has no log power: leave out --log-power")
	case !(math.Abs(o.report.LogPower) <= 100):
		return fmt.Errorf("--log-power is %v: write a number from -100 to 100", o.report.LogPower)
	case !given("expect") && (given("tolerance") || o.upperBound):
		return errors.New("--tolerance and --upper-bound qualify a claim: add --expect")
	}
	if given("plot") {
		if _, err := plots.FormatOf(o.report.Plot); err != nil {
			return err
		}
	}
	if given("expect") {
		if err := o.resolveClaim(); err != nil {
			return err
		}
	}
	if widest := o.report.Model.Tolerance(); given("tolerance") && !(o.tolerance > 0 && o.tolerance <= widest) {
		return fmt.Errorf("--tolerance is %v: write a number above 0 and at most %v", o.tolerance, widest)
	}
	return nil
}

// resolveClaim reads a bare exponent of the stated model, or a growth, which
// states its own.
func (o *fitOptions) resolveClaim() error {
	claim, model := fit.Claim{Tight: !o.upperBound, LogPower: o.report.LogPower, Tolerance: o.tolerance}, o.report.Model
	var err error
	growth := strings.TrimLeft(o.expect, "<=≤ ")
	if strings.EqualFold(strings.TrimSpace(growth), string(fit.ExponentialModel)) {
		model = fit.ExponentialModel
		claim.LogPower = 0
		claim.Tight = claim.Tight && !strings.ContainsAny(o.expect, "<≤")
	} else if model == fit.ExponentialModel {
		return fmt.Errorf("--expect %q states another form: leave out --model", o.expect)
	} else if claim.Exponent, err = config.ParseNumber(o.expect); err != nil {
		expect, err := record.ParseExpect(o.expect)
		if err != nil {
			return fmt.Errorf("--expect is %q: %w", o.expect, err)
		}
		stated := expect.Claim(record.Claim{Polylog: model == fit.Polylog})
		claim.Exponent, _ = stated.Exponent.Float64()
		claim.Tight = claim.Tight && stated.Tight
		claim.LogStar = stated.LogStar
		claim.LogPower = cmp.Or(float64(stated.BoundLogPower), claim.LogPower)
		if stated.Polylog {
			model = fit.Polylog
		} else if expect.Scale == record.PowerOfN {
			model = fit.Power
		}
	}
	switch {
	case model == autoModel:
		return errors.New("--expect is a power of n or of log n: " +
			"say which with --model power or --model polylog, or write a growth such as n^(1/2), n log n or constant")
	case o.report.Model != autoModel && o.report.Model != model,
		o.report.LogPower != 0 && o.report.LogPower != claim.LogPower:
		return fmt.Errorf("--expect %q states another form: leave out --model and --log-power", o.expect)
	}
	o.report.Model, o.report.Claim = model, &claim
	return nil
}
