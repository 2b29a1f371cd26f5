//go:build unix

package sweep

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"runtime"
	"slices"
	"syscall"
	"testing"
	"text/tabwriter"
	"time"

	"github.com/lcalab/lcalab/configs"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report"
)

// BenchmarkForecasts runs each built-in experiment on one worker. It gives what
// list says over the CPU time, and the least and the greatest ratio of the time left
// to the truth, from a third of the way to nine tenths. Only the start of a long
// experiment is run, and gets no ratios. With -update, the times go to timings.txt:
//
//	go test ./experiments/internal/pipeline/sweep -run '^$' -bench Forecasts -benchtime 1x -timeout 2h -update
func BenchmarkForecasts(b *testing.B) {
	all := slices.DeleteFunc(slices.Clone(timings()), func(t timing) bool { return !slices.Contains(configs.Names(), t.experiment) })
	for _, name := range configs.Names() {
		b.Run(name, func(b *testing.B) {
			if measured := timeExperiment(b, name); *update {
				all = append(slices.DeleteFunc(all, func(t timing) bool { return t.experiment == name }), measured...)
				writeTimings(b, all)
			}
		})
	}
}

func cpuSeconds() float64 {
	var usage syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}

// A stopwatch charges a sweep's CPU time to the kinds of its trials, and notes its
// forecasts. It counts CPU time alone, so a busy machine gives the same figures.
type stopwatch struct {
	meter
	plan        *plan.Plan
	batchOf     map[record.Key]Batch
	kinds       map[kind]timing
	first, last float64
	forecasts   [][2]float64 // the time so far, and the time said to be left
}

func (w *stopwatch) note(trials []record.Trial) {
	now := cpuSeconds()
	for _, trial := range trials {
		j := &job{Batch: w.batchOf[trial.Key], result: record.Trial{Seconds: (now - w.last) / float64(len(trials))}}
		if j.Indices == nil {
			continue // a cap has changed its key
		}
		w.count(j)
		k := kindOf(w.plan.Series[j.Series].SeriesSpec)
		w.kinds[k] = timing{w.plan.Name, k, w.kinds[k].formula + j.Each.Seconds*j.Each.Effort(j.Indices[0]), w.kinds[k].seconds + j.result.Seconds}
	}
	w.last = now
	if spent := now - w.first; w.forecasts == nil || spent > 1.01*w.forecasts[len(w.forecasts)-1][0] {
		left := w.progress(nil, 1, w.start.Add(time.Duration(spent*float64(time.Second)))).SecondsLeft
		w.forecasts = append(w.forecasts, [2]float64{spent, left})
	}
}

func timeExperiment(b *testing.B, name string) []timing {
	// After sample seconds, a run that looks long is stopped. Searches come first, so
	// one that has them cannot be priced from its start.
	const sample, long = 20, 240
	runtime.GC()
	start := cpuSeconds()
	c, _ := catalog.New()
	p, err := plan.Load(c, name, plan.Overrides{})
	if err != nil {
		b.Fatal(err)
	}
	folder, err := store.Open(b.TempDir())
	if err != nil {
		b.Fatal(err)
	}
	defer folder.Close()
	batches := All(p)
	w := stopwatch{meter: newMeter(batches), plan: p, batchOf: map[record.Key]Batch{}, kinds: map[kind]timing{}}
	for _, batch := range batches {
		for _, index := range batch.Indices {
			batch.Indices = []int{index}
			w.batchOf[p.Series[batch.Series].Key(p.Seed, batch.N, index)] = batch
		}
	}
	err = errors.Join(folder.Adopt(store.Manifest{Experiment: p.Experiment}), folder.StartAppending())
	w.first, w.last = cpuSeconds(), cpuSeconds()
	searches := slices.ContainsFunc(p.Series, func(s record.Planned) bool { return s.Family.Name == record.Worst })
	errLong := errors.New("the experiment is long")
	err = cmp.Or(err, Run(context.Background(), p, batches, Options{Workers: 1, Watch: func(Progress) {}, Store: func(trials []record.Trial) error {
		err := folder.Append(trials)
		w.note(trials)
		if latest := w.forecasts[len(w.forecasts)-1]; latest[0] > sample && latest[0]+latest[1] > long && !searches {
			return errLong
		}
		return err
	}}))
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(Duration(p, batches, 1), "listed-s")
	if err == errLong {
		return slices.Collect(maps.Values(w.kinds))
	}
	if err = cmp.Or(err, folder.Save()); err == nil {
		_, err = report.Build(folder.Results())
	}
	if err != nil {
		b.Fatal(err)
	}
	total, sweep := cpuSeconds()-start, w.last-w.first
	least, most := math.Inf(1), 0.0
	for _, f := range w.forecasts {
		if sweep/3 <= f[0] && f[0] <= 0.9*sweep {
			least, most = min(least, f[1]/(sweep-f[0])), max(most, f[1]/(sweep-f[0]))
		}
	}
	b.ReportMetric(total, "cpu-s")
	b.ReportMetric(Duration(p, batches, 1)/total, "listed/cpu")
	b.ReportMetric(least, "left/true-least")
	b.ReportMetric(most, "left/true-most")
	return append(slices.Collect(maps.Values(w.kinds)), timing{name, reportKind, 1, total - sweep})
}

func writeTimings(b *testing.B, all []timing) {
	var lines []string
	for _, t := range all {
		k := t.kind
		lines = append(lines, fmt.Sprintf("%s\t%s\t%s\t%s\t%s\t%s\t%.3g\t%.3g\n", t.experiment, k.problem, k.family, k.solver, k.queries, k.measure, t.formula, t.seconds))
	}
	var text bytes.Buffer
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "experiment\tproblem\tfamily\tsolver\tqueries\tmeasure\tformula\tseconds")
	for _, line := range slices.Sorted(slices.Values(lines)) {
		fmt.Fprint(table, line)
	}
	if err := errors.Join(table.Flush(), os.WriteFile("timings.txt", text.Bytes(), 0o666)); err != nil {
		b.Fatal(err)
	}
}
