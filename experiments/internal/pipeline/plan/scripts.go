package plan

import (
	"path/filepath"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// beside returns the path of a file that the config names.
func (s Source) beside(name string) string {
	name = filepath.FromSlash(name)
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(s.Path), name)
}

// HasFiles reports whether all the files that the config names so are there.
func (s Source) HasFiles(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !isFile(s.beside(name)) })
}

// scripts returns the source's own texts if it has them, and else reads the files.
func (s Source) scripts(names []config.Scalar) (scripts []record.Script, err error) {
	if s.Scripts != nil {
		return s.Scripts, nil
	}
	for _, name := range names {
		text, err := catalog.ReadScript(s.beside(name.Text))
		if err != nil {
			return nil, name.Errorf("%w", err)
		}
		scripts = append(scripts, record.Script{Path: name.Text, Text: text})
	}
	return scripts, nil
}

// ScriptFlags returns the flags that give another command the plan's scripts. They
// name the user's own file if it still has the text that ran, and else its copy in
// the results folder.
func (p *Plan) ScriptFlags(folder string) (flags []string) {
	for i, kept := range record.ScriptCopies(p.Scripts) {
		path := p.source.beside(p.Scripts[i].Path)
		if text, err := catalog.ReadScript(path); err != nil || text != p.Scripts[i].Text {
			path = filepath.Join(folder, kept)
		}
		flags = append(flags, "--script", path)
	}
	return flags
}
