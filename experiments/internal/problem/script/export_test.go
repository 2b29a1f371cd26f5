package script

import (
	"testing"
	"time"
)

// KnownStarlark is the version of the library whose frames can be read.
const KnownStarlark = knownStarlark

// Tighten lowers the limits of the scripts that a test loads.
func Tighten(t testing.TB, steps uint64, idle time.Duration, bytes int) {
	usual := usualLimits
	usualLimits.steps, usualLimits.time, usualLimits.bytes = steps, idle, bytes
	t.Cleanup(func() { usualLimits = usual })
}
