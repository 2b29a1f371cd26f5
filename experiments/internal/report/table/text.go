package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// Width is the number of terminal columns that a table tries to keep within.
const Width = 110

// Terminal returns the table with its heading and its notes, but not its legend.
func (t Table) Terminal() (string, error) {
	body, err := t.View().Narrowed(Width).terminal()
	return Wrap(ascii(t.Heading()), "") + body, err
}

// Brief returns the table for a terminal, without its heading and with its legend below. A long
// table loses the middle of each long run of similar rows.
func (t Table) Brief() (string, error) {
	all := len(t.Rows)
	if all > briefRows {
		t.Rows = t.abridged()
	}
	t.Rows = t.Rows[:min(len(t.Rows), mostRows)]
	v := t.View().Narrowed(Width)
	legend := t.Legend(v)
	if len(t.Rows) < all {
		legend += markup.Sprintf(" All %d rows are in table.md and on the page.", all)
	}
	body, err := v.terminal()
	return body + Wrap(legend.Plain(), ""), err
}

// The limits of [Table.Brief], in rows.
const (
	briefRows = 20  // with the findings and the legend, this many fill a tall window
	mostRows  = 100 // whatever they are
	runEnds   = 3   // are kept at each end of a run
)

// abridged returns the rows, with one in place of the middle of each long run of one kind. That
// one has their count in the first column that is always shown, and their verdict in the last.
func (t Table) abridged() (rows []Row) {
	count := max(0, slices.IndexFunc(t.Columns, func(c Column) bool { return c.Header != "" && c.Spare == 0 }))
	for rest := t.Rows; len(rest) > 0; {
		length := 1
		for length < len(rest) && rest[0].Kind != "" && rest[length].Kind == rest[0].Kind {
			length++
		}
		run := rest[:length]
		rest = rest[length:]
		if length < 3*runEnds {
			rows = append(rows, run...)
			continue
		}
		middle := Row{Cells: make([]Cell, len(t.Columns))}
		middle.Cells[count].Text = markup.Sprintf("… %d more", length-2*runEnds)
		middle.Cells[len(t.Columns)-1] = run[0].Cells[len(t.Columns)-1]
		rows = append(rows, slices.Concat(run[:runEnds], []Row{middle}, run[length-runEnds:])...)
	}
	return rows
}

func (v View) terminal() (string, error) {
	rules := tw.Rendition{
		Borders: tw.BorderNone,
		Symbols: tw.NewSymbols(tw.StyleLight),
		Settings: tw.Settings{
			Separators: tw.Separators{BetweenColumns: tw.Off, BetweenRows: tw.Off},
			Lines:      tw.Lines{ShowHeaderLine: tw.On},
		},
	}
	body, err := v.render(renderer.NewBlueprint(rules), ascii)
	var out strings.Builder
	for line := range strings.Lines(body) {
		out.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	for i, note := range v.Notes {
		out.WriteString(Wrap(fmt.Sprintf("[%d] %s", i+1, ascii(note)), "    "))
	}
	return out.String(), err
}

// ascii spells a minus sign so that a script can read the number.
func ascii(t markup.Text) string { return strings.ReplaceAll(t.Plain(), "−", "-") }

// Narrowed returns the view without the spare columns that do not fit so many letters.
func (v View) Narrowed(letters int) View {
	const padding = 2
	widths := make([]float64, len(v.Columns))
	for _, line := range v.spelt(ascii) {
		for i, cell := range line {
			widths[i] = max(widths[i], float64(twwidth.Width(cell)+padding))
		}
	}
	return v.within(float64(letters), widths)
}

// Wrap breaks text into lines that fit the [Width], and indents all but the first.
func Wrap(text, indent string) string {
	var out strings.Builder
	used := 0
	for i, word := range unbreakable(text) {
		width := twwidth.Width(word)
		if i > 0 && used+1+width > Width {
			out.WriteString("\n" + indent)
			used = len(indent)
		} else if i > 0 {
			out.WriteString(" ")
			used++
		}
		out.WriteString(word)
		used += width
	}
	return out.String() + "\n"
}

// formulaSpace matches the spaces inside "k = 2", "1 + d", "≤ n", "log^2 n" and "4 million".
var formulaSpace = regexp.MustCompile(` [=+*±] |≤ |log\S* n\b|\d [mb]illion`)

// unbreakable splits text at each space that is not inside a short formula.
func unbreakable(text string) []string {
	const tie = "\x00" // markup removes every control character, so no text has this
	tied := formulaSpace.ReplaceAllStringFunc(text, func(s string) string { return strings.ReplaceAll(s, " ", tie) })
	words := strings.Fields(tied)
	for i, word := range words {
		words[i] = strings.ReplaceAll(word, tie, " ")
	}
	return words
}

// Markdown returns the table as a section of the second level.
func (t Table) Markdown() (string, error) {
	v := t.View()
	body, err := v.render(renderer.NewMarkdown(), markup.Text.Markdown)
	var out strings.Builder
	fmt.Fprintf(&out, "## %s\n\n%s\n\n%s", t.Title.Markdown(), t.Legend(v).Markdown(), body)
	if len(v.Notes) > 0 {
		out.WriteString("\n")
	}
	for i, note := range v.Notes {
		fmt.Fprintf(&out, "%d. %s\n", i+1, note.Markdown())
	}
	return out.String(), err
}

// Legend returns the caption, the meanings of the columns in a view, and the setting.
func (t Table) Legend(v View) markup.Text {
	legend := t.Caption
	for _, column := range v.Columns {
		legend = markup.Join(" ", legend, column.Meaning)
	}
	if t.Setting == "" {
		return legend
	}
	return markup.Join(" ", legend, "In every row: "+t.Setting+".")
}

func (v View) render(style tw.Renderer, spell func(markup.Text) string) (string, error) {
	var aligns tw.Alignment
	for _, column := range v.Columns {
		if column.Number {
			aligns = append(aligns, tw.AlignRight)
		} else {
			aligns = append(aligns, tw.AlignLeft)
		}
	}
	var out strings.Builder
	writer := tablewriter.NewTable(&out,
		tablewriter.WithRenderer(style),
		tablewriter.WithAlignment(aligns),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone))
	lines := v.spelt(spell)
	writer.Header(lines[0])
	if err := writer.Bulk(lines[1:]); err != nil {
		return "", err
	}
	err := writer.Render()
	return out.String(), err
}
