package edgefile

import (
	"flag"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	gonum6 "gonum.org/v1/gonum/graph/encoding/graph6"
	"gonum.org/v1/gonum/graph/simple"
)

var graphsPerDialect = flag.Int("graphs", 100, "the random graphs to write in each dialect")

// A sample is a random graph on the vertices 0 to n−1, with the choices that a writer has.
type sample struct {
	n     int
	edges [][2]int
	name  func(vertex int) string
	rng   *rand.Rand
}

// newSample joins the vertices by random matchings, or as a circulant or a tree, whose
// regular patterns are likelier to fit another format by chance.
func newSample(rng *rand.Rand, degree int, isolated bool) *sample {
	s := &sample{n: 2 + rng.IntN([]int{5, 12, 70}[rng.IntN(3)]), rng: rng}
	degrees := make([]int, s.n)
	join := func(u, v int) {
		e := [2]int{min(u, v), max(u, v)}
		if u != v && max(degrees[u], degrees[v]) < degree && !slices.Contains(s.edges, e) {
			s.edges = append(s.edges, e)
			degrees[u]++
			degrees[v]++
		}
	}
	pattern := rng.IntN(4)
	for round := range degree {
		order := rng.Perm(s.n)
		for v := 1; v <= s.n; v++ {
			switch {
			case pattern == 0:
				join(v-1, (v+round)%s.n)
			case pattern == 1 && round == 0 && v < s.n:
				join(rng.IntN(v), v)
			case pattern > 1 && v%2 == 0:
				join(order[v-2], order[v-1])
			}
		}
	}
	if !isolated {
		s.dropIsolated(degrees)
	}
	slices.SortFunc(s.edges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	if rng.IntN(2) == 0 {
		rng.Shuffle(len(s.edges), func(i, j int) { s.edges[i], s.edges[j] = s.edges[j], s.edges[i] })
		for i, e := range s.edges {
			side := rng.IntN(2)
			s.edges[i] = [2]int{e[side], e[1-side]}
		}
	}
	return s
}

func (s *sample) dropIsolated(degrees []int) {
	renumbered := make([]int, s.n)
	s.n = 0
	for v, degree := range degrees {
		renumbered[v] = s.n
		s.n += min(degree, 1)
	}
	for i, e := range s.edges {
		s.edges[i] = [2]int{renumbered[e[0]], renumbered[e[1]]}
	}
}

func (s *sample) neighbors(v int) (list []int) {
	for _, e := range s.edges {
		if side := slices.Index(e[:], v); side >= 0 {
			list = append(list, e[1-side])
		}
	}
	return list
}

// rows writes a head, and a row for each edge. In both, letters in braces stand for the
// ends u and v, a weight w, a time t, the row's number from 0 (i) or 1 (r), and n and m.
func (s *sample) rows(head, row string) string {
	text := strings.NewReplacer("{n}", fmt.Sprint(s.n), "{m}", fmt.Sprint(len(s.edges))).Replace(head)
	for i, e := range s.edges {
		text += strings.NewReplacer(
			"{u}", s.name(e[0]), "{v}", s.name(e[1]), "{w}", fmt.Sprint(1+s.rng.IntN(9)),
			"{t}", fmt.Sprint(100+20*i), "{i}", fmt.Sprint(i), "{r}", fmt.Sprint(i+1),
		).Replace(row) + "\n"
	}
	return text
}

// perVertex writes a line for each vertex: a start, and a cell for each neighbour.
func (s *sample) perVertex(start func(v int) string, cell func(v, neighbor int) string) (text string) {
	for v := range s.n {
		line := start(v)
		for _, neighbor := range s.neighbors(v) {
			line += cell(v, neighbor)
		}
		text += strings.Trim(line, " ,") + "\n"
	}
	return text
}

type writer func(*sample) string

func table(head, row string) writer { return func(s *sample) string { return s.rows(head, row) } }

func withLoneVertices(s *sample) string {
	text := s.rows("", "{u} {v}")
	for v := range s.n {
		if s.neighbors(v) == nil && s.rng.IntN(2) == 0 {
			text += s.name(v) + "\n"
		} else if s.neighbors(v) == nil {
			text = s.name(v) + "\n" + text
		}
	}
	return text
}

func metisWith(flags string, vertexNumbers int, edgeWeights bool) writer {
	return func(s *sample) string {
		start := func(int) string { return strings.Repeat(fmt.Sprint(" ", 1+s.rng.IntN(9)), vertexNumbers) }
		return fmt.Sprintln(s.n, len(s.edges), flags) + s.perVertex(start, func(v, neighbor int) string {
			if edgeWeights {
				return fmt.Sprint(" ", s.name(neighbor), " ", 1+(v+neighbor)%9)
			}
			return " " + s.name(neighbor)
		})
	}
}

func adjacencyWith(afterHead, separator string, bothEnds bool) writer {
	return func(s *sample) string {
		text := s.perVertex(func(v int) string { return s.name(v) + afterHead }, func(v, neighbor int) string {
			if !bothEnds && neighbor < v {
				return ""
			}
			return separator + s.name(neighbor)
		})
		return strings.ReplaceAll(text, ":,", ":")
	}
}

func matrixWith(separator string, header, rowNames bool) writer {
	return func(s *sample) (text string) {
		var top []string
		for v := range s.n {
			top = append(top, s.name(v))
			cells := slices.Repeat([]string{"0"}, s.n)
			for _, neighbor := range s.neighbors(v) {
				cells[neighbor] = "1"
			}
			if rowNames {
				text += s.name(v) + separator
			}
			text += strings.Join(cells, separator) + "\n"
		}
		if rowNames {
			top = slices.Insert(top, 0, "")
		}
		if header {
			text = strings.Join(top, separator) + "\n" + text
		}
		return text
	}
}

func inGraph6(s *sample) string {
	g := simple.NewUndirectedGraph()
	for v := range s.n {
		g.AddNode(simple.Node(v))
	}
	for _, e := range s.edges {
		g.SetEdge(simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])})
	}
	return string(gonum6.Encode(g)) + "\n"
}

