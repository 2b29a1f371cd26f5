package store

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestALogThatASpreadsheetSavedGetsOneMessage(t *testing.T) {
	stored, err := os.ReadFile("testdata/format1/trials.csv")
	if err != nil {
		t.Fatal(err)
	}
	text := strings.ReplaceAll(string(stored), "\r\n", "\n")
	rows, seconds := strings.Count(text, "\n")-1, regexp.MustCompile(`,(\d+\.\d{5})\d,`)
	all := fmt.Sprintf("a spreadsheet seems to have saved this file again, which changed %d of its %[1]d rows", rows)
	first := seconds.FindStringIndex(text)
	for name, c := range map[string]struct{ text, want string }{
		"numbers":    {seconds.ReplaceAllString(text, ",$1,"), "log:2: " + all},
		"one number": {text[:first[0]] + ",1.2E-05," + text[first[1]:], fmt.Sprintf("changed 1 of its %d rows", rows)},
		"semicolons": {strings.ReplaceAll(text, ",", ";"), "log:1: " + all},
		"UTF-16":     {"\xff\xfe" + strings.Join(strings.Split(strings.ReplaceAll(text, ",", "\t"), ""), "\x00"), all},
		"CR":         {strings.ReplaceAll(text, "\n", "\r"), all},
		"quotes":     {`"problem"` + strings.TrimPrefix(text, "problem"), all},
		"checksums":  {regexp.MustCompile(`,[0-9a-f]([0-9a-f]{7})\n`).ReplaceAllString(text, ",$1\n"), fmt.Sprintf("cut short, and %d of the %[1]d rows are damaged", rows)},
	} {
		if _, err := readLog("log", strings.NewReader(c.text), func(row) error { return nil }); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", name, err, c.want)
		}
	}
}
