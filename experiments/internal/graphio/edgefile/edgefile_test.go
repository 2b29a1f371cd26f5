package edgefile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	gonum6 "gonum.org/v1/gonum/graph/encoding/graph6"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func parse(name, text string) (*Graph, error) { return parseAs(nil, name, text) }

func parseAs(stated *Format, name, text string) (*Graph, error) {
	format, err := Detect(name, text[:min(len(text), SniffBytes)], stated)
	if err != nil {
		return nil, err
	} else if format == nil {
		return nil, fmt.Errorf("%s: JSON", name)
	}
	return Read(format, File{name, text})
}

func records(t *testing.T, text string) []families.Record {
	t.Helper()
	g, err := parse("f", text)
	if err != nil {
		t.Fatalf("%.200q: %v", text, err)
	}
	return g.Instance(0).Records()
}

func adjacency(records []families.Record) (text string) {
	for _, r := range records {
		text += fmt.Sprint(r.ID, r.Neighbors)
	}
	return text
}

// forms holds ways to write the path 1, 2, 3, 4.
var forms = map[string]string{
	"SNAP":            "# Nodes: 4 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t4",
	"KONECT":          "% sym\n% 3 4 4\n1 2 1 100\n 2\t3  1 101\n\n3 4 -1 102 # late\n",
	"networkx":        "1 2 {}\n2 3 {'weight': 2.5, 'colour': 'red'}\n3 4 0.5\n",
	"networkx commas": "1,2,{}\n2,3,{'a': 1, 'b': 2}\n3,4,{}\n",
	"numpy":           "1.000e+00 2.000e+00\n2.0 3.0\n3 4\n",
	"semicolons":      "sep=;\nMy graph;;\n;;\nvon;nach;Gewicht\n1;2;0,5\n2;3;1,5\n3;4;\n;;\n",
	"pandas":          ",a,b\n0,1,2\n1,2,3\n2,3,4\n",
	"R":               "\"\",\"from\",\"to\"\n\"7\",\"1\",\"2\"\n\"8\",2,3\n\"9\",3,4\n",
	"Gephi":           "Id,Label,Source,Target,Weight,Year\n7,\"a, b\",1,2,1,1\n8,#c,2,3,1,1\n9,,3,4,1,1\n",
	"tabs":            "edge name\tTo Node\tFrom Node\nfirst one\t1\t2\n\t2\t3\nx\t3\t4\n",
	"quoted rows":     "\"1 2\"\n\"2 3\"\n\"3 4\"\n",
	"tabs and blanks": "1\t2 5\n2 3\t5\n3\t\t4 5#late\n",
	"inch marks":      "a,b,size\n1,2,5\"\n2,3,6\"\n3,4,\"7\n",
	"line breaks":     "a,b,text\n1,2,\"x\n8,9\n\"\"y\"\"\",\"z\n\"\n2,3,x\n3,4,\"\n\"\n",
	"a row of units":  "id,source,target\n-,node,node\n7,1,2\n8,2,3\n9,3,4\n",
	"parents":         "id,parent,weight\n2,1,9\n3,2,9\n4,3,9\n",
	"unnamed weights": "source target\n2 1 7\n2 3 7\n3 4 7\n",
	"quoted ends":     "\"a\" \"b\"\n\"2\" \"1\" 7\n\"2\" \"3\" 7\n\"3\" \"4\" 7\n",
	"disjoint sides":  "% bip\n1 2\n3 2\n3 4\n",
	"DIMACS":          "c a path\np edge 4 3\nn 1 5\ne 1 2\ne 2 3\nc between\ne 3 4\n",
	"DIMACS doubled":  "p col 4 6\ne 1 2\ne 2 3\ne 3 4\n",
	"DIMACS arcs":     "p sp 4 4\na 1 2 7\na 2 1 7\na 2 3 1\na 3 4 1\n",
	"PACE":            "p tw 4 3\n1 2\n\f\n2 3\n3 4\n",
	"Matrix Market":   "%%MatrixMarket matrix coordinate real general\n% by hand\n4 4 4\n2 1 .5\n3 2 -1\n3 4 1e3\n4 4 1\n",
}

