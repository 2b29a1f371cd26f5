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
	top := body.Min.Y - 7 - width/100
	for _, row := range legendRows(names, width) {
		var height vg.Length
		for _, cell := range row {
			height = max(height, names[cell.entry].Height+legendRowGap)
		}
		for _, cell := range row {
			left := graphic.Pt(middle+cell.left, top-height/2)
			entries[cell.entry].drawSample(s, left.Add(graphic.Pt(sampleWidth/2, 0)))
			s.Text(names[cell.entry], left.Add(graphic.Pt(sampleWidth+sampleGap, 0)), graphic.Left)
		}
		top -= height
	}
}

// A legendCell says where in its row an entry starts, as seen from the legend's middle.
type legendCell struct {
	entry int
	left  vg.Length
}

// legendRows sets the entries in columns, which are easier to scan. But one long name
// widens its whole column, so they run on as words do if that saves a quarter of the rows.
func legendRows(names []graphic.Block, width vg.Length) [][]legendCell {
	widths := make([]vg.Length, len(names)) // each with the gap after it
	for i, name := range names {
		widths[i] = sampleWidth + sampleGap + name.Width + legendColumnGap
	}
	aligned := inColumns(widths, width+legendColumnGap)
	runOn := inLines(widths, width+legendColumnGap)
	if 4*len(runOn) <= 3*len(aligned) {
		return runOn
	}
	return aligned
}

// inColumns returns the fewest rows whose entries line up in columns.
func inColumns(widths []vg.Length, room vg.Length) (rows [][]legendCell) {
	var columns []vg.Length
	for rowCount := 1; rowCount <= len(widths); rowCount++ {
		count := (len(widths) + rowCount - 1) / rowCount
		if count == len(columns) {
			continue
		}
		columns = make([]vg.Length, count)
		for i, width := range widths {
			columns[i%count] = max(columns[i%count], width)
		}
		if sum(columns) <= room {
			break
		}
	}
	for first := 0; first < len(widths); first += len(columns) {
		row := centredRow(first, columns)
		rows = append(rows, row[:min(len(row), len(widths)-first)])
	}
	return rows
}

// inLines fills each row with as many entries as fit.
func inLines(widths []vg.Length, room vg.Length) (rows [][]legendCell) {
	for first := 0; first < len(widths); {
		end := first + 1
		for end < len(widths) && sum(widths[first:end+1]) <= room {
			end++
		}
		rows = append(rows, centredRow(first, widths[first:end]))
		first = end
	}
	return rows
}

func centredRow(firstEntry int, widths []vg.Length) (row []legendCell) {
	left := -(sum(widths) - legendColumnGap) / 2
	for i, width := range widths {
		row = append(row, legendCell{firstEntry + i, left})
		left += width
	}
	return row
}

func sum(lengths []vg.Length) (total vg.Length) {
	for _, l := range lengths {
		total += l
	}
	return total
}

// legend returns an entry for each name, with the references last. A name used in several
// colours, as "fit" may be, is shown in grey. One used in several styles shows them all.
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
	for _, neutral := range []bool{false, true} {
		for _, panel := range panels {
			for _, s := range panel.Series {
				if s.Neutral == neutral {
					add(s.Name, p.styleOf(s))
				}
			}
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
