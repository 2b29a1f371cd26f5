package plots

import (
	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A key is one entry of a legend: a sample, drawn around a point, and its meaning.
type key struct {
	name   Text
	sample func(s *graphic.Sheet, centre vg.Point)
}

const (
	sampleWidth vg.Length = 20
	sampleGap   vg.Length = 4  // between a sample and its name
	keyGap      vg.Length = 14 // between columns
)

// sampleLine returns the ends of a line across a sample.
func sampleLine(centre vg.Point) []vg.Point {
	return []vg.Point{centre.Sub(graphic.Pt(sampleWidth/2, 0)), centre.Add(graphic.Pt(sampleWidth/2, 0))}
}

// finish puts the title above all that is on the sheet, and the legend below
// it, where it cannot cover any data.
func finish(s *graphic.Sheet, title Text, keys []key) {
	body := s.Bounds()
	middle, width := (body.Min.X+body.Max.X)/2, max(body.Size().X, 300)
	s.Title = string(title)
	s.Text(titleFont.Wrap(string(title), width), graphic.Pt(middle, body.Max.Y+6), graphic.Bottom)

	names := make([]graphic.Block, len(keys))
	for i, k := range keys {
		names[i] = smallFont.Wrap(string(k.name), width-sampleWidth-sampleGap)
	}
	columns, total := legendColumns(names, width)
	for top, first := body.Min.Y-7-width/100, 0; first < len(keys); first += len(columns) {
		row := names[first:min(first+len(columns), len(keys))]
		x, height := middle-total/2, vg.Length(0)
		for _, name := range row {
			height = max(height, name.Height+3.5)
		}
		for i, name := range row {
			keys[first+i].sample(s, graphic.Pt(x+sampleWidth/2, top-height/2))
			s.Text(name, graphic.Pt(x+sampleWidth+sampleGap, top-height/2), graphic.Left)
			x += columns[i] + keyGap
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
		total = -keyGap
		for _, column := range columns {
			total += column + keyGap
		}
		if total <= width {
			break
		}
	}
	return columns, total
}
