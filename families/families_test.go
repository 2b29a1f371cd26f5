package families_test

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/tree"
)

type generator func(n *big.Int, tape sim.Tape) (*families.Instance, error)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func pow2(bits uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), bits) }

func seeded(seed int) sim.Tape { return sim.NewTape(uint64(seed), "test") }

func with[P any](draw func(P, *big.Int, sim.Tape) (*families.Instance, error), param P) generator {
	return func(n *big.Int, tape sim.Tape) (*families.Instance, error) { return draw(param, n, tape) }
}

func hardHC(value string) generator { return with(families.HardHC, must(tree.Parse(value))) }

func deepHC(value string) generator { return with(families.DeepHC, must(tree.Parse(value))) }

func skewedHC(value string, gamma float64) generator {
	return func(n *big.Int, tape sim.Tape) (*families.Instance, error) {
		return families.SkewedHC(must(tree.Parse(value)), gamma, n, tape)
	}
}

func corruptedHC(value string, rate float64) generator {
	return func(n *big.Int, tape sim.Tape) (*families.Instance, error) {
		return families.CorruptedHC(must(tree.Parse(value)), rate, n, tape)
	}
}

func everyGenerator() map[string]generator {
	all := map[string]generator{"leaf hard": families.HardLeaf, "leaf random": families.RandomLeaf}
	all["leaf cyclic"], all["leaf corrupted"] = families.CyclicLeaf, with(families.CorruptedLeaf, 0.2)
	all["thc corrupted"] = func(n *big.Int, tape sim.Tape) (*families.Instance, error) {
		return families.CorruptedTHC(3, 0.2, n, tape)
	}
	for _, value := range []string{"1", "1/2", "2/3", "2/5", "lemma:3/5"} {
		T := must(tree.Parse(value))
		all[value+" hard"], all[value+" random"] = hardHC(value), with(families.RandomHC, T)
		all[value+" decoy"], all[value+" lopsided"] = with(families.DecoyHC, T), with(families.LopsidedHC, T)
		all[value+" cyclic"], all[value+" corrupted"] = with(families.CyclicHC, T), corruptedHC(value, 0.2)
		for heavy := range sim.Kind(3) {
			all[fmt.Sprint(value, " paths ", heavy)] = func(n *big.Int, tape sim.Tape) (*families.Instance, error) {
				return families.PathsHC(T, families.Paths{Lengths: []float64{0.5, 0}, Heavy: heavy + 1, Copies: 3, Share: 0.1}, n, tape)
			}
		}
		all[value+" skewed 0"], all[value+" skewed 0.7"], all[value+" skewed 1"] = skewedHC(value, 0), skewedHC(value, 0.7), skewedHC(value, 1)
	}
	for _, k := range []int{1, 3} {
		for name, draw := range map[string]func(int, *big.Int, sim.Tape) (*families.Instance, error){
			"hard": families.HardPTL, "random": families.RandomPTL, "caterpillar": families.CaterpillarPTL, "cyclic": families.CyclicPTL,
			"graded": families.GradedPTL, "thc hard": families.HardTHC, "thc random": families.RandomTHC, "thc cyclic": families.CyclicTHC,
		} {
			all[fmt.Sprint("k=", k, " ", name)] = with(draw, k)
		}
	}
	return all
}

func neighbors(v *sim.Vertex) (ids []sim.ID) {
	for port := range v.Degree() {
		ids = append(ids, v.Neighbor(sim.Port(port+1)))
	}
	return ids
}

func describe(v *sim.Vertex) string { return fmt.Sprint(v.ID, v.Kind, v.Bit, v.Ports(), neighbors(v)) }

// Stored refuses anything but a simple undirected graph. The order of reading
// must not matter, although a graph remembers where it was read last.
func TestSmallInstancesAreGraphsWhateverTheOrderOfReading(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 0))
	for name, draw := range everyGenerator() {
		in := must(draw(big.NewInt(1500), seeded(1)))
		records := in.Records()
		stored, err := families.Stored(records)
		if err != nil || int64(len(records)) != in.Size.Int64() {
			t.Fatalf("%s: %d records of %v vertices: %v", name, len(records), in.Size, err)
		}
		if stored.MaxDegree < 2 || stored.MaxDegree > in.MaxDegree {
			t.Errorf("%s states the degree %d, and has %d", name, in.MaxDegree, stored.MaxDegree)
		}
		var got, want sim.Vertex
		for _, i := range rng.Perm(len(records)) {
			in.Graph.Read(records[i].ID, &got)
			if stored.Graph.Read(records[i].ID, &want); describe(&got) != describe(&want) {
				t.Fatalf("%s: read %s in order, and %s out of order", name, describe(&want), describe(&got))
			}
		}
		for _, id := range []sim.ID{{}, sim.NewID(in.Size.Uint64() + 1), {Lo: 2, Hi: 1}} {
			if in.Graph.Read(id, &got) {
				t.Errorf("%s: %v exists", name, id)
			}
		}
	}
}

