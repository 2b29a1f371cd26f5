package analysis

import (
	"cmp"
	"maps"
	"math"
	"path"
	"slices"
	"strconv"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/sim/tree"
)

// An Aspect is one way in which series can differ.
type Aspect int

// The aspects. Family and Solver include the options.
const (
	Problem Aspect = iota
	Param
	Value // of the tree
	Family
	FamilyName
	Solver
	SolverName
	Model
	Queries
	Budget
	Measure
	aspects
)

// Word returns what a reader calls the aspect.
func (a Aspect) Word() markup.Text {
	return [aspects]markup.Text{
		Problem: "problem", Param: "parameter", Value: "val(T)", Family: "family", FamilyName: "family",
		Solver: "solver", SolverName: "solver", Model: "model",
		Queries: "queries", Budget: "budget", Measure: "measure",
	}[a]
}

// A name is an aspect of one series.
type name struct {
	key   string      // equal keys mean an equal aspect
	full  markup.Text // with every option
	brief markup.Text // with just enough to tell it from the rest of the experiment
}

func plainName(s string) name { return name{s, markup.Of(s), markup.Of(s)} }

// Name shows an aspect, with just enough detail to tell it from the others in
// the experiment.
func (s *SeriesResult) Name(a Aspect) markup.Text { return s.names[a].brief }

// FullName shows an aspect with all its detail.
func (s *SeriesResult) FullName(a Aspect) markup.Text { return s.names[a].full }

func (all Set) assignNames() {
	for _, s := range all {
		title := markup.Of(cmp.Or(s.Claim.ProblemTitle, s.Problem))
		s.names = [aspects]name{
			Problem: {s.Problem, title, title}, Param: paramName(s),
			FamilyName: plainName(s.Family.Name), SolverName: plainName(s.Solver.Name),
			Model: plainName(string(s.Model)), Queries: plainName(string(s.Queries)),
			Budget: plainName(string(s.Budget)),
		}
		s.names[Measure] = plainName(s.Measure.Noun())
		if s.Tree != nil {
			s.names[Value] = plainName(s.Tree.Value().RatString())
		}
		if s.File.Digest != "" {
			file := markup.Of(shorten(path.Base(s.File.Path)))
			s.names[FamilyName] = name{s.File.Digest, file, file}
		}
	}
	for _, same := range all.GroupBy(Problem, FamilyName) {
		same.nameChoices(Family, FamilyName)
	}
	for _, same := range all.GroupBy(Problem, SolverName) {
		same.nameChoices(Solver, SolverName)
	}
	for _, same := range all.Where(func(s *SeriesResult) bool { return s.Tree != nil }).GroupBy(Problem, Value) {
		same.nameTrees()
	}
}

// nameTrees gives each of the trees that share a value the shortest name that tells it from the
// others: the value, an alias, or the value and the number of nodes.
func (same Set) nameTrees() {
	trees := same.GroupBy(Param)
	treesOfSize := map[int]int{}
	for _, group := range trees {
		treesOfSize[group[0].Tree.Nodes()]++
	}
	for _, s := range same {
		brief := &s.names[Param].brief
		switch {
		case len(trees) == 1:
			*brief = s.Name(Value)
		case s.treeAlias() != "":
			*brief = s.treeAlias()
		case treesOfSize[s.Tree.Nodes()] == 1:
			*brief = s.Name(Value) + " (" + markup.Count(s.Tree.Nodes(), "node") + ")"
		}
	}
}

func paramName(s *SeriesResult) name {
	var text markup.Text
	switch {
	case s.Tree != nil:
		text = markup.Of(s.Tree.Value().RatString()) + " " + s.TreeText()
	case s.Param != "":
		text = markup.Of(string(s.Claim.ParamKey) + " = " + shorten(s.Param))
	}
	return name{s.Param, text, text}
}

// treeAlias returns the short way in which a config can name the tree, if any.
func (s *SeriesResult) treeAlias() markup.Text {
	value := s.Tree.Value().RatString()
	for _, alias := range []string{value, "lemma:" + value} {
		if built, err := tree.Parse(alias); err == nil && built.String() == s.Param {
			return markup.Of(alias)
		}
	}
	return ""
}

// TreeText shows the tree. A large one is shown by its alias, or else by its start
// and its size.
func (s *SeriesResult) TreeText() markup.Text {
	if shorten(s.Param) != s.Param {
		alias := s.treeAlias()
		if alias != "" {
			return alias
		}
		return markup.Of(phrase.Clip(s.Param, cellLetters/2)) + " " + markup.Count(s.Tree.Nodes(), "node")
	}
	return markup.Of(s.Param)
}

// nameChoices names the family or the solver of series that share its bare name.
func (same Set) nameChoices(a, bare Aspect) {
	varying := same.varyingOptions(a)
	texts := map[string]map[float64]markup.Text{}
	for _, option := range varying {
		texts[option] = same.optionTexts(a, option)
	}
	for _, s := range same {
		choice := s.choice(a)
		n := s.names[bare]
		n.key += " " + choice.OptionText()
		n.full = markup.Join(" ", n.full, markup.Of(choice.OptionText()))
		for _, option := range varying {
			if value, ok := choice.Options[option]; ok {
				n.brief += " " + texts[option][value]
			}
		}
		s.names[a] = n
	}
}

// optionTexts shows each value that an option has in the set, as in "gamma=0.3333". A value is
// rounded unless another would then look the same.
func (set Set) optionTexts(a Aspect, option string) map[float64]markup.Text {
	const closeShare = 1.0 / 500 // two values this close may round to the same four digits
	var values []float64
	for _, s := range set {
		if value, ok := s.choice(a).Options[option]; ok {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	values = slices.Compact(values)
	texts := map[float64]markup.Text{}
	for i, value := range values {
		margin := closeShare * math.Abs(value)
		digits := 4
		if i > 0 && value-values[i-1] <= margin || i+1 < len(values) && values[i+1]-value <= margin {
			digits = -1
		}
		texts[value] = markup.Of(option + "=" + strconv.FormatFloat(value, 'g', digits, 64))
	}
	return texts
}

func (s *SeriesResult) choice(a Aspect) record.Choice {
	if a == Family {
		return s.Family
	}
	return s.Solver
}

// Option returns the value of an option of the Family or the Solver.
func (s *SeriesResult) Option(a Aspect, option string) float64 { return s.choice(a).Options[option] }

// varyingOptions lists the options of the Family or the Solver that differ within a set that has
// only one by name. A curve against an option lacks that option, and so has no say in it.
func (set Set) varyingOptions(a Aspect) []string {
	first := map[string]float64{}
	varies := map[string]bool{}
	for _, s := range set {
		for option, value := range s.choice(a).Options {
			if earlier, ok := first[option]; !ok {
				first[option] = value
			} else if earlier != value {
				varies[option] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(varies))
}

// cellLetters is the longest name that a table's cell shows whole.
const cellLetters = 47

// shorten cuts what would not fit a table cell.
func shorten(s string) string { return phrase.Clip(s, cellLetters) }
