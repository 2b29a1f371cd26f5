package families_test

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// tiny lists planted shapes of up to 16 vertices.
var tiny = []struct {
	name string
	draw generator
	n    int64
}{
	{"1", hardHC("1"), 6}, {"1/2", hardHC("1/2"), 12}, {"1/3", hardHC("1/3"), 14}, {"2/3", hardHC("2/3"), 12}, {"3/4", hardHC("3/4"), 16},
	{"1/2, long top", skewedHC("1/2", 1), 10}, {"1/2, short top", skewedHC("1/2", 0.3), 12}, {"2/3, long top", skewedHC("2/3", 1), 12},
	{"2/3, short top", skewedHC("2/3", 0), 12},
	{"k=1", with(families.HardPTL, 1), 15}, {"k=2", with(families.HardPTL, 2), 12}, {"k=3", with(families.HardPTL, 3), 3},
	{"graded k=2", with(families.GradedPTL, 2), 8}, {"graded k=3", with(families.GradedPTL, 3), 15},
	{"deep 2/3", deepHC("2/3"), 13}, {"deep 2/5", deepHC("2/5"), 15},
	{"leaf", families.HardLeaf, 7},
}

// inputs packs the input bits of vertices 1, 2, … into a word.
func inputs(in *families.Instance) (word uint32) {
	for i, r := range in.Records() {
		word |= uint32(r.Bit) << i
	}
	return word
}

func mask(ids []sim.ID) (word uint32) {
	for _, id := range ids {
		word |= 1 << (id.Lo - 1)
	}
	return word
}

// span returns every XOR of the words. A few dozen draws of a family span all its
// instances, without any knowledge of how it makes them.
func span(words []uint32) []uint32 {
	all := []uint32{0}
	for _, word := range words {
		if !slices.Contains(all, word) {
			for _, other := range all {
				all = append(all, other^word)
			}
		}
	}
	return all
}

const plantedFlag = 1 << 31

func TestDeterminationAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	for _, c := range tiny {
		var drawn []uint32
		var in *families.Instance
		for seed := range 64 {
			in = must(c.draw(big.NewInt(c.n), seeded(seed)))
			drawn = append(drawn, inputs(in)|uint32(in.Plant.Bit)*plantedFlag)
		}
		// A set leaves the bit open if some instance with the bit 1 is 0 all over it.
		ones := map[uint32]bool{}
		var list []uint32
		for _, word := range span(drawn) {
			if word&plantedFlag != 0 {
				ones[word&^plantedFlag], list = true, append(list, word&^plantedFlag)
			}
		}
		smallest := math.MaxInt
		for probed := range uint32(1) << in.Size.Int64() {
			open := slices.ContainsFunc(list, func(word uint32) bool { return word&probed == 0 })
			flips, determined := in.Plant.Twin(func(id sim.ID) bool { return probed>>(id.Lo-1)&1 == 1 })
			if determined == open || open && (mask(flips)&probed != 0 || !ones[mask(flips)]) {
				t.Fatalf("%s, probed %b: determined is %v with the flips %v, and brute force says %v", c.name, probed, determined, flips, !open)
			}
			if determined {
				smallest = min(smallest, bits.OnesCount32(probed))
			}
		}
		if int64(smallest) != in.LowerBound().Int64() {
			t.Errorf("%s: the bound is %v, and brute force finds %d", c.name, in.LowerBound(), smallest)
		}
	}
}

func TestCertificateIsSmallestAndGivesThePlantedBit(t *testing.T) {
	t.Parallel()
	for name, draw := range everyGenerator() {
		for seed := range 8 {
			in := must(draw(big.NewInt(20000), seeded(seed)))
			if in.Plant == nil {
				break
			}
			var v sim.Vertex
			var sum sim.Bit
			set := map[sim.ID]bool{}
			for id := range in.Plant.Certificate {
				in.Graph.Read(id, &v)
				sum, set[id] = sum^v.Bit, true
			}
			_, determined := in.Plant.Twin(func(id sim.ID) bool { return set[id] })
			if sum != in.Plant.Bit || int64(len(set)) != in.LowerBound().Int64() || !determined {
				t.Fatalf("%s, seed %d: %d vertices for the bound %v give %d for %d", name, seed, len(set), in.LowerBound(), sum, in.Plant.Bit)
			}
		}
	}
}

func TestSkewedBoundFollowsTheTent(t *testing.T) {
	logOf := func(x *big.Int) float64 { f, _ := x.Float64(); return math.Log(f) }
	const p, q = 0.5, 1.0 // the subtrees of 2/3
	for _, gamma := range []float64{0.1, 1.0 / 3, 0.6} {
		small, large := must(skewedHC("2/3", gamma)(pow2(60), seeded(1))), must(skewedHC("2/3", gamma)(pow2(120), seeded(1)))
		slope := (logOf(large.LowerBound()) - logOf(small.LowerBound())) / (logOf(large.Size) - logOf(small.Size))
		if want := min(gamma+p*(1-gamma), q*(1-gamma)); math.Abs(slope-want) > 0.005 {
			t.Errorf("γ = %.2f: slope %.4f, want %.4f", gamma, slope, want)
		}
	}
}

// The ball of radius Rounds around the root determines its bit, and no smaller one does.
func TestRoundsAreTheDepthOfTheShallowestCertificate(t *testing.T) {
	draws := []generator{with(families.HardPTL, 2), with(families.GradedPTL, 3), families.HardLeaf}
	for _, text := range []string{"1", "1/2", "2/3", "3/4", "2/5", "((. (. o)) ((. o) o))", "lemma:3/8"} {
		draws = append(draws, hardHC(text), deepHC(text), skewedHC(text, 0.1), skewedHC(text, 0.6))
	}
	for i, draw := range draws {
		for _, n := range []int64{90, 700, 3000} {
			in, err := draw(big.NewInt(n), sim.Tape{})
			if err != nil {
				t.Fatal(err)
			}
			distance := map[sim.ID]int64{in.Root: 0}
			var v sim.Vertex
			for queue := []sim.ID{in.Root}; len(queue) > 0; queue = queue[1:] {
				in.Graph.Read(queue[0], &v)
				for _, role := range []sim.Role{sim.Left, sim.Right, sim.Next} {
					if child := v.Link(role); !child.IsNone() {
						distance[child], queue = distance[v.ID]+1, append(queue, child)
					}
				}
			}
			determines := func(radius int64) bool {
				_, determined := in.Plant.Twin(func(id sim.ID) bool { return distance[id] <= radius })
				return determined
			}
			if rounds := in.Plant.Rounds.Int64(); !determines(rounds) || determines(rounds-1) {
				t.Errorf("family %d at n = %v: %d is not the least radius", i, in.Size, rounds)
			}
		}
	}
}