func inSparse6(s *sample) string {
	width := bits.Len(uint(s.n - 1))
	binary := fmt.Sprintf("%06b", s.n)
	if s.n > 62 {
		binary = fmt.Sprintf("111111%018b", s.n)
	}
	current := 0
	for v := range s.n {
		for _, u := range s.neighbors(v) {
			switch {
			case u > v:
				continue
			case v == current:
				binary += fmt.Sprintf("0%0*b", width, u)
			case v == current+1:
				binary += fmt.Sprintf("1%0*b", width, u)
			default:
				binary += fmt.Sprintf("1%0*b0%0*b", width, v, width, u)
			}
			current = v
		}
	}
	binary += "11111"
	text := ":"
	for ; len(binary) >= 6; binary = binary[6:] {
		var letter int
		fmt.Sscanf(binary[:6], "%b", &letter)
		text += string(rune('?' + letter))
	}
	return text + "\n"
}

// The ways to name the vertices.
func fromZero(v int) string { return fmt.Sprint(v) }
func fromOne(v int) string  { return fmt.Sprint(v + 1) }
func sparse(v int) string   { return fmt.Sprint(1000 + v*v*37%9973) }
func prefixed(v int) string { return fmt.Sprint("v", v+1) }
func lettered(v int) string { return strings.Repeat(string(rune('a'+v%26)), 1+v/26) }
func spaced(v int) string   { return "St. " + strings.ToUpper(lettered(v)) }

type naming = []func(int) string

var (
	zero, one = naming{fromZero}, naming{fromOne}
	dense     = naming{fromZero, fromOne}
	numbers   = naming{fromZero, fromOne, sparse}
	words     = naming{prefixed, lettered}
	either    = slices.Concat(numbers, words)
	anyName   = append(slices.Clone(either), spaced)
)

// A dialect is one program's way to write a format.
type dialect struct {
	file     string
	format   *Format
	write    writer
	names    naming
	isolated bool // it can hold a vertex without an edge
	doubtful bool // a large file, too, often has another reading
}

