package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/experiments/internal/text/textfile"
)

// MaxShards is the most parts that an experiment may be split into. Slurm's
// default limit on an array is just above it.
const MaxShards = 1000

const maxManifestBytes = 256 << 20

// A Manifest says which experiment a folder holds.
type Manifest struct {
	Format      int    `json:"format"`
	ToolVersion string `json:"tool_version"`
	GoVersion   string `json:"go_version"`
	// Shards lists the finished shards under the number of shards. It is empty
	// once no trial is missing.
	Shards     map[int][]int     `json:"shards,omitempty"`
	Experiment record.Experiment `json:"config"`
}

// ReadManifest returns the manifest of a folder. If there is none, the error
// wraps [fs.ErrNotExist].
func ReadManifest(dir string) (Manifest, error) {
	path := filepath.Join(dir, manifestName)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return Manifest{}, fmt.Errorf("%s is not a results folder: %s: %w", dir, manifestName, fs.ErrNotExist)
	}
	text, err := textfile.ReadFile(path, maxManifestBytes)
	if err != nil {
		return Manifest{}, err
	}
	var m Manifest
	err = json.Unmarshal(text, &m)
	if m.Format > Format {
		return m, fmt.Errorf("%s: the folder has format %d, and this lcalab knows format %d; use a newer one",
			path, m.Format, Format)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		path = fmt.Sprintf("%s:%d", path, 1+bytes.Count(text[:syntax.Offset], []byte("\n")))
	}
	if err == nil {
		err = m.check()
	}
	if err != nil {
		return m, fmt.Errorf("%s: not a sound lcalab manifest: %w; "+
			"move the file away, and lcalab run writes a new one", path, err)
	}
	return m, nil
}

// check refuses what the rest of the program takes to be impossible.
func (m Manifest) check() error {
	if m.Format < 1 || len(m.Experiment.Series) == 0 {
		return errors.New("it lacks a format or series")
	}
	for count := range m.Shards {
		if count < 1 || count > MaxShards {
			return fmt.Errorf("it has %d shards", count)
		}
	}
	for i, s := range m.Experiment.Series {
		if s.Claim.Exponent == nil || s.Trials < 1 || s.Trials > config.MaxTrials || !rising(s.Sizes) {
			return fmt.Errorf("series %d needs an exponent, rising sizes and from 1 to %d trials",
				i+1, config.MaxTrials)
		}
		if s.Claim.UpperBound != "" && len(s.UpperBounds) != len(s.Sizes) {
			return fmt.Errorf("series %d needs an upper bound for each size", i+1)
		}
	}
	if NewLayout(m.Experiment).Slots > config.MaxTrials {
		return fmt.Errorf("it plans more than %d trials", config.MaxTrials)
	}
	return nil
}

func rising(sizes []*big.Int) bool {
	last := new(big.Int)
	for _, n := range sizes {
		if n == nil || n.Cmp(last) <= 0 {
			return false
		}
		last = n
	}
	return len(sizes) > 0 && last.Cmp(size.Max()) <= 0
}

// encodeJSON returns a value as the folder's files spell it.
func encodeJSON(value any) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return text.Bytes(), err
}

// Identity returns a digest of the trials that an experiment plans, in order.
func Identity(e record.Experiment) string {
	digest := sha256.New()
	fmt.Fprint(digest, e.Caps.Probes, e.Caps.Bytes, e.Caps.Calls)
	for _, s := range e.Series {
		for _, n := range s.Sizes {
			fmt.Fprint(digest, s.Key(e.Seed, n, s.Trials))
		}
	}
	return fmt.Sprintf("%x", digest.Sum(nil))
}

// NoteShards records that the experiment is split in count shards, and that
// those listed are finished.
func (m *Manifest) NoteShards(count int, finished ...int) {
	if m.Shards == nil {
		m.Shards = map[int][]int{}
	}
	all := append(append([]int{}, m.Shards[count]...), finished...)
	slices.Sort(all)
	m.Shards[count] = slices.Compact(all)
}

// Join returns the manifest of the union of some folders, whatever their order.
// They must plan the same trials.
func Join(dirs []string) (Manifest, error) {
	dirs = slices.Sorted(slices.Values(dirs))
	joined, err := ReadManifest(dirs[0])
	if err != nil {
		return joined, err
	}
	identity := Identity(joined.Experiment)
	for _, dir := range dirs[1:] {
		m, err := ReadManifest(dir)
		if err != nil {
			return joined, err
		}
		if Identity(m.Experiment) != identity {
			return joined, fmt.Errorf("%s and %s hold different experiments: %s",
				dirs[0], dir, contrast(joined.Experiment, m.Experiment))
		}
		for count, finished := range m.Shards {
			joined.NoteShards(count, finished...)
		}
	}
	return joined, nil
}

// contrast says why two experiments plan different trials.
func contrast(a, b record.Experiment) string {
	switch {
	case a.Seed != b.Seed:
		return fmt.Sprintf("their seeds are %d and %d", a.Seed, b.Seed)
	case a.Name != b.Name:
		return fmt.Sprintf("%q and %q", a.Name, b.Name)
	case a.Source == b.Source && !slices.Equal(a.Scripts, b.Scripts):
		return "a script was edited between them; run each with the same script again"
	case a.Source != b.Source:
		return "the config was edited between them; run each with the same config again"
	}
	return "a solver, a family or an instance file changed between them; run each with the same program again"
}
