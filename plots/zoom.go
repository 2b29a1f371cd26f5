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

// A zoom magnifies a stretch of the landscape to a true scale of exponents.
// Each class is a tick where it is claimed and a marker where it was fitted,
// with a leader to its name and its fitted value.
type zoom struct {
	layout
	name     string
	classes  []Class
	decimals int
	from, to vg.Length // the stretch
	side     vg.Length // of the landscape's line
	taken    vg.Length // of the width, on the left
}

const (
	above vg.Length = 1
	below vg.Length = -1

	maxExponent = 1000

	zoomDistance vg.Length = 36 // from the landscape's line to the box
	zoomPadding  vg.Length = 6
	zoomIndent   vg.Length = 42 // room for the name, left of the scale
	leaderHeight vg.Length = 20
)

// A caption is a class with its text.
type caption struct {
	Class
	name, value graphic.Block
}

func (z zoom) draw(s *graphic.Sheet) {
	if len(z.classes) == 0 {
		return
	}
	all, size := z.captions()
	captions := all
	if z.layout != fullWidth { // which may grow instead
		captions = simplest(all, 2*int((z.width-2*zoomPadding)/size.X))
	}
	rows := [][]caption{captions} // below the scale, then above it
	if vg.Length(len(captions))*size.X > z.width-z.taken-zoomIndent {
		rows = make([][]caption, 2)
		for i, c := range captions {
			rows[i%2] = append(rows[i%2], c)
		}
	}
	width := max(z.width-z.taken, vg.Length(len(rows[0]))*size.X+2*zoomPadding)
	rowHeight := leaderHeight + size.Y + zoomPadding/2
	start := (z.width - width) / 2
	if z.taken > 0 {
		start = z.taken
	}
	box := z.drawBox(s, start, width, rowHeight+max(12, vg.Length(len(rows)-1)*rowHeight))

	y := box.Min.Y + rowHeight
	left, right := box.Min.X+zoomIndent, box.Max.X-zoomPadding-size.X/2
	s.Text(z.label.Set(z.name), graphic.Pt(box.Min.X+zoomPadding, y), graphic.Left)
	s.Line(framePen, graphic.Pt(left, y), graphic.Pt(right, y))
	low, high := z.span()
	on := func(exponent float64) vg.Point {
		return graphic.Pt(left+(right-left)*vg.Length((exponent-low)/(high-low)), y)
	}
	for i, row := range rows {
		wanted := make([]vg.Length, len(row))
		for j, c := range row {
			wanted[j] = on(c.Claimed).X
		}
		pitch := min(size.X+4, (width-2*zoomPadding)/vg.Length(len(row)))
		inset := zoomPadding + pitch/2
		for j, x := range spread(wanted, pitch, box.Min.X+inset, box.Max.X-inset) {
			row[j].draw(s, on(row[j].Claimed), x, []vg.Length{below, above}[i])
		}
	}
	for _, c := range all {
		drawClaim(s, on(c.Claimed))
	}
	for _, c := range all {
		if c.hasFit() {
			c.drawFit(s, on(c.Fitted))
		}
	}
}

// captions returns the classes in order, and the room that each needs.
func (z zoom) captions() (captions []caption, size vg.Point) {
	const maxName = 70
	for _, c := range z.classes {
		value := "no fit"
		if c.hasFit() {
			value = strings.ReplaceAll(fmt.Sprintf("%.*f", z.decimals, c.Fitted), "-", "−")
		}
		text := caption{c, graphic.Font{Size: z.note.Size, Color: black}.Wrap(string(c.Label), maxName), graphic.Font{Size: z.digits, Color: c.ink()}.Set(value)}
		size = graphic.Pt(max(size.X, text.name.Width+1, text.value.Width+2), max(size.Y, text.name.Height+text.value.Height))
		captions = append(captions, text)
	}
	slices.SortStableFunc(captions, func(a, b caption) int { return cmp.Compare(a.Claimed, b.Claimed) })
	return captions, size
}

