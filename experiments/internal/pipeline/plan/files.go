package plan

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/graphio/edgefile"
	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/lab"
)

// fileFamily stands in the place of a family's name for an instance on disk.
const fileFamily = "file"

// fileInputs reads the files of a sweep. An instance in JSON says which problem it
// poses, so the sweep need not.
func (p *planner) fileInputs(s *config.Sweep) ([]input, error) {
	poses, err := p.poses(s)
	if err != nil {
		return nil, err
	}
	var all []input
	for _, name := range s.Instances {
		for _, pose := range poses {
			in, err := p.readFile(name.Text, pose)
			if err != nil {
				return nil, name.Errorf("%w", err)
			}
			if err := p.checkFileFits(s, in); err != nil {
				return nil, err
			}
			all = append(all, in)
		}
	}
	return all, nil
}

// poses returns what the sweep would put on a graph file.
func (p *planner) poses(s *config.Sweep) (poses []graphfile.Pose, err error) {
	var format *edgefile.Format
	if s.Format.Given() {
		if format, err = edgefile.ParseFormat(s.Format.Text); err != nil {
			return nil, s.Format.Errorf("%w", err)
		}
	}
	var problem *catalog.Problem
	if s.Problem.Given() {
		if problem, err = p.catalog.Problem(s.Problem.Text); err != nil {
			return nil, s.Problem.Errorf("%w", err)
		}
	}
	if problem == nil || problem.Graphs == lab.OwnGraphs || s.Params == nil {
		return []graphfile.Pose{{Problem: problem, Format: format}}, nil
	}
	params, err := readParams(s, problem)
	for _, printed := range params {
		param, _ := problem.ParseParam(printed) // it was parsed to be printed
		poses = append(poses, graphfile.Pose{Problem: problem, Param: param, Format: format})
	}
	return poses, err
}

// readFile reads an instance, once. Its digest is that of the graph and not of
// the bytes, so that saving the file another way keeps its trials.
func (p *planner) readFile(name string, pose graphfile.Pose) (input, error) {
	key := fmt.Sprintf("%p %v %p %s", pose.Problem, pose.Param, pose.Format, name)
	if in, read := p.files[key]; read {
		return in, nil
	}
	stored, err := graphfile.LoadInstance(p.catalog, p.plan.source.beside(name), pose)
	if err != nil {
		return input{}, err
	}
	digest := sha256.New()
	if err := graphfile.WriteInstance(digest, stored); err != nil {
		return input{}, err
	}
	for _, note := range stored.Notes {
		if !slices.Contains(p.plan.Notes, note) {
			p.plan.Notes = append(p.plan.Notes, note)
		}
	}
	p.files[key] = input{problem: stored.Problem, stored: stored.Instance, series: record.SeriesSpec{
		Problem: stored.Problem.Name, Param: stored.Param.String(), Family: record.Choice{Name: fileFamily},
		File: record.File{Path: filepath.ToSlash(name), Digest: hex.EncodeToString(digest.Sum(nil))},
	}}
	return p.files[key], nil
}

// checkFileFits fails if the sweep names another problem or parameter than the
// file's.
func (p *planner) checkFileFits(s *config.Sweep, in input) error {
	mismatch := func(given config.Scalar, actual string) error {
		return given.Errorf("%s has %s %s; correct %[2]s, or leave it out",
			in.series.File.Path, given.Key, phrase.Excerpt(actual))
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
