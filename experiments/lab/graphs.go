package lab

// Graphs is a class of ordinary graphs on which a problem is posed.
//
// Paths and cycles are oriented by [sim.Parent] and [sim.Next], whose keys are
// "parent" and "next" unless the problem names them. A tree is rooted by [sim.Parent]
// alone. Every vertex has kind 1 if the problem has a parameter. Input bits are random
// in a family, and 0 in a file.
type Graphs uint8

// The classes, with their families. The first is the default. The trees are the
// families complete-tree, random-tree and comb.
const (
	OwnGraphs          Graphs = iota // only the problem's own families
	AnyGraph                         // path, cycle, torus, regular and the trees
	PathsAndCycles                   // path and cycle
	PathsAndEvenCycles               // path, and cycle with n rounded down to even
	Bipartite                        // any graph without an odd cycle: those two and the trees
)
