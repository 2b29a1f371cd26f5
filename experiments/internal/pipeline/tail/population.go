package tail

import (
	"cmp"
	"math"
	"slices"
)

// A population is the states that the chains of one level went through. It counts all of
// their values, and keeps only those states from which the next level could start.
type population struct {
	values [][]uint64 // for each chain
	sorted []uint64   // all of them, rising
	kept   []entrant  // by rising ticket
}

// An entrant is a state with a random ticket. Of the states that reach the next level,
// those with the lowest tickets start its chains, which makes them a uniform sample.
type entrant struct {
	*state
	ticket uint64
}

// add takes in the states of one chain.
func (p *population) add(chain []entrant) {
	values := make([]uint64, len(chain))
	for i, e := range chain {
		values[i] = e.value
	}
	p.values = append(p.values, values)
	p.sorted = append(p.sorted, values...)
	slices.Sort(p.sorted)

	// A state can go once enough others have both a lower ticket and as high a value.
	all := append(p.kept, chain...)
	slices.SortStableFunc(all, func(a, b entrant) int { return cmp.Compare(a.ticket, b.ticket) })
	p.kept = nil
	var highest []uint64 // the top values so far, rising
	for _, e := range all {
		if len(highest) == chains {
			if e.value <= highest[0] {
				continue
			}
			highest = highest[1:]
		}
		at, _ := slices.BinarySearch(highest, e.value)
		highest = slices.Insert(highest, at, e.value)
		p.kept = append(p.kept, e)
	}
}

// reaching returns the number of states whose value is at least floor.
func (p *population) reaching(floor uint64) int {
	first, _ := slices.BinarySearch(p.sorted, floor)
	return len(p.sorted) - first
}

// share returns the share of states whose value is at least floor.
func (p *population) share(floor uint64) float64 {
	return float64(p.reaching(floor)) / float64(len(p.sorted))
}

// quantile returns the highest value that at least a share of the states reach.
func (p *population) quantile(share float64) uint64 {
	count := int(math.Ceil(share * float64(len(p.sorted))))
	return p.sorted[len(p.sorted)-min(max(count, 1), len(p.sorted))]
}

// relativeVariance returns the variance of [population.share] over its square. The states
// of one chain depend on each other, so it is taken from the scatter between chains.
func (p *population) relativeVariance(floor uint64) float64 {
	mean := p.share(floor)
	squares := 0.0
	for _, values := range p.values {
		hits := 0.0
		for _, value := range values {
			if value >= floor {
				hits++
			}
		}
		deviation := hits/float64(len(values))/mean - 1
		squares += deviation * deviation
	}
	count := float64(len(p.values))
	return squares / (count * (count - 1))
}

// starts returns a uniform sample of the states whose value is at least floor. It has one
// for each chain, unless there are fewer.
func (p *population) starts(floor uint64) (sample []*state) {
	for _, e := range p.kept {
		if e.value >= floor && len(sample) < chains {
			sample = append(sample, e.state)
		}
	}
	return sample
}

// cheapestReaching returns, of the states that were kept, the one whose value is nearest
// above floor or at it.
func (p *population) cheapestReaching(floor uint64) *state {
	return slices.MinFunc(p.starts(floor), func(a, b *state) int { return cmp.Compare(a.value, b.value) })
}
