package sweep

import (
	"cmp"
	"container/heap"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
)

// A Shard is one of Count parts of a plan. The zero Shard is the whole.
type Shard struct{ Index, Count int }

// ParseShard reads I/N.
func ParseShard(text string) (Shard, error) {
	left, right, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(left)
	count, countErr := strconv.Atoi(right)
	switch {
	case indexErr != nil || countErr != nil:
		return Shard{}, fmt.Errorf("the shard is %q: write I/N, such as 0/4 for the first of four", text)
	case count < 1 || count > store.MaxShards:
		return Shard{}, fmt.Errorf("the shard is %s, but N must be from 1 to %d", text, store.MaxShards)
	case index < 0 || index >= count:
		return Shard{}, fmt.Errorf("the shard is %s, but I runs from 0 to %d", text, count-1)
	}
	return Shard{index, count}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// Slots returns a test for the slots of the plan that belong to the shard.
func (s Shard) Slots(p *plan.Plan) func(slot int) bool {
	if s.Count == 0 {
		return everySlot
	}
	owners := Split(p, s.Count)
	return func(slot int) bool { return owners[slot] == s.Index }
}

func everySlot(int) bool { return true }

// Split returns the shard of each slot. From the costliest trial down, each goes
// to the shard with the least work so far. The result depends on the plan alone,
// and neither on what is stored nor on measured prices.
func Split(p *plan.Plan, count int) []int {
	heaviestFirst := func(a, b Batch) int { return cmp.Compare(b.weight(), a.weight()) }
	batches := slices.SortedStableFunc(slices.Values(All(p)), heaviestFirst)
	owners := make([]int, Total(batches).Trials)
	shards := make(loads, count)
	for i := range shards {
		shards[i].index = i
	}
	for _, b := range batches {
		for _, index := range b.Indices {
			owners[b.FirstSlot+index] = shards[0].index
			shards[0].work += b.weight()
			heap.Fix(&shards, 0)
		}
	}
	return owners
}

// weight is the cost of one trial in microseconds, rounded to eight binary
// digits, since the last digits of an estimate differ between processors.
func (b Batch) weight() int64 {
	const heaviest = 1 << 40 // so that no plan's sum overflows
	fraction, exponent := math.Frexp(min(b.Each.Seconds*1e6, heaviest))
	return max(1, int64(math.Ldexp(math.Round(fraction*256), exponent-8)))
}

// loads is a heap of shards, the least loaded first.
type loads []struct {
	index int
	work  int64
}

func (l loads) Len() int      { return len(l) }
func (l loads) Swap(i, j int) { l[i], l[j] = l[j], l[i] }
func (l loads) Less(i, j int) bool {
	return l[i].work < l[j].work || l[i].work == l[j].work && l[i].index < l[j].index
}

// The heap never changes its length.
func (loads) Push(any) {}
func (loads) Pop() any { return nil }
