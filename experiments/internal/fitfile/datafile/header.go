package datafile

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
)

// headerLines is how far down a header is looked for.
const headerLines = 100

var delimiters = []string{",", ";", "\t", "|", "│"}

// findHeader takes the first line that has every required column under some
// delimiter. Knowing the names settles both the delimiter and where any title
// ends, which counting separators cannot: a title may hold more than the header.
func (t *Table) findHeader(required []string) error {
	var closest *Table
	for reading := range t.readings() {
		if len(reading.missing(required)) == 0 && !reading.mayBeData(required) {
			*t = *reading
			return nil
		}
		if closest == nil || reading.likelier(closest, required) {
			closest = reading
		}
	}
	if format := otherFormat(t.text); format != "" {
		return fmt.Errorf("%s: this is %s, and only tables are read: "+
			"save it as CSV, with a header such as %s and a row for each measurement",
			t.name, format, strings.Join(required, ","))
	}
	if closest == nil {
		return fmt.Errorf("%s: there is no table: write a header such as %s, and a row for each measurement",
			t.name, strings.Join(required, ","))
	}
	name := append(closest.missing(required), required...)[0]
	return closest.Errorf(closest.at, "%w", &MissingColumn{Name: name, Header: closest.Header})
}

// mayBeData reports whether the header is a row such as "sort,2,3", which has the
// required names only by chance. One such as "n,1,2,4" is asked for its n.
func (t *Table) mayBeData(required []string) bool {
	isFirst := func(name string) bool { return t.Column(name) == 0 }
	return t.body > t.at && isData(t.Header) && !slices.ContainsFunc(required, isFirst)
}

// readings yields the table under each header that it might have, the surest
// kinds first. The looser kinds must have a row below them that fits, or any
// sentence that mentions the columns would do.
func (t *Table) readings() iter.Seq[*Table] {
	kinds := []func(at int) []*Table{t.delimited, t.commented, t.spaced, t.numbered}
	return func(yield func(*Table) bool) {
		for _, kind := range kinds {
			at := 0
			for line := 0; line < headerLines && at < len(t.text); line++ {
				for _, reading := range kind(at) {
					if !yield(reading) {
						return
					}
				}
				at += len(firstLine(t.text[at:]))
			}
		}
	}
}

// headed returns the table whose header is at an offset, or nil if none can be.
func (t *Table) headed(at int, delimiter string, width int) *Table {
	cells, size, ok := split(t.text[at:], delimiter, width, nil)
	if !ok || len(cells) == 0 || isRule(firstLine(t.text[at:])) {
		return nil
	}
	reading := *t
	reading.Header, reading.delimiter, reading.at, reading.body = cells, delimiter, at, at+size
	return &reading
}

// delimited reads a line under each delimiter that it has.
func (t *Table) delimited(at int) (readings []*Table) {
	for _, delimiter := range delimiters {
		r := t.headed(at, delimiter, 0)
		if r == nil || len(r.Header) == 1 && delimiter != delimiters[0] {
			continue
		}
		if isData(r.Header) && StartsNumber(r.Header[0]) {
			continue
		}
		if padded := delimiter == "\t" && slices.Contains(r.Header[1:], ""); !padded || t.spaced(at) == nil {
			readings = append(readings, r)
		}
	}
	return readings
}

// commented reads a line such as "# n,time" without its mark.
func (t *Table) commented(at int) []*Table {
	line := firstLine(t.text[at:])
	if mark := len(line) - len(uncommented(line)); mark > 0 {
		return t.delimited(at + mark)
	}
	return nil
}

func uncommented(text string) string { return strings.TrimLeft(text, "#%/ \t") }

// spaced reads a line as the header of aligned columns, if the line below it, or
// below its rule, is a row that fits.
func (t *Table) spaced(at int) []*Table {
	line := firstLine(t.text[at:])
	at += len(line) - len(uncommented(line))
	below := ""
	for next := range strings.Lines(t.text[at+len(uncommented(line)):]) {
		below = strings.TrimSpace(next)
		if below != "" && !isRule(below) {
			break
		}
	}
	for _, joins := range joinings {
		r := t.headed(at, aligned, len(words(strings.TrimSpace(uncommented(line)), joins, nil)))
		if r == nil || len(r.Header) < 2 || isData(r.Header) || strings.HasPrefix(below, "#") {
			continue
		}
		row := splitAligned(below, len(r.Header), nil)
		if len(row) == len(r.Header) && slices.ContainsFunc(row, StartsNumber) {
			return []*Table{r}
		}
		row = splitAligned(below, len(r.Header)+1, nil)
		if len(row) == len(r.Header)+1 && (row[0] == "0" || row[0] == "1") {
			r.Header = slices.Insert(r.Header, 0, "") // pandas and R number the rows
			return []*Table{r}
		}
	}
	return nil
}

// numbered reads a line of data as the first row of a table without a header.
func (t *Table) numbered(at int) []*Table {
	for _, delimiter := range []string{";", "\t", "|", ",", aligned} { // a comma may be a decimal mark
		if r := t.headed(at, delimiter, 0); r != nil && isData(r.Header) && !strings.HasPrefix(r.Header[0], "#") {
			for i := range r.Header {
				r.Header[i] = strconv.Itoa(i + 1)
			}
			r.body = at
			return []*Table{r}
		}
	}
	return nil
}

// isData reports whether cells are several, and all numbers after the first.
func isData(cells []string) bool {
	return len(cells) > 1 && !slices.ContainsFunc(cells[1:], func(cell string) bool { return !StartsNumber(cell) })
}

func (t *Table) missing(required []string) []string {
	return slices.DeleteFunc(slices.Clone(required), func(name string) bool { return t.Columns(name) != nil })
}

// likelier reports whether t looks more like the intended reading than other.
func (t *Table) likelier(other *Table, required []string) bool {
	if gain := len(other.missing(required)) - len(t.missing(required)); gain != 0 {
		return gain > 0
	}
	if len(t.Header) < 2 || len(other.Header) < 2 {
		return len(t.Header) > len(other.Header)
	}
	return t.body > t.at && t.fitsRow() && !other.fitsRow()
}

// fitsRow reports whether the first row has a number, and fills the last column.
func (t *Table) fitsRow() bool {
	row, _ := t.firstRow()
	return len(row.Cells) == len(t.Header) && row.Cells[len(row.Cells)-1] != "" &&
		slices.ContainsFunc(row.Cells, StartsNumber)
}

var (
	jsonStart   = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*[-\[\]{"\d])`)
	markupStart = regexp.MustCompile(`^\s*<[!?a-zA-Z]`)
)

func otherFormat(text string) string {
	start := text[:min(len(text), block)]
	switch {
	case jsonStart.MatchString(start):
		return "JSON"
	case markupStart.MatchString(start):
		return "HTML or XML"
	}
	return ""
}

// A MissingColumn is the error for a required column that no header has.
type MissingColumn struct {
	Name   string
	Header []string // the likeliest
}

func (e *MissingColumn) Error() string {
	if isData(e.Header) && e.Header[0] == "1" {
		return fmt.Sprintf("there is no header with a column %q, so the columns are named 1 to %d",
			e.Name, len(e.Header))
	}
	text := fmt.Sprintf("there is no column %q among %.40q", e.Name, e.Header[:min(len(e.Header), 30)])
	if meant, ok := suggest.Meant(e.Name, e.Header); ok {
		text += fmt.Sprintf(" (did you mean %.40q?)", meant)
	} else if isData(e.Header) {
		text += " (if these are sizes, transpose the table; if this is no header, the columns are named 1, 2 and so on)"
	}
	return text
}
