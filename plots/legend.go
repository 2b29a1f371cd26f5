package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A legendEntry is a sample, drawn around a point, and its meaning.
type legendEntry struct {
	name       Text
	drawSample func(s *graphic.Sheet, centre vg.Point)
}

const (
	sampleWidth     vg.Length = 18
	sampleHeight    vg.Length = 8
	sampleGap       vg.Length = 4 // between a sample and its name
	legendColumnGap vg.Length = 10
	legendRowGap    vg.Length = 3.5
	titleGap        vg.Length = 6
	// minTextWidth is what a title or a legend may fill, however narrow the drawing is.
	minTextWidth vg.Length = 300
)

// sampleLine returns the ends of a line across a sample.
func sampleLine(centre vg.Point) []vg.Point {
	return []vg.Point{centre.Sub(graphic.Pt(sampleWidth/2, 0)), centre.Add(graphic.Pt(sampleWidth/2, 0))}
}

// drawTitleAndLegend puts the title above all that is on the sheet, and the legend
// below it, where it cannot cover any data.
func (l layout) drawTitleAndLegend(s *graphic.Sheet, title Text, entries []legendEntry) {
	body := s.Bounds()
	middle := (body.Min.X + body.Max.X) / 2
	width := max(body.Size().X, min(l.width, minTextWidth))
	s.Title = string(title)
	s.Text(l.title.Wrap(string(title), width), graphic.Pt(middle, body.Max.Y+titleGap), graphic.Bottom)

	names := make([]graphic.Block, len(entries))
	for i, entry := range entries {
		names[i] = l.small.Wrap(string(entry.name), width-sampleWidth-sampleGap)
	}
	columns, total := legendColumns(names, width)
	top := body.Min.Y - 7 - width/100
	for first := 0; first < len(entries); first += len(columns) {
		row := names[first:min(first+len(columns), len(entries))]
		var height vg.Length
		for _, name := range row {
			height = max(height, name.Height+legendRowGap)
		}
		x := middle - total/2
		for i, name := range row {
			entries[first+i].drawSample(s, graphic.Pt(x+sampleWidth/2, top-height/2))
			s.Text(name, graphic.Pt(x+sampleWidth+sampleGap, top-height/2), graphic.Left)
			x += columns[i] + legendColumnGap
		}
		top -= height
	}
}

// legendColumns returns the widths of the columns that hold the names in the
// fewest rows, and their total with the gaps.
func legendColumns(names []graphic.Block, width vg.Length) (columns []vg.Length, total vg.Length) {
	for rows := 1; rows <= len(names); rows++ {
		columns = make([]vg.Length, (len(names)+rows-1)/rows)
		for i, name := range names {
			columns[i%len(columns)] = max(columns[i%len(columns)], sampleWidth+sampleGap+name.Width)
		}
		total = -legendColumnGap
		for _, column := range columns {
			total += column + legendColumnGap
		}
		if total <= width {
			break
		}
	}
	return columns, total
}

// legend returns an entry for each name. A name used in several colours, as "fit"
// may be, is shown in grey. One used in several styles shows them all.
func (p palette) legend(panels []Panel) []legendEntry {
	var names []Text
	styles := map[Text][]seriesStyle{}
	add := func(name Text, s seriesStyle) {
		if styles[name] == nil && name != "" {
			names = append(names, name)
		}
		i := slices.IndexFunc(styles[name], func(other seriesStyle) bool { return other.style == s.style })
		if i < 0 {
			styles[name] = append(styles[name], s)
		} else if styles[name][i] != s {
			styles[name][i] = seriesStyle{style: s.style}
		}
	}
	for _, panel := range panels {
		for _, s := range panel.Series {
			add(s.Name, p.styleOf(s))
		}
	}
	for _, panel := range panels {
		for _, r := range panel.Rules {
			add(r.Name, r.style())
		}
	}
	entries := make([]legendEntry, len(names))
	for i, name := range names {
		slices.SortStableFunc(styles[name], func(a, b seriesStyle) int { return a.style.layer() - b.style.layer() })
		entries[i] = legendEntry{name, func(s *graphic.Sheet, centre vg.Point) {
			for _, style := range styles[name] {
				style.drawSample(s, centre)
			}
		}}
	}
	return entries
}

// drawSample draws a short stretch of a series in this style.
func (s seriesStyle) drawSample(sheet *graphic.Sheet, centre vg.Point) {
	half := graphic.Pt(sampleWidth/2, sampleHeight/2)
	frame := vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
	var marks []mark
	if s.style != Markers {
		line := s
		if s.style == MarkedLine {
			line.style = Line
		}
		marks = line.marks([]Point{{X: 0, Y: 0.5, High: 1}, {X: 1, Y: 0.5, High: 1}}, frame.Size(), 0)
	}
	if s.style.hasMarkers() {
		marks = append(marks, markersMark{s, []place{{X: 0.5, Y: 0.5}}, fullMarkerRadius})
	}
	sheet.InTeX(texSample(marks, frame), func() { drawMarks(sheet, frame, marks) })
}
