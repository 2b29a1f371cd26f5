// Package ui is how commands speak to a terminal: notes, warnings, and amounts in words.
package ui

import (
	"fmt"

	"github.com/lcalab/lcalab/experiments/internal/text/size"
)

// Seconds returns a duration to about two digits, in the unit that suits it.
func Seconds(seconds float64) string {
	const minute, hour, day = 60, 3600, 86400
	switch {
	case seconds < 9.95:
		return fmt.Sprintf("%.1f s", max(seconds, 0.1))
	case seconds < 2*minute:
		return fmt.Sprintf("%.0f s", seconds)
	case seconds < 2*hour:
		return fmt.Sprintf("%.0f min", seconds/minute)
	case seconds < 2*day:
		return fmt.Sprintf("%.1f h", seconds/hour)
	}
	return size.Rough(seconds/day) + " days"
}

// Bytes returns an amount of memory, which is at least 1 MiB.
func Bytes(bytes float64) string {
	if bytes < 1<<30 {
		return fmt.Sprintf("%.0f MiB", max(bytes/(1<<20), 1))
	}
	return fmt.Sprintf("%.1f GiB", bytes/(1<<30))
}
