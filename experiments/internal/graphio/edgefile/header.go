package edgefile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// mostHeadings is how many lines of words may precede the edges: a title, say, and a header.
const mostHeadings = 5

var (
	sourceName = regexp.MustCompile(`(?i)^(source|src|from|start)([ _.]?(node|vertex))?([ _.]?id)?$` +
		`|^(u|(node|vertex|v)[ _.]?(1|a))$`)
	targetName = regexp.MustCompile(`(?i)^(target|dst|dest|destination|to|end)([ _.]?(node|vertex))?([ _.]?id)?$` +
		`|^(v|(node|vertex|v)[ _.]?(2|b))$`)
	// otherName matches the name of a column that holds no vertices. Pandas and R leave
	// that of their row numbers empty.
	otherName = regexp.MustCompile(`(?i)^(|id|index|edge([ _.]?id)?|row([ _.]?(id|names?))?|unnamed: 0|\.\.\.1` +
		`|time|timestamp|date|year|weight|cost|length|distance)$`)
)

// A layout says where in a row the ends of an edge are.
type layout struct {
	source, target int
	header         []string // nil if there is none
	labelled       bool     // the header names the ends, as source and target or the like
	splitter
}

func bareLayout() layout { return layout{source: 0, target: 1} }

// layoutUnder returns the layout of the rows under the current one, which is their header.
func layoutUnder(l lines) layout {
	at := layout{splitter: splitter{keepPlaces: true}}
	row := withoutComment(l.line)
	at.separator = at.separatorOf(row)
	at.header = slices.Clone(at.split(row))
	if rowNamesFollow(l, at) {
		at.header = slices.Insert(at.header, 0, "")
	}
	at.findEnds()
	return at
}

// rowNamesFollow reports whether the next row starts with a name that has no column in
// the header. R writes those in quotes, and numbers without.
func rowNamesFollow(l lines, at layout) bool {
	if !l.nextRow() || !strings.HasPrefix(l.line, `"`) {
		return false
	}
	cells := at.split(l.line)
	if len(cells) != len(at.header)+1 || len(at.header) < 2 {
		return false
	}
	_, second := cutCell(l.line, at.separatorOf(l.line))
	return !isNumber(cells[1]) || !strings.HasPrefix(strings.TrimSpace(second), `"`)
}

// findEnds finds the ends by their names in the header. Failing that, they are the first
// two columns after any that are known to hold something else.
func (at *layout) findEnds() {
	at.source = slices.IndexFunc(at.header, sourceName.MatchString)
	at.target = slices.IndexFunc(at.header, targetName.MatchString)
	at.labelled = at.source >= 0 && at.target >= 0
	if !at.labelled {
		at.source = 0
		for i := 0; i+2 < len(at.header) && otherName.MatchString(at.header[i]); i++ {
			if at.header[i] == "" || !otherName.MatchString(at.header[i+1]) && !otherName.MatchString(at.header[i+2]) {
				at.source = i + 1
			}
		}
		if len(at.header) > 2 && at.header[1] == "i" && at.header[2] == "j" {
			at.source = 1
		}
		at.target = at.source + 1
	}
	at.keepPlaces = max(at.source, at.target) > 1
}

// skipHeadings moves past the lines above the edges, and returns the layout of those.
func (r *reader) skipHeadings() layout {
	at, after, skipped := headingsAboveNumbers(r.lines)
	if r.names != nil {
		at, after, skipped = headingsAboveNames(r.lines)
	}
	r.lines = after
	r.shape.header = skipped != nil
	if len(skipped) > 1 {
		r.notef("skipped the lines %s above the edges", strings.Join(skipped, ", "))
	}
	return at
}

// headingsAboveNumbers skips the rows that have words where vertex numbers belong.
func headingsAboveNumbers(l lines) (at layout, after lines, skipped []string) {
	at = bareLayout()
	after = l
	for len(skipped) < mostHeadings && l.nextRow() && at.isHeading(l.line) {
		under := layoutUnder(l)
		if under.labelled || !at.labelled && at.source == 0 {
			at = under
		}
		after = l
		skipped = append(skipped, quote(l.line))
	}
	return at, after, skipped
}

func (at *layout) isHeading(row string) bool {
	cells := at.split(row)
	if at.source == 0 && len(cells) > 2 && cells[0] == "" {
		return true // pandas calls its columns 0 and 1 by default
	}
	for _, end := range []int{at.source, at.target} {
		if end < len(cells) && startsAsNumber(cells[end]) {
			return false
		}
	}
	return true
}

// headingsAboveNames skips to a header that cannot be taken for an edge, if there is one.
func headingsAboveNames(start lines) (at layout, after lines, skipped []string) {
	l := start
	var widths []int // of the rows skipped
	for len(skipped) < mostHeadings && l.nextRow() {
		skipped = append(skipped, quote(l.line))
		at = layoutUnder(l)
		if slices.Contains(widths, len(at.header)) {
			break // a title is not as wide as the table
		}
		below := l
		if !below.nextRow() && (!at.labelled || alike(at.header[at.source], at.header[at.target])) {
			break // the only edge, such as v1 v2
		}
		if at.labelled && !at.endsRecur(l, alike) || widths == nil && (at.hasRowNames() || at.headsNumbers(below)) {
			return at, l, skipped
		}
		widths = append(widths, len(at.header))
	}
	return bareLayout(), start, nil
}

func (at *layout) hasRowNames() bool { return len(at.header) > 2 && at.header[0] == "" }

// headsNumbers reports whether the header is all words, with a number below one of those
// that stand over no vertices.
func (at *layout) headsNumbers(below lines) bool {
	if slices.ContainsFunc(at.header, isNumber) {
		return false
	}
	cells := at.split(below.line)
	for i, cell := range cells[:min(len(cells), len(at.header))] {
		if i != at.source && i != at.target && isNumber(cell) {
			return true
		}
	}
	return false
}

// endsRecur reports whether a later row has a vertex that matches the header's word for an end.
func (at *layout) endsRecur(l lines, match func(a, b string) bool) bool {
	words := at.ends(at.header)
	for l.nextRow() {
		for _, vertex := range at.ends(at.split(l.line)) {
			if match(vertex, words[0]) || match(vertex, words[1]) {
				return true
			}
		}
	}
	return false
}

// ends returns the two cells of a row that hold vertices. One that is missing is the other again.
func (at *layout) ends(cells []string) (ends [2]string) {
	if at.source < len(cells) {
		ends = [2]string{cells[at.source], cells[at.source]}
	}
	if at.target < len(cells) {
		ends[1] = cells[at.target]
	}
	return ends
}

// alike reports whether two names may be of one series, as u and w are, or v1 and v7.
func alike(a, b string) bool {
	if isDigits(a) || isDigits(b) {
		return a == b
	}
	return stem(a) == stem(b) || utf8.RuneCountInString(a) == 1 && utf8.RuneCountInString(b) == 1
}

// describe says which columns hold the ends.
func (at *layout) describe() string {
	text := fmt.Sprintf("the ends of an edge are columns %d and %d", at.source+1, at.target+1)
	if max(at.source, at.target) < len(at.header) {
		text += fmt.Sprintf(", %s and %s", quote(at.header[at.source]), quote(at.header[at.target]))
	}
	return text
}
