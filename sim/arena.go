package sim

import "unsafe"

// An arena is a list that grows in chunks, so that its items never move.
type arena[T any] struct {
	chunks [][]T
	used   uint32

	// The first chunk, and room to list it, are held in place so that a short query does
	// not allocate.
	first [chunkItems]T
	index [1][]T
}

const chunkItems = 256

func (a *arena[T]) at(i uint32) *T { return &a.chunks[i/chunkItems][i%chunkItems] }

// add appends an item. The caller must set all of it, since it may hold an old value.
func (a *arena[T]) add() *T {
	if int(a.used/chunkItems) == len(a.chunks) {
		a.grow()
	}
	a.used++
	return a.at(a.used - 1)
}

func (a *arena[T]) grow() {
	if a.chunks == nil {
		a.chunks = append(a.index[:0], a.first[:])
	} else {
		a.chunks = append(a.chunks, make([]T, chunkItems))
	}
}

// zero makes the list hold count items, all of them zero.
func (a *arena[T]) zero(count uint32) {
	for a.used = 0; a.used < count; a.used += min(chunkItems, count-a.used) {
		i := int(a.used / chunkItems)
		if i == len(a.chunks) {
			a.grow()
		} else {
			clear(a.chunks[i][:min(chunkItems, count)])
		}
	}
}

func (a *arena[T]) bytes() uint64 { return uint64(a.used) * uint64(unsafe.Sizeof(*new(T))) }
