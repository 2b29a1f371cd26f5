package plots

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// endLabels name a panel's series at their last points, in place of a legend. They
// stand in a row above the frame and in a column right of it. Each is by the side
// that its series ends nearer to, and a thin leader line joins the two.
type endLabels struct {
	top, right []endLabel
	pitch      vg.Point  // from one name to the next, along the row and along the column
	rise       vg.Length // from the frame to the row
	room       vg.Point  // the width of the column and the height of the row
}

// An endLabel is the name of a series, and the place of its last point.
type endLabel struct {
	name   graphic.Block
	at     place
	series Series
}

const (
	leaderRoom vg.Length = 8 // the least distance from the frame to a name
	maxRise    vg.Length = 28
	maxRoom    vg.Length = 70 // for the column
	// A series must end this far towards the top or the right, or its leader would cross the panel.
	minEndPlace = 0.6
	// A series that ends beyond this place is named on the right, however high it ends.
	rightEndPlace = 0.9
)

func (s Series) namedAtEnd() bool { return s.Name != "" && !s.Neutral && len(s.Points) > 0 }

// has reports whether a series is named at its end, and so needs no entry in the legend.
func (e endLabels) has(s Series) bool {
	sameName := func(label endLabel) bool { return label.series.Name == s.Name }
	return s.namedAtEnd() && (slices.ContainsFunc(e.top, sameName) || slices.ContainsFunc(e.right, sameName))
}

// planEndLabels returns the labels that fit a frame of this size, or none if too few do.
func (p *panelLayout) planEndLabels(size vg.Point) (e endLabels) {
	if !p.NameEnds {
		return endLabels{}
	}
	var widestOnTop vg.Length
	named := map[Text]bool{}
	for i, s := range p.Series {
		if !s.namedAtEnd() || named[s.Name] {
			continue
		}
		named[s.Name] = true
		last := p.places(i)[len(s.Points)-1]
		if max(last.X, last.Y) < minEndPlace {
			return endLabels{}
		}
		label := endLabel{p.x.font.Set(string(s.Name)), place{X: last.X, Y: last.Y}, s}
		e.pitch.Y = max(e.pitch.Y, label.name.Height)
		if last.Y > last.X && last.X < rightEndPlace {
			e.top = append(e.top, label)
			widestOnTop = max(widestOnTop, label.name.Width)
		} else {
			e.right = append(e.right, label)
			e.room.X = max(e.room.X, leaderRoom+label.name.Width)
		}
	}
	rowLength := size.X - e.room.X
	if len(e.top) > 0 {
		e.pitch.X = widestOnTop + 3
		e.room.Y = e.pitch.Y
		e.top = simplest(e.top, int(max(0, rowLength/e.pitch.X)), func(l endLabel) Text { return l.series.Name })
	}
	tooFew := 3*(len(e.top)+len(e.right)) < len(named)
	columnFits := vg.Length(len(e.right))*e.pitch.Y <= size.Y && e.room.X <= min(size.X/3, maxRoom)
	if tooFew || !columnFits {
		return endLabels{}
	}
	slices.SortStableFunc(e.top, func(a, b endLabel) int { return cmp.Compare(a.at.X, b.at.X) })
	slices.SortStableFunc(e.right, func(a, b endLabel) int { return cmp.Compare(a.at.Y, b.at.Y) })
	// A leader that runs far sideways needs some slope, or the eye cannot follow it.
	const leaderSlope = 0.4
	for i, x := range e.rowPlaces(rowLength) {
		sideways := abs(x - vg.Length(e.top[i].at.X)*rowLength)
		e.rise = max(e.rise, leaderRoom, min(maxRise, leaderSlope*sideways))
	}
	e.room.Y += e.rise
	return e
}

// rowPlaces returns where the names stand along a top side of some length.
func (e endLabels) rowPlaces(length vg.Length) []vg.Length {
	var wanted []vg.Length
	for _, label := range e.top {
		wanted = append(wanted, vg.Length(label.at.X)*length)
	}
	return spaceOut(wanted, e.pitch.X, e.pitch.X/2, length-e.pitch.X/2)
}

func (e endLabels) draw(s *graphic.Sheet, frame vg.Rectangle, colours palette) {
	leaderPen := func(label endLabel) draw.LineStyle { return pen(colours.styleOf(label.series).colour(), 0.35) }
	for i, x := range e.rowPlaces(frame.Size().X) {
		label := e.top[i]
		from := pointIn(frame, label.at)
		at := graphic.Pt(frame.Min.X+x, frame.Max.Y+e.rise)
		s.Line(leaderPen(label), from.Add(graphic.Pt(0, 2.5)), graphic.Pt(from.X, frame.Max.Y), at)
		s.Text(label.name, at, graphic.Bottom)
	}
	var wanted []vg.Length
	for _, label := range e.right {
		wanted = append(wanted, pointIn(frame, label.at).Y)
	}
	for i, y := range spaceOut(wanted, e.pitch.Y, frame.Min.Y+e.pitch.Y/2, frame.Max.Y-e.pitch.Y/2) {
		label := e.right[i]
		at := graphic.Pt(frame.Max.X+leaderRoom, y)
		s.Line(leaderPen(label), pointIn(frame, label.at).Add(graphic.Pt(3, 0)), at.Sub(graphic.Pt(1.5, 0)))
		s.Text(label.name, at, graphic.Left)
	}
}

// simplest keeps at most so many items: those with the shortest names, and of fractions
// that are equally long those with the smallest denominators.
func simplest[T any](items []T, count int, nameOf func(T) Text) []T {
	if len(items) <= count {
		return items
	}
	denominator := func(name Text) Text { return name[strings.IndexByte(string(name), '/')+1:] }
	sorted := slices.SortedStableFunc(slices.Values(items), func(x, y T) int {
		a, b := nameOf(x), nameOf(y)
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(denominator(a), denominator(b)))
	})
	return sorted[:count]
}
