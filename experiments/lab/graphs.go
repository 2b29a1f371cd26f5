package lab

// Graphs is a class of ordinary graphs on which a problem is posed.
//
// Paths and cycles are oriented by [sim.Parent] and [sim.Next], whose keys are
// "parent" and "next" unless the problem names them. Every vertex has kind 1 if the
// problem has a parameter. Input bits are random in a family, and 0 in a file.
type Graphs uint8

// The classes, with their families. The first is the default.
const (
	OwnGraphs          Graphs = iota // only the problem's own families
	AnyGraph                         // path, cycle, torus and regular
	PathsAndCycles                   // path and cycle
	PathsAndEvenCycles               // path, and cycle with n rounded down to even
)
