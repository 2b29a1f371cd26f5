package catalog

import (
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/problem/script"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/textfile"
	"github.com/lcalab/lcalab/experiments/lab"
)

// MaxScripts is the most scripts that one command loads.
const MaxScripts = 32

// ReadScript returns the text of a script's file.
func ReadScript(path string) (string, error) {
	text, err := textfile.ReadFile(path, script.MaxBytes)
	return string(text), err
}

// WithScripts returns a catalog that also has what the scripts declare. Each may
// add to the problems of those before it.
func (c *Catalog) WithScripts(scripts []record.Script) (*Catalog, error) {
	if len(scripts) == 0 {
		return c, nil
	}
	if len(scripts) > MaxScripts {
		return nil, fmt.Errorf("there are %d scripts, and the limit is %d", len(scripts), MaxScripts)
	}
	extended, err := New(c.additions...)
	if err != nil {
		return nil, err
	}
	extended.Prints = c.Prints
	for _, s := range scripts {
		h := host{extended: extended, compiled: c, text: s.Text, digest: c.digestOf(s.Text)}
		if err := script.Load(s.Path, s.Text, h, c.Prints); err != nil {
			return nil, err
		}
	}
	return extended, extended.complete()
}

// firstSolvers are the built-in solvers of the first release that ran scripts, by problem.
var firstSolvers = map[string][]string{
	"hc":              {"lazy", "paper", "never-exempt", "informed", "local"},
	"ptl":             {"paper", "always-left", "nearest-leaf", "informed"},
	"leaf":            {"paper", "informed"},
	"thc":             {"paper"},
	"mis":             {"greedy"},
	"three-colouring": {"cole-vishkin"},
	"two-colouring":   {"walk"},
}

// mayCallSolvers reports whether a script's text may call oracle.solve.
func mayCallSolvers(text string) bool { return strings.Contains(text, ".solve") }

// comparesWithTruth finds a script whose trials may have been run while 1 == True was False.
var comparesWithTruth = regexp.MustCompile(`[=!]=\s*(True|False)\b|\b(True|False)\s*[=!]=`)

// digestOf names a script by its text and, if it may call solvers written in Go, by
// their versions. A solver that was built in later is left out while it has its first
// version, so that adding one makes no stored trial stale.
func (c *Catalog) digestOf(text string) string {
	digest := sha256.New()
	io.WriteString(digest, text)
	if comparesWithTruth.MatchString(text) {
		io.WriteString(digest, "|True is 1")
	}
	for _, p := range c.Problems {
		for _, s := range p.Solvers {
			counts := s.Version > 1 || slices.Contains(firstSolvers[p.Name], s.Name) || c.isAdded(s)
			if counts && mayCallSolvers(text) {
				fmt.Fprintf(digest, "|%s %s %d", p.Name, s.Name, s.Version)
			}
		}
	}
	return fmt.Sprintf("%x", digest.Sum(nil)[:12])
}

// isAdded reports whether a solver comes from the user's own program.
func (c *Catalog) isAdded(s lab.Solver) bool {
	for _, part := range c.additions {
		for _, added := range part.Solvers {
			if added.Name == s.Name && strings.EqualFold(added.Problem, s.Problem) {
				return true
			}
		}
	}
	return false
}

// digests holds those of the scripts that declared a problem, and its solvers and
// families by name.
type digests struct {
	problem           string
	solvers, families map[string]string
	solverTexts       map[string]string // the whole script of each solver that has one
}

// SolverDigest names the scripts of the problem and of one solver. It is empty if
// both are written in Go.
func (p *Problem) SolverDigest(name string) string {
	return p.digests.problem + p.digests.solvers[name]
}

// FamilyDigest names the script of a family, if it has one. A search depends on
// those of all families.
func (p *Problem) FamilyDigest(name string) string {
	if !p.Searches(name) {
		return p.digests.families[name]
	}
	return strings.Join(slices.Compact(slices.Sorted(maps.Values(p.digests.families))), "")
}

// A host is the catalog as one script sees it.
type host struct {
	extended, compiled *Catalog
	text, digest       string
}

func (h host) Add(part lab.Catalog) error {
	if err := h.extended.add(part); err != nil {
		return err
	}
	of := func(problem string) *digests { return &must(h.extended.Problem(problem)).digests }
	for _, p := range part.Problems {
		of(p.Name).problem = h.digest
	}
	for _, s := range part.Solvers {
		d := of(s.Problem)
		d.solvers[s.Name] = h.digest
		if d.solverTexts == nil {
			d.solverTexts = map[string]string{}
		}
		d.solverTexts[s.Name] = h.text
	}
	for _, f := range part.Families {
		of(f.Problem).families[f.Name] = h.digest
	}
	return nil
}

func (h host) Problem(name string) (lab.Problem, error) {
	p, err := h.extended.Problem(name)
	if err != nil {
		return lab.Problem{}, err
	}
	return p.Problem, nil
}

func (h host) Compiled(problem, name string, given lab.Options) (s lab.Solver, options lab.Options, err error) {
	p, err := h.compiled.Problem(problem)
	if err != nil {
		return s, nil, fmt.Errorf(`%s has no built-in solver; name a problem that has, as in problem = "mis"`, problem)
	}
	if s, err = p.Solver(name); err == nil && s.New == nil {
		err = fmt.Errorf("%s is told a certificate, so no other solver can call it", s.Name)
	}
	options = Defaults(s.Options)
	for _, key := range slices.Sorted(maps.Keys(given)) {
		if err == nil {
			err = SetOption(options, s.Options, key, given[key])
		}
	}
	return s, options, err
}
