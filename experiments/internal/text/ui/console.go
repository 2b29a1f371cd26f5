package ui

import (
	"fmt"
	"io"
	"time"
)

// LineEvery is how often plain lines of progress come at first. Later they come at
// every tenth of the time so far, so that a night's log stays short.
const LineEvery = 5 * time.Second

// A Console is where a command speaks: results go to Out, and progress, notes
// and warnings to Err.
type Console struct{ Out, Err io.Writer }

// Notef prints to Err.
func (c Console) Notef(format string, args ...any) { fmt.Fprintf(c.Err, format, args...) }

// Note prints each note on a line of its own.
func (c Console) Note(notes ...string) {
	for _, note := range notes {
		c.Notef("note: %s\n", note)
	}
}

// Warn prints each warning on a line of its own.
func (c Console) Warn(warnings ...string) {
	for _, warning := range warnings {
		c.Notef("warning: %s\n", warning)
	}
}

// A Failure is an error in what was examined, and not in how it was asked for.
type Failure struct{ error }

func (f Failure) Unwrap() error { return f.error }

// Failed gives an error the exit status 1, in place of 2.
func Failed(err error) error { return Failure{err} }

// An Interruption says how to carry on with a command that was stopped.
type Interruption struct{ error }

// Interrupted marks an error as an [Interruption].
func Interrupted(err error) error { return Interruption{err} }
