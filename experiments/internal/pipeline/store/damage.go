package store

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A fault is the first row of a log that cannot be read.
type fault struct {
	place
	text  string
	cause error
}

func damage(at place, cause error) error {
	return fmt.Errorf("%v: %w; delete the line, and lcalab run does its trial again", at, cause)
}

// diagnose reads the rest of a log, from the scanner's present line, so that a
// file with many bad rows gets one message and not one for each attempt. The fault
// came after so many good rows.
func diagnose(first fault, good int, format int, rest *bufio.Scanner) error {
	bad, spreadsheet := 1, hasSpreadsheetNumbers(first.text)
	for more := true; more; more = rest.Scan() {
		text := strings.TrimRight(rest.Text(), "\r\n")
		if _, err := readRow(text, first.place, format); err == nil {
			good++
		} else if text != "" {
			bad++
			spreadsheet = spreadsheet || hasSpreadsheetNumbers(text)
		}
	}
	switch {
	case spreadsheet:
		return resaved(first.place, bad, bad+good)
	case bad > 1:
		return fmt.Errorf("%v: %w, and %d of the %d rows are damaged, as when a spreadsheet saves the file again; %s",
			first.place, first.cause, bad, bad+good, restore)
	}
	return damage(first.place, first.cause)
}

const restore = "restore it from a copy, or move it away and lcalab run does its trials again"

func resaved(at place, bad, rows int) error {
	return fmt.Errorf("%v: a spreadsheet seems to have saved this file again, which changed %d of its %d rows; "+
		"%s (lcalab fit can still read it)", at, bad, rows, restore)
}

var roundedNumber = regexp.MustCompile(`^\d([.,]\d+)?E[-+]\d+$`)

// hasSpreadsheetNumbers reports whether a whole row has a number that lcalab would
// not write so: one such as 1.1E+12, or seconds without their six decimals.
func hasSpreadsheetNumbers(text string) bool {
	cells, _ := csv.NewReader(strings.NewReader(text)).Read()
	if len(cells) < len(addedColumns[0]) {
		return false
	}
	_, decimals, _ := strings.Cut(cells[slices.Index(columns, secondsColumn.name)], ".")
	return len(decimals) < secondsDecimals || slices.ContainsFunc(cells, roundedNumber.MatchString)
}

// rowsUnderRewrittenHeader counts the rows of a log whose first line is the header
// with other separators, quotes, line ends or encoding.
func rowsUnderRewrittenHeader(first string, rest *bufio.Scanner) (rows int, ok bool) {
	letters := func(text string) string {
		return strings.Map(func(r rune) rune {
			if r < 'a' || r > 'z' {
				return -1
			}
			return r
		}, text)
	}
	lines := strings.Split(first, "\r")
	if formatOf(func(header string) bool { return letters(lines[0]) == letters(header) }) == 0 {
		return 0, false
	}
	for lines = lines[1:]; ; lines = []string{rest.Text()} {
		rows += len(slices.DeleteFunc(lines, func(line string) bool { return letters(line) == "" }))
		if !rest.Scan() {
			return rows, true
		}
	}
}
