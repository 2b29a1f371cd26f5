package sim

import "fmt"

// A Watcher is a graph that is also told an algorithm's notes. One that wraps
// another graph sees every read and every note, in order.
type Watcher interface {
	Graph
	Note(at ID, text string)
}

// Note says what the algorithm does at a vertex, or with ⊥ at its latest probe, for
// a trace to show. Any values fill in the text, as in [fmt.Sprintf]. Unless the
// graph is a [Watcher], it does nothing and allocates nothing.
func (o *Oracle) Note(at ID, text string, values ...uint64) {
	if o.watcher != nil {
		o.tell(at, text, values)
	}
}

func (o *Oracle) tell(at ID, text string, values []uint64) {
	if len(values) > 0 {
		copied := make([]any, len(values)) // so that the caller's stay on its stack
		for i, value := range values {
			copied[i] = value
		}
		text = fmt.Sprintf(text, copied...)
	}
	o.watcher.Note(at, text)
}
