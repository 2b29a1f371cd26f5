package config

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/number"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
	"github.com/lcalab/lcalab/sim"
)

// between returns a parser of whole numbers in a range, written like sizes.
func between(least, most uint64) func(string) (uint64, error) {
	return func(text string) (uint64, error) {
		n, err := size.ParseCount(text)
		if err != nil || !n.IsUint64() || n.Uint64() < least || n.Uint64() > most {
			return 0, fmt.Errorf("must be a whole number from %d to %d", least, most)
		}
		return n.Uint64(), nil
	}
}

// ParseSeed reads a seed, which is written like a size. An error does not repeat
// the text.
func ParseSeed(text string) (uint64, error) { return between(0, math.MaxUint64)(text) }

// upTo returns a parser of small positive counts.
func upTo(most uint64) func(string) (int, error) {
	return func(text string) (int, error) {
		n, err := between(1, most)(text)
		return int(n), err
	}
}

// ParseModel reads the name of a model, in any letter case.
func ParseModel(text string) (sim.Model, error) { return oneOf("model", text, sim.Volume, sim.LCA) }

func parseQueries(text string) (record.Queries, error) {
	if text != "" && strings.Contains("0123456789-+.", text[:1]) {
		count, err := upTo(MaxQueries)(text)
		return record.UniformQueries(count), err
	}
	queries, err := oneOf("choice", text, record.SampleQueries, record.RootQuery, record.AllQueries, record.TailQuery)
	if err != nil {
		err = fmt.Errorf("%w; a number asks that many uniform vertices", err)
	}
	return queries, err
}

func parseMeasure(text string) (record.Measure, error) {
	hyphenated := strings.NewReplacer("_", "-", " ", "-").Replace(text)
	return oneOf("measure", hyphenated, record.Measures()...)
}

func parseAudit(text string) (record.AuditMode, error) {
	return oneOf("audit", text, record.AuditAll, record.AuditMeasured, record.AuditOff)
}

func oneOf[T ~string](what, text string, choices ...T) (T, error) {
	var names []string
	for _, choice := range choices {
		if strings.EqualFold(text, string(choice)) {
			return choice, nil
		}
		names = append(names, string(choice))
	}
	return "", suggest.Unknown(what, text, names)
}

// ParseBudget reads a budget, whose count may be written like a size. An error
// does not repeat the text.
func ParseBudget(text string) (record.Budget, error) {
	if count, err := size.ParseCount(text); err == nil {
		text = count.String()
	}
	return record.ParseBudget(text)
}

// ParseNumber reads a decimal or a fraction. An error does not repeat the text.
func ParseNumber(text string) (float64, error) {
	x, err := number.ParseFraction(text)
	if err != nil {
		return 0, err
	}
	nearest, _ := x.Float64()
	return nearest, nil
}

var memoryForm = regexp.MustCompile(`^(.*?) *(?:([kmgt])(i?)(b?)|b)?$`)

// parseMemory reads a number of bytes. A MB is 10^6 of them, while a MiB is 2^20,
// and so is an M, as in Slurm.
func parseMemory(text string) (uint64, error) {
	unreadable := errors.New("write an amount from 1 byte to 16 EiB, like 512MB, 1.5GB or 2GiB")
	parts := memoryForm.FindStringSubmatch(strings.ToLower(text))
	if parts == nil {
		return 0, unreadable
	}
	amount, err := number.ParseFraction(parts[1])
	if err != nil {
		return 0, unreadable
	}
	step := big.NewRat(1024, 1)
	if parts[3] == "" && parts[4] == "b" {
		step.SetInt64(1000)
	}
	for range slices.Index([]string{"", "k", "m", "g", "t"}, parts[2]) {
		amount.Mul(amount, step)
	}
	bytes := new(big.Int).Quo(amount.Num(), amount.Denom())
	if bytes.Sign() <= 0 || !bytes.IsUint64() {
		return 0, unreadable
	}
	return bytes.Uint64(), nil
}
