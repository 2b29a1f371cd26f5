package plan

import (
	"crypto/sha256"
	"encoding/hex"
	"path/filepath"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/instance/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
)

// fileFamily stands in the place of a family's name for an instance on disk.
const fileFamily = "file"

// fileInputs reads the files of a sweep. Each says which problem it poses, so
// the sweep need not.
func (p *planner) fileInputs(s *config.Sweep) ([]input, error) {
	var all []input
	for _, name := range s.Instances {
		in, err := p.readFile(name.Text)
		if err != nil {
			return nil, name.Errorf("%w", err)
		}
		if err := p.checkFileFits(s, in); err != nil {
			return nil, err
		}
		all = append(all, in)
	}
	return all, nil
}

// readFile reads an instance, once. Its digest is that of the graph and not of
// the bytes, so that saving the file another way keeps its trials.
func (p *planner) readFile(name string) (input, error) {
	if in, read := p.files[name]; read {
		return in, nil
	}
	path := filepath.FromSlash(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(p.dir, path)
	}
	stored, err := graphfile.LoadInstance(p.catalog, path)
	if err != nil {
		return input{}, err
	}
	digest := sha256.New()
	if err := graphfile.WriteInstance(digest, stored); err != nil {
		return input{}, err
	}
	p.files[name] = input{problem: stored.Problem, stored: stored.Instance, series: record.Series{
		Problem: stored.Problem.Name, Param: stored.Param.String(), Family: record.Choice{Name: fileFamily},
		File: record.File{Path: filepath.ToSlash(name), Digest: hex.EncodeToString(digest.Sum(nil))},
	}}
	return p.files[name], nil
}

// checkFileFits fails if the sweep names another problem or parameter than the
// file's.
func (p *planner) checkFileFits(s *config.Sweep, in input) error {
	mismatch := func(given config.Scalar, actual string) error {
		return given.Errorf("%s has %s %s; correct %[2]s, or leave it out", in.series.File.Path, given.Key, config.Clip(actual))
	}
	if problem, err := p.catalog.Problem(s.Problem.Text); s.Problem.Given() && (err != nil || problem != in.problem) {
		return mismatch(s.Problem, in.problem.Name)
	}
	if s.Params == nil {
		return nil
	}
	params, err := readParams(s, in.problem)
	if err == nil && !slices.Contains(params, in.series.Param) {
		return mismatch(s.Params[0], in.series.Param)
	}
	return err
}