var dialects = []dialect{
	{file: "plain", format: edgeList, write: table("", "{u} {v}"), names: numbers},
	{file: "plain.graph", format: edgeList, write: table("", "{u} {v}"), names: numbers},
	{file: "names", format: edgeList, write: table("", "{u} {v}"), names: words, doubtful: true},
	{file: "names.tsv", format: edgeList, write: table("", "{u}\t{v}\t{w}"), names: anyName},
	{file: "weights", format: edgeList, write: table("", "{u} {v} {w}"), names: either},
	{file: "weights.csv", format: edgeList, write: table("", "{u},{v},{w}.5"), names: anyName},
	{file: "snap", format: edgeList, write: table("# Nodes: {n} Edges: {m}\n", "{u}\t{v}"), names: numbers},
	{file: "konect", format: edgeList, write: table("% sym\n% {m} {n} {n}\n", "{u} {v} {w} {t}"), names: one},
	{file: "networkx", format: edgeList, write: table("", "{u} {v} {'weight': {w}}"), names: numbers},
	{file: "numpy", format: edgeList, write: table("", "{u}.000000 {v}.000000"), names: numbers},
	{file: "lone", format: edgeList, write: withLoneVertices, names: either, isolated: true, doubtful: true},
	{file: "gephi", format: edgeList, write: table("Source;Target;Type\n", "{u};{v};Undirected"), names: anyName},
	{file: "remarks", format: edgeList, write: table("from,to,remark\n", "{u},{v},\"a\n1,2\""), names: anyName},
	{file: "time", format: edgeList, write: table("time,i,j\n", "{t},{u},{v}"), names: anyName},
	{file: "pandas", format: edgeList, write: table(",0,1\n", "{i},{u},{v}"), names: anyName},
	{file: "pandas-named", format: edgeList, write: table(",a,b,w\n", "{i},{u},{v},{w}"), names: anyName},
	{file: "pandas.tsv", format: indexedEdges, write: table("\t0\t1\n", "{i}\t{u}\t{v}"), names: either},
	{file: "pandas-blanks", format: indexedEdges, write: table(" 0 1\n", "{i} {u} {v}"), names: either},
	{file: "R.csv", format: edgeList, write: table(`"","V1","V2"`+"\n", `"{r}",{u},{v}`), names: numbers},
	{file: "R", format: edgeList, write: table(`"V1" "V2"`+"\n", `"{r}" {u} {v}`), names: numbers},
	{file: "R-names", format: edgeList, write: table(`"from" "to"`+"\n", `"{r}" "{u}" "{v}"`), names: append(words, spaced)},
	{file: "R-unquoted", format: indexedEdges, write: table("from to\n", "{r} {u} {v}"), names: either, doubtful: true},
	{file: "header", format: headedEdges, write: table("von,nach\n", "{u},{v}"), names: anyName, doubtful: true},
	{file: "counts", format: countedEdges, write: table("{n} {m}\n", "{u} {v}"), names: dense, isolated: true, doubtful: true},
	{file: "counts-names", format: countedEdges, write: table("{n} {m}\n", "{u} {v}"), names: words},
	{file: "gset", format: countedEdges, write: table("{n} {m}\n", "{u} {v} {w}"), names: dense, isolated: true},
	{file: "counts-doubled", format: countedEdges, write: table("{n} {m}\n", "{u} {v}\n{v} {u}"), names: dense, doubtful: true},
	{file: "counts-square", format: countedEdges, write: table("{n} {n} {m}\n", "{u} {v}"), names: one, isolated: true},
	{file: "counts-apart", format: countedEdges, write: table("{n}\n{m}\n", "{u} {v}"), names: dense, doubtful: true},
	{file: "count", format: countedEdges, write: table("{n}\n", "{u} {v}"), names: dense, doubtful: true},
	{file: "metis.graph", format: metis, write: metisWith("", 0, false), names: one, isolated: true},
	{file: "metis-0.graph", format: metis, write: metisWith("0", 0, false), names: dense},
	{file: "metis-1.graph", format: metis, write: metisWith("1", 0, true), names: one, isolated: true},
	{file: "metis-11.graph", format: metis, write: metisWith("011", 1, true), names: one, isolated: true},
	{file: "metis-110.metis", format: metis, write: metisWith("110 2", 3, false), names: one, isolated: true},
	{file: "metis", format: metis, write: metisWith("", 0, false), names: one, isolated: true, doubtful: true},
	{file: "metis-0", format: metis, write: metisWith("0", 0, false), names: one, isolated: true, doubtful: true},
	{file: "metis-10", format: metis, write: metisWith("10", 1, false), names: one, isolated: true, doubtful: true},
	{file: "lists", format: adjacencyList, write: adjacencyWith("", " ", true), names: either, isolated: true, doubtful: true},
	{file: "lists-once", format: adjacencyList, write: adjacencyWith("", " ", false), names: either, isolated: true, doubtful: true},
	{file: "lists-colon", format: adjacencyList, write: adjacencyWith(":", ", ", true), names: either, isolated: true},
	{file: "lists.adjlist", format: adjacencyList, write: adjacencyWith("", "\t", false), names: anyName, isolated: true},
	{file: "matrix", format: adjacencyMatrix, write: matrixWith(" ", false, false), names: zero, isolated: true},
	{file: "matrix-named", format: adjacencyMatrix, write: matrixWith(",", true, true), names: anyName, isolated: true},
	{file: "matrix-R", format: adjacencyMatrix, write: matrixWith(" ", true, true), names: either, isolated: true},
	{file: "matrix-header", format: adjacencyMatrix, write: matrixWith(",", true, false), names: either, isolated: true},
	{file: "dimacs", format: dimacs, write: table("c x\np edge {n} {m}\n", "e {u} {v}"), names: one, isolated: true},
	{file: "market", format: matrixMarket, write: table(banner+"{n} {n} {m}\n", "{u} {v} {w}"), names: one, isolated: true},
	{file: "market-comment", format: matrixMarket, write: table(banner+"% {n} {n} {m}\n", "{u} {v} {w}"), names: one, isolated: true},
	{file: "graph6", format: graph6, write: inGraph6, names: zero, isolated: true},
	{file: "sparse6", format: sparse6, write: inSparse6, names: zero, isolated: true},
}

