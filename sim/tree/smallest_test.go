package tree

import (
	"math/big"
	"strings"
	"testing"
)

// goodTrees lists all good trees by their number of nodes, with package tree as
// the only judge.
func goodTrees(most int) [][]*Tree {
	bySize := [][]*Tree{{nil}}
	for nodes := 1; nodes <= most; nodes++ {
		var found []*Tree
		for onLeft, lefts := range bySize {
			for _, left := range lefts {
				for _, right := range bySize[nodes-1-onLeft] {
					if t, err := Join(left, right); err == nil && t.CheckGood() == nil {
						found = append(found, t)
					}
				}
			}
		}
		bySize = append(bySize, found)
	}
	return bySize
}

func parse(t testing.TB, text string) *Tree {
	t.Helper()
	parsed, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func TestSmallestAgreesWithBruteForce(t *testing.T) {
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
			for _, start := range []*Tree{given, compactOr(given)} {
				got, err := Smallest(start)
				if err != nil || got.Nodes() != fewest[value] || got.Value().RatString() != value || got.CheckGood() != nil {
					t.Fatalf("Smallest(%v) = %v, %v; want a good tree of value %s and %d nodes", start, got, err, value, fewest[value])
				}
			}
		}
	}
}

func compactOr(t *Tree) *Tree {
	if compact, err := Compact(t.Value()); err == nil {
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

func TestSmallestKnownSizes(t *testing.T) {
	for text, want := range map[string]int{".": 0, "1": 1, "3/7": 6, "lemma:5/8": 7, "1/100": 100, "(o o)": 1} {
		if got, err := Smallest(parse(t, text)); err != nil || got.Nodes() != want {
			t.Errorf("Smallest(%s) = %v, %v; want %d nodes", text, got, err, want)
		}
	}
}

func TestSmallestKeepsATreeThatIsSmallest(t *testing.T) {
	given := parse(t, "((. o) o)")
	if got, _ := Smallest(given); got != given {
		t.Errorf("Smallest(%v) = %v", given, got)
	}
}

func TestEveryFractionUpToTwelfthsIsWithinTheLimit(t *testing.T) {
	for den := int64(1); den <= 12; den++ {
		for num := int64(1); num <= den; num++ {
			compact, _ := Compact(big.NewRat(num, den))
			if got, err := Smallest(compact); err != nil || got.Nodes() > compact.Nodes() || got.Value().Cmp(compact.Value()) != 0 {
				t.Errorf("Smallest(%d/%d) = %v, %v", num, den, got, err)
			}
		}
	}
}

func TestSmallestRefusals(t *testing.T) {
	for text, want := range map[string]string{"(o .)": "the tree is not good", "2/101": "up to 48 nodes", "2/95": "up to 48 nodes"} {
		if _, err := Smallest(parse(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Smallest(%s) gives the error %v, want %q in it", text, err, want)
		}
	}
}
