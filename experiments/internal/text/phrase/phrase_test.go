package phrase

import "testing"

func TestWording(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Clip("αβγ", 3), "αβγ"},
		{Clip("αβγδ", 3), "αβγ…"},
		{Count(1, "vertex"), "1 vertex"},
		{Count(0, "vertex"), "0 vertices"},
		{Count(2, "trial"), "2 trials"},
		{GuardCell("=1+1"), "'=1+1"},
		{GuardCell("hard"), "hard"},
		{UnguardCell(GuardCell("'tis")), "'tis"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
