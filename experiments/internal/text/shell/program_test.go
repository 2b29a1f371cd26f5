package shell

import (
	"strings"
	"testing"
)

func TestSuggestedCommandsStartTheSameProgram(t *testing.T) {
	for _, c := range []struct{ path, mainPackage, want string }{
		{"./mylab", "example.org/mylab", "./mylab"},
		{"/tmp/go-build1/b001/exe/mylab", "example.org/mylab", "go run example.org/mylab"},
		{"/tmp/go-build1/b001/exe/main", "command-line-arguments", "go run ."},
	} {
		if got := strings.Join(invocation(c.path, c.mainPackage), " "); got != c.want {
			t.Errorf("%s: got %q, want %q", c.path, got, c.want)
		}
	}
}
