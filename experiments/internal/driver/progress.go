package driver

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
)

const barSteps = 1000

// Without a terminal, a line of progress comes after firstLine, and then after each lineEvery
// or each tenth of the time so far. So a run of a minute prints four, and a night's log is short.
const firstLine, lineEvery = 10 * time.Second, 15 * time.Second

// A progressDisplay shows progress: as a bar on a terminal, and else as lines.
type progressDisplay struct {
	w        io.Writer
	bar      *progressbar.ProgressBar // nil without a terminal
	nextLine time.Duration
}

func newProgressDisplay(w io.Writer) *progressDisplay {
	d := &progressDisplay{w: w, nextLine: firstLine}
	if file, ok := w.(*os.File); ok && os.Getenv("TERM") != "dumb" {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			d.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(24),
				progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
				progressbar.OptionShowDescriptionAtLineEnd())
		}
	}
	return d
}

func (d *progressDisplay) Show(p sweep.Progress) {
	state := fmt.Sprintf("%d/%d trials, about %s left", p.Done, p.Total, ui.Seconds(p.SecondsLeft))
	switch {
	case p.Done == p.Total:
		d.Close()
		fmt.Fprintf(d.w, "Ran %s in %s.\n", phrase.Count(p.Total, "trial"), ui.Seconds(p.Elapsed.Seconds()))
	case d.bar != nil:
		d.bar.Describe(state)
		d.bar.Set(min(int(p.Share*barSteps), barSteps-1))
	case p.Elapsed >= d.nextLine:
		fmt.Fprintf(d.w, "%2d%% of the work after %s: %s\n", int(100*p.Share), ui.Seconds(p.Elapsed.Seconds()), state)
		d.nextLine = p.Elapsed + max(lineEvery, p.Elapsed/10)
	}
}

func (d *progressDisplay) Close() {
	if d.bar != nil {
		d.bar.Clear()
		d.bar = nil
	}
}
