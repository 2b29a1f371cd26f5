package families_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/tree"
)

// requireUniform fails unless every one of the outcomes came, and Pearson's χ² is
// within four standard deviations of its mean.
func requireUniform[K comparable](t *testing.T, name string, counts map[K]int, outcomes int) {
	t.Helper()
	total, chi := 0, 0.0
	for _, count := range counts {
		total += count
	}
	for _, count := range counts {
		even := float64(total) / float64(outcomes)
		chi += (float64(count) - even) * (float64(count) - even) / even
	}
	if freedom := float64(outcomes - 1); len(counts) != outcomes || chi > freedom+4*math.Sqrt(2*freedom) {
		t.Errorf("%s: %d of %d outcomes, χ² = %.1f", name, len(counts), outcomes, chi)
	}
}

// The counts of free bits follow from the paper's constructions: ℓ for a path,
// and one less for each sub-instance than it has alone, since it is told its bit.
func TestHardInstancesAreUniformOverThePapersSet(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		draw     generator
		n        int64
		freeBits int
	}{
		"a path of 5":                {hardHC("1"), 5, 5},
		"2 paths of 2 under 2":       {hardHC("1/2"), 6, 2 + 2*1},
		"2/3 with a top path of 2":   {hardHC("2/3"), 10, 2 + 2*0 + 2*1},
		"a perfect tree of 7":        {with(families.HardPTL, 1), 7, 1 + 3},
		"two layers of 3":            {with(families.HardPTL, 2), 12, 1 + 1 + 3*(1+1)},
		"graded, 8 with 2 forks":     {with(families.GradedPTL, 2), 8, 1 + 2 + 3},
		"LeafColoring, 3 and leaves": {families.HardLeaf, 7, 1 + 3},
	} {
		counts := map[uint32]int{}
		for seed := range 16 << c.freeBits {
			counts[inputs(must(c.draw(big.NewInt(c.n), seeded(seed))))]++
		}
		requireUniform(t, name, counts, 1<<c.freeBits)
	}
}

// sizeBelow counts the vertices from id down.
func sizeBelow(records []families.Record, id sim.ID) (size int) {
	r := records[id.Lo-1]
	for _, port := range r.Ports[sim.Left:] {
		if port != 0 {
			size += sizeBelow(records, r.Neighbors[port-1])
		}
	}
	return size + 1
}

func TestRandomTreesSplitUniformly(t *testing.T) {
	t.Parallel()
	counts := map[int]int{}
	for seed := range 800 {
		records := must(families.RandomPTL(1, big.NewInt(21), seeded(seed))).Records()
		counts[sizeBelow(records, records[0].Neighbors[0])]++
	}
	requireUniform(t, "the root's left subtree", counts, 10)
}

func TestRandomPathsVaryAndAttachmentsAreHeavyTailed(t *testing.T) {
	t.Parallel()
	var lengths []int
	for seed := range 24 {
		in := must(families.RandomHC(must(tree.Parse("1/2")), big.NewInt(1<<14), seeded(seed)))
		records := in.Records()
		var sizes []int
		for _, r := range records {
			if r.Kind == 1 {
				sizes = append(sizes, sizeBelow(records, r.Neighbors[r.Ports[sim.Right]-1]))
			}
		}
		slices.Sort(sizes)
		if lengths = append(lengths, len(sizes)); sizes[len(sizes)-1] < 2*sizes[len(sizes)/2] {
			t.Errorf("seed %d: the largest attachment has %d vertices, and the median %d", seed, sizes[len(sizes)-1], sizes[len(sizes)/2])
		}
	}
	if low, high := slices.Min(lengths), slices.Max(lengths); low < 128/4 || low > 128/2 || high < 128*2 || high > 128*4 {
		t.Errorf("top paths have %d to %d vertices, around √n = 128", low, high)
	}
}

func TestCorruptionChangesItsShareOfLabelsAndNoEdge(t *testing.T) {
	sound := must(hardHC("2/3")(big.NewInt(20000), seeded(1))).Records()
	for _, rate := range []float64{0, 0.1, 1} {
		changed := 0.0
		for i, r := range must(corruptedHC("2/3", rate)(big.NewInt(20000), seeded(1))).Records() {
			if !slices.Equal(r.Neighbors, sound[i].Neighbors) || r.Bit != sound[i].Bit || r.Kind < 0 || r.Kind > 4 {
				t.Fatalf("rate %g: %+v became %+v", rate, sound[i], r)
			}
			if r.Kind != sound[i].Kind || r.Ports != sound[i].Ports {
				changed++
			}
		}
		if n := float64(len(sound)); math.Abs(changed-rate*n) > 4*math.Sqrt(n*rate*(1-rate)) {
			t.Errorf("rate %g: %g of %g changed", rate, changed, n)
		}
	}
}
