package trace

import (
	"fmt"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/graphio/drawing"
	"github.com/lcalab/lcalab/sim"
)

// This file has the phrases that the listing and the picture share.

// grouped writes a count with commas.
func grouped[T int | int32 | uint64](n T) string {
	digits := fmt.Sprint(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func counted(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return grouped(n) + " " + several
}

func span(low, high string) string {
	if low == high {
		return low
	}
	return low + "–" + high
}

// when returns the numbers, from 1, of the first and last probe of a stretch.
func when(start, last int32) string { return span(grouped(start+1), grouped(last+1)) }

func (t *Trace) waysText(ways ...sim.Role) string {
	names := make([]string, len(ways))
	for i, way := range ways {
		switch {
		case way == byFarProbe:
			names[i] = "far probe"
		case way == byNeighbor || t.in.Problem.Ports[way] == "":
			names[i] = "neighbour"
		default:
			names[i] = t.in.Problem.Ports[way]
		}
	}
	return strings.Join(names, "/")
}

// kindText is "type L", "height 2", or nothing.
func (t *Trace) kindText(place int32) string {
	return drawing.KindText(t.in.Param, t.probes[place].kind)
}

func (f *folding) walkText(w *walk) string {
	text := counted(w.length, "vertex", "vertices")
	if w.length > 1 {
		text = "walk of " + text
		if ways := f.waysText(w.ways...); ways != "neighbour" {
			text += " by " + ways
		}
	}
	return text
}

func (f *folding) bundleText(b *bundle) string {
	if len(b.at) == 1 {
		return f.waysText(b.ways...)
	}
	return grouped(len(b.at)) + " × " + f.waysText(b.ways...)
}

func (f *folding) costText(b *bundle) string {
	if len(b.at) == 1 {
		return counted(b.probes, "probe", "probes")
	}
	if b.probes == len(b.at) {
		return "1 probe each"
	}
	return span(grouped(b.least), grouped(f.forest[b.costliest].size)) + " probes each"
}

func (r *remark) String() string {
	var text strings.Builder
	for i, word := range r.words {
		if text.WriteString(word); i < len(r.low) {
			text.WriteString(span(r.low[i], r.high[i]))
		}
	}
	if len(r.at) > 1 {
		text.WriteString(" (× " + grouped(len(r.at)) + ")")
	}
	return oneLine(text.String())
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// fewest returns the first remarks, at most so many, and a line for any others.
func fewest(remarks []*remark, most int) ([]*remark, string) {
	if len(remarks) <= most {
		return remarks, ""
	}
	return remarks[:most-1], fmt.Sprintf("and %s other notes", grouped(len(remarks)-most+1))
}

func joined(parts ...string) string {
	var text string
	for _, part := range parts {
		if text != "" && part != "" {
			text += ", "
		}
		text += part
	}
	return text
}
