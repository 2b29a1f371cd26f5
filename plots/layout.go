package plots

import (
	"fmt"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A layout is the width that a figure fills, and the sizes of its text.
type layout struct {
	width                           vg.Length
	title, label, small, tick, note graphic.Font
	digits                          vg.Length // the size of small numbers without scripts
	panel                           vg.Length // the least width of one, with its ticks
}

// fullWidth is for a figure without a Width. Its small text lets a page hold many panels.
var fullWidth = layout{figureWidth, titleFont, labelFont, smallFont, tickFont, noteFont, 6.5, 70}

// The limits of a figure's Width.
const minWidth, maxWidth = 2 * vg.Inch, 20 * vg.Inch

// drawAt draws a figure that is exactly so wide, or at full width if that is 0.
func drawAt(points float64, draw func(*graphic.Sheet, layout)) (*graphic.Sheet, error) {
	width := vg.Length(points)
	if width == 0 {
		s := new(graphic.Sheet)
		draw(s, fullWidth)
		return s, nil
	}
	if !(width >= minWidth && width <= maxWidth) {
		return nil, fmt.Errorf("the width %.3gin is not between %gin and %gin", width/vg.Inch, minWidth/vg.Inch, maxWidth/vg.Inch)
	}
	l := layout{width - 1, graphic.Font{Size: 10, Color: black}, labelFont, labelFont, labelFont, graphic.Font{Size: 9, Color: darkGrey}, 7.5, 105}
	// What overhangs the frames is known only once it is drawn.
	for range 8 {
		s := &graphic.Sheet{Width: width}
		draw(s, l)
		excess := s.Bounds().Size().X - (width - 1)
		if excess <= 0.01 {
			return s, nil
		}
		if l.width -= excess + 0.5; l.width < width/2 {
			break
		}
	}
	return nil, fmt.Errorf("the figure's text does not fit a width of %.3gin: make it wider, or show fewer series", width/vg.Inch)
}

// columnsFor trades the size of the panels against the height of the chart.
func (l layout) columnsFor(panels int) int {
	columns, least := 6, l.panel
	switch {
	case panels <= 3:
		columns, least = panels, 1.2*l.panel
	case panels == 4:
		columns = 2
	case panels <= 9:
		columns = 3
	case panels <= 20:
		columns = 4
	case panels <= 35:
		columns = 5
	}
	return max(1, min(columns, int(l.width/least)))
}
