package sim

// A Fault is an error that names its own place. Code that interprets an
// algorithm, a graph or a checker panics with one, since a line of Go would tell
// its user nothing. A Fault that wraps the cause for which the oracle stopped the
// query takes that cause's place.
type Fault struct{ Err error }

func (f Fault) Error() string { return f.Err.Error() }
func (f Fault) Unwrap() error { return f.Err }
