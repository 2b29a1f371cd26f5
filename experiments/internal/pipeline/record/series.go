package record

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// A Series is everything but the seed, size and number that decides a trial.
type Series struct {
	Problem string    `json:"problem"`
	Param   string    `json:"param"` // k, the printed tree, or nothing
	Family  Choice    `json:"family"`
	Solver  Choice    `json:"solver"`
	Model   sim.Model `json:"model"`
	Queries Queries   `json:"queries"`
	Budget  Budget    `json:"budget,omitempty"`
	File    File      `json:"file,omitzero"` // takes the place of a family
}

// A File is an instance on disk. Its content decides a trial; its path does not.
type File struct {
	Path   string `json:"path"`
	Digest string `json:"digest"`
}

// A Choice is a solver or a family, with a value for each of its options.
type Choice struct {
	Name    string      `json:"name"`
	Version int         `json:"version"`
	Options lab.Options `json:"options,omitempty"`
}

// OptionText returns the options in order of name, as in "budget=4 sample=2".
func (c Choice) OptionText() string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(c.Options)) {
		pairs = append(pairs, name+"="+strconv.FormatFloat(c.Options[name], 'g', -1, 64))
	}
	return strings.Join(pairs, " ")
}

// Queries says which vertices a trial asks.
type Queries string

// The choices of queries.
const (
	SampleQueries Queries = "sample" // the root and a vertex of each type or height
	RootQuery     Queries = "root"
	AllQueries    Queries = "all" // every vertex, and the whole labeling is checked
)

// A Key names a trial by all that decides its result.
type Key [16]byte

func (k Key) String() string { return hex.EncodeToString(k[:]) }

// protocol is the version of what a trial does around its family and solver:
// the choice of tapes, queries and checks.
const protocol = 1

// InstanceName names the instance of one trial. It leaves out the solver, the
// model and the budget, so that series that differ in those alone see the same
// instances and the same tapes.
func (s Series) InstanceName(n *big.Int, index int) string {
	return fmt.Sprintf("%s|%s|%s|%s|%s|%v|%d", s.Problem, s.Param, s.Family.Name, s.Family.OptionText(), s.File.Digest, n, index)
}

// Key returns the identity of one trial.
func (s Series) Key(seed uint64, n *big.Int, index int) Key {
	return keyOf(fmt.Sprintf("%d|%d|%s|%d|%s|%s|%d|%s|%s|%s", protocol, seed, s.InstanceName(n, index), s.Family.Version,
		s.Solver.Name, s.Solver.OptionText(), s.Solver.Version, s.Model, s.Queries, s.Budget))
}

// Under returns the identity that trial k has if the caps stop it. Caps decide
// the result of no other trial, so raising them runs only the capped ones again.
func (k Key) Under(caps Caps) Key {
	return keyOf(fmt.Sprintf("%v|%d|%d", k, caps.Probes, caps.Bytes))
}

func keyOf(text string) Key {
	sum := sha256.Sum256([]byte(text))
	return Key(sum[:len(Key{})])
}
