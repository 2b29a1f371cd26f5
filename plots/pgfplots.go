package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// pgfplots returns the panel as an axis with the same frame, ticks and marks.
func (p *panelLayout) pgfplots(layers [layerCount][]namedMarks) string {
	var b strings.Builder
	b.WriteString(p.x.texRemarks() + p.y.texRemarks())
	size := p.frame.Size()
	fmt.Fprintf(&b, "\\begin{axis}[panel, at={%s}, width=%.2fbp, height=%.2fbp,\n  %s,\n  %s]\n",
		graphic.TeXPoint(p.frame.Min), size.X, size.Y, p.x.texOptions(), p.y.texOptions())
	coordinate := func(at place) string { return "(" + p.x.texValue(at.X) + "," + p.y.texValue(at.Y) + ")" }
	for _, series := range slices.Concat(layers[:]...) {
		if series.name != "" {
			fmt.Fprintf(&b, "%% %s\n", series.name.LaTeX())
		}
		b.WriteString(texMarks(series.marks, `\addplot[%s] coordinates`, coordinate))
	}
	return b.String() + "\\end{axis}\n"
}

// texSample spells the marks of a legend's sample, which is outside any axis.
func texSample(marks []mark, frame vg.Rectangle) string {
	return texMarks(marks, `\draw[%s] plot coordinates`, func(at place) string {
		return graphic.TeXPoint(pointIn(frame, at))
	})
}

// texMarks spells marks by a command, in which %s stands for the options.
func texMarks(marks []mark, command string, coordinate func(place) string) string {
	var b strings.Builder
	for _, m := range marks {
		for _, plot := range m.texPlots() {
			fmt.Fprintf(&b, command+" {", plot.options)
			for _, at := range plot.places {
				b.WriteString(" " + coordinate(at))
			}
			b.WriteString(" }")
			if plot.closed {
				b.WriteString(" -- cycle")
			}
			b.WriteString(";\n")
		}
	}
	return b.String()
}

func (a *axisLayout) logarithmic() bool { return a.Scale != Linear && a.Scale != Category }

// letter is the name of the axis in the keys of pgfplots.
func (a *axisLayout) letter() string {
	if a.vertical {
		return "y"
	}
	return "x"
}

// texOrigin returns what is subtracted from the values of a linear axis. It is 0
// unless the range is narrow for its distance from 0. TeX computes with about five
// digits, and would put all values of such a range in one place.
func (a *axisLayout) texOrigin() float64 {
	const narrowShare = 0.01
	low := a.Position(0)
	span := a.Position(1) - low
	if a.logarithmic() || span >= narrowShare*math.Abs(low) {
		return 0
	}
	step := math.Pow10(int(math.Ceil(math.Log10(span))))
	return math.Floor(low/step) * step
}

// texValue returns the coordinate of a place. On a LogLog axis it is log2 n.
func (a *axisLayout) texValue(place float64) string {
	const roundingError = 1e-9 // as a share of the range
	v := a.Position(place) - a.texOrigin()
	if a.logarithmic() {
		v = math.Exp2(v)
	} else if math.Abs(v) < roundingError*(a.Position(1)-a.Position(0)) {
		v = 0
	}
	return fmt.Sprintf("%.7g", v)
}

// texRemarks returns a comment for each way in which a coordinate is not the value.
func (a *axisLayout) texRemarks() (remarks string) {
	if a.Scale == LogLog {
		remarks += fmt.Sprintf("%% On this log log scale, %s is the logarithm to base 2 of the value.\n", a.letter())
	}
	if a.HasZero {
		remarks += fmt.Sprintf("%% On this log scale, %s = %s stands for 0.\n", a.letter(), a.texValue(a.Place(0)))
	}
	if a.texOrigin() != 0 {
		remarks += fmt.Sprintf("%% On this narrow axis, %s is the value less %.15g.\n", a.letter(), a.texOrigin())
	}
	return remarks
}

// texOptions returns the scale, the range and the ticks.
func (a *axisLayout) texOptions() string {
	var options []string
	add := func(key, value string) { options = append(options, a.letter()+key+"="+value) }
	if a.logarithmic() {
		add("mode", "log")
	}
	add("min", a.texValue(0))
	add("max", a.texValue(1))
	if len(a.ticks) == 0 {
		add("tick", `\empty`)
		return strings.Join(options, ", ")
	}
	var values, labels []string
	for _, t := range a.ticks {
		values = append(values, a.texValue(float64(t.place)))
		labels = append(labels, "{"+strings.Join(t.label.LaTeX(), `\\`)+"}")
	}
	if len(labels) == 1 {
		// TeX strips the braces from a list of one, and would then split the label at its commas.
		labels = append(labels, "{}")
	}
	add("tick", "{"+strings.Join(values, ",")+"}")
	add("ticklabels", "{"+strings.Join(labels, ",")+"}")
	if a.angle != 0 {
		add("ticklabel style", fmt.Sprintf("{rotate=%.0f, anchor=east, align=right}", a.angle*180/math.Pi))
	}
	return strings.Join(options, ", ")
}

const texPanelStyle = `\pgfplotsset{panel/.style={scale only axis, clip=false, scaled ticks=false,
  grid=major, grid style={%[1]s},
  axis line style={%[2]s}, tick style={%[2]s},
  tick pos=left, tick align=outside, major tick length=%[3]gbp, minor tick length=0bp,
  xticklabel style={inner sep=2bp, align=center}, yticklabel style={inner sep=2bp, align=right}}}
`

// texStyles defines the frame, and a colour and marker for each group.
func (p palette) texStyles() string {
	var b strings.Builder
	fmt.Fprintf(&b, texPanelStyle, graphic.TeXPen(gridPen), graphic.TeXPen(framePen), tickLength)
	for group := range len(p.ranks) + 1 {
		style := seriesStyle{group: group}
		colour := graphic.TeXColor(style.colour())
		marker := style.marker().texOptions(colour)
		fmt.Fprintf(&b, "\\tikzset{%s/.style={draw=%s, %s}}\n", style.texName(), colour, marker)
	}
	return b.String()
}

// texName is that of the TikZ style with the colour and marker of the series.
func (s seriesStyle) texName() string { return fmt.Sprintf("series%d", s.group) }

// texShapes names the marks of TikZ by their number of corners.
var texShapes = map[int]string{0: "*", 3: "triangle*", 4: "square*", 5: "pentagon*"}

func (m marker) texOptions(fill string) string {
	degrees := 180*m.turn - 90
	scale := m.size
	if m.corners == 4 { // TikZ measures a square by half its side, and stands it on a side.
		scale /= math.Sqrt2
		degrees += 45
	}
	if m.hollow {
		fill = "white"
	}
	return fmt.Sprintf("mark=%s, mark options={solid, fill=%s, rotate=%.0f, scale=%.2f}",
		texShapes[m.corners], fill, degrees, scale)
}
