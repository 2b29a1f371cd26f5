package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/input/datafile"
	"github.com/lcalab/lcalab/experiments/internal/input/suggest"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/report/rich"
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

// A fitResult is all that the command found out about one series.
type fitResult struct {
	*fitGroup
	series   fit.Series
	estimate fit.Estimate
	naming   fit.Naming
	verdict  *fit.Verdict // nil without --expect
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
	groups, err := o.readGroups(path, cmd.InOrStdin())
	if err != nil {
		return err
	}
	results := make([]fitResult, len(groups))
	for i, group := range groups {
		if err := cmd.Context().Err(); err != nil {
			return err
		}
		results[i] = o.analyse(group)
	}
	if o.plot != "" {
		if err := o.writePlot(results); err != nil {
			return err
		}
	}
	if o.json {
		return printFitJSON(cmd.OutOrStdout(), results)
	}
	return printFitTables(cmd.OutOrStdout(), rich.Of("Growth of "+o.y+" with "+o.x), results, o.details || len(results) == 1)
}

func (o *fitOptions) analyse(group *fitGroup) fitResult {
	series := fit.NewSeries(group.trials)
	r := fitResult{fitGroup: group, series: series, naming: series.Classify()}
	switch fit.Model(o.model) {
	case fit.Power:
		r.estimate = series.Power(o.logPower)
	case fit.Polylog:
		r.estimate = series.Polylog()
	default:
		r.estimate = series.Auto()
	}
	if o.claim != nil {
		r.verdict = new(fit.Judge(r.estimate, *o.claim, group.unfinished()))
	}
	return r
}

// warnings returns the caveats about the rows, the estimate and the class.
func (r fitResult) warnings() []string {
	warnings := append(r.fitGroup.warnings(), r.estimate.Warnings...)
	if r.naming.Class == nil {
		warnings = append(warnings, "no class is named: "+r.naming.Reason)
	}
	return warnings
}

// A namedFit is one of the models that the command compares.
type namedFit struct {
	name string
	fit.Estimate
}

// models returns each model that the series determines.
func (r fitResult) models() []namedFit {
	all := []namedFit{{"plain", r.series.Power(0)}, {"joint", r.series.Joint()}, {"polylog", r.series.Polylog()}}
	if e := r.estimate; e.Model == fit.Power && e.LogPower != 0 && e.LogPower != all[1].LogPower {
		all = slices.Insert(all, 1, namedFit{"log divided out", e})
	}
	return slices.DeleteFunc(all, func(m namedFit) bool { return !m.Determined })
}
