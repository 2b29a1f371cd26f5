package catalog

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim/tree"
)

// MaxK is the largest k.
const MaxK = 64

// ParseParam reads the problem's parameter. A tree must be good and not empty.
// An error does not repeat the text.
func (p *Problem) ParseParam(text string) (lab.Param, error) {
	switch p.Param {
	case lab.KParam:
		k, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || k < 1 || k > MaxK {
			return lab.Param{}, fmt.Errorf("k must be a whole number from 1 to %d", MaxK)
		}
		return lab.Param{K: k}, nil
	case lab.TreeParam:
		t, err := tree.Parse(text)
		if err != nil {
			return lab.Param{}, err
		}
		if t == nil {
			return lab.Param{}, errors.New("the tree is empty; the smallest is o, of value 1")
		}
		return lab.Param{Tree: t}, t.CheckGood()
	}
	if text != "" {
		return lab.Param{}, fmt.Errorf("problem %s takes neither k nor a tree", p.Name)
	}
	return lab.Param{}, nil
}

// Defaults returns the default of every option.
func Defaults(options []lab.Option) lab.Options {
	values := lab.Options{}
	for _, option := range options {
		values[option.Name] = option.Default
	}
	return values
}

// SetOption finds an option by its name, in any letter case, and puts the value
// in values if it is within range.
func SetOption(values lab.Options, options []lab.Option, name string, value float64) error {
	option, err := find("option", name, options, optionName)
	if err != nil {
		return err
	}
	if !(option.Min <= value && value <= option.Max) {
		return fmt.Errorf("%s is %g, but must be from %g to %g", option.Name, value, option.Min, option.Max)
	}
	values[option.Name] = value
	return nil
}