const banner = "%%MatrixMarket matrix coordinate integer symmetric\n"

func edgeText(u, v string) string { return min(u, v) + " – " + max(u, v) }

func (s *sample) describe() string {
	var edges []string
	for _, e := range s.edges {
		edges = append(edges, edgeText(s.name(e[0]), s.name(e[1])))
	}
	slices.Sort(edges)
	return fmt.Sprintf("%d vertices and %q", s.n, edges)
}

func describe(g *Graph) string {
	name := func(number uint64) string {
		if g.Names != nil {
			return g.Names[number-1]
		}
		return fmt.Sprint(number)
	}
	var edges []string
	for place, id := range g.ids {
		for _, neighbor := range g.around(int32(place)) {
			if id.Lo < neighbor.Lo {
				edges = append(edges, edgeText(name(id.Lo), name(neighbor.Lo)))
			}
		}
	}
	slices.Sort(edges)
	return fmt.Sprintf("%d vertices and %q", len(g.ids), edges)
}

var offer = regexp.MustCompile(`--format ([a-z0-9-]+)`)

func offersTheRightFormat(refusal error, file, text, want string) bool {
	return slices.ContainsFunc(offer.FindAllStringSubmatch(refusal.Error(), -1), func(match []string) bool {
		format, _ := ParseFormat(match[1])
		g, err := parseAs(format, file, text)
		return err == nil && describe(g) == want
	})
}

// A file is always read rightly once its format is stated. Without that it may be refused
// with an offer of the format, but seldom if it is large and its dialect is not doubtful.
func TestNoDialectIsMisread(t *testing.T) {
	const largeEdges = 10
	for i, d := range dialects {
		t.Run(d.file, func(t *testing.T) {
			var large, refused int
			for seed := range *graphsPerDialect {
				s := newSample(rand.New(rand.NewPCG(uint64(i), uint64(seed))), 1+seed%5, d.isolated)
				s.name = d.names[s.rng.IntN(len(d.names))]
				text, want := d.write(s), s.describe()
				if g, err := parseAs(d.format, d.file, text); err != nil {
					t.Fatalf("%q as %s: %v", text, d.format.Name, err)
				} else if got := describe(g); got != want {
					t.Fatalf("%q as %s gives\n%s, want\n%s", text, d.format.Name, got, want)
				}
				g, err := parse(d.file, text)
				if err == nil && describe(g) != want {
					t.Fatalf("%q gives\n%s, want\n%s\n%q", text, describe(g), want, g.Notes)
				}
				if err != nil && !offersTheRightFormat(err, d.file, text, want) {
					t.Fatalf("%q is refused without an offer of %s: %v", text, d.format.Name, err)
				}
				if len(s.edges) >= largeEdges {
					large++
					if err != nil {
						refused++
					}
				}
			}
			t.Logf("refused %d of %d large graphs", refused, large)
			if !d.doubtful && 20*refused > large {
				t.Fail()
			}
		})
	}
}

func TestTheSidesOfABipartiteListStayApart(t *testing.T) {
	for seed := range *graphsPerDialect {
		s := newSample(rand.New(rand.NewPCG(0, uint64(seed))), 1+seed%5, false)
		s.name = fromOne
		text := s.rows("% bip unweighted\n", "{u} {v}\n{v} {u}") // the graph's bipartite double cover
		g, err := parse("f", text)
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		cover := sample{n: 2 * s.n, name: func(v int) string { return fmt.Sprint("LR"[v%2:][:1], 1+v/2) }}
		for _, e := range s.edges {
			cover.edges = append(cover.edges, [2]int{2 * e[0], 2*e[1] + 1}, [2]int{2 * e[1], 2*e[0] + 1})
		}
		if describe(g) != cover.describe() {
			t.Fatalf("%q gives %s", text, describe(g))
		}
	}
}
