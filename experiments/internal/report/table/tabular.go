package table

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/plots"
)

// Lengths in points, 72 to the inch, as is every width here.
const (
	fontSize       = 9
	columnGap      = 7
	leastNoteWidth = 130 // about 30 letters, however narrow the table
)

// A Tabular is a table as LaTeX sets it, in 9 points. The numbers of its notes
// are superscripts in the last column.
type Tabular struct {
	View
	Width   float64       // as estimated
	LeftOut []markup.Text // the headers of the columns that found no room

	limits []float64                // the width at which the text of each column breaks
	known  map[brokenColumn]float64 // the widths of cells, which fitting asks for again and again
}

type brokenColumn struct {
	index int
	limit float64
}

// Tabular lays the table out for a width, and never shrinks its text. Where all
// else fails, the columns that name a row become one. It may still be too wide.
func (t Table) Tabular(width float64) Tabular {
	all := t.View().markedInline()
	set := all.fitted(width)
	if set.Width <= width {
		return set
	}
	joined := all.namesJoined().fitted(width)
	if joined.Width < set.Width {
		return joined
	}
	return set
}

// fitted breaks headers, leaves out spare columns, breaks the cells of the widest
// ones, and at last leaves out those that are spare in a paper.
func (v View) fitted(width float64) Tabular {
	set := tabular(v)
	if set.Width <= width {
		return set
	}
	set.breakHeaders()
	kept := set.within(width+columnGap, set.widths())
	for {
		set = tabular(kept)
		set.breakHeaders()
		for set.Width > width {
			if !set.narrow() {
				break
			}
		}
		last := len(kept.Columns) - 1
		for last >= 0 && kept.Columns[last].Spare != SpareInPaper {
			last--
		}
		if set.Width <= width || last < 0 {
			break
		}
		others := slices.Repeat([]bool{true}, len(kept.Columns))
		others[last] = false
		kept = kept.only(others)
	}
	for _, column := range v.Columns {
		if !slices.ContainsFunc(set.Columns, func(c Column) bool { return c.Header == column.Header }) {
			set.LeftOut = append(set.LeftOut, column.Header)
		}
	}
	return set
}

// namesJoined returns the view with one first column for those that name a row.
func (v View) namesJoined() View {
	var rest []bool
	var header markup.Text
	for _, column := range v.Columns {
		stays := !column.Naming || column.Spare != 0
		rest = append(rest, stays)
		if !stays {
			header = markup.Join(", ", header, column.Header)
		}
	}
	joined := v.only(rest)
	joined.Columns = slices.Insert(joined.Columns, 0, Column{Header: header})
	for j, row := range v.Rows {
		var name markup.Text
		for i, cell := range row {
			if !rest[i] {
				name = markup.Join(", ", name, cell)
			}
		}
		joined.Rows[j] = slices.Insert(joined.Rows[j], 0, name)
	}
	return joined
}

// markedInline moves the numbers of the notes to the last column that is not spare.
func (v View) markedInline() View {
	if len(v.Notes) == 0 {
		return v
	}
	marks := len(v.Columns) - 1
	host := marks - 1
	for host > 0 && v.Columns[host].Spare != 0 {
		host--
	}
	inline := View{Columns: v.Columns[:marks], Notes: v.Notes}
	for _, row := range v.Rows {
		cells := slices.Clone(row[:marks])
		if row[marks] != "" {
			cells[host] += "\u00a0" + markup.Sup("("+string(row[marks])+")")
		}
		inline.Rows = append(inline.Rows, cells)
	}
	return inline
}

func tabular(v View) Tabular {
	unlimited := slices.Repeat([]float64{math.Inf(1)}, len(v.Columns))
	t := Tabular{View: v, limits: unlimited, known: map[brokenColumn]float64{}}
	t.measure()
	return t
}

func (t *Tabular) measure() {
	t.Width = -columnGap
	for _, width := range t.widths() {
		t.Width += width
	}
}

// widths returns the width of each column, with a gap.
func (t Tabular) widths() (widths []float64) {
	for i, column := range t.Columns {
		header := widest(lines(column.Header, t.limits[i])...)
		widths = append(widths, columnGap+max(header, t.cellWidth(i, t.limits[i])))
	}
	return widths
}

