package labeling

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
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

// Print prints one violation a line, or the verdict if there are none.
func Print(w io.Writer, in graphfile.Instance, broken []solving.Violation, verdict string) error {
	out := bufio.NewWriter(w)
	for _, violation := range broken {
		fmt.Fprintf(out, "vertex %s breaks %s\n", in.Name(violation.ID), violation.Constraint)
	}
	if len(broken) == 0 {
		fmt.Fprintln(out, verdict)
	}
	return out.Flush()
}

// PrintJSON prints the violations as one JSON object.
func PrintJSON(w io.Writer, in graphfile.Instance, broken []solving.Violation) error {
	type violationJSON struct {
		ID         json.RawMessage `json:"id"`
		Constraint sim.Constraint  `json:"constraint"`
	}
	list := make([]violationJSON, len(broken))
	for i, violation := range broken {
		id, err := in.AppendID(nil, violation.ID)
		if err != nil {
			return err
		}
		list[i] = violationJSON{id, violation.Constraint}
	}
	return json.NewEncoder(w).Encode(map[string][]violationJSON{"violations": list})
}
