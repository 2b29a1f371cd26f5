package report

import (
	"bytes"
	"fmt"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/lcalab/lcalab/experiments/internal/report/figures"
	"github.com/lcalab/lcalab/experiments/internal/report/page"
	"github.com/lcalab/lcalab/plots"
)

// maxRenderers bounds memory, since a PNG takes up to 100 MB while it is drawn.
const maxRenderers = 4

// addFigures adds every figure in every format, and returns them for the page.
func (r *Report) addFigures(all []figures.Figure) ([]page.Figure, error) {
	formats := []plots.Format{plots.PNG, plots.PDF, plots.SVG} // the slowest first, so that workers finish together
	files := make([]File, len(formats)*len(all))
	pictures := make([]page.Figure, len(all))
	var workers errgroup.Group
	workers.SetLimit(min(maxRenderers, runtime.GOMAXPROCS(0)))
	for i, format := range formats {
		for j, figure := range all {
			workers.Go(func() error {
				var out bytes.Buffer
				name := figure.Name + "." + string(format)
				if err := figure.Write(&out, format); err != nil {
					return fmt.Errorf("%s: %w", name, err)
				}
				files[i*len(all)+j] = File{name, out.Bytes()}
				if format == plots.SVG {
					pictures[j] = page.Figure{Name: figure.Name, Caption: figure.Caption, SVG: out.Bytes()}
				}
				return nil
			})
		}
	}
	err := workers.Wait()
	r.Files = append(r.Files, files...)
	return pictures, err
}
