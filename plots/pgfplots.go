package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

// pgfplots returns the cell as an axis with the same frame, ticks and points.
func (c *cell) pgfplots(colours palette) string {
	var b strings.Builder
	size := c.area.Size()
	fmt.Fprintf(&b, "%s%s\\begin{axis}[panel, at={%s}, width=%.2fbp, height=%.2fbp, mark size=%.2gbp,\n  %s,\n  %s]\n",
		c.x.texRemark("x"), c.y.texRemark("y"), graphic.TeXPoint(c.area.Min), size.X, size.Y, c.radius(), c.x.texOptions("x"), c.y.texOptions("y"))
	plot := func(options string, places []Point, end string) {
		fmt.Fprintf(&b, "\\addplot[%s] coordinates {", options)
		for _, p := range places {
			fmt.Fprintf(&b, " (%s,%s)", c.x.texValue(p.X), c.y.texValue(p.Y))
		}
		fmt.Fprintf(&b, " }%s;\n", end)
	}
	for layer := range 3 {
		for _, r := range c.Rules {
			if layer == 1 {
				plot(r.look().texOptions(0), c.across(r), "")
			}
		}
		for i, s := range c.Series {
			if s.Style.layer() != layer || len(s.Points) == 0 {
				continue
			}
			l, places := c.look(i, colours), c.places(i)
			if s.Name != "" {
				fmt.Fprintf(&b, "%% %s\n", s.Name.LaTeX())
			}
			if s.Style == Band {
				plot(l.texOptions(0), ring(places), " -- cycle")
				continue
			}
			// The error bars of pgfplots are differences, which lose a lower end near 0.
			for _, p := range places {
				bar, length := []Point{{X: p.X, Y: p.Low}, {X: p.X, Y: p.High}}, size.Y
				if l.sideways {
					bar, length = []Point{{X: p.Low, Y: p.Y}, {X: p.High, Y: p.Y}}, size.X
				}
				if vg.Length(p.High-p.Low)*length > c.radius() {
					plot(graphic.TeXPen(l.barPen()), bar, "")
				}
			}
			plot(l.texOptions(c.radius()), places, "")
		}
	}
	return b.String() + "\\end{axis}\n"
}

func (r *ruler) logarithmic() bool { return r.Scale != Linear && r.Scale != Category }

// texValue returns the coordinate of a place. On a LogLog axis it is log2 n.
func (r *ruler) texValue(place float64) string {
	v := r.Position(place)
	if r.logarithmic() {
		v = math.Exp2(v)
	} else if math.Abs(v) < 1e-9*(r.Position(1)-r.Position(0)) {
		v = 0
	}
	return fmt.Sprintf("%.7g", v)
}

func (r *ruler) texRemark(name string) (remark string) {
	if r.Scale == LogLog {
		remark = fmt.Sprintf("%% On this log log scale, %s is the logarithm to base 2 of the value.\n", name)
	}
	if r.HasZero {
		remark += fmt.Sprintf("%% On this log scale, %s = %s stands for 0.\n", name, r.texValue(r.Place(0)))
	}
	return remark
}

func (r *ruler) texOptions(name string) string {
	var at, labels []string
	for _, m := range r.marks {
		lines := m.label.LaTeX()
		at, labels = append(at, r.texValue(float64(m.place))), append(labels, "{"+strings.Join(lines, `\\`)+"}")
	}
	options := fmt.Sprintf("%[1]smin=%[2]s, %[1]smax=%[3]s, %[1]stick={%[4]s}, %[1]sticklabels={%[5]s}",
		name, r.texValue(0), r.texValue(1), strings.Join(at, ","), strings.Join(labels, ","))
	if len(at) == 0 {
		options += ", " + name + `tick=\empty`
	}
	if r.logarithmic() {
		options = name + "mode=log, " + options
	}
	if r.angle != 0 {
		options += fmt.Sprintf(", %sticklabel style={rotate=%.0f, anchor=east, align=right}", name, r.angle*180/math.Pi)
	}
	return options
}

// texStyles defines the frame, and a colour and marker for each group.
func (p palette) texStyles() string {
	styles := []string{fmt.Sprintf(`\pgfplotsset{panel/.style={scale only axis, clip=false, scaled ticks=false, grid=major, grid style={%s},
  axis line style={%s}, tick style={%[2]s}, tick pos=left, tick align=outside, major tick length=%gbp, minor tick length=0bp,
  xticklabel style={inner sep=2bp, align=center}, yticklabel style={inner sep=2bp, align=right}}}`,
		graphic.TeXPen(pen(gridGrey, 0.4)), graphic.TeXPen(framePen), tickLength)}
	for group := range len(p.groups) + 1 {
		l := look{group: group}
		m := l.marker()
		shape, turn := map[int]string{0: "*", 3: "triangle*", 4: "square*", 5: "pentagon*"}[m.corners], 180*m.turn-90
		scale, fill := m.size, graphic.TeXColor(l.ink())
		if m.corners == 4 { // whose size in TikZ is half a side
			scale, turn = scale/math.Sqrt2, turn+45
		}
		if m.hollow {
			fill = "white"
		}
		styles = append(styles, fmt.Sprintf(`\tikzset{series%d/.style={draw=%s, mark=%s, mark options={solid, fill=%s, rotate=%.0f, scale=%.2f}}}`,
			group, graphic.TeXColor(l.ink()), shape, fill, turn, scale))
	}
	return strings.Join(styles, "\n") + "\n"
}

// texOptions returns the options of a plot in this look.
func (l look) texOptions(radius vg.Length) string {
	group := fmt.Sprintf("series%d", l.group)
	switch l.style {
	case Markers:
		return fmt.Sprintf("%s, only marks, mark size=%.2gbp", group, radius)
	case MarkedLine:
		return fmt.Sprintf("%s, line width=0.7bp, mark size=%.2gbp", group, radius)
	case Band:
		return "draw=none, fill=" + graphic.TeXColor(l.pen().Color)
	case Faint:
		return graphic.TeXPen(l.pen())
	}
	return group + ", mark=none, " + strings.Join(slices.Delete(strings.Split(graphic.TeXPen(l.pen()), ", "), 0, 1), ", ")
}

// texSample draws the look in a legend.
func (l look) texSample(centre vg.Point) string {
	ends := sampleLine(centre)
	left, right := graphic.TeXPoint(ends[0]), graphic.TeXPoint(ends[1])
	if l.style == Band {
		return fmt.Sprintf("\\draw[%s] %s -- %s;\n", graphic.TeXPen(l.pen()), left, right)
	}
	return fmt.Sprintf("\\draw[%s, mark indices=2] plot coordinates {%s %s %s};\n", l.texOptions(2.4), left, graphic.TeXPoint(centre), right)
}
