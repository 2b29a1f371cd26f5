package plots

import (
	"errors"
	"fmt"
	"io"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A Chart is one panel, or a grid of small ones, above a shared legend.
//
// A value that its axis cannot show (NaN, an infinity, a negative number on a
// log scale) is left out, and the panel says how many were. Zero on a log
// scale gets a place of its own, beyond a break in the axis.
type Chart struct {
	Title  Text
	X, Y   Axis
	Panels []Panel
	// Width, if set, is the exact width in points, 72 to the inch. All text then
	// has at least 9 points, and scripts 7, so use the figure without scaling it.
	Width float64
	// Columns, if set, is the most panels in a row.
	Columns int
}

// A Panel is one pair of axes and what is drawn between them.
type Panel struct {
	Title  Text
	Note   Text  // a short remark under the title, such as a fitted exponent
	X, Y   *Axis // if not nil, used in place of the chart's
	Series []Series
	Rules  []Rule
	// NameEnds moves the names of coloured series from the legend to their last
	// points, if all end near the top or the right side. Those that have no room there
	// stay in the legend.
	NameEnds bool
}

// An Axis says how values become positions. Its range covers the data.
type Axis struct {
	Label   Text
	Scale   Scale
	Ticks   []Tick    // if not empty, used in place of the automatic ticks
	Include []float64 // values to keep in range, such as 0 and 1 for a rate
	Shared  bool      // give every panel with this axis the same range
}

// A Tick names a value. Where names would collide the shorter ones are kept,
// except on a Category axis, which shows them all.
type Tick struct {
	At    float64
	Label Text
}

// A Scale spaces the values along an axis.
type Scale int

// The scales. Values are always given as they are, never as logarithms.
const (
	Linear   Scale = iota
	Log2           // logarithmic, with ticks at powers of 2
	Log10          // logarithmic, with ticks at powers of 10
	LogLog         // log log n, for n > 1, with ticks in n: log^k n is straight against a log scale
	Category       // Ticks at 0, 1, 2, …; the markers of different series stand side by side
)

// A Series is a list of points drawn in one way.
type Series struct {
	// Name is the entry in the legend. Series with one name share an entry,
	// and a series without a name has none.
	Name Text
	// Group, if set, stands in for Name in choosing the colour and marker, so
	// that points, their fit and their bound can match. Colours go to groups in
	// order of first appearance; with neither Name nor Group a series is grey.
	Group string
	// Neutral draws the series in dark grey and lists it after the others, as suits a reference.
	Neutral  bool
	Style    Style
	Points   []Point
	Sideways bool // the ranges of the markers are of X
}

// A Point is a value with an optional range of Y, such as the spread across
// trials or a confidence interval. It has no range when Low equals High.
type Point struct {
	X, Y      float64
	Low, High float64
}

// A Style is a way to draw a series. Lines join the points in the order given
// and are straight on the page, so a curve needs enough points.
type Style int

// The styles.
const (
	Markers    Style = iota // a marker at each point, and a bar over its range
	MarkedLine              // the same, joined by a thin line
	Line
	Dashed
	Dotted
	Band  // a pale area from Low to High; Y is unused
	Faint // a thin, pale line, to guide the eye
	DashDotted
)

// A Rule is a grey reference line across a whole panel.
type Rule struct {
	Name     Text // the entry in the legend, if any
	At       float64
	Vertical bool // at X = At and dotted, where the default is at Y = At and dashed
}

// Write draws the chart to w.
func (c Chart) Write(w io.Writer, format Format) error { return write(w, format, c.draw) }

func (c Chart) draw() (*graphic.Sheet, error) {
	if err := c.validate(); err != nil {
		return nil, err
	}
	return drawAt(c.Width, func(s *graphic.Sheet, l layout) {
		colours := newPalette(c.Panels)
		g := newGrid(c, l)
		g.draw(s, colours)
		s.TeXStyles = colours.texStyles()
		l.drawTitleAndLegend(s, c.Title, colours.legend(g.legendPanels()))
	})
}

func (c Chart) validate() error {
	if len(c.Panels) == 0 {
		return errors.New("the chart has no panels")
	}
	for i, panel := range c.Panels {
		for _, a := range []*Axis{&c.X, &c.Y, panel.X, panel.Y} {
			if a != nil && (a.Scale < Linear || a.Scale > Category) {
				return fmt.Errorf("axis %q has the unknown scale %d", a.Label, a.Scale)
			}
		}
		for _, s := range panel.Series {
			if s.Style < Markers || s.Style > DashDotted {
				return fmt.Errorf("panel %d: series %q has the unknown style %d", i+1, s.Name, s.Style)
			}
		}
	}
	return nil
}
