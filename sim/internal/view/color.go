package view

import "github.com/lcalab/lcalab/sim"

// The colours of the two red/blue problems. As an input, red is the bit 0 and
// blue the bit 1, and an output repeats its colour in its bit.
const (
	Red  sim.Symbol = "R"
	Blue sim.Symbol = "B"
)

// Colored returns the output label for an input colour.
func Colored(input sim.Bit) sim.Label {
	if input == 0 {
		return sim.Label{Symbol: Red}
	}
	return sim.Label{Symbol: Blue, Bit: 1}
}

// BitRepeatsColor adds a constraint unless the label's bit is 1 exactly for blue.
func (b *Broken) BitRepeatsColor(label sim.Label) {
	b.Unless((label.Bit == 1) == (label.Symbol == Blue), "bit-differs-from-colour")
}

// The constraints on the colour ⊥, which belongs to the inconsistent vertices.
const (
	InconsistentColored sim.Constraint = "inconsistent-with-colour"
	ConsistentBlank     sim.Constraint = "consistent-without-colour"
)