func (t Tabular) cellWidth(column int, limit float64) float64 {
	width, ok := t.known[brokenColumn{column, limit}]
	if !ok {
		for _, row := range t.Rows {
			width = max(width, widest(lines(row[column], limit)...))
		}
		t.known[brokenColumn{column, limit}] = width
	}
	return width
}

// breakHeaders lets each header take two lines, where it is wider than its cells.
func (t *Tabular) breakHeaders() {
	for i, column := range t.Columns {
		least := widest(column.Header)
		for first, second := range column.Header.Breaks() {
			least = min(least, widest(first, second))
		}
		t.limits[i] = max(least, t.cellWidth(i, math.Inf(1)))
	}
	t.measure()
}

// narrow breaks the widest column of text that can be made narrower, if any.
func (t *Tabular) narrow() bool {
	widths := t.widths()
	best := -1
	for i, column := range t.Columns {
		least := max(t.cellWidth(i, 0), widest(lines(column.Header, 0)...))
		if !column.Number && least+1 < widths[i]-columnGap && (best < 0 || widths[i] > widths[best]) {
			best = i
		}
	}
	if best >= 0 {
		t.limits[best] = widths[best] - columnGap - 0.5 // just too narrow for its widest line
		t.measure()
	}
	return best >= 0
}

func widest(texts ...markup.Text) (width float64) {
	for _, text := range texts {
		width = max(width, fontSize*text.Ems())
	}
	return width
}

// lines breaks text at the last space within a limit, or else at the first.
func lines(text markup.Text, limit float64) []markup.Text {
	var line, rest markup.Text
	if widest(text) > limit {
		for first, second := range text.Breaks() {
			if line == "" || widest(first) <= limit {
				line, rest = first, second
			}
		}
	}
	if line == "" {
		return []markup.Text{text}
	}
	return append([]markup.Text{line}, lines(rest, limit)...)
}

// LaTeX returns the tabular, with the notes as its last rows, in a group that
// sets its type. It needs booktabs.
func (t Tabular) LaTeX() string {
	var out strings.Builder
	var aligns string
	var headers []markup.Text
	for _, column := range t.Columns {
		headers = append(headers, column.Header)
		if column.Number {
			aligns += "r"
		} else {
			aligns += "l"
		}
	}
	row := func(texts []markup.Text, baseline string) {
		cells := make([]string, len(texts))
		for i, text := range texts {
			var parts []string
			for _, line := range lines(text, t.limits[i]) {
				parts = append(parts, line.LaTeX())
			}
			cells[i] = strings.Join(parts, `\\`)
			if len(parts) > 1 {
				cells[i] = fmt.Sprintf(`\begin{tabular}[%s]{@{}%c@{}}%s\end{tabular}`, baseline, aligns[i], cells[i])
			}
		}
		// A rule would read a tree's opening parenthesis as its own argument.
		if strings.HasPrefix(cells[0], "(") {
			out.WriteString("{}")
		}
		out.WriteString(strings.Join(cells, " & ") + " \\\\\n")
	}
	fmt.Fprintf(&out, "{%s\\setlength{\\tabcolsep}{%gbp}\\frenchspacing\n", plots.TeXFont, columnGap/2.0)
	fmt.Fprintf(&out, "\\begin{tabular}{@{}%s@{}}\n\\toprule\n", aligns)
	row(headers, "b")
	out.WriteString("\\midrule\n")
	for _, cells := range t.Rows {
		row(cells, "t")
	}
	out.WriteString("\\bottomrule\n")
	for i, note := range t.Notes {
		fmt.Fprintf(&out, "\\multicolumn{%d}{@{}p{%.0fbp}@{}}", len(t.Columns), t.noteWidth())
		fmt.Fprintf(&out, "{\\raggedright(%d) %s} \\\\\n", i+1, note.LaTeX())
	}
	return out.String() + "\\end{tabular}}%\n"
}

// noteWidth stays under the table's true width, or the notes would stretch the last column.
func (t Tabular) noteWidth() float64 {
	const safeShare = 0.94 // the estimate of the width errs on the wide side
	return max(safeShare*t.Width, leastNoteWidth)
}