func TestEveryFormGivesTheSameGraph(t *testing.T) {
	for name, text := range forms {
		if got := adjacency(records(t, text)); got != "1 [2]2 [1 3]3 [2 4]4 [3]" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestVerticesAndNotes(t *testing.T) {
	for _, c := range []struct{ text, graph, note string }{
		{"0 9007199254740991\n5 0\n", "0 [5 9007199254740991]5 [0]9007199254740991 [0]", "3 vertices and 2 edges\n"},
		{"0 1\n1 0\n0 1\n7 7\n", "0 [1]1 [0]7 []", "f is an edge list of 3 vertices and 1 edge; dropped 1 loop and 2 repeated edges"},
		{"p edge 3 1\ne 3 1\n", "1 [3]2 []3 [1]", "a DIMACS graph of 3 vertices and 1 edge\n"},
		{">>graph6<<A_\nBg\n", "0 [1]1 [0]2 [3]3 [2 4]4 [3]", "its 2 graphs are read as one"},
		{":Fa@x^\n", "0 [1 2]1 [0 2]2 [0 1]3 []4 []5 [6]6 [5]", "a sparse6 file of 7 vertices"}, // the example of its manual
		{"4 1\n1 2 7\n", "1 [2]2 [1]3 []4 []", "(counts first)"},
		{"a b\nb c\n1 2\n", "1 [2]2 [1]", `skipped the lines "a b", "b c"`},
	} {
		g, err := parse("f", c.text)
		if err != nil {
			t.Fatal(err)
		}
		notes := strings.Join(g.Notes, "\n") + "\n"
		if got := adjacency(g.Instance(0).Records()); got != c.graph || !strings.Contains(notes, c.note) {
			t.Errorf("%q: got %s with the notes %q", c.text, got, notes)
		}
	}
}

var faults = map[string]string{
	"source,x,target\n1,2\n":                              "f:2: the line \"1,2\" does not hold two",
	"4 3\n1 2\n2 3\n1 4\n":                                "an edge list of 4 vertices and 4 edges (--format edges), or an edge list (counts first) of 4 vertices and 3 edges",
	"9 12\n1 2 1\n2 3 1\n3 4 1\n":                         "f:1: the line \"9 12\" seems to count",
	"person friend\nAnn Bob\n":                            "(--format headed-edges)",
	"from to\n1 2 5\n2 3 7\n":                             "(--format indexed-edges)",
	"Ann knows Bob\nAnn knows Cy\n":                       "f:1: the line has 3 columns",
	"Ann Bob\nBob 7\nCy Ann\n":                            "one is a name and one a number",
	"Ann Bob\nCy Ann\nDi Ann\nEd Ann\nFay Ann\nGil 1.5\n": "f:6: \"1.5\" is no vertex number",
	"1\n2\n3\n":                           "no line holds two vertices",
	"0 1 1\n1 0 0\n1 0 0\n0 0 1\n0 1 0\n": "not square",
	":Fa@x^~~~\n":                         "go on beyond",
	"0 1\n1 x\n":                          "f:2: \"x\" is no vertex number",
	"0 -1\n":                              "\"-1\" is no vertex number",
	"1.000;2.000\n":                       "\"1.000\" is no vertex number",
	"1.2E+15,3\n":                         "\"1.2E+15\" is no vertex number",
	"My graph\n,a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\nsum,2,1,1\n": "not square",
	"source,target\n":                 "has no vertices",
	"# nothing\n":                     "has no vertices",
	"0 1 2 3 4 5\n":                   "adjacency list",
	"p edge 1000000000000 1\ne 1 2\n": "f:1: the header claims \"1000000000000\" vertices",
	"p edge 2 1000000000000\n":        "the header claims \"1000000000000\" edges",
	"p edge 3 3\ne 1 2\n":             "f: the header counts 3 edges, but the file lists 1",
	"p edge 3 1\ne 0 2\n":             "f:2: \"0\" is no vertex: the header numbers them from 1 to 3",
	"e 1 2\n":                         "starts with a line like p edge",
	"p cnf 3 2\n1 -2 0\n":             "DIMACS formula",

	"%%MatrixMarket matrix array real general\n1 1\n0\n":                "sparse matrix",
	"%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 1\n":    "square",
	"%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n":    "cut short",
	"%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 3\n":    "f:3: \"3\" is no vertex",
	"%%MatrixMarket matrix coordinate pattern general\n9e+11 9e+11 1\n": "the header claims",

	"Bg\nIheA@GU\n": "f:2: a graph6 line of 10 vertices has 8 characters",
	"~~~~~~~~\n":    "claims 68719476735 vertices",
	"~?\n":          "ends within its count",
	"&DI?AO?\n":     "digraph6",

	"<?xml version=\"1.0\"?>\n<graphml>": "GraphML",
	"Creator \"x\"\ngraph\n[\n node [":   "GML",
	"// x\nstrict graph G {\n1 -- 2\n}":  "DOT",
	"*Vertices 3\n*Edges\n1 2\n":         "Pajek",
	"{\"format\": 1}":                    "JSON",
}

func TestFaultsNameTheirCause(t *testing.T) {
	for text, want := range faults {
		if _, err := parse("f", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	if _, err := parse("f", "0 1\n"+strings.Repeat("0", maxLineBytes+1)); err == nil || !strings.Contains(err.Error(), "f:2: the line is longer") {
		t.Errorf("a long line gives %v", err)
	}
}

func TestMetisFaultsNameTheirCause(t *testing.T) {
	for text, want := range map[string]string{
		"3 2\n2\n1 3\n":        "should list 4 neighbours, but they list 3",
		"3 1\n2\n3\n\n":        "vertex 1 lists the neighbour 2, but 2 does not list 1",
		"2 1\n2\n3\n":          `:3: "3" is no vertex`,
		"2 1\n2\n1\n1\n":       ":4: the header counts 2 vertices, but more lines follow",
		"2 1 1\n2 5\n1\n":      "lacks a weight",
		"2 1 7\n2\n1\n":        "METIS starts with",
		"2 1 10 x\n1 2\n1 1\n": "should count the weights",
	} {
		if _, err := parse("f.metis", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestNames(t *testing.T) {
	for text, want := range map[string]string{
		"v10 v2\nv2 v1\n":                                "v1|v2|v10",
		"Le Mans,Rome\nRome,Oslo\nNew York\n":            "Le Mans|New York|Oslo|Rome",
		"u v\nv w\n":                                     "u|v|w",
		"source a\na target\n":                           "a|source|target",
		"c a\nc b\n":                                     "a|b|c",
		"C# F#\nF# #go # a remark\n":                     "#go|C#|F#",
		"New York\tSan José\nSan Jose\u0301\tRome\n":     "New York|Rome|San José",
		"Doe, A\tRoe, B\nRoe, B\tPoe, C\n":               "Doe, A|Poe, C|Roe, B",
		"source;target\nDoe, A;\"The \"\"Roe\"\"\"\n":    `Doe, A|The "Roe"`,
		"Friends\nnode1,node2\nAnn,Nan\n":                "Ann|Nan",
		"who,whom,weight\nAnn,Bob,3\n":                   "Ann|Bob",
		"a b {'w': 1, 'x': 2}\nb c {}\n":                 "a|b|c",
		"0 9007199254740992\n":                           "0|9007199254740992",
		"id,w,source,target\n1,5,ant,bee\n2,7,bee,cat\n": "ant|bee|cat",
	} {
		if g, err := parse("f", text); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := strings.Join(g.Names, "|"); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTheManualsExampleOfEachFormat(t *testing.T) {
	page, err := os.ReadFile("../../../../docs/instances.md")
	if err != nil {
		t.Fatal(err)
	}
	code := regexp.MustCompile("`([^`]+)`")
	for _, format := range formats {
		row := regexp.MustCompile("(?m)^\\| ([^|]*`" + format.Name + "`[^|]*) \\| ([^|]+)").FindStringSubmatch(string(page))
		if row == nil {
			t.Fatalf("the manual lacks %s", format.Name)
		}
		example := row[2]
		if before, after, two := strings.Cut(example, ", or "); two {
			example = map[*Format]string{graph6: before, sparse6: after}[format]
		}
		text := ""
		for _, line := range code.FindAllStringSubmatch(example, -1) {
			text += line[1] + "\n"
		}
		g, err := parseAs(format, "f", text)
		if err != nil || len(g.ids) != 3 || g.edges != 2 || len(g.around(1)) != 2 {
			t.Errorf("%q is no path as %s: %v", text, format.Name, err)
		}
	}
}

// The sizes pass 28 and 60, which start as JSON does, and 63, which takes a tilde.
func TestGraph6AgreesWithGonum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for n := 1; n <= 70; n++ {
		g, list := simple.NewUndirectedGraph(), ""
		for v := range n {
			g.AddNode(simple.Node(v))
			list += fmt.Sprintln(v, v)
			for u := range v {
				if rng.IntN(4) == 0 {
					g.SetEdge(simple.Edge{F: simple.Node(u), T: simple.Node(v)})
					list += fmt.Sprintln(u, v)
				}
			}
		}
		if !reflect.DeepEqual(records(t, string(gonum6.Encode(g))+"\n"), records(t, list)) {
			t.Errorf("the graphs of %d vertices differ", n)
		}
	}
}

func TestPathsAndCyclesAreOriented(t *testing.T) {
	g, _ := parse("f", "5 3\n3 9\n2 8\n8 1\n1 2\n6 6\n")
	in, got := g.Instance(0), ""
	var v sim.Vertex
	for _, id := range in.IDs {
		in.Graph.Read(id, &v)
		got += fmt.Sprint([]sim.ID{v.Link(sim.Parent), id, v.Link(sim.Next)})
	}
	if want := "[8 1 2][1 2 8][5 3 9][0 5 3][0 6 0][2 8 1][3 9 0]"; got != want || in.Root != ID(5) {
		t.Errorf("got %s from %v, want %s from 5", got, in.Root, want)
	}
}

// Whatever is accepted is a simple undirected graph, and an error is one line.
func FuzzRead(f *testing.F) {
	for _, text := range forms {
		f.Add(text)
	}
	for text := range faults {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		expectGraphOrError(t, nil, text)
		if len(text) < 1000 {
			for _, format := range formats {
				expectGraphOrError(t, format, text)
			}
		}
	})
}

func expectGraphOrError(t *testing.T, format *Format, text string) {
	g, err := parseAs(format, "f", text)
	if err != nil {
		if message := err.Error(); !strings.HasPrefix(message, "f:") || strings.ContainsAny(message, "\r\n") || len(message) > 1000 {
			t.Errorf("the error is %q", message)
		}
	} else if len(g.ids) <= families.MaxDegree {
		if _, err := families.Stored(g.Instance(0).Records()); err != nil {
			t.Error(err)
		}
	}
}