// The walks also start at each side of the carry into an identifier's high half.
func TestHugeInstancesHaveSymmetricEdges(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 0))
	for name, draw := range everyGenerator() {
		in, other := must(draw(pow2(120), seeded(1))), must(draw(pow2(120), seeded(1)))
		for _, id := range append(in.Samples, sim.ID{Lo: 1<<64 - 3}, sim.ID{Hi: 1}, sim.ID{Lo: rng.Uint64(), Hi: rng.Uint64N(1 << 50)}) {
			var v, fresh sim.Vertex
			for previous, steps := (sim.ID{}), 0; steps < 30; steps++ {
				other.Graph.Read(other.Root, &fresh)
				if !in.Graph.Read(id, &v) || !other.Graph.Read(id, &fresh) || describe(&v) != describe(&fresh) {
					t.Fatalf("%s: %v is %s on a walk, and %s from the root", name, id, describe(&v), describe(&fresh))
				}
				if steps > 0 && !slices.Contains(neighbors(&v), previous) {
					t.Fatalf("%s: %v does not list %v", name, id, previous)
				}
				if v.Degree() == 0 {
					break
				}
				previous, id = id, neighbors(&v)[min(v.Degree()-1, rng.IntN(v.Degree()+1))]
			}
		}
	}
}

func TestTrueSizeFillsTheCeilingAndIsStable(t *testing.T) {
	t.Parallel()
	for name, draw := range everyGenerator() {
		for _, ceiling := range []*big.Int{big.NewInt(1777), big.NewInt(123456789), pow2(70)} {
			in := must(draw(ceiling, seeded(1)))
			again := must(draw(in.Size, seeded(2)))
			if in.Size.Cmp(ceiling) > 0 || new(big.Int).Lsh(in.Size, 4).Cmp(ceiling) < 0 || again.Size.Cmp(in.Size) != 0 {
				t.Errorf("%s: the ceiling %v gives %v, which gives %v", name, ceiling, in.Size, again.Size)
			}
		}
	}
}

func TestSamplesCoverEveryKind(t *testing.T) {
	for want, draw := range map[int]generator{7: hardHC("3/7"), 4: with(families.HardPTL, 4), 16: hardHC("lemma:5/8")} {
		in, kinds := must(draw(pow2(100), seeded(1))), map[sim.Kind]bool{}
		var v sim.Vertex
		for _, id := range in.Samples {
			in.Graph.Read(id, &v)
			kinds[v.Kind] = true
		}
		if len(kinds) != want {
			t.Errorf("samples have the kinds %v, want %d", kinds, want)
		}
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	for _, c := range []struct {
		draw generator
		n    *big.Int
		want string
	}{
		{hardHC("2/3"), big.NewInt(3), "smallest instance has 4 vertices"},
		{hardHC("2/3"), pow2(121), "from 1 to 2^120"},
		{hardHC("2/3"), nil, "from 1 to 2^120"},
		{hardHC("."), pow2(9), "empty"},
		{hardHC("(o o)"), pow2(9), "not good"},
		{skewedHC("1/2", 2), pow2(9), "gamma"},
		{corruptedHC("1/2", -1), pow2(9), "rate"},
		{with(families.HardPTL, 0), pow2(9), "k must be"},
		{with(families.DecoyHC, must(tree.Parse("1/100"))), pow2(120), "beyond the largest n"},
	} {
		if _, err := c.draw(c.n, seeded(1)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestStoredRefusesWhatIsNotASimpleGraph(t *testing.T) {
	one, two := sim.NewID(1), sim.NewID(2)
	for want, records := range map[string][]families.Record{
		"no vertices":  nil,
		"id 0":         {{}},
		"id 1 is rep":  {{ID: one}, {ID: one}},
		"loop":         {{ID: one, Neighbors: []sim.ID{one}}},
		"2 is repeat":  {{ID: one, Neighbors: []sim.ID{two, two}}, {ID: two, Neighbors: []sim.ID{one}}},
		"not a vertex": {{ID: one, Neighbors: []sim.ID{two}}},
		"one-sided":    {{ID: two}, {ID: one, Neighbors: []sim.ID{two}}},
		"degree 65":    {{ID: one, Neighbors: make([]sim.ID, 65)}},
	} {
		if _, err := families.Stored(records); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestStoredBlamesTheSecondOfTwoEqualIdentifiers(t *testing.T) {
	const count = 4
	for code := range count * count * count * count {
		var records []families.Record
		want, seen := -1, map[sim.ID]bool{}
		for i := range count {
			id := sim.NewID(uint64(code>>(2*i)%count + 1))
			if seen[id] && want < 0 {
				want = i
			}
			records, seen[id] = append(records, families.Record{ID: id, Kind: sim.Kind(i)}), true
		}
		in, err := families.Stored(records)
		if fault, ok := errors.AsType[*families.RecordError](err); ok != (want >= 0) || ok && fault.Index != want {
			t.Errorf("%v: got %#v, want a fault at %d", records, err, want)
		}
		if err == nil && !maps.Equal(kinds(in.Records()), kinds(records)) {
			t.Errorf("%v is read back as %v", records, in.Records())
		}
	}
}

func kinds(records []families.Record) map[sim.ID]sim.Kind {
	found := map[sim.ID]sim.Kind{}
	for _, r := range records {
		found[r.ID] = r.Kind
	}
	return found
}
