package plots

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// An inset is a box that magnifies a stretch of the landscape to a true scale of
// exponents. Each class is a tick where it is claimed and a marker where it was
// fitted, with a leader line to its name and its fitted value.
type inset struct {
	layout
	name     string
	classes  []Class
	decimals int       // of a fitted value
	from, to vg.Length // the stretch of the landscape's line
	side     vg.Length // above or below that line
	taken    vg.Length // the width that something else takes on its left
}

// The sides of a line, as factors of a distance from it.
const (
	above vg.Length = 1
	below vg.Length = -1
)

// maxExponent bounds what a scale shows, so that its labels stay short.
const maxExponent = 1000

const (
	insetDistance  vg.Length = 36 // from the landscape's line to the box
	insetPadding   vg.Length = 6
	insetIndent    vg.Length = 42 // room for the name, left of the scale
	leaderHeight   vg.Length = 20
	claimTickReach vg.Length = 4.5
	classNameWidth vg.Length = 70
)

// A classLabel is a class with its text.
type classLabel struct {
	Class
	name, value graphic.Block
}

func (in inset) draw(s *graphic.Sheet) {
	if len(in.classes) == 0 {
		return
	}
	all, size := in.labels()
	rows := in.rows(all, size.X)
	width := max(in.width-in.taken, vg.Length(len(rows[0]))*size.X+2*insetPadding)
	rowHeight := leaderHeight + size.Y + insetPadding/2
	start := (in.width - width) / 2
	if in.taken > 0 {
		start = in.taken
	}
	box := in.drawBox(s, start, width, rowHeight+max(2*insetPadding, vg.Length(len(rows)-1)*rowHeight))

	y := box.Min.Y + rowHeight
	left := box.Min.X + insetIndent
	right := box.Max.X - insetPadding - size.X/2
	s.Text(in.label.Set(in.name), graphic.Pt(box.Min.X+insetPadding, y), graphic.Left)
	s.Line(framePen, graphic.Pt(left, y), graphic.Pt(right, y))
	low, high := in.span()
	onScale := func(exponent float64) vg.Point {
		return graphic.Pt(left+(right-left)*vg.Length((exponent-low)/(high-low)), y)
	}
	for i, row := range rows {
		wanted := make([]vg.Length, len(row))
		for j, c := range row {
			wanted[j] = onScale(c.Claimed).X
		}
		pitch := min(size.X+4, (width-2*insetPadding)/vg.Length(len(row)))
		margin := insetPadding + pitch/2
		for j, x := range spaceOut(wanted, pitch, box.Min.X+margin, box.Max.X-margin) {
			row[j].draw(s, onScale(row[j].Claimed), x, []vg.Length{below, above}[i])
		}
	}
	for _, c := range all {
		drawClaim(s, onScale(c.Claimed))
	}
	for _, c := range all {
		if c.hasFit() {
			c.drawFit(s, onScale(c.Fitted))
		}
	}
}

// labels returns the classes in order, and the room that each needs.
func (in inset) labels() (labels []classLabel, size vg.Point) {
	for _, c := range in.classes {
		value := "no fit"
		if c.hasFit() {
			value = strings.ReplaceAll(fmt.Sprintf("%.*f", in.decimals, c.Fitted), "-", "−")
		}
		label := classLabel{
			Class: c,
			name:  graphic.Font{Size: in.note.Size, Color: black}.Wrap(string(c.Label), classNameWidth),
			value: graphic.Font{Size: in.digitSize, Color: c.colour()}.Set(value),
		}
		size.X = max(size.X, label.name.Width+1, label.value.Width+2)
		size.Y = max(size.Y, label.name.Height+label.value.Height)
		labels = append(labels, label)
	}
	slices.SortStableFunc(labels, byClaim)
	return labels, size
}

func byClaim(a, b classLabel) int { return cmp.Compare(a.Claimed, b.Claimed) }

// rows returns the labels that stand below the scale and, if one row is too few, those
// above it. A figure with a Width keeps only what two rows hold; any other grows.
func (in inset) rows(labels []classLabel, labelWidth vg.Length) [][]classLabel {
	if in.layout != fullWidth {
		labels = simplest(labels, 2*int((in.width-2*insetPadding)/labelWidth), func(c classLabel) Text {
			if c.Unconfirmed { // These matter most, so they are kept first.
				return ""
			}
			return c.Label
		})
		slices.SortStableFunc(labels, byClaim)
	}
	if vg.Length(len(labels))*labelWidth <= in.width-in.taken-insetIndent {
		return [][]classLabel{labels}
	}
	rows := make([][]classLabel, 2)
	for i, label := range labels {
		rows[i%2] = append(rows[i%2], label)
	}
	return rows
}

// span returns the exponents at the ends of the scale.
func (in inset) span() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, c := range in.classes {
		low = min(low, c.Claimed)
		high = max(high, c.Claimed)
		if c.hasFit() {
			low = min(low, c.Fitted)
			high = max(high, c.Fitted)
		}
	}
	const minSpan = 0.5 // With less, the error of a lone class would fill the scale.
	pad := max(0, minSpan-(high-low)) / 2
	return low - pad, high + pad
}

// drawBox draws the box, and the shaded funnel that joins it to its stretch.
func (in inset) drawBox(s *graphic.Sheet, left, width, height vg.Length) vg.Rectangle {
	near := in.side * insetDistance
	far := in.side * (insetDistance + height)
	box := graphic.Box(left, min(near, far), left+width, max(near, far))
	bend := in.side * (insetDistance - 14) // The funnel widens only beyond the labels of the line.
	s.Fill(tint(blue, 0.1), graphic.Polygon(
		graphic.Pt(in.from, 0), graphic.Pt(in.from, bend), graphic.Pt(box.Min.X, near),
		graphic.Pt(box.Max.X, near), graphic.Pt(in.to, bend), graphic.Pt(in.to, 0)))
	s.Stroke(pen(tint(blue, 0.35), 0.5), box.Path())
	return box
}

// draw draws a leader from the claim's tick to the text, which is centred on x.
func (c classLabel) draw(s *graphic.Sheet, claim vg.Point, x, side vg.Length) {
	end := graphic.Pt(x, claim.Y+side*leaderHeight)
	s.Line(pen(lightGrey, 0.4), claim.Add(graphic.Pt(0, side*claimTickReach)), end.Sub(graphic.Pt(0, side*3)), end)
	if side == above {
		end.Y += c.name.Height + c.value.Height
	}
	s.Text(c.name, end, graphic.Top)
	s.Text(c.value, end.Sub(graphic.Pt(0, c.name.Height)), graphic.Top)
}

func drawClaim(s *graphic.Sheet, at vg.Point) {
	s.Line(pen(black, 0.5), at.Sub(graphic.Pt(0, claimTickReach)), at.Add(graphic.Pt(0, claimTickReach)))
}

func (c Class) hasFit() bool { return math.Abs(c.Fitted) <= maxExponent }

func (c Class) colour() color.Color {
	if c.Unconfirmed {
		return vermilion
	}
	return blue
}

func (c Class) drawFit(s *graphic.Sheet, at vg.Point) {
	shape := markers[0]
	if c.Unconfirmed {
		shape = marker{corners: 4, size: 1.4, hollow: true}
	}
	drawMarker(s, shape, c.colour(), 1.7, at)
}
