package table

import "github.com/olekukonko/tablewriter/pkg/twwidth"

// tablewriter takes the widths of characters from the locale and the terminal, and
// keeps them in globals. A table must have the same bytes everywhere.
func init() {
	twwidth.SetEastAsian(false)
	twwidth.SetTabWidth(8)
}
