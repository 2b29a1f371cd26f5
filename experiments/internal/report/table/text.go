package table

import (
	"fmt"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// Width is the number of terminal columns that a table tries to keep within.
const Width = 110

// Terminal returns the table with its title and notes, but not its caption.
func (t Table) Terminal() (string, error) {
	if t.SummedUp {
		return Wrap(fmt.Sprintf("%s: its %d rows are in table.md and table-%s.csv.", ascii(t.Title), len(t.Rows), t.Name), ""), nil
	}
	v := t.View().narrowed()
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
	out.WriteString(Wrap(ascii(t.Heading()), ""))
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

// narrowed returns the view without the spare columns that do not fit the [Width].
func (v View) narrowed() View {
	const padding = 2
	widths := make([]float64, len(v.Columns))
	for _, line := range v.spelt(ascii) {
		for i, cell := range line {
			widths[i] = max(widths[i], float64(twwidth.Width(cell)+padding))
		}
	}
	return v.within(Width, widths)
}

// Wrap breaks text into lines that fit the [Width], and indents all but the first.
func Wrap(text, indent string) string {
	var out strings.Builder
	used := 0
	for i, word := range strings.Fields(text) {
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

// Markdown returns the table as a section of the second level.
func (t Table) Markdown() (string, error) {
	v := t.View()
	body, err := v.render(renderer.NewMarkdown(), markup.Text.Markdown)
	var out strings.Builder
	fmt.Fprintf(&out, "## %s\n\n%s\n\n%s", t.Title.Markdown(), t.Legend().Markdown(), body)
	if len(v.Notes) > 0 {
		out.WriteString("\n")
	}
	for i, note := range v.Notes {
		fmt.Fprintf(&out, "%d. %s\n", i+1, note.Markdown())
	}
	return out.String(), err
}

// Legend returns the caption and the setting, as sentences.
func (t Table) Legend() markup.Text {
	if t.Setting == "" {
		return t.Caption
	}
	return markup.Join(" ", t.Caption, "In every row: "+t.Setting+".")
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
