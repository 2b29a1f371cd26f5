package cli

import (
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// suffixParity is a problem that is not built in: along a path, each vertex
// outputs the parity of the input bits from itself to the end.
func suffixParity() lab.Catalog {
	walk := func(o *sim.Oracle, id sim.ID) (label sim.Label) {
		for !id.IsNone() {
			v := o.Probe(id)
			label, id = sim.Label{Symbol: "sum", Bit: label.Bit ^ v.Bit}, v.Link(sim.Next)
		}
		return label
	}
	check := func(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
		var v sim.Vertex
		if g.Read(at, &v); labels(at).Bit != v.Bit^labels(v.Link(sim.Next)).Bit {
			return []sim.Constraint{"parity"}
		}
		return nil
	}
	solver := func(name string, a sim.Algorithm) lab.Solver {
		return lab.Solver{Problem: "parity", Name: name, New: func(lab.Setting) sim.Algorithm { return a }}
	}
	return lab.Catalog{
		Problems: []lab.Problem{{
			Name: "parity", Ports: [4]string{sim.Next: "succ"}, Symbols: []sim.Symbol{"sum"},
			Theory:  func(lab.Param) lab.Growth { return lab.Growth{Exponent: big.NewRat(1, 1)} },
			Checker: func(lab.Param) lab.Checker { return check },
		}},
		Families: []lab.Family{{Problem: "parity", Name: "zeros", New: pathOfZeros}},
		Solvers: []lab.Solver{
			solver("walk", walk),
			solver("peek", func(o *sim.Oracle, id sim.ID) sim.Label { o.Probe(sim.NewID(1)); return walk(o, id) }),
			solver("misspell", func(*sim.Oracle, sim.ID) sim.Label { return sim.Label{Symbol: "some"} }),
			solver("guess", func(*sim.Oracle, sim.ID) sim.Label { return sim.Label{Symbol: "sum"} }),
		},
	}
}

func pathOfZeros(s lab.Setting, _ sim.Tape) (*families.Instance, error) {
	records := make([]families.Record, s.N.Int64())
	for i := range records {
		if records[i].ID = sim.NewID(uint64(i + 1)); i > 0 {
			before := &records[i-1]
			before.Neighbors, records[i].Neighbors = append(before.Neighbors, records[i].ID), []sim.ID{before.ID}
			before.Ports[sim.Next] = sim.Port(len(before.Neighbors))
		}
	}
	in, err := families.Stored(records)
	in.Plant = &families.Plant{Twin: func(probed func(sim.ID) bool) ([]sim.ID, bool) {
		unread := slices.DeleteFunc(slices.Clone(in.IDs), probed)
		return unread[:min(1, len(unread))], len(unread) == 0
	}}
	return in, err
}

func TestCommandsOnAReadersOwnProblem(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, step := range []struct {
		line, saveAs string
		status       int
		want         string // in the output or the error
	}{
		{"gen --problem parity --n 3", "path.json", 0, `{"id": 2, "adj": [1, 3], "succ": 2, "bit": 0}`},
		{"solve path.json", "labels.json", 0, `{"id": 1, "symbol": "sum", "bit": 0}`},
		{"check path.json labels.json", "", 0, "is valid"},
		{"draw path.json labels.json --query 2 --out path.svg", "", 0, "answered sum with bit 0 after 2 probes"},
		{"fool --problem parity --n 3 --budget 2 --out .", "", 0, "0 in a.json and 1 in b.json"},
		{"check b.json labels.json", "", 1, "vertex 3 breaks parity"},
		{"fool --problem parity --n 3 --budget 3 --out .", "", 1, "no twin"},
		{"fool --problem parity --n 3 --budget 3 --solver guess --out .", "", 0, "answered sum with bit 0 after 0 probes"},
		{"solve path.json --solver misspell", "", 1, `vertex 1 cannot be written: its symbol "some"`},
		{"solve path.json --solver peek --model lca", "", 0, `"labels"`},
		{"draw path.json --query 3 --solver peek --out path.svg", "", 1, "far probe"},
		{"gen --problem parity --n 3000", "long.json", 0, `"id": 3000`},
		{"solve long.json --solver peek", "", 1, "query at 2 "},
	} {
		var stdout, stderr strings.Builder
		status := Run(t.Context(), strings.Fields(step.line), nil, &stdout, &stderr, suffixParity())
		if status != step.status || !strings.Contains(stdout.String()+stderr.String(), step.want) {
			t.Fatalf("%s: got status %d, %.300q and %q; want status %d and %q", step.line, status, &stdout, &stderr, step.status, step.want)
		}
		if step.saveAs != "" {
			if err := os.WriteFile(step.saveAs, []byte(stdout.String()), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}
