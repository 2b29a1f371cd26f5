package measured

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"math"
	"math/bits"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/fitfile/datafile"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/fit"
)

// maxSizes is the most sizes that a series keeps apart. A fit takes some hundred
// bytes for each, and a file can have millions.
const maxSizes = 20_000

// A Group is one cost in one group of rows.
type Group struct {
	Columns, Key []string // what the table was split by, and the value in each
	Cost, Unit   string   // the column of costs, and what its numbers count
	Label        string   // enough of the key and the cost to tell it from the others
	Samples      []fit.Sample
	Trials       int
	Unfinished   fit.Unfinished
	Warnings     []string

	data  *Data
	group *group
	y     int
	mask  uint64 // the bits of a size that tell it from another
}

// Len returns the number of series.
func (d *Data) Len() int { return len(d.ys) * len(d.groups) }

// SeveralCosts reports whether more than one column holds costs.
func (d *Data) SeveralCosts() bool { return len(d.ys) > 1 }

// Axes returns names for the size and the cost.
func (d *Data) Axes() (size, cost string) {
	size, cost = d.table.Header[d.x], d.table.Header[d.ys[0]]
	if d.sizeInName != nil {
		size = "n"
	}
	if d.SeveralCosts() {
		cost = "cost"
	}
	if d.per >= 0 {
		cost += " per " + d.table.Header[d.per]
	}
	return size, cost
}

func (d *Data) headings(columns []int) (names []string) {
	for _, column := range columns {
		names = append(names, d.table.Header[column])
	}
	return names
}

// All yields each series: for each column of costs, the groups of rows in order
// of appearance.
func (d *Data) All() iter.Seq2[*Group, error] {
	return func(yield func(*Group, error) bool) {
		telling, columns := d.tellingPlaces(), d.headings(d.by)
		for _, y := range d.ys {
			for i := range d.groups {
				g := &d.groups[i]
				s := &Group{Columns: columns, Key: g.values(), Cost: d.table.Header[y], data: d, group: g, y: y}
				for _, place := range telling {
					s.Label += " " + s.Key[place]
				}
				if d.SeveralCosts() {
					s.Label += " " + s.Cost
				}
				s.Label = strings.Join(strings.Fields(s.Label), " ")
				if err := s.read(); !yield(s, err) || err != nil {
					return
				}
			}
		}
	}
}

// trials yields each row that is a trial of the series.
func (s *Group) trials() iter.Seq2[datafile.Row, reading] {
	return func(yield func(datafile.Row, reading) bool) {
		for row := range s.data.rowsOf(s.group) {
			if r := s.data.read(row, s.y); r.invalid < 0 && s.data.finished(row) && !yield(row, r) {
				return
			}
		}
	}
}

// read counts the trials of each size and then fills in their costs, so that no
// slice has to grow.
func (s *Group) read() error {
	counts, err := s.count()
	if err != nil {
		return err
	}
	if s.Trials > 1<<20 {
		debug.FreeOSMemory() // or the costs would come on top of the garbage
	}
	costs, place := make([]float64, s.Trials), map[uint64]int{}
	for _, size := range slices.Sorted(maps.Keys(counts)) {
		place[size] = len(s.Samples)
		s.Samples = append(s.Samples, fit.Sample{Costs: costs[:0:counts[size]]})
		costs = costs[counts[size]:]
	}
	for _, r := range s.trials() {
		sample := &s.Samples[place[s.bits(r.size.Value)]]
		sample.Costs = append(sample.Costs, r.cost.Value)
		sample.N += (r.size.Value - sample.N) / float64(len(sample.Costs))
	}
	return nil
}

func (s *Group) bits(size float64) uint64 { return math.Float64bits(size) & s.mask }

// count returns the number of trials of each size, and notes all that a reader
// should know about the rows.
func (s *Group) count() (map[uint64]int, error) {
	d := s.data
	counts := map[uint64]int{}
	leftOut := map[record.Status]int{}
	pool := d.newPoolFinder()
	var first reading
	var firstAt int
	var skipped skips
	var decimal bool
	s.mask = math.MaxUint64
	for row := range d.rowsOf(s.group) {
		if !d.finished(row) {
			leftOut[d.statusOf(row)]++
			continue
		}
		r := d.read(row, s.y)
		if r.invalid >= 0 {
			skipped.add(row)
			continue
		}
		s.Trials++
		if s.Trials == 1 {
			first, firstAt, s.Unit = r, row.At, r.cost.Unit
		}
		err := cmp.Or(
			d.sameUnit(row, d.x, r.size, first.size, firstAt),
			d.sameUnit(row, s.y, r.cost, first.cost, firstAt))
		if err != nil {
			return nil, err
		}
		decimal = decimal || r.size.Decimal || r.cost.Decimal
		pool.see(row, r)
		counts[s.bits(r.size.Value)]++
		for len(counts) > maxSizes {
			counts = s.coarsen(counts)
		}
	}

	s.Warnings = slices.Clone(d.notes)
	for _, status := range slices.Sorted(maps.Keys(leftOut)) {
		s.warn("rows left out for the status %q: %d", status, leftOut[status])
		if status == record.Capped || status == record.OverBudget {
			s.Unfinished.Capped += leftOut[status]
		} else {
			s.Unfinished.Failed += leftOut[status]
		}
	}
	s.Warnings = append(s.Warnings, skipped.notes(d.table, "positive number")...)
	if decimal {
		s.warn("k, M and G are read as powers of 1000; write Ki, Mi and Gi for powers of 1024")
	}
	if s.mask != math.MaxUint64 {
		s.warn("there are more than %d sizes, so those within %.2g%% of each other count as one",
			maxSizes, math.Ldexp(100, bits.TrailingZeros64(s.mask)-mantissaBits))
	}
	s.Warnings = append(s.Warnings, pool.warnings()...)
	return counts, nil
}

func (s *Group) warn(format string, args ...any) {
	s.Warnings = append(s.Warnings, fmt.Sprintf(format, args...))
}

const mantissaBits = 52

// coarsen merges neighbouring sizes: first those that agree in 12 bits after the
// leading one, and in one bit fewer each further time.
func (s *Group) coarsen(counts map[uint64]int) map[uint64]int {
	s.mask <<= max(1, mantissaBits-12-bits.TrailingZeros64(s.mask))
	merged := map[uint64]int{}
	for size, count := range counts {
		merged[size&s.mask] += count
	}
	return merged
}

// sameUnit returns an error if a cell cannot be compared with its column's first.
func (d *Data) sameUnit(row datafile.Row, column int, q, first datafile.Quantity, firstAt int) error {
	if q.Unit == first.Unit {
		return nil
	}
	var other datafile.Row
	d.table.Read(firstAt, &other)
	return d.table.Errorf(row.At, "%s is %.40q, whose unit (%s) cannot be converted to that of %.40q on line %d (%s): "+
		"write both in one unit",
		d.table.Header[column], row.Cells[column], cmp.Or(q.Unit, "none"),
		other.Cells[column], d.table.Line(firstAt), cmp.Or(first.Unit, "none"))
}

// Lines returns the line of each of some trials of the series, in one pass.
func (s *Group) Lines(trials []fit.Trial) []int {
	lines, left := make([]int, len(trials)), len(trials)
	if left == 0 {
		return nil
	}
	for row, r := range s.trials() {
		for i, t := range trials {
			if lines[i] == 0 && t.Y == r.cost.Value && s.bits(t.N) == s.bits(r.size.Value) {
				lines[i], left = s.data.table.Line(row.At), left-1
				break
			}
		}
		if left == 0 {
			break
		}
	}
	return lines
}
