package driver

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
)

// Forecast prints what a run would do. It reads the folder without a lock, and
// changes nothing.
func (r *Run) Forecast() error {
	r.owns = r.Shard.Slots(r.Plan)
	stored, dirs := store.NewSet(r.Plan.Experiment), r.Reuse
	if !r.Fresh {
		dirs = append(dirs, r.Dir)
	}
	for _, dir := range dirs {
		if err := stored.Borrow(dir, r.owns); err != nil {
			return err
		}
	}
	batches := r.missing(stored)
	bySeries := make([][]sweep.Batch, len(r.Plan.Series))
	for _, b := range batches {
		bySeries[b.Series] = append(bySeries[b.Series], b)
	}
	table := tabwriter.NewWriter(r.Out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "series\tto run\tprobes\ttime\tmemory\tsizes")
	for i, series := range r.Plan.Series {
		estimates, cost := "-\t-\t-", sweep.Total(bySeries[i])
		if cost.Trials > 0 {
			estimates = size.Rough(cost.Probes) + "\t" + ui.Seconds(cost.Seconds) + "\t" + ui.Bytes(cost.Bytes)
		}
		fmt.Fprintf(table, "%s\t%d/%d\t%s\t%s\n", seriesName(series.SeriesSpec), cost.Trials, series.Trials*len(series.Sizes), estimates, sizeList(series.Sizes))
	}
	cost := sweep.Total(batches)
	fmt.Fprintf(table, "\n%s to run, and %d stored.\n", phrase.Count(cost.Trials, "trial"), stored.Planned()-stored.Missing())
	if cost.Trials > 0 {
		fmt.Fprintf(table, "Roughly %s probes, %s on %s, and %s for the largest trial.\n",
			size.Rough(cost.Probes), ui.Seconds(sweep.Duration(r.Plan, batches, r.Workers)), phrase.Count(r.Workers, "worker"), ui.Bytes(cost.Bytes))
	}
	fmt.Fprintf(table, "A query is capped at %s probes and %s.\n", size.Rough(float64(r.Plan.Caps.Probes)), ui.Bytes(float64(r.Plan.Caps.Bytes)))
	err := table.Flush()
	r.warnOfCaps(batches)
	return err
}

func (r *Run) warnOfCaps(batches []sweep.Batch) {
	capped := slices.DeleteFunc(slices.Clone(batches), func(b sweep.Batch) bool { return !b.Capped })
	if len(capped) > 0 {
		r.Notef("warning: the caps are likely to stop %s, first in %s at n = %s; raise caps in the config, or lower n\n",
			phrase.Count(sweep.Total(capped).Trials, "trial"), seriesName(r.Plan.Series[capped[0].Series].SeriesSpec), size.Short(capped[0].N))
	}
}

// sizeList lists sizes, leaving out the middle of a long list.
func sizeList(sizes []*big.Int) string {
	const most = 10
	var words []string
	for _, n := range sizes {
		words = append(words, size.Short(n))
	}
	if len(words) > most {
		words = slices.Replace(words, 3, len(words)-3, fmt.Sprintf("(%d more)", len(words)-6))
	}
	return strings.Join(words, " ")
}

// seriesName names a series in a message.
func seriesName(s record.SeriesSpec) string {
	const longestParam = 48
	if len(s.Param) > longestParam {
		s.Param = s.Param[:longestParam] + "…"
	}
	words := []string{s.Problem, s.Param, s.Family.Name, s.Family.OptionText(), s.File.Path, s.Solver.Name, s.Solver.OptionText(), string(s.Model)}
	if s.Queries != record.SampleQueries {
		words = append(words, "queries="+string(s.Queries))
	}
	if s.Budget != "" {
		words = append(words, "budget", string(s.Budget))
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}
