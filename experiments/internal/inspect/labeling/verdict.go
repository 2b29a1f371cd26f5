package labeling

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/sim"
)

// Verdict sums up the violations among n vertices.
func Verdict(broken []solving.Violation, n *big.Int) string {
	vertices := 0
	for i, violation := range broken {
		if i == 0 || violation.ID != broken[i-1].ID {
			vertices++
		}
	}
	all := n.String() + " vertices"
	if n.BitLen() == 1 {
		all = "1 vertex"
	}
	if vertices == 0 {
		return "the labeling of " + all + " is valid"
	}
	return fmt.Sprintf("the labeling breaks a constraint at %d of %s", vertices, all)
}

// Print prints one a line, or the verdict if there are none.
func Print(w io.Writer, broken []solving.Violation, verdict string) error {
	out := bufio.NewWriter(w)
	for _, violation := range broken {
		fmt.Fprintln(out, violation)
	}
	if len(broken) == 0 {
		fmt.Fprintln(out, verdict)
	}
	return out.Flush()
}

// PrintJSON prints the violations as one JSON object.
func PrintJSON(w io.Writer, broken []solving.Violation) error {
	type violationJSON struct {
		ID         uint64         `json:"id"`
		Constraint sim.Constraint `json:"constraint"`
	}
	list := make([]violationJSON, len(broken))
	for i, violation := range broken {
		list[i] = violationJSON{violation.ID.Lo, violation.Constraint}
	}
	return json.NewEncoder(w).Encode(map[string][]violationJSON{"violations": list})
}
