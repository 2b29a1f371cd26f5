package edgefile

import (
	"slices"
	"strings"
)

// adjacencyList reads rows of a vertex and its neighbours, as in "1 2 3" or "1: 2, 3". An
// edge may be listed at one end or at both.
//
// Any list of weighted edges fits that description. So a guess needs a sign: colons, every
// edge at both ends, or rows of several lengths.
func (r *reader) adjacencyList() error {
	s := splitter{spacedNames: !r.guessing && strings.Contains(r.file.Text, "\t")}
	var heads numberSet
	colons := true
	ragged := false
	for r.nextRow() {
		cells, colon := s.splitList(r.line)
		if len(cells) == 0 {
			continue
		}
		head, err := r.vertex(cells[0])
		if err != nil {
			return err
		}
		if r.guessing && heads.has(head) {
			return errUnlike
		}
		heads.add(head)
		for _, neighbor := range cells[1:] {
			if err := r.join(cells[0], neighbor); err != nil {
				return err
			}
		}
		r.shape.addRow(len(cells))
		colons = colons && colon
		ragged = ragged || len(cells) != r.shape.firstWidth
	}
	_, oneSided := r.pairUp()
	if r.guessing && (len(r.edges) == 0 || oneSided && !colons && !ragged) {
		return errUnlike
	}
	r.shape.onlyPossible = oneSided && !colons && heads.count < r.vertices.count
	return nil
}

// splitList is split for a row that may have a colon after its first cell.
func (s *splitter) splitList(row string) (cells []string, colon bool) {
	head, rest, colon := strings.Cut(row+" ", ": ")
	if !colon || strings.ContainsAny(head, "#{") {
		return s.split(row), false
	}
	cells = s.split(strings.Trim(rest, " []"))
	return slices.Insert(cells, 0, strings.Trim(head, " \t\"")), true
}
