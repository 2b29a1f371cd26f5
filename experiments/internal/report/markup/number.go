package markup

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// Exponent shows three decimals, and never a negative zero.
func Exponent(v float64) Text { return minus(strconv.FormatFloat(thousandths(v), 'f', 3, 64)) }

// Signed is [Exponent] with a sign on every value.
func Signed(v float64) Text {
	if thousandths(v) < 0 {
		return Exponent(v)
	}
	return "+" + Exponent(v)
}

// thousandths rounds to three decimals. Adding 0 turns a negative zero into a positive one.
func thousandths(v float64) float64 { return math.Round(v*1000)/1000 + 0 }

func minus(s string) Text { return Text(strings.Replace(s, "-", "−", 1)) }

// Amount shows a count or a ratio: without decimals if it is whole or from 100
// to a million, and otherwise to three digits.
func Amount(v float64) Text {
	switch {
	case v < 1e6 && (v >= 99.95 || v == math.Trunc(v)):
		return Sprintf("%.0f", v)
	case v >= 1e-3 && v < 100:
		return Sprintf("%#.3g", v)
	}
	digits, power, _ := strings.Cut(strconv.FormatFloat(v, 'e', 2, 64), "e")
	exponent, _ := strconv.Atoi(power)
	return minus(digits) + "×10" + raise + minus(strconv.Itoa(exponent)) + lower
}

// Spoken shows a count as a sentence would: 2.49, 32, 12,994 or 4.2 million.
func Spoken(v float64) Text {
	const (
		wholeFrom = 20 // under this, the decimals of a mean matter
		million   = 1e6
		billion   = 1e9
	)
	whole := math.Round(v)
	switch {
	case v < wholeFrom || v >= 1000*billion:
		return Amount(v)
	case whole < 1000:
		return Sprintf("%.0f", whole)
	case whole < million:
		return Sprintf("%d,%03d", int(whole)/1000, int(whole)%1000)
	case whole < billion:
		return tenths(whole/million) + " million"
	}
	return tenths(whole/billion) + " billion"
}

func tenths(v float64) Text { return Of(strconv.FormatFloat(math.Round(10*v)/10, 'f', -1, 64)) }

// RoundingNoise is the size under which a standard error comes from arithmetic, and not from the data.
const RoundingNoise = 1e-9

// WithError shows a mean and its standard error, both to the error's second digit. An error
// that is only rounding noise is left out.
func WithError(mean, stdErr float64) Text {
	if stdErr < RoundingNoise {
		return Amount(mean)
	}
	places := max(0, 1-int(math.Floor(math.Log10(stdErr))))
	return Sprintf("%.*f ± %.*f", places, mean, places, stdErr)
}

// Size shows a number of vertices: exactly up to 9999, and above that as a power
// of two, to one decimal.
func Size(n float64) Text {
	if n < 1e4 {
		return Sprintf("%.0f", n)
	}
	return "2" + Sup(string(tenths(math.Log2(n))))
}

// Count returns "1 trial" or "3 trials".
func Count(n int, noun string) Text { return Of(phrase.Count(n, noun)) }

// Growth shows n^power · log^logPower n, less the factors that are 1.
func Growth(power, logPower string) Text { return GrowthIn("n", "n", power, logPower) }

// GrowthIn is [Growth] in another variable. The logarithm may be of something else, as in
// eps^−2 log 1/eps.
func GrowthIn(variable, logArgument Text, power, logPower string) Text {
	factor := func(base Text, exponent string, argument Text) Text {
		switch exponent {
		case "0":
			return ""
		case "1":
			return base + argument
		}
		return base + Sup(string(minus(exponent))) + argument
	}
	return cmp.Or(Join(" ", factor(variable, power, ""), factor("log", logPower, " "+logArgument)), "1")
}

// Share shows a number from 0 to 1 to three decimals, or with as many more as it
// takes to give its distance from either end two digits.
func Share(v float64) Text {
	decimals := 3
	near := min(v, 1-v)
	if near > 0 {
		decimals = max(decimals, 1+int(math.Ceil(-math.Log10(near)-1e-9)))
	}
	return Sprintf("%.*f", decimals, v)
}

// Percent shows a relative error, with its sign.
func Percent(v float64) Text {
	v = thousandths(v)
	if v >= 10 {
		return "+" + Amount(100*v) + "%"
	}
	return minus(fmt.Sprintf("%+.1f%%", 100*v))
}
