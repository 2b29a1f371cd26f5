package plots

import (
	"fmt"
	"image/color"
	"io"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// A Landscape is the line of known randomized VOLUME complexities, from 1 to
// n, with its gaps and open intervals. The polylogarithmic and polynomial
// stretches are magnified to show the measured classes.
type Landscape struct {
	Title    Text
	Polylogs []Class // log^k n: the exponents are k, at least 1
	Powers   []Class // n^x: the exponents are x, in (0, 1]
	Counts   []Count // at 1 and log* n, where there is no exponent to fit
	Width    float64 // as in a Chart; only the classes that have room are then named
}

// A Class is a complexity that theory claims and an experiment measured.
type Class struct {
	Label           Text // such as "n^{2/5}" or "log^{3} n"
	Claimed, Fitted float64
	Unconfirmed     bool // the measurement does not bear the claim out
}

// A Count is a cost that is shown as it was measured.
type Count struct {
	Label       Text // such as "log* n: 11 probes"
	Unconfirmed bool
}

// Write draws the landscape to w.
func (l Landscape) Write(w io.Writer, format Format) error { return write(w, format, l.draw) }

// The places of the landmarks along a line of figureWidth. They are in order of
// growth, but to no scale.
const (
	atConstant vg.Length = 10
	atLogStar  vg.Length = 56
	atRootLog  vg.Length = 102
	atLog      vg.Length = 146
	logStep    vg.Length = 40 // from log n to log² n, and on to log³ n
	atSuperLog vg.Length = 294
	atSubPoly  vg.Length = 356
	atLinear   vg.Length = figureWidth - 10
)

func (l Landscape) draw() (*graphic.Sheet, error) {
	for _, c := range slices.Concat(l.Polylogs, l.Powers) {
		if !(c.Claimed > 0 && c.Claimed <= maxExponent) {
			return nil, fmt.Errorf("class %q claims the exponent %g: it must be above 0 and at most %d",
				c.Label, c.Claimed, maxExponent)
		}
	}
	return drawAt(l.Width, func(s *graphic.Sheet, at layout) {
		taken := l.drawCounts(s, at)
		inset{
			layout: at, name: "log^{k} n", classes: l.Polylogs, decimals: 2,
			from: at.along(atLog), to: at.along(atSuperLog), side: above, taken: taken,
		}.draw(s)
		inset{
			layout: at, name: "n^{x}", classes: l.Powers, decimals: 3,
			from: at.along(atSubPoly), to: at.along(atLinear), side: below,
		}.draw(s)
		drawKnownClasses(s, at)
		at.drawTitleAndLegend(s, l.Title, l.legend())
	})
}

// drawCounts lists the counts over the low end, and returns the width that they take.
func (l Landscape) drawCounts(s *graphic.Sheet, at layout) vg.Length {
	if len(l.Counts) == 0 {
		return 0
	}
	width := max(at.along(atLog), 0.45*min(at.width, minTextWidth))
	height := insetPadding
	lines := make([]graphic.Block, len(l.Counts))
	for i, c := range l.Counts {
		font := graphic.Font{Size: at.note.Size, Color: Class{Unconfirmed: c.Unconfirmed}.colour()}
		lines[i] = font.Wrap(string(c.Label), width-insetPadding)
		height += lines[i].Height + insetPadding
	}
	box := inset{from: at.along(atConstant), to: at.along(atLogStar), side: above}.drawBox(s, 0, width, height)
	y := box.Max.Y - insetPadding
	for _, line := range lines {
		s.Text(line, graphic.Pt(width/2, y), graphic.Top)
		y -= line.Height + insetPadding
	}
	return width + insetPadding
}

// along scales a place on the line to the width.
func (l layout) along(x vg.Length) vg.Length { return x * l.width / figureWidth }

func drawKnownClasses(s *graphic.Sheet, l layout) {
	on := func(x vg.Length) vg.Point { return graphic.Pt(l.along(x), 0) }
	s.Line(pen(black, 0.7), on(0), on(figureWidth))
	for i, landmark := range []struct {
		at    vg.Length
		label string
		known bool
	}{
		{atConstant, "1", true}, {atLogStar, "log* n", true}, {atRootLog, "log^{1/2} n", false},
		{atLog, "log n", true}, {atLog + logStep, "log^{2} n", true}, {atLog + 2*logStep, "log^{3} n", true},
		{atSuperLog, "2^{ω(log log n)}", false}, {atSubPoly, "n^{o(1)}", false}, {atLinear, "n", false},
	} {
		x := l.along(landmark.at)
		s.Line(pen(black, 0.7), graphic.Pt(x, -6), graphic.Pt(x, 6))
		if l.width < 0.85*figureWidth && i%2 == 1 { // too crowded for one row
			s.Text(l.label.Set(landmark.label), graphic.Pt(x, 7), graphic.Bottom)
		} else {
			s.Text(l.label.Set(landmark.label), graphic.Pt(x, -8), graphic.Top)
		}
		if landmark.known {
			drawConstruction(s, on(landmark.at))
		}
	}
	// The higher powers of log n crowd towards their limit.
	const dots, shrink = 8, 0.72
	rest := atSuperLog - atLog - 2*logStep
	for range dots {
		rest *= shrink
		drawMarker(s, markers[0], black, min(2.6, l.along(rest)/7), on(atSuperLog-rest))
	}
	drawDense(s, on(atSubPoly+1.5), on(atLinear))
	for _, x := range []vg.Length{(atConstant + atLogStar) / 2, (atLogStar + atRootLog) / 2} {
		drawGap(s, on(x))
	}
	open := []vg.Length{(atRootLog + atLog) / 2, atLog + logStep/2, atLog + 3*logStep/2, (atSuperLog + atSubPoly) / 2}
	for _, x := range open {
		drawOpen(s, on(x))
	}
}

func drawConstruction(s *graphic.Sheet, at vg.Point) { drawMarker(s, markers[0], black, 2.8, at) }

func drawDense(s *graphic.Sheet, from, to vg.Point) { s.Line(pen(black, 3.4), from, to) }

func drawGap(s *graphic.Sheet, at vg.Point) { drawCross(s, pen(black, 1.6), at, 3.5) }

func drawOpen(s *graphic.Sheet, at vg.Point) {
	s.Fill(color.White, graphic.Pill(at, 5, 0))
	s.Stroke(framePen, graphic.Pill(at, 5, 0))
	s.Text(smallFont.Set("?"), at, graphic.Centre)
}

func (l Landscape) legend() []legendEntry {
	entries := []legendEntry{
		{"a problem is known", drawConstruction},
		{"problems are dense", func(s *graphic.Sheet, at vg.Point) {
			ends := sampleLine(at)
			drawDense(s, ends[0], ends[1])
		}},
		{"proven empty", drawGap},
		{"open", drawOpen},
	}
	classes := slices.Concat(l.Polylogs, l.Powers)
	if len(classes) > 0 {
		entries = append(entries, legendEntry{"claimed exponent", drawClaim})
	}
	for i, name := range []Text{"fitted exponent", "fitted, claim not confirmed"} {
		sample := Class{Unconfirmed: i == 1}
		if slices.ContainsFunc(classes, func(c Class) bool { return c.Unconfirmed == sample.Unconfirmed }) {
			entries = append(entries, legendEntry{name, sample.drawFit})
		}
	}
	return entries
}
