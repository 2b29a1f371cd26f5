package measured

import (
	"fmt"
	"maps"
	"math"
	"math/bits"
	"regexp"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/datafile"
)

// A poolFinder looks for the columns that show one series to be several, or each
// row to be a batch of runs.
type poolFinder struct {
	data     *Data
	sizes    map[float64]uint64 // a bit for each of the first 64
	suspects []suspect
	previous reading
}

// A suspect is a column that is neither read nor split by.
type suspect struct {
	column int
	values map[string]uint64 // each with the bits of the sizes at which it occurs
	rows   int               // that have one of those values
	words  bool              // some value is no number

	// Between neighbouring rows of one size, for a column named like a count of runs:
	counts           bool
	previous         float64
	change, perCount float64 // the movement of ln(cost), and of ln(cost / count)
}

var (
	repetition = regexp.MustCompile(`(?i)^(#|id|index|` +
		`(run|trial|rep|repeat|repetition|replicate|sample|seed|attempt|iter|iteration)` +
		`[ _-]?(#|id|no|nr|num|number|index)?)?$`)
	runCount = regexp.MustCompile(`(?i)iter|batch|loops|reps|runs|repeats|repetitions|^ops$|^count$`)
)

func (d *Data) findSuspects() (suspects []suspect) {
	keys := d.ownKeys()
	for column, heading := range d.table.Header {
		used := column == d.x || column == d.per || column == d.status ||
			slices.Contains(d.ys, column) || slices.Contains(d.by, column) ||
			slices.Contains(slices.Collect(maps.Values(d.unitOf)), column)
		if !used && (d.Own && slices.Contains(keys, column) || !d.Own && !repetition.MatchString(heading)) {
			suspects = append(suspects, suspect{column: column, counts: d.per < 0 && runCount.MatchString(heading)})
		}
	}
	return suspects
}

func (d *Data) newPoolFinder() *poolFinder {
	f := &poolFinder{data: d, sizes: map[float64]uint64{}, suspects: slices.Clone(d.suspects)}
	for i := range f.suspects {
		f.suspects[i].values = map[string]uint64{}
	}
	return f
}

func (f *poolFinder) see(row datafile.Row, r reading) {
	if len(f.suspects) == 0 {
		return
	}
	bit := f.sizes[r.size.Value]
	if bit == 0 && len(f.sizes) < 64 {
		bit = 1 << len(f.sizes)
		f.sizes[r.size.Value] = bit
	}
	for i := range f.suspects {
		s := &f.suspects[i]
		value := f.data.name(row, s.column)
		if sizes, known := s.values[value]; known || len(s.values) < max(64, 100*maxValues/len(f.suspects)) {
			s.values[value] = sizes | bit
			s.rows++
			s.words = s.words || value != "" && !datafile.StartsNumber(value)
		}
		if s.counts {
			count, _ := f.data.o.Mark.Parse(value)
			if r.size == f.previous.size && count.Value > 0 && s.previous > 0 && count.Value != s.previous {
				change := math.Log(r.cost.Value / f.previous.cost.Value)
				s.change += math.Abs(change)
				s.perCount += math.Abs(change - math.Log(count.Value/s.previous))
			}
			s.previous = count.Value
		}
	}
	f.previous = r
}

func (f *poolFinder) warnings() (warnings []string) {
	for _, s := range f.suspects {
		heading := f.data.table.Header[s.column]
		switch {
		case s.change > 0 && s.perCount < s.change*0.75:
			warnings = append(warnings, fmt.Sprintf("at one size the cost follows the column %q: "+
				"if each row is a batch of that many runs, divide by it with --per", heading))
		case len(s.values) > 1 && (f.data.Own || s.words && 2*len(s.values) <= s.rows || s.isParameter(len(f.sizes))):
			warnings = append(warnings, fmt.Sprintf("the rows differ in the column %q: "+
				"if they are different series, add it to --by", heading))
		}
	}
	return warnings
}

// isParameter reports whether a column's values were set, and not measured: they
// differ at one size, and each comes back at a good share of the sizes.
func (s suspect) isParameter(sizes int) bool {
	var all uint64
	values, occurrences := 0, 0
	for _, at := range s.values {
		if at != 0 {
			all |= at
			values++
			occurrences += bits.OnesCount64(at)
		}
	}
	return occurrences > bits.OnesCount64(all) && occurrences >= values*max(2, sizes/3)
}
