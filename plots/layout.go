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
	digitSize                       vg.Length // of small numbers without scripts
	minPanelWidth                   vg.Length // with its ticks
}

// fullWidth is for a figure without a Width. Its small text lets a page hold many panels.
var fullWidth = layout{
	width: figureWidth, title: titleFont, label: labelFont, small: smallFont, tick: tickFont, note: noteFont,
	digitSize: 6.5, minPanelWidth: 70,
}

// printLayout is for a figure with a Width. Its text has 9 points, as a paper's captions do.
func printLayout(width vg.Length) layout {
	return layout{
		width: width, title: graphic.Font{Size: 10, Color: black}, label: labelFont, small: labelFont, tick: labelFont,
		note: graphic.Font{Size: labelFont.Size, Color: darkGrey}, digitSize: 7.5, minPanelWidth: 105,
	}
}

// The limits of a figure's Width.
const minWidth, maxWidth = 2 * vg.Inch, 20 * vg.Inch

// checkWidth refuses a Width that is out of range.
func checkWidth(width vg.Length) error {
	if width >= minWidth && width <= maxWidth {
		return nil
	}
	return fmt.Errorf("the width %.3gin is not between %gin and %gin",
		width/vg.Inch, minWidth/vg.Inch, maxWidth/vg.Inch)
}

// drawAt draws a figure that is exactly so wide, or at full width if that is 0.
func drawAt(points float64, draw func(*graphic.Sheet, layout)) (*graphic.Sheet, error) {
	width := vg.Length(points)
	if width == 0 {
		s := new(graphic.Sheet)
		draw(s, fullWidth)
		return s, nil
	}
	if err := checkWidth(width); err != nil {
		return nil, err
	}
	// Text can overhang the frames, by an amount that is known only once it is drawn.
	// So draw, narrow the layout by the excess, and try again.
	const attempts = 8
	usable := width - 1 // Half a point on each side is for the thickness of lines.
	l := printLayout(usable)
	for range attempts {
		s := &graphic.Sheet{Width: width}
		draw(s, l)
		excess := s.Bounds().Size().X - usable
		if excess <= 0.01 {
			return s, nil
		}
		l.width -= excess + 0.5
		if l.width < width/2 {
			break
		}
	}
	return nil, fmt.Errorf("the figure's text does not fit a width of %.3gin: make it wider, or show less",
		width/vg.Inch)
}

// columnsFor trades the size of the panels against the height of the chart.
func (l layout) columnsFor(panels int) int {
	columns, least := 6, l.minPanelWidth
	switch {
	case panels <= 3:
		columns, least = panels, 1.2*l.minPanelWidth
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
