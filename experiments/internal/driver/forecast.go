package driver

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
)

// Forecast prints what a run would do. It reads the folder without a lock, and
// changes nothing.
func (r *Run) Forecast() error {
	r.owns = r.Shard.Slots(r.Plan)
	stored := store.NewSet(r.Plan.Experiment)
	dirs := r.Reuse
	if !r.Fresh {
		dirs = append(dirs, r.Dir)
		r.Note(store.Reruns(r.Dir, r.Plan.Experiment)...)
	}
	for _, dir := range dirs {
		if err := stored.Borrow(dir, r.owns); err != nil {
			return err
		}
	}
	batches := r.missing(stored)
	table := tabwriter.NewWriter(r.Out, 0, 0, 2, ' ', 0)
	r.forecastSeries(table, batches)
	r.forecastTotal(table, batches, stored.Planned()-stored.Missing())
	err := table.Flush()
	r.warnOfCaps(batches)
	return err
}

// forecastSeries writes a row for each series.
func (r *Run) forecastSeries(table io.Writer, batches []sweep.Batch) {
	bySeries := make([][]sweep.Batch, len(r.Plan.Series))
	for _, b := range batches {
		bySeries[b.Series] = append(bySeries[b.Series], b)
	}
	fmt.Fprintln(table, "series\tto run\tprobes\ttime\tmemory\tsizes")
	for i, series := range r.Plan.Series {
		cost := sweep.Total(bySeries[i])
		duration := ui.Seconds(cost.Seconds)
		if cost.Unpriced > 0 {
			duration = "unknown"
		}
		estimates := size.Rough(cost.Probes) + "\t" + duration + "\t" + ui.Bytes(cost.Bytes)
		if cost.Trials == 0 {
			estimates = "-\t-\t-"
		}
		planned := series.Trials * len(series.Sizes)
		fmt.Fprintf(table, "%s\t%d/%d\t%s\t%s\n",
			series.Describe(), cost.Trials, planned, estimates, sizeList(series.Sizes))
	}
}

func (r *Run) forecastTotal(out io.Writer, batches []sweep.Batch, stored int) {
	cost := sweep.Total(batches)
	fmt.Fprintf(out, "\n%s to run, and %d stored.\n", phrase.Count(cost.Trials, "trial"), stored)
	switch {
	case cost.Unpriced > 0:
		fmt.Fprintf(out, "Roughly %s probes if the theory holds, and %s for the largest trial.\n",
			size.Rough(cost.Probes), ui.Bytes(cost.Bytes))
		fmt.Fprintf(out, "The time is unknown, since your own code runs in %s. A run forecasts it once it has begun.\n",
			phrase.Count(cost.Unpriced, "trial"))
	case cost.Trials > 0:
		duration := ui.Seconds(sweep.Duration(r.Plan, batches, r.Workers))
		fmt.Fprintf(out, "Roughly %s probes, %s on %s, and %s for the largest trial.\n",
			size.Rough(cost.Probes), duration, phrase.Count(r.Workers, "worker"), ui.Bytes(cost.Bytes))
	}
	caps := r.Plan.Caps
	fmt.Fprintf(out, "A query is capped at %s probes and %s.\n",
		size.Rough(float64(caps.Probes)), ui.Bytes(float64(caps.Bytes)))
}

func (r *Run) warnOfCaps(batches []sweep.Batch) {
	capped := slices.DeleteFunc(slices.Clone(batches), func(b sweep.Batch) bool { return !b.Capped })
	if len(capped) == 0 {
		return
	}
	first := capped[0]
	r.Warn(fmt.Sprintf("the caps are likely to stop %s, first in %s at n = %s; raise caps in the config, or lower n",
		phrase.Count(sweep.Total(capped).Trials, "trial"), r.Plan.Series[first.Series].Describe(), size.Short(first.N)))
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
