package record

import (
	"fmt"
	"path"
	"strings"
)

// A Script is a file of solvers, families and problems, as it was when it ran.
type Script struct {
	Path string `json:"path"` // as the config or the command line gives it
	Text string `json:"text"`
}

// ScriptCopies returns where a results folder keeps each script, with slashes.
func ScriptCopies(scripts []Script) (names []string) {
	taken := map[string]bool{}
	for i, s := range scripts {
		name := path.Base(strings.ReplaceAll(s.Path, `\`, "/"))
		for !strings.HasSuffix(name, ".star") || taken[strings.ToLower(name)] {
			name = fmt.Sprintf("%s.%d.star", strings.TrimSuffix(name, ".star"), i+1)
		}
		names = append(names, "scripts/"+name)
		taken[strings.ToLower(name)] = true
	}
	return names
}
