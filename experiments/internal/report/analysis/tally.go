package analysis

import (
	"math/big"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// complete reports whether a trial's count is the whole cost of a sound answer.
func complete(s record.Status) bool { return s == record.OK || s == record.Declined }

// A Tally counts trials by how they ended.
type Tally struct {
	Stored, Missing         int
	Tested                  int // the trials in which an answer met the checker or a planted bit
	Checked                 int // the vertices at which the checker ran
	ended                   map[record.Status]int
	firstFault, firstCapped *record.Trial
}

func (t *Tally) add(trial *record.Trial) {
	if t.ended == nil {
		t.ended = map[record.Status]int{}
	}
	t.Stored++
	t.Checked += trial.Checked
	t.ended[trial.Status]++
	if trial.Checked > 0 || trial.Correct != "" {
		t.Tested++
	}
	if t.firstFault == nil && trial.Status.Faulty() {
		t.firstFault = trial
	}
	if t.firstCapped == nil && trial.Status == record.Capped {
		t.firstCapped = trial
	}
}

// addCounts adds the stored trials of another tally.
func (t *Tally) addCounts(other Tally) {
	if t.ended == nil {
		t.ended = map[record.Status]int{}
	}
	t.Stored += other.Stored
	t.Tested += other.Tested
	t.Checked += other.Checked
	for status, count := range other.ended {
		t.ended[status] += count
	}
}

// Of returns the number of trials that have one of the statuses.
func (t Tally) Of(statuses ...record.Status) (count int) {
	for _, status := range statuses {
		count += t.ended[status]
	}
	return count
}

// Faulty returns the number of trials that show a fault.
func (t Tally) Faulty() int {
	return t.Stored - t.Of(record.OK, record.Declined, record.OverBudget, record.Capped)
}

// Troubles describes the trials that are faulty, capped or missing.
func (t Tally) Troubles() (troubles []markup.Text) {
	of := " of " + markup.Count(t.Stored+t.Missing, "trial")
	if first := t.firstFault; first != nil {
		var kinds []markup.Text
		for _, status := range record.Statuses {
			if status.Faulty() && t.Of(status) > 0 {
				kinds = append(kinds, markup.Sprintf("%d %s", t.Of(status), status))
			}
		}
		faults := markup.Sprintf("%d", t.Faulty()) + of + " showed a fault (" + markup.Join(", ", kinds...) + ")"
		troubles = append(troubles, faults+"; "+example(first))
	}
	if first := t.firstCapped; first != nil {
		troubles = append(troubles, markup.Sprintf("%d", t.Of(record.Capped))+of+" hit a cap; "+example(first))
	}
	if t.Missing > 0 {
		troubles = append(troubles, markup.Sprintf("%d", t.Missing)+of+" missing: run the experiment again to add them")
	}
	return troubles
}

func example(first *record.Trial) markup.Text {
	const detailLetters = 200
	which := markup.Sprintf("the first is trial %d at n = %v", first.Index, first.N)
	return markup.Join(": ", which, markup.Of(phrase.Clip(first.Detail, detailLetters)))
}

// A Size sums up the trials of one series at one n.
type Size struct {
	N     float64
	Exact *big.Int
	Tally Tally
	// X is the place on the series' axis: N, or the value of the option. It is what
	// [fit.Point] calls N.
	X float64

	UpperBound float64 // the value of the claim's formula, or 0 if it has none
	LowerBound float64 // the mean, or 0 if the family has none
	Allowed    float64 // the mean budget in probes, if the series has one

	// The mean cost, in the series' measure, of trials that enter an estimate, and of those that do not.
	Probes, CappedProbes, FaultyProbes float64

	// StdErr is the standard error of Probes, or 0 where none is known.
	StdErr float64

	Correct, Determined Rate
	Spread              Spread
	Found               record.Found
	Tail                Tail // where the queries are [record.TailQuery]

	trials []record.Trial
	// ownErr is the error of Probes that the trials state themselves, by their queries or their tail.
	ownErr float64
}

// Finished returns the share of trials that their budget did not stop.
func (z Size) Finished() Rate {
	return Rate{z.Tally.Of(record.OK, record.Declined), z.Tally.Of(record.OK, record.Declined, record.OverBudget)}
}

// Invalid returns the share of whole labelings that break a constraint.
func (z Size) Invalid() Rate {
	invalid := z.Tally.Of(record.Declined, record.Invalid, record.WrongBit)
	return Rate{invalid, invalid + z.Tally.Of(record.OK)}
}

// values returns one number of each complete trial.
func (z Size) values(value func(*record.Trial) float64) []float64 {
	values := make([]float64, 0, len(z.trials))
	for i := range z.trials {
		if complete(z.trials[i].Status) {
			values = append(values, value(&z.trials[i]))
		}
	}
	return values
}

// summarise sums up trials that come in order of size.
func summarise(planned record.Planned, trials []record.Trial) (sizes []Size) {
	for len(trials) > 0 {
		n := trials[0].N
		end := slices.IndexFunc(trials, func(t record.Trial) bool { return t.N != n && t.N.Cmp(n) != 0 })
		if end < 0 {
			end = len(trials)
		}
		z := summariseSize(planned.SeriesSpec, trials[:end])
		if planned.Against.Option != "" {
			z.X = planned.Against.Value
		}
		place, found := slices.BinarySearchFunc(planned.Sizes, n, (*big.Int).Cmp)
		if found {
			z.UpperBound = entry(planned.UpperBounds, place)
		}
		sizes = append(sizes, z)
		trials = trials[end:]
	}
	return sizes
}

func summariseSize(series record.SeriesSpec, trials []record.Trial) Size {
	z := Size{Exact: trials[0].N, trials: trials}
	budget := series.Budget
	z.N, _ = z.Exact.Float64()
	z.X = z.N
	z.Tail = tailOf(series, trials)
	z.Spread = spreadOf(series, z.N, trials)
	z.Found = foundIn(trials)
	z.setErrors(series)
	var probes, capped, faulty, bounds, allowed mean
	var last *big.Int // trials mostly share a bound, and converting it is slow
	var bound, allowance float64
	for i := range trials {
		t := &trials[i]
		z.Tally.add(t)
		z.Correct.add(t.Correct)
		z.Determined.add(t.Determined)
		switch {
		case t.Status.Faulty():
			faulty.add(t.Value(series.Measure))
		case t.Status == record.Capped:
			capped.add(t.Value(series.Measure))
		default:
			probes.add(t.Value(series.Measure))
		}
		exact := t.Bound(series.Measure)
		if exact == nil {
			continue
		}
		if last == nil || last.Cmp(exact) != 0 {
			last, allowance = exact, float64(budget.Probes(exact))
			bound, _ = last.Float64()
		}
		bounds.add(bound)
		allowed.add(allowance)
	}
	z.Probes, z.CappedProbes, z.FaultyProbes = probes.value, capped.value, faulty.value
	z.LowerBound, z.Allowed = bounds.value, allowed.value
	if !budget.Relative() {
		z.Allowed = float64(budget.Probes(nil))
	}
	return z
}

// A mean is a running mean, which is exact when all its terms are equal.
type mean struct{ value, terms float64 }

func (m *mean) add(v float64) {
	m.terms++
	m.value += (v - m.value) / m.terms
}

// A Rate is a number of hits among some trials.
type Rate struct{ Hits, Trials int }

func (r *Rate) add(a record.Answer) {
	if a != "" {
		r.Trials++
	}
	if a == record.Yes {
		r.Hits++
	}
}

// Share returns the hits over the trials, of which there must be some.
func (r Rate) Share() float64 { return float64(r.Hits) / float64(r.Trials) }

// Interval returns the exact 95% binomial interval of Clopper and Pearson.
// Unlike the normal one, it keeps its coverage with no hits or no misses.
func (r Rate) Interval() (low, high float64) {
	hits, misses := float64(r.Hits), float64(r.Trials-r.Hits)
	high = 1
	if hits > 0 {
		low = distuv.Beta{Alpha: hits, Beta: misses + 1}.Quantile(0.025)
	}
	if misses > 0 {
		high = distuv.Beta{Alpha: hits + 1, Beta: misses}.Quantile(0.975)
	}
	return low, high
}
