package config

import (
	"slices"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// An expander turns the library's nodes into ours. It follows aliases, which
// the library lets form cycles and grow without bound.
type expander struct {
	file string
	room int          // what is left of maxExpanded
	open []*yaml.Node // the aliases being followed, the outermost first
}

func (e *expander) place(y *yaml.Node) Place { return Place{e.file, y.Line, y.Column} }

var standardTags = []string{"!!str", "!!int", "!!float", "!!null", "!!seq", "!!map"}

// expand returns the node for y, which is the value of key.
func (e *expander) expand(y *yaml.Node, key string, depth int) (*node, error) {
	n := &node{Scalar: Scalar{Place: e.place(y), Key: key}}
	var err error
	e.room -= 1 + len(y.Value)
	switch {
	case e.room < 0:
		outermost := e.place(append(e.open, y)[0])
		return nil, outermost.Errorf("with its aliases written out, the config passes the limit of %d MiB",
			maxExpanded>>20)
	case depth > maxNesting:
		return nil, n.Errorf("brackets or indentation nest deeper than the limit of %d", maxNesting)
	case y.Style&yaml.TaggedStyle != 0 && !slices.Contains(standardTags, y.Tag):
		return nil, n.Errorf("%q is a YAML tag; remove it, or put the text in 'single quotes'", phrase.Excerpt(y.Tag))
	case y.Kind == yaml.AliasNode:
		return e.follow(y, key, depth)
	case y.Kind == yaml.SequenceNode:
		n.shape = list
		n.items, err = e.items(y, key, depth+1)
	case y.Kind == yaml.MappingNode:
		n.shape = mapping
		n.entries, err = e.entries(y, depth+1)
	case !isNull(y):
		n.shape = scalar
		n.Text = strings.TrimSpace(y.Value)
	}
	return n, err
}

func (e *expander) follow(alias *yaml.Node, key string, depth int) (*node, error) {
	if slices.Contains(e.open, alias) {
		name := phrase.Excerpt(alias.Value)
		return nil, e.place(alias).Errorf("the alias *%s is inside the value that it stands for", name)
	}
	e.open = append(e.open, alias)
	defer func() { e.open = e.open[:len(e.open)-1] }()
	return e.expand(alias.Alias, key, depth)
}

func (e *expander) items(y *yaml.Node, key string, depth int) ([]*node, error) {
	var items []*node
	var split splitValue
	oneNumber := numbersIn(y.Content)
	for _, child := range y.Content {
		item, err := e.expand(child, key, depth)
		if err != nil {
			return nil, err
		}
		if y.Style&yaml.FlowStyle == 0 || !split.absorb(child, oneNumber) {
			split.start(item, child)
			items = append(items, item)
		}
	}
	return items, nil
}

func (e *expander) entries(y *yaml.Node, depth int) ([]entry, error) {
	var own, merged []entry
	var split splitValue
	lineOf := map[string]int{}
	for pair := range slices.Chunk(y.Content, 2) {
		next, err := e.entry(pair[0], pair[1], depth)
		if err != nil {
			return nil, err
		}
		lone := y.Style&yaml.FlowStyle != 0 && isNull(pair[1]) && pair[1].Value == ""
		if lone && split.absorb(pair[0], startsWithDigit) {
			continue
		}
		split.start(next.value, pair[1])
		if line, repeated := lineOf[next.name]; repeated {
			return nil, next.Errorf("the key %q is repeated; it is also on line %d", next.name, line)
		}
		lineOf[next.name] = next.Line
		if pair[0].ShortTag() != "!!merge" {
			own = append(own, next)
		} else if merged, err = mergedEntries(next.value); err != nil {
			return nil, err
		}
	}
	for _, next := range merged {
		if _, overridden := lineOf[next.name]; !overridden {
			own = append(own, next)
			lineOf[next.name] = next.Line
		}
	}
	return own, nil
}

func (e *expander) entry(key, value *yaml.Node, depth int) (entry, error) {
	k, err := e.expand(key, "", depth)
	if err != nil {
		return entry{}, err
	}
	if k.shape != scalar {
		return entry{}, k.Errorf("a key must be a name, not %s", k.shape)
	}
	name := strings.ToLower(phrase.Excerpt(k.Text))
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return entry{}, k.Errorf("a key must be a name, not %q", name)
	}
	v, err := e.expand(value, name, depth)
	return entry{k.Place, name, v}, err
}

// mergedEntries returns what the value of a "<<" key adds to its mapping.
func mergedEntries(value *node) ([]entry, error) {
	entriesOf := func(n *node) ([]entry, error) { return n.entries, n.want(mapping) }
	parts, err := listOf(entriesOf)(value)
	return slices.Concat(parts...), err
}
