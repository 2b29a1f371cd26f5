package shell

import (
	"os/exec"
	"strings"
	"testing"
)

func TestAShellGetsTheWordsBack(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip(err)
	}
	words := []string{"plain", "", "a b", "it's", `"$HOME"`, "`x`", `back\slash`, "two\nlines", "end\n", "*", "~", "#", "a;b", "⊥"}
	got, err := exec.Command("sh", "-c", "printf '%s|' "+Words(words...)).Output()
	if want := strings.Join(words, "|") + "|"; err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
