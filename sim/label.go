package sim

// A Bit is 0 or 1.
type Bit uint8

// A Symbol is a colour or a direction, spelled as in labeling files.
type Symbol string

// NoSymbol is the output symbol ⊥.
const NoSymbol Symbol = ""

// A Label is the output at one vertex.
type Label struct {
	Symbol Symbol
	Bit    Bit
}

// A Labeling gives the output at any vertex of a graph.
type Labeling func(ID) Label

// A Constraint names one local rule of a problem.
type Constraint string
