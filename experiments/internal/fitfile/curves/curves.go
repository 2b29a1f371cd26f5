// Package curves reports on series that were measured anywhere. It fits each as
// a [analysis.SeriesResult], which an experiment's tables and figures can then show, and
// also writes JSON.
package curves

import (
	"bufio"
	"cmp"
	"context"
	"io"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/measured"
	"github.com/lcalab/lcalab/fit"
)

// Options say how to fit each series, and what to write.
type Options struct {
	// Model is one of fit's, for a least-squares fit or for the form of the
	// claim. With any other value, the data choose the form.
	Model    fit.Model
	LogPower float64    // divided out of a power of n
	Claim    *fit.Claim // nil for no verdict

	JSON    bool   // in place of tables
	Details bool   // compare the models for every series, and not only for a single one
	Plot    string // the file to draw to, or ""
}

// An output takes the results one at a time, and keeps as little of them as it
// can: a file may hold a great many series.
type output interface {
	add(result) error
	finish() error
}

// Write fits every series, and reports on it. A report of ordinary length is
// written only if nothing fails.
func Write(ctx context.Context, w io.Writer, data *measured.Data, o Options) error {
	buffer := bufio.NewWriterSize(w, 1<<20)
	outputs := []output{newTablePrinter(buffer, data, o.Details || data.Len() == 1)}
	if o.JSON {
		outputs[0] = &jsonArray{w: buffer, severalCosts: data.SeveralCosts()}
	}
	if o.Plot != "" {
		figure, err := newFigure(o.Plot, data)
		if err != nil {
			return err
		}
		outputs = append(outputs, figure)
	}
	for series, err := range data.All() {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		r := o.analyse(series, data.Own)
		for _, out := range outputs {
			if err := out.add(r); err != nil {
				return err
			}
		}
	}
	for _, out := range outputs {
		if err := out.finish(); err != nil {
			return err
		}
	}
	return buffer.Flush()
}
