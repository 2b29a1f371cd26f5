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

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// A SeriesSpec is everything but the seed, size and number that decides a trial.
type SeriesSpec struct {
	Problem string    `json:"problem"`
	Param   string    `json:"param"` // k, the printed tree, or nothing
	Family  Choice    `json:"family"`
	Solver  Choice    `json:"solver"`
	Model   sim.Model `json:"model"`
	Queries Queries   `json:"queries"`
	Budget  Budget    `json:"budget,omitempty"`
	File    File      `json:"file,omitzero"` // takes the place of a family
	// Series that differ only in taking a mean or a maximum share their trials,
	// unless a search follows the measure.
	Measure Measure `json:"measure,omitempty"`
	// Protocol is the version of what a trial does around its family and solver:
	// the choice of tapes, queries and checks. Format 1 leaves out its 1.
	Protocol int `json:"protocol,omitempty"`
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
	// Digest names the text of the scripts that it depends on, if there are any.
	Digest string `json:"digest,omitempty"`
}

// OptionText returns the options in order of name, as in "budget=4 sample=2".
func (c Choice) OptionText() string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(c.Options)) {
		pairs = append(pairs, name+"="+strconv.FormatFloat(c.Options[name], 'g', -1, 64))
	}
	return strings.Join(pairs, " ")
}

// Describe names the series in a message, as in "hc (. o) hard lazy sample=4 volume".
func (s SeriesSpec) Describe() string {
	const paramLetters = 48 // a large tree would fill the line
	words := []string{
		s.Problem, phrase.Clip(s.Param, paramLetters), s.Family.Name, s.Family.OptionText(), s.File.Path,
		s.Solver.Name, s.Solver.OptionText(), string(s.Model),
	}
	if s.Queries != SampleQueries {
		words = append(words, "queries="+string(s.Queries))
	}
	if s.Budget != "" {
		words = append(words, "budget", string(s.Budget))
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

// A Key names a trial by all that decides its result.
type Key [16]byte

func (k Key) String() string { return hex.EncodeToString(k[:]) }

// Protocol returns the [SeriesSpec.Protocol] of the trials that this program runs.
func (q Queries) Protocol() int {
	if q == RootQuery {
		return 1
	}
	return 2
}

// HasSpread reports whether the series' trials have a [Spread].
func (s SeriesSpec) HasSpread() bool { return s.Queries.Unbiased() && s.Protocol > 1 }

// InstanceName names the instance of one trial. It leaves out the solver, the
// model and the budget, so that series that differ in those alone see the same
// instances and the same tapes.
func (s SeriesSpec) InstanceName(n *big.Int, index int) string {
	return fmt.Sprintf("%s|%s|%s|%s|%s|%v|%d",
		s.Problem, s.Param, s.Family.Name, s.Family.OptionText(), s.File.Digest, n, index)
}

// Key returns the identity of one trial.
func (s SeriesSpec) Key(seed uint64, n *big.Int, index int) Key {
	text := fmt.Sprintf("%d|%d|%s|%d|%s|%s|%d|%s|%s|%s",
		max(s.Protocol, 1), seed, s.InstanceName(n, index), s.Family.Version,
		s.Solver.Name, s.Solver.OptionText(), s.Solver.Version, s.Model, s.Queries, s.Budget)
	if s.Measure.IsMean() && s.Family.Name == Worst {
		text += "|" + string(s.Measure) // a search follows the mean, and so finds other instances
	} else if quantity := s.Measure.Quantity(); quantity != Probes {
		text += "|" + string(quantity)
	}
	if s.Solver.Digest != "" || s.Family.Digest != "" {
		text += "|" + s.Solver.Digest + "|" + s.Family.Digest
	}
	return keyOf(text)
}

// Under returns the identity that trial k has if the caps stop it. Caps decide
// the result of no other trial, so raising them runs only the capped ones again.
// The caps are those that [Caps.Deciding] gives for the trial.
func (k Key) Under(caps Caps) Key {
	text := fmt.Sprintf("%v|%d|%d", k, caps.Probes, caps.Bytes)
	if caps.Calls != 0 {
		text += fmt.Sprintf("|%d", caps.Calls)
	}
	if caps.FreeCalls != 0 {
		text += fmt.Sprintf("|free %d", caps.FreeCalls)
	}
	return keyOf(text)
}

// Deciding returns the caps as far as they decided a capped trial. The default cap on
// calls counts only if it stopped the trial, so that a release can raise it and keep
// all other trials.
func (c Caps) Deciding(t Trial) Caps {
	if !t.StoppedByDefault(c) {
		c.FreeCalls = 0
	}
	return c
}

func keyOf(text string) Key {
	sum := sha256.Sum256([]byte(text))
	return Key(sum[:len(Key{})])
}
