package trace

import (
	"fmt"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/graphio/drawing"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/sim"
)

// This file has the phrases that the listing and the picture share.

// withCommas writes a count with commas.
func withCommas[T int | int32 | uint64](n T) string {
	digits := fmt.Sprint(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// counted is [phrase.Count] with commas in the number.
func counted(n int, noun string) string { return withCommas(n) + " " + phrase.Plural(n, noun) }

func span(low, high string) string {
	if low == high {
		return low
	}
	return low + "–" + high
}

// when returns the numbers, from 1, of the first and last probe of a stretch.
func when(start, last int32) string { return span(withCommas(start+1), withCommas(last+1)) }

func (t *Trace) rolesText(roles ...sim.Role) string {
	names := make([]string, len(roles))
	for i, role := range roles {
		switch {
		case role == byFarProbe:
			names[i] = "far probe"
		case role == byNeighbor || t.in.Problem.Ports[role] == "":
			names[i] = "neighbour"
		default:
			names[i] = t.in.Problem.Ports[role]
		}
	}
	return strings.Join(names, "/")
}

// name returns what the user calls the vertex of a probe.
func (t *Trace) name(place int32) string { return t.in.Name(t.probes[place].id) }

// kindText is "type L", "height 2", or nothing.
func (t *Trace) kindText(place int32) string {
	return drawing.KindText(t.in.Param, t.probes[place].kind)
}

func (f *folding) walkText(w *walk) string {
	text := counted(w.length, "vertex")
	if w.length > 1 {
		text = "walk of " + text
		if roles := f.rolesText(w.roles...); roles != "neighbour" {
			text += " by " + roles
		}
	}
	return text
}

func (f *folding) groupText(b *branchGroup) string {
	if len(b.at) == 1 {
		return f.rolesText(b.roles...)
	}
	return withCommas(len(b.at)) + " × " + f.rolesText(b.roles...)
}

func (f *folding) costText(b *branchGroup) string {
	if len(b.at) == 1 {
		return counted(b.probes, "probe")
	}
	if b.probes == len(b.at) {
		return "1 probe each"
	}
	return span(withCommas(b.least), withCommas(f.forest[b.costliest].size)) + " probes each"
}

func (r *noteGroup) String() string {
	var text strings.Builder
	for i, word := range r.words {
		text.WriteString(word)
		if i < len(r.low) {
			text.WriteString(span(r.low[i], r.high[i]))
		}
	}
	if len(r.at) > 1 {
		text.WriteString(" (× " + withCommas(len(r.at)) + ")")
	}
	return oneLine(text.String())
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// firstNotes returns the first notes, at most so many, and a line for any others.
func firstNotes(notes []*noteGroup, most int) ([]*noteGroup, string) {
	if len(notes) <= most {
		return notes, ""
	}
	return notes[:most-1], fmt.Sprintf("and %s other notes", withCommas(len(notes)-most+1))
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
