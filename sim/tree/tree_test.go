package tree_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/sim/tree"
)

func TestParseReadsEveryNotation(t *testing.T) {
	for text, want := range map[string]string{
		".": ". 0", "o": "o 1", "(. .)": "o 1", "(⊥,•)": "(. o) 1/2", " ((.o)O) ": "((. o) o) 2/3",
		"0.6": "((. (. o)) o) 3/5", "6/10": "((. (. o)) o) 3/5", "1": "o 1", "1/010": "(. (. (. (. (. (. (. (. (. o))))))))) 1/10",
		"Lemma: 3/5": "((. o) (((. o) o) o)) 3/5",
	} {
		T, err := tree.Parse(text)
		if err != nil || T.String()+" "+T.Value().RatString() != want {
			t.Errorf("%q: got %v, %v; want %s", text, T, err, want)
		}
	}
}

func TestParseNamesWhatIsWrong(t *testing.T) {
	for text, want := range map[string]string{
		"": "found the end", "(. o": `expected ")"`, "(. o) o": "nothing more", "(. x)": `character 4 but found "x"`,
		"3/2": "between 0 and 1", "-1/2": "between 0 and 1", "1/0": "divides by zero", "1e-1": "not a fraction",
		"1/200": "128 levels", "lemma:37/100": "more than 10000 nodes", "0.33333": "denominator above", "0.333": "such as 1/3",
		strings.Repeat("(", 1e6): "128 levels",
	} {
		if _, err := tree.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", text, err, want)
		}
	}
}

func TestGoodness(t *testing.T) {
	for text, want := range map[string]string{"(o o)": "node root", "(o .)": "node root", "(. (o (. o)))": "node R ", "(((o .) o) o)": "node LL "} {
		T, _ := tree.Parse(text)
		if err := T.CheckGood(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want a fault at %s", text, err, want)
		}
	}
}

func TestConstructionsReachEveryFraction(t *testing.T) {
	for b := int64(1); b <= 16; b++ {
		for a := int64(1); a <= b; a++ {
			x := big.NewRat(a, b)
			for _, build := range []func(*big.Rat) (*tree.Tree, error){tree.Compact, tree.Lemma} {
				T, err := build(x)
				if err != nil || T.CheckGood() != nil || T.Value().Cmp(x) != 0 {
					t.Fatalf("%v: got %v, %v", x, T, err)
				}
				// The identity β + p(1−β) = α, on which the bounds rest.
				rest := new(big.Rat).Sub(big.NewRat(1, 1), T.Beta())
				if rest.Add(T.Beta(), rest.Mul(rest, T.Left().Value())).Cmp(x) != 0 {
					t.Errorf("%v has β = %v", T, T.Beta())
				}
			}
		}
	}
}

func TestSizesOfConstructions(t *testing.T) {
	for text, want := range map[string]int{"lemma:5/8": 23, "lemma:13/21": 297, "5/8": 7, "13/21": 10, "37/100": 16, "3/7": 7} {
		if T, err := tree.Parse(text); err != nil || T.Nodes() != want || len(T.Names()) != want {
			t.Errorf("%s: %d nodes, %v; want %d", text, T.Nodes(), err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"((. o) o)", "(⊥,•)", "lemma:3/5", "0.6", "(o .)", "((o .) (o .))", "lemma:9999/10000", ".5", "-0"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		T, err := tree.Parse(text)
		if err != nil {
			return
		}
		if again, err := tree.Parse(T.String()); err != nil || again.String() != T.String() {
			t.Fatalf("%q prints as %v, which reads as %v, %v", text, T, again, err)
		}
		if T.CheckGood() == nil && (T.Value().Sign() < 0 || T.Value().Cmp(big.NewRat(1, 1)) > 0) {
			t.Fatalf("the good tree %v has the value %v", T, T.Value())
		}
	})
}

func TestRoundExponents(t *testing.T) {
	for text, want := range map[string]string{
		".": "0", "1": "1", "1/2": "1/2", "2/3": "1/2", "3/4": "1/2", "1/3": "1/3", "2/5": "1/3", "3/7": "1/3", "1/7": "1/7",
		"((. (. o)) ((. o) o))": "1/3", "lemma:3/8": "1/4",
	} {
		T, err := tree.Parse(text)
		if err != nil || T.RoundExponent().RatString() != want {
			t.Errorf("%s: got %v and %v, want %s", text, T.RoundExponent(), err, want)
		}
	}
}
