package script

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/tree"
)

// A vertex is what a probe shows. It makes an integer only when asked for one.
type vertex struct {
	sim.Vertex
	ids *idCache
}

var roleNames = [4]string{sim.Parent: "parent", sim.Left: "left", sim.Right: "right", sim.Next: "next"}

func (v *vertex) AttrNames() []string {
	return append([]string{"id", "kind", "bit", "neighbors", "ports_valid"}, roleNames[:]...)
}

func (v *vertex) Attr(name string) (starlark.Value, error) {
	switch name {
	case "id":
		return v.ids.value(v.ID), nil
	case "kind":
		return starlark.MakeInt(int(v.Kind)), nil
	case "bit":
		return starlark.MakeInt(int(v.Bit)), nil
	case "parent":
		return v.ids.value(v.Link(sim.Parent)), nil
	case "left":
		return v.ids.value(v.Link(sim.Left)), nil
	case "right":
		return v.ids.value(v.Link(sim.Right)), nil
	case "next":
		return v.ids.value(v.Link(sim.Next)), nil
	case "ports_valid":
		return starlark.Bool(v.PortsValid()), nil
	case "neighbors":
		list := make([]starlark.Value, v.Degree())
		for i := range list {
			list[i] = v.ids.value(v.Neighbor(sim.Port(i + 1)))
		}
		return starlark.NewList(list), nil
	}
	return nil, nil
}

func (v *vertex) String() string {
	text := "vertex("
	for _, name := range v.AttrNames() {
		if field, _ := v.Attr(name); field != starlark.None && field != starlark.True {
			text += fmt.Sprintf("%s = %v, ", name, field)
		}
	}
	return text[:len(text)-2] + ")"
}

func (*vertex) Type() string            { return "vertex" }
func (*vertex) Freeze()                 {}
func (*vertex) Truth() starlark.Bool    { return true }
func (v *vertex) Hash() (uint32, error) { return 0, notAnID(v) }

func (v *vertex) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	if op != syntax.EQL && op != syntax.NEQ {
		return false, notAnID(v)
	}
	return (v.ID == other.(*vertex).ID) == (op == syntax.EQL), nil
}

// An object is an unchangeable value with attributes.
type object struct {
	name  string
	attrs starlark.StringDict
}

func (o *object) String() string                           { return o.name }
func (o *object) Type() string                             { return o.name }
func (*object) Freeze()                                    {}
func (*object) Truth() starlark.Bool                       { return true }
func (o *object) Hash() (uint32, error)                    { return starlark.String(o.name).Hash() }
func (o *object) Attr(name string) (starlark.Value, error) { return o.attrs[name], nil }
func (o *object) AttrNames() []string                      { return o.attrs.Keys() }

// A subtree is a node of T, with all below it.
type subtree struct {
	*object
	tree *tree.Tree
}

func (t *subtree) String() string { return t.tree.String() }

func treeValue(t *tree.Tree, kind int) starlark.Value {
	if t == nil {
		return starlark.None
	}
	value, _ := t.Value().Float64()
	beta, _ := t.Beta().Float64()
	return &subtree{&object{"tree", starlark.StringDict{
		"kind": starlark.MakeInt(kind), "value": starlark.Float(value), "beta": starlark.Float(beta),
		"left": treeValue(t.Left(), kind+1), "right": treeValue(t.Right(), kind+1+t.Left().Nodes()),
	}}, t}
}

// withParam adds the attributes k and tree.
func withParam(name string, p lab.Param, attrs starlark.StringDict) *object {
	attrs["tree"] = treeValue(p.Tree, 1)
	attrs["k"] = starlark.None
	if p.K != 0 {
		attrs["k"] = starlark.MakeInt(p.K)
	}
	return &object{name, attrs}
}

// settingValue gives a whole option as an integer, so that it can count.
func settingValue(s lab.Setting, declared []lab.Option) *object {
	options := starlark.NewDict(len(declared))
	for _, option := range declared {
		var value starlark.Value = starlark.Float(s.Options[option.Name])
		if whole, err := starlark.NumberToInt(value); err == nil && whole.Float() == value {
			value = whole
		}
		options.SetKey(starlark.String(option.Name), value)
	}
	options.Freeze()
	attrs := starlark.StringDict{"n": starlark.MakeBigInt(s.N), "options": options, "max_degree": starlark.None}
	if s.MaxDegree > 0 {
		attrs["max_degree"] = starlark.MakeInt(s.MaxDegree)
	}
	return withParam("setting", s.Param, attrs)
}

func labelValue(l sim.Label) starlark.Value {
	if l.Symbol == sim.NoSymbol {
		return starlark.Tuple{starlark.None, starlark.MakeInt(int(l.Bit))}
	}
	return starlark.Tuple{starlark.String(l.Symbol), starlark.MakeInt(int(l.Bit))}
}

func readLabel(p *lab.Problem, v starlark.Value) (l sim.Label, err error) {
	pair, ok := items(v)
	if !ok || len(pair) != 2 {
		return l, errors.New("a solver returns a symbol and a bit, as in: return None, 1")
	}
	symbol, ok := pair[0].(starlark.String)
	l.Symbol = sim.Symbol(symbol)
	switch {
	case pair[0] == starlark.None:
	case p.AnySymbol && (!ok || symbol == ""):
		return l, errors.New("the symbol must be None, or a string that is not empty; write str(x) for a number")
	case !p.AnySymbol && !slices.Contains(p.Symbols, l.Symbol):
		return l, fmt.Errorf("the symbol must be None, or one of %s's %q", p.Name, p.Symbols)
	}
	var b bit
	err = b.Unpack(pair[1])
	l.Bit = sim.Bit(b)
	return l, err
}

// items returns the elements of a list or a tuple.
func items(v starlark.Value) ([]starlark.Value, bool) {
	switch v := v.(type) {
	case starlark.Tuple:
		return v, true
	case *starlark.List:
		return slices.AppendSeq(make([]starlark.Value, 0, v.Len()), v.Elements()), true
	}
	return nil, false
}

// A bit is an argument that is 0, 1, False or True.
type bit sim.Bit

func (b *bit) Unpack(v starlark.Value) error {
	n, err := starlark.AsInt32(v)
	if _, flag := v.(starlark.Bool); !flag && (err != nil || n&^1 != 0) {
		return errors.New("the bit must be 0 or 1")
	}
	*b = bitOf(v.Truth())
	return nil
}

func bitOf(flag starlark.Bool) bit {
	if flag {
		return 1
	}
	return 0
}

// A words is an argument that is a list of strings.
type words[T ~string] []T

func (w *words[T]) Unpack(v starlark.Value) error {
	list, ok := items(v)
	for _, item := range list {
		text, isString := item.(starlark.String)
		*w = append(*w, T(text))
		ok = ok && isString && text != ""
	}
	if !ok {
		return errors.New("write a list of strings that are not empty")
	}
	return nil
}
