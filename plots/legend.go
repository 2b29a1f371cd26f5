package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A key is one entry of a legend: a sample, drawn around a point, and its meaning.
type key struct {
	name   Text
	sample func(s *graphic.Sheet, centre vg.Point)
}

const (
	sampleWidth vg.Length = 18
	sampleGap   vg.Length = 4  // between a sample and its name
	keyGap      vg.Length = 10 // between columns
)

// sampleLine returns the ends of a line across a sample.
func sampleLine(centre vg.Point) []vg.Point {
	return []vg.Point{centre.Sub(graphic.Pt(sampleWidth/2, 0)), centre.Add(graphic.Pt(sampleWidth/2, 0))}
}

// finish puts the title above all that is on the sheet, and the legend below
// it, where it cannot cover any data.
func (l layout) finish(s *graphic.Sheet, title Text, keys []key) {
	body := s.Bounds()
	middle, width := (body.Min.X+body.Max.X)/2, max(body.Size().X, min(l.width, 300))
	s.Title = string(title)
	s.Text(l.title.Wrap(string(title), width), graphic.Pt(middle, body.Max.Y+6), graphic.Bottom)

	names := make([]graphic.Block, len(keys))
	for i, k := range keys {
		names[i] = l.small.Wrap(string(k.name), width-sampleWidth-sampleGap)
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

// keys returns a legend entry for each name. A name used in several colours,
// as "fit" may be, is shown in grey; one used in several styles shows them all.
func (p palette) keys(panels []Panel) []key {
	var names []Text
	looks := map[Text][]look{}
	add := func(name Text, l look) {
		if looks[name] == nil && name != "" {
			names = append(names, name)
		}
		i := slices.IndexFunc(looks[name], func(other look) bool { return other.style == l.style })
		if i < 0 {
			looks[name] = append(looks[name], l)
		} else if looks[name][i] != l {
			looks[name][i] = look{style: l.style}
		}
	}
	for _, panel := range panels {
		for _, s := range panel.Series {
			add(s.Name, p.look(s))
		}
	}
	for _, panel := range panels {
		for _, r := range panel.Rules {
			add(r.Name, r.look())
		}
	}
	keys := make([]key, len(names))
	for i, name := range names {
		slices.SortStableFunc(looks[name], func(a, b look) int { return a.style.layer() - b.style.layer() })
		keys[i] = key{name, func(s *graphic.Sheet, centre vg.Point) {
			for _, l := range looks[name] {
				s.InTeX(l.texSample(centre), func() { l.sample(s, centre) })
			}
		}}
	}
	return keys
}
