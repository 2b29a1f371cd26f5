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

// A phone shows a figure of this width, in points, at about its true size. More
// panels than these would make it too long.
const phoneWidth, phonePanels = 3.45 * 72, 9

// addFigures adds every figure in every format, and returns them for the page.
func (r *Report) addFigures(all []figures.Figure) ([]page.Figure, error) {
	pictures := make([]page.Figure, len(all))
	images := make([][]byte, len(all))
	var workers errgroup.Group
	workers.SetLimit(min(maxRenderers, runtime.GOMAXPROCS(0)))
	draw := func(file *[]byte, figure figures.Figure, format plots.Format) {
		workers.Go(func() error {
			var out bytes.Buffer
			if err := figure.Write(&out, format); err != nil {
				return fmt.Errorf("%s.%s: %w", figure.Name, format, err)
			}
			*file = out.Bytes()
			return nil
		})
	}
	for i, figure := range all { // The slowest come first, so that workers finish together.
		draw(&images[i], figure, plots.PNG)
	}
	for i, figure := range all {
		pictures[i].Figure = figure
		draw(&pictures[i].PDF, figure, plots.PDF)
		draw(&pictures[i].SVG, figure, plots.SVG)
		var narrow bytes.Buffer
		// Where there is no narrow picture, a phone scrolls the wide one.
		suitsPhone := !figure.Detail && figure.Panels() <= phonePanels
		if suitsPhone && figure.At(phoneWidth).Write(&narrow, plots.SVG) == nil {
			pictures[i].Narrow = narrow.Bytes()
		}
	}
	err := workers.Wait()
	for i, p := range pictures {
		r.add(p.Name+".png", images[i])
		r.add(p.Name+".pdf", p.PDF)
		r.add(p.Name+".svg", p.SVG)
	}
	return pictures, err
}
