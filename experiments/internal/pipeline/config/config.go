// Package config reads the YAML text of an experiment. It checks all that can
// be checked without a catalog, and keeps the place of every value for the
// errors that come later. docs/config.md describes the keys.
//
// No other package imports the YAML library. This one takes only the structure
// from it and reads every value from its text, because the library changes
// numbers silently: 010 becomes 8, and 1.9 becomes 1.
package config

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// The limits on a config.
const (
	MaxBytes   = 256 << 10 // of the file
	MaxPoints  = 200       // sizes that one n gives
	MaxTrials  = 4_000_000 // in the whole experiment
	MaxQueries = 1 << 20   // uniform ones in a trial

	maxExpanded = 1 << 20 // bytes of keys and values, with aliases written out
	maxNesting  = 16
	maxProse    = 1000 // characters of a title, say
)

// The values of the keys that are left out.
const (
	defaultSeed      = 1
	defaultProbeCap  = 4e9
	defaultMemoryCap = 2 << 30
	defaultTrials    = 8
	defaultProbes    = 1e6
	defaultPoints    = 8

	// A trial of a tail is tens of thousands of queries, and scatters little.
	defaultTailTrials = 2
	defaultTailPoints = 6
	defaultTailProbes = 2e6
)

// A Config is an experiment as it was written, with those defaults filled in
// that are the same for every problem.
type Config struct {
	Title, Question, See string

	Scripts []Scalar
	Seed    uint64
	Caps    record.Caps
	Sweeps  []Sweep
}

// Parse reads a config from UTF-8 text. An error is one line, and starts with
// the name of the file and the place in it.
func Parse(file, text string) (*Config, error) {
	root, err := parseYAML(file, text)
	if err != nil {
		return nil, err
	}
	caps := record.Caps{Probes: defaultProbeCap, Bytes: defaultMemoryCap, FreeCalls: record.FreeCalls}
	c := &Config{Seed: defaultSeed, Caps: caps}
	if err := misplaced(root, new(Sweep).keys(), "in a sweep: list it under sweeps"); err != nil {
		return nil, err
	}
	if err := c.keys().read(root); err != nil {
		return nil, err
	}
	if c.Sweeps == nil {
		return nil, root.Errorf("the config has no sweeps; add one like sweeps: [{problem: ptl, k: 2}]")
	}
	return c, nil
}

func (c *Config) keys() keys {
	limit := plain(between(1, math.MaxUint64))
	caps := keys{
		"probes": into(&c.Caps.Probes, limit),
		"calls":  into(&c.Caps.Calls, limit),
		"memory": into(&c.Caps.Bytes, plain(parseMemory)),
	}
	return keys{
		"title":    into(&c.Title, prose),
		"question": into(&c.Question, prose),
		"see":      into(&c.See, prose),
		"seed":     into(&c.Seed, plain(ParseSeed)),
		"caps":     caps.read,
		"scripts":  into(&c.Scripts, listOf(readScalar)),
		"sweeps":   into(&c.Sweeps, listOf(readSweep)),
	}
}

// prose reads free text, as one line.
func prose(n *node) (string, error) {
	if n.shape == nothing {
		return "", nil
	}
	return plain(parseProse)(n)
}

func parseProse(text string) (string, error) {
	text = strings.Join(strings.Fields(text), " ")
	switch {
	case strings.ContainsFunc(text, unicode.IsControl):
		return "", errors.New("has a control character; to keep a backslash, use 'single quotes'")
	case utf8.RuneCountInString(text) > maxProse:
		return "", fmt.Errorf("longer than the limit of %d characters", maxProse)
	}
	return text, nil
}
