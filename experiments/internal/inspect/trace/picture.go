package trace

import (
	"regexp"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/graphio/drawing"
	"github.com/lcalab/lcalab/plots"
)

// What fits a slide.
const (
	slideBreadth, slideDepth, slideRemarks = 3, 4, 6
	longestRemark                          = 90
)

// Picture returns the folded trace as a figure of the size of a slide.
func (t *Trace) Picture() plots.Trace {
	picture := plots.Trace{Title: drawing.Title(t.in, t.outcome()+" after "+counted(len(t.probes), "probe", "probes")), Walk: plots.Walk{Heading: "no vertex was probed"}}
	if len(t.probes) > 0 {
		f := t.fold(slideBreadth, slideDepth)
		picture.Walk = f.card(f.root)
	}
	return picture
}

func (f *folding) card(b *bundle) plots.Walk {
	card := plots.Walk{Heading: plots.Literal(joined(f.kindText(b.costliest), f.costText(b)))}
	w := b.walk
	if w == nil {
		return card
	}
	card.Length, card.Name = w.length, plots.Literal(f.walkText(w))
	remarks, others := fewest(w.remarks, slideRemarks)
	for _, r := range remarks {
		card.Marks = append(card.Marks, plots.Mark{Text: typeset(r.String()), Kind: withoutDigits(r.first.text), At: r.at})
	}
	if others != "" {
		card.Marks = append(card.Marks, plots.Mark{Text: plots.Text(others)})
	}
	for _, inner := range w.bundles {
		branch := plots.Branch{Name: plots.Literal(f.bundleText(inner)), At: inner.at}
		if f.lone(inner) {
			branch.Name += " only looked at"
		} else {
			branch.At, branch.Walk = slices.Clone(inner.at), new(f.card(inner))
			shown := slices.Index(branch.At, inner.anchor)
			branch.At[0], branch.At[shown] = branch.At[shown], branch.At[0]
			branch.Name += plots.Text(", probes " + when(inner.start, inner.last))
			if inner.start == inner.last {
				branch.Name = plots.Literal(f.bundleText(inner) + ", probe " + grouped(inner.last+1))
			}
		}
		card.Branches = append(card.Branches, branch)
	}
	return card
}

var (
	power = regexp.MustCompile(`\^(\w+)`)
	index = regexp.MustCompile(`\b([A-Z])(\d)\b`)
)

// typeset raises the p of 2^p and lowers the 1 of N1.
func typeset(text string) plots.Text {
	if letters := []rune(text); len(letters) > longestRemark {
		text = string(letters[:longestRemark]) + "…"
	}
	return plots.Text(index.ReplaceAllString(power.ReplaceAllString(string(plots.Literal(text)), "^{$1}"), "${1}_{$2}"))
}
