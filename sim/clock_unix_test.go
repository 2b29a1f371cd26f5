//go:build linux || darwin

package sim_test

import (
	"time"

	"golang.org/x/sys/unix"
)

// clock returns the processor time that this thread has used, which other work
// on the machine disturbs far less than it does the time of day.
func clock() time.Duration {
	var now unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &now); err != nil {
		panic(err)
	}
	return time.Duration(now.Nano())
}
