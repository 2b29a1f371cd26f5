package graphfile

import (
	"github.com/lcalab/lcalab/experiments/internal/graphio/jsonscan"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/sim"
)

// A labelReader collects the labels of one instance's vertices.
type labelReader struct {
	in      Instance
	symbols vocabulary
	labels  solving.Labels

	id     sim.ID // of the label being read
	label  sim.Label
	vertex sim.Vertex // scratch space
}

func scanLabeling(in Instance, s *jsonscan.Scanner) (solving.Labels, error) {
	if err := CheckSize(in.Size); err != nil {
		return nil, err
	}
	var symbols []string
	for _, symbol := range in.Problem.Symbols {
		symbols = append(symbols, string(symbol))
	}
	r := &labelReader{
		in:      in,
		symbols: newVocabulary(in.Problem.Name+" symbol", symbols),
		labels:  make(solving.Labels, in.Size.Int64()),
	}
	file := newObject("the labeling", formatField(), field{"labels", true, r.readLabels})
	const advice = "this looks like an instance, where a labeling is wanted"
	file.foreign = map[string]string{"problem": advice, "vertices": advice}

	if err := file.read(s); err != nil {
		return nil, err
	}
	if err := s.End(); err != nil {
		return nil, err
	}
	return r.labels, nil
}

func (r *labelReader) readLabels(s *jsonscan.Scanner, key string) error {
	start := s.Here()
	label := newObject("the label",
		field{"id", true, r.readVertex},
		field{"symbol", r.in.Problem.Symbols != nil, r.readSymbol},
		number("bit", bitSpan, &r.label.Bit),
	)
	if err := s.Array(key, func() error { return r.readLabel(s, label) }); err != nil {
		return err
	}
	if int64(len(r.labels)) == r.in.Size.Int64() {
		return nil
	}
	for r.id = range r.in.Vertices() {
		if _, labelled := r.labels[r.id]; !labelled {
			break
		}
	}
	return s.Errorf(start, "vertex %s has no label; the file labels %d of the instance's %v vertices",
		r.in.Name(r.id), len(r.labels), r.in.Size)
}

func (r *labelReader) readLabel(s *jsonscan.Scanner, label *object) error {
	at := s.Here()
	r.label = sim.Label{}
	if err := label.read(s); err != nil {
		return err
	}
	if !r.in.Graph.Read(r.id, &r.vertex) {
		return s.Errorf(at, "there is a label for %v, which is not a vertex of the instance", r.id)
	}
	before := len(r.labels)
	r.labels[r.id] = r.label
	if len(r.labels) == before {
		return s.Errorf(at, "vertex %s has a second label", r.in.Name(r.id))
	}
	return nil
}

func (r *labelReader) readVertex(s *jsonscan.Scanner, key string) error {
	v, err := s.Scalar(key)
	if err != nil {
		return err
	}
	if r.in.Names == nil {
		r.id, err = idOf(s, key, v)
		return err
	}
	var found bool
	r.id, found = r.in.Find(string(v.Text))
	if !found {
		return s.Errorf(v.Place, "there is a label for %v, which is not a vertex; they have names such as %q",
			v, phrase.Excerpt(r.in.Names[0]))
	}
	return nil
}

func (r *labelReader) readSymbol(s *jsonscan.Scanner, key string) error {
	if r.in.Problem.AnySymbol {
		v, err := s.Scalar(key)
		if err == nil && !v.IsNull() {
			r.label.Symbol = sim.Symbol(v.Text)
		}
		return err
	}
	position, err := r.symbols.read(s, key)
	if err == nil && position > 0 {
		r.label.Symbol = r.in.Problem.Symbols[position-1]
	}
	return err
}
