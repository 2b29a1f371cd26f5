package ui

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
)

const (
	barSteps = 1000
	// LineEvery is how often plain lines come at first, and then at every tenth of the time
	// so far, so that a night's log stays short.
	LineEvery = 5 * time.Second
)

// A Progress shows progress: as a bar on a terminal, and else as lines.
type Progress struct {
	w        io.Writer
	bar      *progressbar.ProgressBar // nil without a terminal
	nextLine time.Duration
}

func NewProgress(w io.Writer) *Progress {
	d := &Progress{w: w, nextLine: LineEvery}
	if file, ok := w.(*os.File); ok && os.Getenv("TERM") != "dumb" {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			d.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(24),
				progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd())
		}
	}
	return d
}

func (d *Progress) Show(p sweep.Progress) {
	state := fmt.Sprintf("%d/%d trials, about %s left", p.Done, p.Total, Seconds(p.SecondsLeft))
	switch {
	case p.Done == p.Total:
		d.Close()
		fmt.Fprintf(d.w, "Ran %s in %s.\n", Count(p.Total, "trial"), Seconds(p.Elapsed.Seconds()))
	case d.bar != nil:
		d.bar.Describe(state)
		d.bar.Set(min(int(p.Share*barSteps), barSteps-1))
	case p.Elapsed >= d.nextLine:
		fmt.Fprintf(d.w, "%2d%% after %s: %s\n", int(100*p.Share), Seconds(p.Elapsed.Seconds()), state)
		d.nextLine = p.Elapsed + max(LineEvery, p.Elapsed/10)
	}
}

func (d *Progress) Close() {
	if d.bar != nil {
		d.bar.Clear()
		d.bar = nil
	}
}
