package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/lcalab/lcalab/experiments/internal/size"
	"github.com/lcalab/lcalab/experiments/internal/sweep"
)

const (
	runBarSteps = 1000
	// Plain lines come this often at first, and then at every tenth of the time
	// so far, so that a night's log stays short.
	runLineEvery = 5 * time.Second
)

// A runDisplay shows progress: as a bar on a terminal, and else as lines.
type runDisplay struct {
	w        io.Writer
	bar      *progressbar.ProgressBar // nil without a terminal
	nextLine time.Duration
}

func newRunDisplay(w io.Writer) *runDisplay {
	d := &runDisplay{w: w, nextLine: runLineEvery}
	if file, ok := w.(*os.File); ok && os.Getenv("TERM") != "dumb" {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			d.bar = progressbar.NewOptions(runBarSteps, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(24),
				progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd())
		}
	}
	return d
}

func (d *runDisplay) show(p sweep.Progress) {
	state := fmt.Sprintf("%d/%d trials, about %s left", p.Done, p.Total, runSeconds(p.SecondsLeft))
	switch {
	case p.Done == p.Total:
		d.close()
		fmt.Fprintf(d.w, "Ran %s in %s.\n", runCount(p.Total, "trial"), runSeconds(p.Elapsed.Seconds()))
	case d.bar != nil:
		d.bar.Describe(state)
		d.bar.Set(min(int(p.Share*runBarSteps), runBarSteps-1))
	case p.Elapsed >= d.nextLine:
		fmt.Fprintf(d.w, "%2d%% after %s: %s\n", int(100*p.Share), runSeconds(p.Elapsed.Seconds()), state)
		d.nextLine = p.Elapsed + max(runLineEvery, p.Elapsed/10)
	}
}

func (d *runDisplay) close() {
	if d.bar != nil {
		d.bar.Clear()
		d.bar = nil
	}
}

// runCount returns a number and its noun.
func runCount(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

func runSeconds(seconds float64) string {
	const minute, hour, day = 60, 3600, 86400
	switch {
	case seconds < 9.95:
		return fmt.Sprintf("%.1f s", max(seconds, 0.1))
	case seconds < 2*minute:
		return fmt.Sprintf("%.0f s", seconds)
	case seconds < 2*hour:
		return fmt.Sprintf("%.0f min", seconds/minute)
	case seconds < 2*day:
		return fmt.Sprintf("%.1f h", seconds/hour)
	}
	return size.Rough(seconds/day) + " days"
}

func runBytes(bytes float64) string {
	if bytes < 1<<30 {
		return fmt.Sprintf("%.0f MiB", max(bytes/(1<<20), 1))
	}
	return fmt.Sprintf("%.1f GiB", bytes/(1<<30))
}
