package figures

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/plots"
)

// change returns the figure after an edit of its title and width.
func (f Figure) change(edit func(title *plots.Text, width *float64)) Figure {
	switch picture := f.Figure.(type) {
	case plots.Chart:
		edit(&picture.Title, &picture.Width)
		f.Figure = picture
	case plots.Landscape:
		edit(&picture.Title, &picture.Width)
		f.Figure = picture
	}
	return f
}

// Under narrowWidth, in points, two panels side by side have no room to name their curves.
const narrowWidth = 5 * 72

// At returns the figure laid out for a width in points.
func (f Figure) At(points float64) Figure {
	if f.narrow != nil && points > 0 && points < narrowWidth {
		f.Figure = f.narrow
	}
	return f.change(func(_ *plots.Text, width *float64) { *width = points })
}

// Titled returns the figure with another title, or with none. It comes after [Figure.At].
func (f Figure) Titled(text markup.Text) Figure {
	return f.change(func(title *plots.Text, _ *float64) { *title = text.Plot() })
}

// Panels counts the figure's panels.
func (f Figure) Panels() int {
	chart, _ := f.Figure.(plots.Chart)
	return max(1, len(chart.Panels))
}

var styleNames = map[plots.Style]string{
	plots.Markers: "markers", plots.MarkedLine: "markers", plots.Line: "line",
	plots.Dashed: "dashed", plots.Dotted: "dotted", plots.DashDotted: "dash-dotted",
	plots.Band: "band", plots.Faint: "guide",
}

// Points returns what the figure plots, with a row for each point.
func (f Figure) Points() table.Table {
	if landscape, ok := f.Figure.(plots.Landscape); ok {
		return classRows(landscape)
	}
	chart, _ := f.Figure.(plots.Chart)
	return pointRows(chart)
}

func classRows(l plots.Landscape) table.Table {
	var rows [][]string
	for _, c := range slices.Concat(l.Polylogs, l.Powers) {
		confirmed := strconv.FormatBool(!c.Unconfirmed)
		rows = append(rows, []string{c.Label.Plain(), digits(c.Claimed), digits(c.Fitted), confirmed})
	}
	for _, c := range l.Counts {
		rows = append(rows, []string{c.Label.Plain(), "", "", strconv.FormatBool(!c.Unconfirmed)})
	}
	return table.OfValues([]string{"class", "claimed", "fitted", "confirmed"}, rows)
}

func pointRows(chart plots.Chart) table.Table {
	var rows [][]string
	for _, panel := range chart.Panels {
		x := cmp.Or(panel.X, &chart.X)
		y := cmp.Or(panel.Y, &chart.Y)
		for _, s := range panel.Series {
			for _, p := range s.Points {
				var height, low, high string
				if s.Style != plots.Band {
					height = value(y, p.Y)
				}
				if p.Low != 0 || p.High != 0 {
					low, high = digits(p.Low), digits(p.High)
				}
				rows = append(rows, []string{panel.Title.Plain(), cmp.Or(s.Name.Plain(), s.Group), styleNames[s.Style],
					value(x, p.X), height, low, high, x.Label.Plain(), y.Label.Plain()})
			}
		}
	}
	return table.OfValues([]string{"panel", "series", "style", "x", "y", "low", "high", "x_axis", "y_axis"}, rows)
}

// value returns a number, or the name of a category.
func value(axis *plots.Axis, v float64) string {
	i := slices.IndexFunc(axis.Ticks, func(t plots.Tick) bool { return t.At == v })
	if i >= 0 && axis.Scale == plots.Category {
		return axis.Ticks[i].Label.Plain()
	}
	return digits(v)
}

// digits keeps a whole number exact, and leaves out the last bits of any other,
// in which processors differ.
func digits(v float64) string {
	if v > -1<<53 && v < 1<<53 && v == float64(int64(v)) {
		return strconv.FormatInt(int64(v), 10)
	}
	return strconv.FormatFloat(v, 'g', 9, 64)
}
