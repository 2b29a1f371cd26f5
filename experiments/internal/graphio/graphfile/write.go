package graphfile

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// WriteInstance writes the instance, one vertex a line, in constant memory. The
// bytes depend on nothing but the instance. A graph that does not fit its
// problem, or that panics, is an error, and leaves the output unfinished.
func WriteInstance(w io.Writer, in Instance) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the family panicked: %v", cause)
		}
	}()
	vertices, err := newVertexWriter(in)
	if err != nil {
		return err
	}
	head, err := instanceHead(in)
	if err != nil {
		return err
	}
	in.Names = nil // an instance in JSON has only numbers
	return writeList(w, in, head, vertices.append)
}

// WriteLabeling writes the label of each vertex of the instance, one a line. A
// label that the problem does not have is an error, as in [WriteInstance].
func WriteLabeling(w io.Writer, in Instance, labels sim.Labeling) error {
	symbols := map[sim.Symbol]string{sim.NoSymbol: "null"}
	for _, symbol := range in.Problem.Symbols {
		symbols[symbol] = quote(string(symbol))
	}
	head := fmt.Sprintf(`{"format": %d, "labels": [`, format)
	return writeList(w, in, head, func(line []byte, id sim.ID) ([]byte, error) {
		label := labels(id)
		symbol, known := symbols[label.Symbol]
		if !known && in.Problem.AnySymbol {
			symbol = quote(string(label.Symbol))
		} else if !known {
			return nil, fmt.Errorf("its symbol %q is not among those of problem %s", label.Symbol, in.Problem.Name)
		}
		return appendBit(append(append(line, `, "symbol": `...), symbol...), label.Bit)
	})
}

// writeList writes the head and then an object for each vertex, in which members
// appends what follows the id.
func writeList(w io.Writer, in Instance, head string, members func([]byte, sim.ID) ([]byte, error)) (err error) {
	if err := CheckSize(in.Size); err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 1<<16)
	line := []byte(head)
	for id := range in.Vertices() {
		if line, err = in.AppendID(append(line, "\n  {\"id\": "...), id); err != nil {
			return err
		}
		if line, err = members(line, id); err != nil {
			return fmt.Errorf("vertex %s cannot be written: %w", in.Name(id), err)
		}
		if _, err := out.Write(append(line, '}')); err != nil {
			return err
		}
		line = append(line[:0], ',')
	}
	out.WriteString("\n]}\n") // Flush repeats any error
	return out.Flush()
}

func instanceHead(in Instance) (string, error) {
	head := fmt.Sprintf(`{"format": %d, "problem": %s`, format, quote(in.Problem.Name))
	switch in.Problem.Param {
	case lab.KParam:
		head += `, "k": ` + in.Param.String()
	case lab.TreeParam:
		head += `, "tree": ` + quote(in.Param.String())
	}
	root, err := appendNumber(nil, in.Root)
	head += `, "root": ` + string(root)
	if in.Plant != nil {
		head += fmt.Sprintf(`, "planted_bit": %d`, in.Plant.Bit)
	}
	if bound := in.LowerBound(); bound != nil {
		head += `, "lower_bound": ` + bound.String()
	}
	return head + `, "vertices": [`, err
}

// A vertexWriter holds the pieces of text that the vertices of an instance share.
type vertexWriter struct {
	in     Instance
	kinds  map[sim.Kind]string // the whole member, for each kind that the problem has
	ports  [4]string           // the member up to its value, for each role in use
	vertex sim.Vertex
}

func newVertexWriter(in Instance) (*vertexWriter, error) {
	key, err := in.kindKey()
	if err != nil {
		return nil, err
	}
	w := &vertexWriter{in: in, kinds: map[sim.Kind]string{}}
	switch in.Problem.Param {
	case lab.NoParam:
		w.kinds[0] = ""
	case lab.KParam:
		for height := 1; height <= in.Param.K; height++ {
			w.kinds[sim.Kind(height)] = member(key) + strconv.Itoa(height)
		}
	case lab.TreeParam:
		w.kinds[0] = member(key) + "null"
		for i, name := range in.Param.Tree.Names() {
			w.kinds[sim.Kind(i+1)] = member(key) + quote(name)
		}
	}
	for role, key := range in.Problem.Ports {
		if key != "" {
			w.ports[role] = member(key)
		}
	}
	return w, nil
}

func (w *vertexWriter) append(line []byte, id sim.ID) (_ []byte, err error) {
	v := &w.vertex
	if !w.in.Graph.Read(id, v) {
		return nil, sim.ErrNoVertex
	}
	if line, err = appendNeighbors(line, v); err != nil {
		return nil, err
	}
	kind, known := w.kinds[v.Kind]
	if !known {
		return nil, fmt.Errorf("its kind %d is outside the range of problem %s", v.Kind, w.in.Problem.Name)
	}
	line = append(line, kind...)
	for role, port := range v.Ports() {
		line = append(line, w.ports[role]...)
		switch {
		case w.ports[role] == "" && port != 0:
			return nil, fmt.Errorf("it uses role %d, for which problem %s has no key in Ports", role, w.in.Problem.Name)
		case port != 0:
			line = strconv.AppendUint(line, uint64(port), 10)
		case w.ports[role] != "":
			line = append(line, "null"...)
		}
	}
	return appendBit(line, v.Bit)
}

func appendNeighbors(line []byte, v *sim.Vertex) (_ []byte, err error) {
	line = append(line, `, "adj": [`...)
	for i := range v.Degree() {
		if i > 0 {
			line = append(line, ", "...)
		}
		if line, err = appendNumber(line, v.Neighbor(sim.Port(i+1))); err != nil {
			return nil, err
		}
	}
	return append(line, ']'), nil
}

func appendBit(line []byte, bit sim.Bit) ([]byte, error) {
	if bit > 1 {
		return nil, fmt.Errorf("its bit is %d, not 0 or 1", bit)
	}
	return append(append(line, `, "bit": `...), '0'+byte(bit)), nil
}

func member(key string) string { return ", " + quote(key) + ": " }

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always has an encoding
	return string(quoted)
}
