package drawing

import (
	"io"
	"maps"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestAScene(t *testing.T) {
	// Vertex 9 has a port past its degree, so no child port leads to vertex 4.
	const file = `{"format": 1, "problem": "hc", "tree": "(. o)", "vertices": [
		{"id": 7, "adj": [9], "type": "root", "RC": 1, "bit": 1},
		{"id": 9, "adj": [7, 4], "type": "R", "P": 1, "DC": 3, "bit": 0},
		{"id": 4, "adj": [9], "type": null, "P": 1, "bit": 0}]}`
	id := sim.NewID
	scene := Scene{Instance: must(graphfile.ReadInstance(must(catalog.New()), "file", strings.NewReader(file), graphfile.Pose{}))}
	if bare := scene.Graph().Nodes; bare[0] != (plots.Node{ID: "7", Input: "root, 1", Fill: plots.Blue}) || bare[1].Fill != plots.Red {
		t.Errorf("without labels the nodes are %+v", bare)
	}

	scene.Labels = solving.Labels{id(7): {Symbol: "X", Bit: 1}, id(9): {Symbol: "D"}}
	scene.Violations = []solving.Violation{{ID: id(9)}}
	scene.Query, scene.Probed, scene.Remarks = id(7), []sim.ID{id(7), id(9)}, []string{"a remark"}
	want := plots.Graph{
		Title: "HC, tree = (. o), n = 3\na remark",
		Nodes: []plots.Node{
			{ID: "7", Symbol: "X", Bit: "1", Input: "root, 1", Fill: plots.Blue, Probed: true, Query: true},
			{ID: "9", Symbol: "D", Bit: "0", Input: "R, 0", Fill: plots.Red, Probed: true, Violated: true},
			{ID: "4", Symbol: "⊥", Bit: "0", Input: "⊥, 0", Faded: true},
		},
		Edges:     []plots.Edge{{From: 0, To: 1, Kind: plots.RightAttachment}, {From: 1, To: 2, Kind: plots.Unused}},
		Bold:      map[plots.Edge]bool{{From: 0, To: 1, Kind: plots.RightAttachment}: true},
		BoldName:  "the output bit depends on this child's",
		InputName: "type, input bit",
		FillNames: map[plots.Fill]plots.Text{plots.Red: "output D", plots.Blue: "output X", plots.Green: "output U", plots.Purple: "output Cyc"},
		EdgeNames: map[plots.EdgeKind]plots.Text{plots.RightAttachment: "RC", plots.Unused: "edge on no child port"},
	}
	if got := scene.Graph(); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestEveryFamilyIsDrawnInTheShapeOfItsProblem(t *testing.T) {
	const children = "LC to the left, RC to the right"
	shapes := map[string]map[plots.EdgeKind]plots.Text{
		"hc":   {plots.Along: "DC", plots.LeftAttachment: "LC", plots.RightAttachment: "RC"},
		"ptl":  {plots.LeftChild: children, plots.RightChild: children, plots.Attachment: "NC"},
		"leaf": {plots.LeftChild: children, plots.RightChild: children},
		"thc":  {plots.Along: "DC", plots.Attachment: "RC"},
		// The ordinary families look alike in every problem.
		"path": {plots.Along: "next"}, "cycle": {plots.Along: "next"},
	}
	params := map[lab.ParamKey]string{lab.KParam: "2", lab.TreeParam: "2/3"}
	for _, p := range must(catalog.New()).Problems {
		for _, family := range p.Families {
			setting := lab.Setting{Param: must(p.ParseParam(params[p.Param])), N: big.NewInt(200), Options: catalog.Defaults(family.Options)}
			in := must(solving.Draw(family, setting, solving.InstanceTape(1)))
			g := Scene{Instance: graphfile.Instance{Problem: p, Param: setting.Param, Instance: in}}.Graph()
			want, own := shapes[p.Name]
			if !own {
				want = shapes[family.Name]
			}
			if delete(g.EdgeNames, plots.Unused); !maps.Equal(g.EdgeNames, want) {
				t.Errorf("%s %s has the edges %v", p.Name, family.Name, g.EdgeNames)
			}
			if err := g.Write(io.Discard, plots.SVG); err != nil || int64(len(g.Nodes)) != in.Size.Int64() {
				t.Errorf("%s %s: %d nodes for %v vertices, and the error %v", p.Name, family.Name, len(g.Nodes), in.Size, err)
			}
		}
	}
}

func TestAGraphFileShowsItsOwnNumbersAndNoInputs(t *testing.T) {
	c := must(catalog.New())
	in := must(graphfile.ReadInstance(c, "file", strings.NewReader("0 5\n0 6\n0 7\n"), graphfile.Pose{Problem: must(c.Problem("mis"))}))
	g := Scene{Instance: in, Labels: solving.Labels{sim.VertexZero(): {Bit: 1}}}.Graph()
	if g.Nodes[0] != (plots.Node{ID: "0", Bit: "1", Fill: plots.Blue}) || g.Nodes[1] != (plots.Node{ID: "5", Bit: "0"}) || len(g.Edges) != 3 {
		t.Errorf("got %+v", g)
	}
}
