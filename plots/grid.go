package plots

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A grid lays a chart's panels out in rows, all of one size. An axis label
// that they share is written once; otherwise each panel carries its own.
type grid struct {
	layout
	cells            []*cell
	columns          int
	size             vg.Point  // of each frame
	gutter           vg.Length // left of each frame, for ticks and a label
	commonX, commonY bool      // every panel has the same label
}

const (
	columnGap vg.Length = 9
	rowGap    vg.Length = 9
	labelGap  vg.Length = 3
)

func newGrid(chart Chart, l layout) *grid {
	g := &grid{layout: l, columns: l.columnsFor(len(chart.Panels)), commonX: true, commonY: true}
	if chart.Columns > 0 {
		g.columns = min(g.columns, chart.Columns)
	}
	for _, panel := range chart.Panels {
		c := newCell(panel, l, cmp.Or(panel.X, &chart.X), cmp.Or(panel.Y, &chart.Y))
		g.cells = append(g.cells, c)
		g.commonX = g.commonX && c.x.Label == g.cells[0].x.Label
		g.commonY = g.commonY && c.y.Label == g.cells[0].y.Label
	}
	g.setRanges()
	for !g.measure() && g.columns > 1 {
		g.columns--
	}
	return g
}

// legendPanels returns the panels, without the names that they show themselves.
func (g *grid) legendPanels() (panels []Panel) {
	for _, c := range g.cells {
		panel := c.Panel
		panel.Series = slices.DeleteFunc(slices.Clone(c.Series), func(s Series) bool { return c.ends.shown() && s.namedAtEnd() })
		panels = append(panels, panel)
	}
	return panels
}

func (g *grid) setRanges() {
	own, shared := map[*ruler][]float64{}, map[*Axis][]float64{}
	for _, c := range g.cells {
		own[&c.x], own[&c.y] = c.values()
		for _, r := range []*ruler{&c.x, &c.y} {
			shared[r.Axis] = append(shared[r.Axis], own[r]...)
		}
	}
	for r, values := range own {
		if r.Shared {
			values = shared[r.Axis]
		}
		r.Range = r.cover(values)
	}
}

// measure sets the size of the frames and chooses their ticks. It reports
// whether that many columns fit the figure's width.
func (g *grid) measure() bool {
	const minFrame = 40
	share := g.width / vg.Length(g.columns)
	height := min(0.62*share, 60+0.37*share)
	if g.columns == 1 && len(g.cells) > 1 {
		height *= 0.75
	}
	g.size, g.gutter = graphic.Pt(minFrame, height), 0
	for _, c := range g.cells {
		g.size = graphic.Pt(max(g.size.X, c.x.minLength()), max(g.size.Y, c.y.minLength()))
	}
	for _, c := range g.cells {
		c.y.chooseTicks(g.size.Y)
		g.gutter = max(g.gutter, c.y.depth()+g.ownLabel(&c.y).Height)
	}
	const commonLabel = 14
	room := (g.width-commonLabel+columnGap)/vg.Length(g.columns) - columnGap - g.gutter
	fits := room >= g.size.X
	g.size.X = max(g.size.X, room)
	for _, c := range g.cells {
		c.ends = c.planEnds(g.size)
		c.x.chooseTicks(g.size.X - c.ends.room.X)
	}
	return fits
}

// ownLabel returns the label that an axis carries itself, if any.
func (g *grid) ownLabel(r *ruler) graphic.Block {
	switch {
	case r.vertical && !g.commonY:
		return g.small.Wrap(string(r.Label), g.size.Y)
	case !r.vertical && !g.commonX:
		return g.small.Wrap(string(r.Label), g.headingWidth())
	}
	return graphic.Block{}
}

// headingWidth lets text overhang its frame, as far as half way to the next.
func (g *grid) headingWidth() vg.Length { return g.size.X + min(g.gutter, 24) }

var upright = graphic.Anchor{X: 0.5, Y: 0, Angle: math.Pi / 2}

func (g *grid) draw(s *graphic.Sheet, colours palette) {
	var top vg.Length
	for row := range slices.Chunk(g.cells, g.columns) {
		top = g.drawRow(s, row, top, colours) - rowGap
	}
	first, last := g.cells[0], g.cells[len(g.cells)-1]
	if g.commonX {
		right := g.cells[g.columns-1].area.Max.X
		s.Text(g.label.Wrap(string(first.x.Label), right), graphic.Pt(right/2, top+rowGap-labelGap), graphic.Top)
	}
	if g.commonY {
		height := first.area.Max.Y - last.area.Min.Y
		label := g.label.Wrap(string(first.y.Label), height+20)
		s.Text(label, graphic.Pt(-g.gutter-labelGap, last.area.Min.Y+height/2), upright)
	}
}

// drawRow draws panels side by side below top, and returns where they end.
func (g *grid) drawRow(s *graphic.Sheet, row []*cell, top vg.Length, colours palette) (bottom vg.Length) {
	font := g.label
	if g.columns > 3 {
		font = g.tick
	}
	width := g.headingWidth()
	var titleHeight, noteHeight, namesHeight vg.Length
	for _, c := range row {
		title, note := c.heading(font, width)
		titleHeight, noteHeight = max(titleHeight, title.Height), max(noteHeight, note.Height)
		namesHeight = max(namesHeight, c.ends.room.Y)
	}
	top -= titleHeight + noteHeight + namesHeight + labelGap
	for i, c := range row {
		left := vg.Length(i) * (g.size.X + columnGap + g.gutter)
		c.area = graphic.Box(left, top-g.size.Y, left+g.size.X-c.ends.room.X, top)
		s.InTeX(c.pgfplots(colours), func() { c.draw(s, colours) })
		c.x.drawBreak(s, c.area)
		c.y.drawBreak(s, c.area)
		c.ends.draw(s, c.area, colours)

		title, note := c.heading(font, width)
		between := graphic.Pt(left+c.area.Size().X/2, top+labelGap+namesHeight+noteHeight)
		s.Text(title, between, graphic.Bottom)
		s.Text(note, between, graphic.Top)
		xLabel := g.ownLabel(&c.x)
		s.Text(xLabel, c.x.at(c.area, 0.5, c.x.depth()+1), graphic.Top)
		s.Text(g.ownLabel(&c.y), c.y.at(c.area, 0.5, c.y.depth()+2), upright)
		bottom = min(bottom, c.area.Min.Y-c.x.depth()-xLabel.Height)
	}
	return bottom
}
