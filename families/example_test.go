package families_test

import (
	"fmt"
	"math/big"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// Three layers of depth 40, of which no vertex is ever stored.
func ExampleHardPTL() {
	in, _ := families.HardPTL(3, new(big.Int).Lsh(big.NewInt(1), 120), sim.NewTape(1, "instance"))
	var root sim.Vertex
	in.Graph.Read(in.Root, &root)
	fmt.Println(in.Size.BitLen(), in.LowerBound(), root.Kind, root.Degree())
	// Output: 120 65640 3 3
}
