package phrase

import "strings"

// GuardCell puts an apostrophe before a CSV cell that a spreadsheet would run as a
// formula. A cell that starts with an apostrophe gets one too, so that
// [UnguardCell] gives every text back.
func GuardCell(text string) string {
	if text != "" && strings.Contains("=+-@'", text[:1]) {
		return "'" + text
	}
	return text
}

// UnguardCell undoes [GuardCell].
func UnguardCell(cell string) string { return strings.TrimPrefix(cell, "'") }
