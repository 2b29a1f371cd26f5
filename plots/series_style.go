package plots

import (
	"cmp"
	"image/color"

	"gonum.org/v1/plot/vg/draw"
)

// A seriesStyle is all that decides how a series is drawn.
type seriesStyle struct {
	style    Style
	group    int  // its rank in the palette, from 1, or 0 for grey
	pattern  int  // of a solid line, as an index into linePatterns
	sideways bool // its ranges are of X
	crowded  bool // its panel has so many markers that their ranges are drawn pale
}

func (s seriesStyle) colour() color.Color {
	if s.group == 0 {
		return darkGrey
	}
	return seriesColours[(s.group-1)%len(seriesColours)]
}

func (s seriesStyle) marker() marker { return markers[max(0, s.group-1)%len(markers)] }

// pen returns the pen of the line. That of a band has the colour of its area.
func (s seriesStyle) pen() draw.LineStyle {
	switch s.style {
	case Line:
		return pen(s.colour(), 0.9, linePatterns[s.pattern]...)
	case Dashed:
		return pen(s.colour(), 0.8, dashes...)
	case Dotted:
		return pen(s.colour(), 1, dots...)
	case DashDotted:
		return pen(s.colour(), 1, dashDots...)
	case Band:
		return pen(tint(s.colour(), 0.16), 6)
	case Faint:
		return pen(tint(s.colour(), 0.4), 0.4)
	}
	return pen(s.colour(), 0.7)
}

func (s seriesStyle) barPen() draw.LineStyle {
	if s.crowded {
		return pen(tint(s.colour(), 0.45), 0.5)
	}
	return pen(s.colour(), 0.6)
}

// A palette gives each group of a chart's series its colour, marker and pattern.
type palette struct {
	ranks map[string]int // from 1, in order of first appearance
	// patterns has the groups with a solid line and no markers. Each gets a pattern
	// of its own, or they would look alike when printed in grey.
	patterns map[string]int
}

func (s Series) group() string {
	if s.Neutral {
		return ""
	}
	return cmp.Or(s.Group, string(s.Name))
}

func newPalette(panels []Panel) palette {
	p := palette{ranks: map[string]int{}, patterns: map[string]int{}}
	var groups []string
	hasLine := map[string]bool{}
	hasMarkers := map[string]bool{}
	for _, panel := range panels {
		for _, s := range panel.Series {
			group := s.group()
			if group != "" && p.ranks[group] == 0 {
				groups = append(groups, group)
				p.ranks[group] = len(groups)
			}
			if s.Style == Line && len(s.Points) > 0 {
				hasLine[group] = true
			}
			if s.Style.hasMarkers() {
				hasMarkers[group] = true
			}
		}
	}
	for _, group := range groups {
		if hasLine[group] && !hasMarkers[group] {
			p.patterns[group] = len(p.patterns) % len(linePatterns)
		}
	}
	return p
}

func (p palette) styleOf(s Series) seriesStyle {
	return seriesStyle{style: s.Style, group: p.ranks[s.group()], pattern: p.patterns[s.group()]}
}

func (r Rule) style() seriesStyle {
	if r.Vertical {
		return seriesStyle{style: Dotted}
	}
	return seriesStyle{style: Dashed}
}

func (s Style) hasMarkers() bool { return s == Markers || s == MarkedLine }

// The layers of a panel, from back to front, so that nothing hides a marker.
const (
	areaLayer = iota // behind the grid
	lineLayer
	markerLayer
	layerCount
)

func (s Style) layer() int {
	switch {
	case s == Band:
		return areaLayer
	case s.hasMarkers():
		return markerLayer
	}
	return lineLayer
}
