package adversary

const (
	// A repair changes one of the last recentVertices that the query met.
	recentVertices = 8
	// It gives up after maxFailedMoves in a row that did not raise the cost.
	maxFailedMoves = 128
)

// repair defeats a solver that stops at some pattern of identifiers and inputs. Wherever the
// query ends before the graph does, it gives a vertex there an unused identifier or the other
// input, and keeps the change unless the query gets cheaper.
func repair(t *tester, d *draft) bool {
	cost := func() uint64 {
		probes, err := t.grow(d, d.promised(), t.tapes[0], 0)
		if err != nil {
			return 0
		}
		return probes
	}
	first := cost()
	best := first
	recent, unused := d.recentPlaces()
	for failed := 0; failed < maxFailedMoves && float64(best) < enoughShare*float64(d.ceiling); failed++ {
		if unused.count == 0 || t.ctx.Err() != nil {
			break
		}
		place := recent[t.rng.IntN(len(recent))]
		other := unused.first + t.rng.IntN(unused.count)
		// Either move is undone by making it again.
		move := func() { d.labels.ids[place], d.labels.ids[other] = d.labels.ids[other], d.labels.ids[place] }
		if !d.labels.keepsInputs && t.rng.IntN(2) == 0 {
			move = func() { d.labels.bits[place] ^= 1 }
		}
		move()
		probes := cost()
		if probes < best {
			move()
			continue
		}
		if probes > best {
			best, failed = probes, -1
		}
		recent, unused = d.recentPlaces()
	}
	return best > first
}

// A span is a run of places in the list of labels.
type span struct{ first, count int }

// recentPlaces returns the places of the labels of the newest vertices, and of the labels that
// are still unused.
func (d *draft) recentPlaces() (recent []int, unused span) {
	for _, v := range d.vertices[max(0, len(d.vertices)-recentVertices):] {
		recent = append(recent, int(v.place))
	}
	return recent, span{d.front, len(d.labels.ids) - d.front - d.back}
}