// simplest keeps at most so many captions: those of misses, and then the shortest.
func simplest(all []caption, count int) []caption {
	rank := func(c caption) int {
		if c.Unconfirmed {
			return 0
		}
		return len(c.Label)
	}
	kept := slices.SortedStableFunc(slices.Values(all), func(a, b caption) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(denominator(a.Label), denominator(b.Label)))
	})[:min(count, len(all))]
	slices.SortStableFunc(kept, func(a, b caption) int { return cmp.Compare(a.Claimed, b.Claimed) })
	return kept
}

func denominator(label Text) string { return string(label[strings.IndexByte(string(label), '/')+1:]) }

// span returns the exponents at the ends of the scale.
func (z zoom) span() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, c := range z.classes {
		low, high = min(low, c.Claimed), max(high, c.Claimed)
		if c.hasFit() {
			low, high = min(low, c.Fitted), max(high, c.Fitted)
		}
	}
	const leastSpan = 0.5 // or a lone class's error would fill the scale
	pad := max(0, leastSpan-(high-low)) / 2
	return low - pad, high + pad
}

// drawBox draws the box and the beam that joins it to its stretch.
func (z zoom) drawBox(s *graphic.Sheet, left, width, height vg.Length) vg.Rectangle {
	near, far := z.side*zoomDistance, z.side*(zoomDistance+height)
	box := graphic.Box(left, min(near, far), left+width, max(near, far))
	bend := z.side * (zoomDistance - 14) // the beam widens only beyond the landmarks' labels
	s.Fill(tint(blue, 0.1), graphic.Polygon(
		graphic.Pt(z.from, 0), graphic.Pt(z.from, bend), graphic.Pt(box.Min.X, near),
		graphic.Pt(box.Max.X, near), graphic.Pt(z.to, bend), graphic.Pt(z.to, 0)))
	s.Stroke(pen(tint(blue, 0.35), 0.5), box.Path())
	return box
}

// draw draws a leader from the claim's tick to the text, which is centred on x.
func (c caption) draw(s *graphic.Sheet, claim vg.Point, x, side vg.Length) {
	end := graphic.Pt(x, claim.Y+side*leaderHeight)
	s.Line(pen(lightGrey, 0.4), claim.Add(graphic.Pt(0, side*4.5)), end.Sub(graphic.Pt(0, side*3)), end)
	if side == above {
		end.Y += c.name.Height + c.value.Height
	}
	s.Text(c.name, end, graphic.Top)
	s.Text(c.value, end.Sub(graphic.Pt(0, c.name.Height)), graphic.Top)
}

func drawClaim(s *graphic.Sheet, at vg.Point) {
	s.Line(pen(black, 0.5), at.Sub(graphic.Pt(0, 4.5)), at.Add(graphic.Pt(0, 4.5)))
}

func (c Class) hasFit() bool { return math.Abs(c.Fitted) <= maxExponent }

func (c Class) ink() color.Color {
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
	drawMarker(s, shape, c.ink(), 1.7, at)
}

// spread moves ascending places as little as it can to be pitch apart, between
// low and high. It pools neighbours that crowd each other, and centres each pool.
func spread(wanted []vg.Length, pitch, low, high vg.Length) []vg.Length {
	type pool struct{ sum, count vg.Length } // of the places, less pitch for each earlier one
	var pools []pool
	for i, x := range wanted {
		p := pool{x - vg.Length(i)*pitch, 1}
		for n := len(pools) - 1; n >= 0 && pools[n].sum/pools[n].count > p.sum/p.count; n-- {
			p, pools = pool{p.sum + pools[n].sum, p.count + pools[n].count}, pools[:n]
		}
		pools = append(pools, p)
	}
	var places []vg.Length
	for _, p := range pools {
		start := max(low, min(p.sum/p.count, high-vg.Length(len(wanted)-1)*pitch))
		for range int(p.count) {
			places = append(places, start+vg.Length(len(places))*pitch)
		}
	}
	return places
}
