package config

import (
	"errors"
	"io"
	"regexp"
	"sort"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// parseYAML returns the one document of a config, with its aliases written out.
func parseYAML(file, text string) (*node, error) {
	text = pastedSpaces.Replace(text)
	documents, err := decode(text)
	switch {
	case err != nil:
		return nil, syntaxError(file, text, err)
	case len(documents) == 0:
		return nil, Place{file, 1, 0}.Errorf("the config is empty; lcalab init NAME writes one to start from")
	case len(documents) > 1:
		second := Place{file, documents[1].Line, 0}
		return nil, second.Errorf("a second YAML document starts here; remove the --- and put all sweeps in one list")
	}
	e := expander{file: file, room: maxExpanded}
	return e.expand(documents[0], "the config", 0)
}

// pastedSpaces mends the spaces of web pages and word processors, which look
// like indentation but are letters to YAML.
var pastedSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "")

// decode returns the content of the first two documents that have any.
func decode(text string) ([]*yaml.Node, error) {
	var documents []*yaml.Node
	for decoder := yaml.NewDecoder(strings.NewReader(text)); len(documents) < 2; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if content := document.Content[0]; !isNull(content) {
			documents = append(documents, content)
		}
	}
	return documents, nil
}

func isNull(y *yaml.Node) bool { return y.Kind == yaml.ScalarNode && y.ShortTag() == "!!null" }

var libraryPrefix = regexp.MustCompile(`^yaml: (line [0-9]+: )?`)

// syntaxError places and words an error of the library. The library's own line
// is often missing, or that of an enclosing block, so the fault is taken to be
// on the line by whose end the same error first shows.
func syntaxError(file, text string, err error) error {
	lines := strings.SplitAfter(text, "\n")
	at := sort.Search(len(lines)-1, func(i int) bool {
		_, early := decode(strings.Join(lines[:i+1], ""))
		return early != nil && early.Error() == err.Error()
	})
	cause := libraryPrefix.ReplaceAllString(err.Error(), "")
	return Place{file, at + 1, 0}.Errorf("not valid YAML: %s%s", phrase.Excerpt(cause), advice(cause, lines[at]))
}

func advice(cause, line string) string {
	says := func(words string) bool { return strings.Contains(cause, words) }
	switch {
	case strings.HasPrefix(strings.TrimLeft(line, " -"), "\t"):
		return "; indent with spaces, not tabs"
	case strings.HasPrefix(line, "```"):
		return "; remove the ``` lines around the config"
	case says("mapping values"):
		return "; check the indentation, and put a text that has a colon in 'single quotes'"
	case says("expected ':'"):
		return "; write key: value, with a space after the colon"
	case says("expected key"), says("'-'"), says("sequence entries"):
		return "; check the indentation and the quotes"
	case says("',' or"), says("node content"), says("end of stream"):
		return "; check that every bracket and quote is closed"
	case says("escape"), says("any token"):
		return "; put the text in 'single quotes'"
	}
	return ""
}
