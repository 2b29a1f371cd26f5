package cli

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n\\$ (.*?)```")
	consoleWord  = regexp.MustCompile(`'[^']*'|\S+`)
)

// TestTheManualsConsoles types the pages' commands, and expects the output that
// they show. "cat FILE" makes the file.
func TestTheManualsConsoles(t *testing.T) {
	for _, name := range []string{"tutorial.md", "instances.md", "trees.md", "tables.md"} {
		t.Run(name, func(t *testing.T) {
			page, err := os.ReadFile("../../../docs/" + name)
			blocks := consoleBlock.FindAllStringSubmatch(strings.ReplaceAll(string(page), "\r\n", "\n"), -1)
			if err != nil || blocks == nil {
				t.Fatalf("found no examples: %v", err)
			}
			t.Chdir(t.TempDir())
			for _, block := range blocks {
				for step := range strings.SplitSeq(block[1], "\n$ ") {
					line, shown, _ := strings.Cut(step, "\n")
					if file, ok := strings.CutPrefix(line, "cat "); ok {
						saveConsoleFile(t, file, shown)
					} else if got := typeConsoleLine(t, line); !shows(shown, got) {
						t.Errorf("%s prints\n%s\nbut the page shows\n%s", line, got, shown)
					}
				}
			}
		})
	}
}

// shows reports whether a page's text is the output, with … for any part of it.
func shows(shown, output string) bool {
	parts := strings.Split(shown, "…")
	for i, part := range parts {
		parts[i] = regexp.QuoteMeta(strings.TrimSpace(part))
	}
	return regexp.MustCompile("(?s)^" + strings.Join(parts, ".*") + "$").MatchString(strings.TrimSpace(output))
}

// typeConsoleLine runs a pipeline of lcalab commands, and returns what a terminal
// would show.
func typeConsoleLine(t *testing.T, line string) string {
	line, file, redirected := strings.Cut(line, " > ")
	var stdout, stderr strings.Builder
	for command := range strings.SplitSeq(line, " | ") {
		args := consoleWord.FindAllString(command, -1)[1:]
		for i, arg := range args {
			args[i] = strings.Trim(arg, "'")
		}
		stdin := strings.NewReader(stdout.String())
		stdout.Reset()
		Run(t.Context(), args, stdin, &stdout, &stderr)
	}
	if redirected {
		saveConsoleFile(t, file, stdout.String())
		stdout.Reset()
	}
	return stdout.String() + stderr.String()
}

func saveConsoleFile(t *testing.T, name, text string) {
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}
