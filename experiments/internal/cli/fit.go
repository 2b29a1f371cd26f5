package cli

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/input/datafile"
	"github.com/lcalab/lcalab/experiments/internal/input/measured"
	"github.com/lcalab/lcalab/experiments/internal/input/suggest"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/report/curves"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
)

// fitOptions holds the flags of the fit command.
type fitOptions struct {
	x, y, model, decimal string
	by                   []string
	logPower             float64
	expect               string
	tolerance            float64
	upperBound           bool
	json, details        bool
	plot                 string

	claim *fit.Claim // nil without --expect
}

const autoModel = "auto"

func newFitCommand() *cobra.Command {
	var o fitOptions
	cmd := &cobra.Command{
		Use:   "fit FILE",
		Short: "Fit growth curves to any CSV",
		Long: `Fit n^a · log^d n or log^k n to the rows of a CSV, and name the growth class
if the data single one out. Rows of one size are trials. FILE may be - for
standard input. lcalab's own trials.csv is split into its series without --by.`,
		Example: `  lcalab fit results/paper/trials.csv
  lcalab fit times.csv --x size --y seconds --by algorithm --plot times.png
  lcalab fit data.csv --model power --log-power 2 --json
  lcalab fit data.csv --model power --expect 2/5`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := o.resolve(cmd.Flags().Changed); err != nil {
				return err
			}
			return o.run(cmd, args[0])
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&o.x, "x", "n", "the `column` of sizes")
	flags.StringVar(&o.y, "y", "probes", "the `column` of costs")
	flags.StringSliceVar(&o.by, "by", nil, "fit one series for each value of these `columns`")
	flags.StringVar(&o.model, "model", autoModel, "auto, power (n^a · log^d n) or polylog (log^k n)")
	flags.Float64Var(&o.logPower, "log-power", 0, "divide log^`D` n out of a power model")
	flags.StringVar(&o.expect, "expect", "", "give a verdict on this `exponent`, such as 2/5")
	flags.BoolVar(&o.upperBound, "upper-bound", false, "take --expect as an upper bound only")
	flags.Float64Var(&o.tolerance, "tolerance", 0, "tighten the verdict's tolerance of 0.02 (power) or 0.15 (polylog)")
	flags.StringVar(&o.decimal, "decimal", "", "the decimal `mark`, point or comma, where the file leaves it open")
	flags.BoolVar(&o.details, "details", false, "compare the models for every series, as is done for a single one")
	flags.BoolVar(&o.json, "json", false, "print JSON, one object a series")
	flags.StringVar(&o.plot, "plot", "", "draw the data and fits to this `file`: .png, .svg or .pdf")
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
	switch {
	case model != autoModel && model != fit.Power && model != fit.Polylog:
		return suggest.Unknown("model", o.model, []string{autoModel, string(fit.Power), string(fit.Polylog)})
	case mark != datafile.Detect && mark != datafile.Point && mark != datafile.Comma:
		return suggest.Unknown("decimal mark", o.decimal, []string{string(datafile.Point), string(datafile.Comma)})
	case given("log-power") && model == fit.Polylog:
		return errors.New("--model polylog fits the log power itself: leave out --log-power")
	case !(math.Abs(o.logPower) <= 100):
		return fmt.Errorf("--log-power is %v: write a number from -100 to 100", o.logPower)
	case given("tolerance") && !(o.tolerance > 0 && o.tolerance <= model.Tolerance()):
		return fmt.Errorf("--tolerance is %v: write a number above 0 and at most %v", o.tolerance, model.Tolerance())
	case !given("expect") && (given("tolerance") || o.upperBound):
		return errors.New("--tolerance and --upper-bound qualify a claim: add --expect")
	}
	if given("plot") {
		if _, err := plots.FormatOf(o.plot); err != nil {
			return err
		}
	}
	if given("expect") {
		return o.resolveClaim()
	}
	return nil
}

func (o *fitOptions) resolveClaim() error {
	if o.model == autoModel {
		return errors.New("--expect is a power of n or of log n: say which with --model power or --model polylog")
	}
	exponent, err := config.ParseNumber(o.expect)
	if err != nil {
		return fmt.Errorf("--expect is %q: %w", o.expect, err)
	}
	o.claim = &fit.Claim{
		Exponent:   exponent,
		Tight:      !o.upperBound,
		Tolerance:  o.tolerance,
		MayReadAll: !strings.Contains(strings.ToLower(o.y), "probes"),
	}
	return nil
}

func (o *fitOptions) run(cmd *cobra.Command, path string) error {
	series, err := measured.Options{X: o.x, Y: o.y, By: o.by, Mark: datafile.Mark(o.decimal)}.Read(path, cmd.InOrStdin())
	if err != nil {
		return err
	}
	report, err := curves.Fit(cmd.Context(), series, curves.Options{X: o.x, Y: o.y, Model: fit.Model(o.model), LogPower: o.logPower, Claim: o.claim})
	if err != nil {
		return err
	}
	if o.plot != "" {
		if err := report.WritePlot(o.plot); err != nil {
			return err
		}
	}
	if o.json {
		return report.WriteJSON(cmd.OutOrStdout())
	}
	return report.WriteText(cmd.OutOrStdout(), o.details)
}
