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
	panels           []*panelLayout
	columns          int
	size             vg.Point  // of each frame
	gutter           vg.Length // left of each frame, for ticks and a label
	commonX, commonY bool      // every panel has the same label
}

const (
	columnGap       vg.Length = 9
	rowGap          vg.Length = 9
	labelGap        vg.Length = 3
	minFrameWidth   vg.Length = 40
	commonLabelRoom vg.Length = 14
	maxOverhang     vg.Length = 24 // of a panel's title, beyond its frame
)

func newGrid(chart Chart, l layout) *grid {
	g := &grid{layout: l, columns: l.columnsFor(len(chart.Panels)), commonX: true, commonY: true}
	if chart.Columns > 0 {
		g.columns = min(g.columns, chart.Columns)
	}
	for _, panel := range chart.Panels {
		p := newPanelLayout(panel, l, cmp.Or(panel.X, &chart.X), cmp.Or(panel.Y, &chart.Y))
		g.panels = append(g.panels, p)
		g.commonX = g.commonX && p.x.Label == g.panels[0].x.Label
		g.commonY = g.commonY && p.y.Label == g.panels[0].y.Label
	}
	g.setRanges()
	for !g.measure() && g.columns > 1 {
		g.columns--
	}
	return g
}

// legendPanels returns the panels, without the series that they name themselves.
func (g *grid) legendPanels() (panels []Panel) {
	for _, p := range g.panels {
		panel := p.Panel
		panel.Series = slices.DeleteFunc(slices.Clone(p.Series), p.endLabels.has)
		panels = append(panels, panel)
	}
	return panels
}

func (g *grid) setRanges() {
	own := map[*axisLayout][]float64{}
	shared := map[*Axis][]float64{}
	for _, p := range g.panels {
		own[&p.x], own[&p.y] = p.values()
		for _, a := range []*axisLayout{&p.x, &p.y} {
			shared[a.Axis] = append(shared[a.Axis], own[a]...)
		}
	}
	for a, values := range own {
		if a.Shared {
			values = shared[a.Axis]
		}
		a.Range = a.cover(values)
	}
}

// frameHeight follows the golden ratio in a narrow column, and is flatter in a wide
// one, or where panels are stacked.
func (g *grid) frameHeight() vg.Length {
	columnWidth := g.width / vg.Length(g.columns)
	height := min(0.62*columnWidth, 60+0.37*columnWidth)
	if g.columns == 1 && len(g.panels) > 1 {
		height *= 0.75
	}
	return height
}

// measure sets the size of the frames and chooses their ticks. It reports
// whether that many columns fit the figure's width.
func (g *grid) measure() bool {
	g.size = graphic.Pt(minFrameWidth, g.frameHeight())
	for _, p := range g.panels {
		g.size = graphic.Pt(max(g.size.X, p.x.minLength()), max(g.size.Y, p.y.minLength()))
	}
	g.gutter = 0
	for _, p := range g.panels {
		p.y.chooseTicks(g.size.Y)
		g.gutter = max(g.gutter, p.y.depth()+g.ownLabel(&p.y).Height)
	}
	room := (g.width-commonLabelRoom+columnGap)/vg.Length(g.columns) - columnGap - g.gutter
	fits := room >= g.size.X
	g.size.X = max(g.size.X, room)
	for _, p := range g.panels {
		p.endLabels = p.planEndLabels(g.size)
		p.x.chooseTicks(g.size.X - p.endLabels.room.X)
	}
	return fits
}

// ownLabel returns the label that an axis carries itself, if any.
func (g *grid) ownLabel(a *axisLayout) graphic.Block {
	switch {
	case a.vertical && !g.commonY:
		return g.small.Wrap(string(a.Label), g.size.Y)
	case !a.vertical && !g.commonX:
		return g.small.Wrap(string(a.Label), g.headingWidth())
	}
	return graphic.Block{}
}

// headingWidth lets text overhang its frame, as far as half way to the next.
func (g *grid) headingWidth() vg.Length { return g.size.X + min(g.gutter, maxOverhang) }

var upright = graphic.Anchor{X: 0.5, Y: 0, Angle: math.Pi / 2}

func (g *grid) draw(s *graphic.Sheet, colours palette) {
	var top vg.Length
	for row := range slices.Chunk(g.panels, g.columns) {
		top = g.drawRow(s, row, top, colours) - rowGap
	}
	first, last := g.panels[0], g.panels[len(g.panels)-1]
	if g.commonX {
		right := g.panels[g.columns-1].frame.Max.X
		s.Text(g.label.Wrap(string(first.x.Label), right), graphic.Pt(right/2, top+rowGap-labelGap), graphic.Top)
	}
	if g.commonY {
		height := first.frame.Max.Y - last.frame.Min.Y
		label := g.label.Wrap(string(first.y.Label), height+20)
		s.Text(label, graphic.Pt(-g.gutter-labelGap, last.frame.Min.Y+height/2), upright)
	}
}

// drawRow draws panels side by side below top, and returns where they end.
func (g *grid) drawRow(s *graphic.Sheet, row []*panelLayout, top vg.Length, colours palette) (bottom vg.Length) {
	font := g.label
	if g.columns > 3 {
		font = g.tick
	}
	width := g.headingWidth()
	var titleHeight, noteHeight, namesHeight vg.Length
	for _, p := range row {
		title, note := p.heading(font, width)
		titleHeight = max(titleHeight, title.Height)
		noteHeight = max(noteHeight, note.Height)
		namesHeight = max(namesHeight, p.endLabels.room.Y)
	}
	top -= titleHeight + noteHeight + namesHeight + labelGap
	for i, p := range row {
		left := vg.Length(i) * (g.size.X + columnGap + g.gutter)
		p.frame = graphic.Box(left, top-g.size.Y, left+g.size.X-p.endLabels.room.X, top)
		p.draw(s, colours)

		title, note := p.heading(font, width)
		underTitle := graphic.Pt(left+p.frame.Size().X/2, top+labelGap+namesHeight+noteHeight)
		s.Text(title, underTitle, graphic.Bottom)
		s.Text(note, underTitle, graphic.Top)
		xLabel := g.ownLabel(&p.x)
		s.Text(xLabel, p.x.at(p.frame, 0.5, p.x.depth()+1), graphic.Top)
		s.Text(g.ownLabel(&p.y), p.y.at(p.frame, 0.5, p.y.depth()+2), upright)
		bottom = min(bottom, p.frame.Min.Y-p.x.depth()-xLabel.Height)
	}
	return bottom
}
