package tree_test

import (
	"fmt"

	"github.com/lcalab/lcalab/sim/tree"
)

func ExampleParse() {
	t, _ := tree.Parse("3/5")
	fmt.Println(t, t.Value(), t.Beta(), t.Names())
	// Output: ((. (. o)) o) 3/5 2/5 [root L LR LRR R]
}
