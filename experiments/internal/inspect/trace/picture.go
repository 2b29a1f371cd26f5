package trace

import (
	"regexp"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/graphio/drawing"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/plots"
)

// These limits keep a picture to the size of a slide.
const (
	slideBreadth = 3  // groups of branches side by side
	slideDepth   = 4  // walks one below the other
	slideNotes   = 6  // groups of notes on one walk
	longestNote  = 90 // letters
)

// Picture returns the folded trace as a figure of the size of a slide.
func (t *Trace) Picture() plots.Trace {
	picture := plots.Trace{
		Title: drawing.Title(t.in, t.outcome()+" after "+counted(len(t.probes), "probe")),
		Walk:  plots.Walk{Heading: "no vertex was probed"},
	}
	if len(t.probes) > 0 {
		f := t.fold(slideBreadth, slideDepth)
		picture.Walk = f.walkPicture(f.root)
	}
	return picture
}

func (f *folding) walkPicture(b *branchGroup) plots.Walk {
	picture := plots.Walk{Heading: plots.Literal(joined(f.kindText(b.costliest), f.costText(b)))}
	w := b.walk
	if w == nil {
		return picture
	}
	picture.Length = w.length
	picture.Name = plots.Literal(f.walkText(w))
	notes, others := firstNotes(w.notes, slideNotes)
	for _, r := range notes {
		mark := plots.Mark{Text: typeset(r.String()), Kind: withoutDigits(r.first.text), At: r.at}
		picture.Marks = append(picture.Marks, mark)
	}
	if others != "" {
		picture.Marks = append(picture.Marks, plots.Mark{Text: plots.Text(others)})
	}
	for _, inner := range w.groups {
		branch := plots.Branch{Name: plots.Literal(f.groupText(inner)), At: inner.at}
		if f.onlyLookedAt(inner) {
			branch.Name += " only looked at"
		} else {
			branch.At = slices.Clone(inner.at)
			branch.Walk = new(f.walkPicture(inner))
			shown := slices.Index(branch.At, inner.costliestAt)
			branch.At[0], branch.At[shown] = branch.At[shown], branch.At[0]
			branch.Name += plots.Text(", probes " + when(inner.start, inner.last))
			if inner.start == inner.last {
				branch.Name = plots.Literal(f.groupText(inner) + ", probe " + withCommas(inner.last+1))
			}
		}
		picture.Branches = append(picture.Branches, branch)
	}
	return picture
}

var (
	power = regexp.MustCompile(`\^(\w+)`)
	index = regexp.MustCompile(`\b([A-Z])(\d)\b`)
)

// typeset raises the p of 2^p and lowers the 1 of N1.
func typeset(text string) plots.Text {
	markup := string(plots.Literal(phrase.Clip(text, longestNote)))
	markup = power.ReplaceAllString(markup, "^{$1}")
	return plots.Text(index.ReplaceAllString(markup, "${1}_{$2}"))
}
