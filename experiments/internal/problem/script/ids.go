package script

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"go.starlark.net/starlark"

	"github.com/lcalab/lcalab/sim"
)

// recentIDs is enough for the four links of one vertex.
const recentIDs = 4

// An idCache converts identifiers to integers and back. A wide one costs two
// allocations either way, and a script mostly probes one that it has just been
// given, so the latest few are remembered.
type idCache struct {
	recent [recentIDs]struct {
		id    sim.ID
		value starlark.Int
	}
	next    uint8
	scratch big.Int
	words   [128 / bits.UintSize]big.Word
}

func (c *idCache) value(id sim.ID) starlark.Value {
	switch {
	case id.IsNone():
		return starlark.None
	case id == sim.VertexZero():
		return starlark.MakeInt(0)
	case id.Hi == 0 && id.Lo <= math.MaxInt32: // Starlark stores these without allocating
		return starlark.MakeUint64(id.Lo)
	}
	for i := range c.recent {
		if c.recent[i].id == id {
			return c.recent[i].value
		}
	}
	halves := [2]uint64{id.Lo, id.Hi}
	for i := range c.words {
		offset := i * bits.UintSize
		c.words[i] = big.Word(halves[offset/64] >> (offset % 64))
	}
	c.next++
	slot := &c.recent[c.next%recentIDs]
	slot.id = id
	slot.value = starlark.MakeBigInt(c.scratch.SetBits(c.words[:]))
	return slot.value
}

// id reads an identifier, which None is not.
func (c *idCache) id(v starlark.Value) (id sim.ID, err error) {
	i, ok := v.(starlark.Int)
	if !ok {
		return id, notAnID(v)
	}
	for n := range uint8(recentIDs) {
		slot := &c.recent[(c.next-n)%recentIDs]
		if slot.value == i && !slot.id.IsNone() {
			return slot.id, nil
		}
	}
	if i.Sign() == 0 {
		return sim.VertexZero(), nil
	}
	if low, ok := i.Uint64(); ok {
		return sim.NewID(low), nil
	}
	wide := i.BigInt()
	if wide.Sign() < 0 || wide.BitLen() > 127 {
		return id, notAnID(v)
	}
	id.Lo = new(big.Int).And(wide, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
	id.Hi = wide.Rsh(wide, 64).Uint64()
	return id, nil
}

func notAnID(v starlark.Value) error {
	switch v.(type) {
	case starlark.NoneType:
		return errors.New("got None, which is ⊥ and no vertex; test for it with != None first")
	case *vertex:
		return errors.New("got a vertex where its id is wanted; write v.id")
	}
	return fmt.Errorf("%s is not the id of a vertex", brief(v))
}

// onlyID reads the arguments of a function that takes one identifier.
func (interp *interpreter) onlyID(a arguments) (sim.ID, error) {
	if len(a.args) == 1 && len(a.kwargs) == 0 {
		return interp.ids.id(a.args[0])
	}
	var v starlark.Value
	if err := a.unpack("id", &v); err != nil {
		return sim.ID{}, err
	}
	return interp.ids.id(v)
}
