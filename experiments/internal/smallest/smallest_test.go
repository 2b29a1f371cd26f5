package smallest

import (
	"math/big"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/sim/tree"
)

// goodTrees lists all good trees by their number of nodes, with package tree as
// the only judge.
func goodTrees(most int) [][]*tree.Tree {
	bySize := [][]*tree.Tree{{nil}}
	for nodes := 1; nodes <= most; nodes++ {
		var found []*tree.Tree
		for onLeft, lefts := range bySize {
			for _, left := range lefts {
				for _, right := range bySize[nodes-1-onLeft] {
					if t, err := tree.Join(left, right); err == nil && t.CheckGood() == nil {
						found = append(found, t)
					}
				}
			}
		}
		bySize = append(bySize, found)
	}
	return bySize
}

func parse(t testing.TB, text string) *tree.Tree {
	t.Helper()
	parsed, err := tree.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func TestAgreesWithBruteForce(t *testing.T) {
	bySize := goodTrees(14)
	for i, want := range []int{1, 1, 1, 2, 3, 6, 11, 22, 43, 88, 178, 371} {
		if got := len(bySize[i+1]); got != want {
			t.Fatalf("%d good trees have %d nodes, want %d", got, i+1, want)
		}
	}
	fewest := map[string]int{}
	for nodes, trees := range bySize {
		for _, given := range trees {
			value := given.Value().RatString()
			if _, known := fewest[value]; !known {
				fewest[value] = nodes
			}
			// The compact tree is often larger, and then the search must do the work.
			for _, start := range []*tree.Tree{given, compactOr(given)} {
				got, err := Tree(start)
				if err != nil || got.Nodes() != fewest[value] || got.Value().RatString() != value || got.CheckGood() != nil {
					t.Fatalf("Tree(%v) = %v, %v; want a good tree of value %s and %d nodes", start, got, err, value, fewest[value])
				}
			}
		}
	}
}

func compactOr(t *tree.Tree) *tree.Tree {
	if compact, err := tree.Compact(t.Value()); err == nil {
		return compact
	}
	return t
}

// Listing alone, without the downward half of the search, must give the same sizes.
func TestBothHalvesAgree(t *testing.T) {
	listed := newSearch()
	listed.listUpTo(19)
	for nodes := 15; nodes <= 19; nodes++ {
		level := listed.levels[nodes]
		for i := 0; i < len(level); i += len(level) / 40 {
			s := newSearch()
			if s.listUpTo(nodes / 2); s.reaches(level[i], nodes-1) || !s.reaches(level[i], nodes) {
				t.Errorf("%v is listed with %d nodes, but the search disagrees", level[i], nodes)
			}
		}
	}
}

func TestKnownSizes(t *testing.T) {
	for text, want := range map[string]int{".": 0, "1": 1, "3/7": 6, "lemma:5/8": 7, "1/100": 100, "(o o)": 1} {
		if got, err := Tree(parse(t, text)); err != nil || got.Nodes() != want {
			t.Errorf("Tree(%s) = %v, %v; want %d nodes", text, got, err, want)
		}
	}
}

func TestKeepsATreeThatIsSmallest(t *testing.T) {
	given := parse(t, "((. o) o)")
	if got, _ := Tree(given); got != given {
		t.Errorf("Tree(%v) = %v", given, got)
	}
}

func TestEveryFractionUpToTwelfthsIsWithinTheLimit(t *testing.T) {
	for den := int64(1); den <= 12; den++ {
		for num := int64(1); num <= den; num++ {
			compact, _ := tree.Compact(big.NewRat(num, den))
			if got, err := Tree(compact); err != nil || got.Nodes() > compact.Nodes() || got.Value().Cmp(compact.Value()) != 0 {
				t.Errorf("Tree(%d/%d) = %v, %v", num, den, got, err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{"(o .)": "the tree is not good", "2/101": "up to 48 nodes", "2/95": "up to 48 nodes"} {
		if _, err := Tree(parse(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Tree(%s) gives the error %v, want %q in it", text, err, want)
		}
	}
}
