package trace

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/lcalab/lcalab/sim"
)

// A listing has a line for each probe and note if there are at most maxListed.
// Otherwise it is folded, more generously than a picture.
const (
	maxListed   = 60
	listBreadth = 8  // groups of branches side by side
	listDepth   = 8  // walks one below the other
	listNotes   = 12 // groups of notes on one walk
)

// WriteText lists the probes in order, and ends with the summary.
func (t *Trace) WriteText(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if len(t.probes) == 0 || len(t.probes)+len(t.notes) <= maxListed {
		t.listEach(table)
	} else {
		f := t.fold(listBreadth, listDepth)
		fmt.Fprintln(table, "probes\twhat they read")
		f.listWalk(table, f.root, 0, "", "")
	}
	if t.lostNotes > 0 {
		fmt.Fprintf(table, "the last %s notes were not recorded\n", withCommas(t.lostNotes))
	}
	fmt.Fprintln(table, t.Summary())
	return table.Flush()
}

func (t *Trace) listEach(w io.Writer) {
	fmt.Fprintln(w, "probe\tvertex")
	f := t.forest()
	notes := t.notes[:min(len(t.notes), maxListed)]
	for i := int32(0); ; i++ {
		for ; len(notes) > 0 && notes[0].after == i; notes = notes[1:] {
			fmt.Fprintf(w, "\t  at %s: %s\n", t.in.Name(t.subject(notes[0])), oneLine(notes[0].text))
		}
		if int(i) == len(f) {
			return
		}
		p := t.probes[i]
		origin := ""
		if p.from >= 0 {
			origin = fmt.Sprintf("%s of %s", t.rolesText(f[i].role), t.name(p.from))
		} else if p.id != t.Query {
			origin = t.rolesText(byFarProbe)
		}
		fmt.Fprintf(w, "%d\t%s\n", i+1, joined(t.name(i), origin, t.kindText(i)))
	}
}

func (t *Trace) subject(n note) sim.ID {
	if n.at < 0 {
		return t.Query
	}
	return t.probes[n.at].id
}

// listWalk lists the costliest branch of a group, and what happened along it.
func (f *folding) listWalk(out io.Writer, b *branchGroup, start int32, indent, lead string) {
	w := b.walk
	ends := "at " + f.name(w.head)
	if w.length > 1 {
		ends = fmt.Sprintf("from %s to %s", f.name(w.head), f.name(w.tail))
	}
	description := joined(f.walkText(w), f.kindText(w.head), ends)
	fmt.Fprintf(out, "%s\t%s%s%s\n", when(start, f.forest[w.head].last), indent, lead, description)
	indent += "  "
	notes, others := firstNotes(w.notes, listNotes)
	listUntil := func(probe int32) {
		for ; len(notes) > 0 && notes[0].first.after <= probe; notes = notes[1:] {
			fmt.Fprintf(out, "\t%s%v\n", indent, notes[0])
		}
	}
	for _, inner := range w.groups {
		listUntil(inner.start)
		f.listGroup(out, inner, indent)
	}
	listUntil(MaxProbes)
	if others != "" {
		fmt.Fprintf(out, "\t%s%s\n", indent, others)
	}
}

func (f *folding) listGroup(out io.Writer, b *branchGroup, indent string) {
	line := fmt.Sprintf("%s\t%s%s: ", when(b.start, b.last), indent, f.groupText(b))
	switch {
	case f.onlyLookedAt(b):
		fmt.Fprintln(out, line+"only looked at")
	case b.walk == nil:
		fmt.Fprintln(out, line+f.costText(b))
	case len(b.at) == 1:
		f.listWalk(out, b, b.start, indent, f.groupText(b)+": ")
	default:
		shown := "the costliest"
		if b.least == f.forest[b.costliest].size {
			shown = "the first"
		}
		fmt.Fprintln(out, line+f.costText(b)+"; "+shown+":")
		f.listWalk(out, b, f.start(b.costliest), indent+"  ", "")
	}
}

// WriteJSON writes every probe and note. Ids are strings, since they may have 128 bits.
func (t *Trace) WriteJSON(w io.Writer) error {
	out := bufio.NewWriter(w)
	quoted := func(text string) []byte {
		data, _ := json.Marshal(text) // a string always has an encoding
		return data
	}
	fmt.Fprintf(out, `{"query":%s,"probes":[`, quoted(t.in.Name(t.Query)))
	for i, p := range t.probes {
		if i > 0 {
			out.WriteByte(',')
		}
		out.Write(quoted(t.in.Name(p.id)))
	}
	out.WriteString(`],"notes":[`)
	for i, n := range t.notes {
		if i > 0 {
			out.WriteByte(',')
		}
		fmt.Fprintf(out, `{"after":%d,"id":%s,"text":%s}`, n.after, quoted(t.in.Name(t.subject(n))), quoted(n.text))
	}
	switch {
	case t.Stopped != nil:
		fmt.Fprintf(out, `],"label":null,"stopped":%s}`, quoted(t.Stopped.Error()))
	case t.Label.Symbol == sim.NoSymbol:
		fmt.Fprintf(out, `],"label":{"symbol":null,"bit":%d}}`, t.Label.Bit)
	default:
		fmt.Fprintf(out, `],"label":{"symbol":%s,"bit":%d}}`, quoted(string(t.Label.Symbol)), t.Label.Bit)
	}
	out.WriteByte('\n')
	return out.Flush()
}
