package slurm

import (
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
)

func TestRanges(t *testing.T) {
	for want, numbers := range map[string][]int{"4": {4}, "0-2": {0, 1, 2}, "0,2-3,7": {0, 2, 3, 7}} {
		if got := Ranges(numbers); got != want {
			t.Errorf("Ranges(%v) = %s, want %s", numbers, got, want)
		}
	}
}

func TestOptions(t *testing.T) {
	for options, want := range map[string]string{
		"--time 5 -p short --wait --mem=4G -c4": "",
		"job.sh":                                "no option",
		"--time 5 job.sh":                       "no option",
		"--time=5 job.sh":                       "no option",
		"--arr=1-3":                             "leave out",
		"--wait --comment":                      "--comment needs a value",
		"-J --time=5":                           "-J needs a value",
	} {
		if err := CheckOptions(strings.Fields(options)); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", options, err, want)
		}
	}
	for options, want := range map[string]int{"--time 5": 1, "-c4": 4, "-c 3 --wait": 3, "--cpus-per-task=8": 8, "-c2 --cpus-per-task 6": 6} {
		if got := Cores(strings.Fields(options)); got != want {
			t.Errorf("%s gives %d cores, want %d", options, got, want)
		}
	}
}

func TestTemplatesMayHaveWindowsLineEnds(t *testing.T) {
	windows, job := fstest.MapFS{}, Job{Name: "e", Out: "/out", Shards: 2, Tasks: []int{0, 1}}
	for name := range openings {
		text, _ := templates.ReadFile(name + ".tmpl")
		windows[name+".tmpl"] = &fstest.MapFile{Data: regexp.MustCompile(`\r?\n`).ReplaceAll(text, []byte("\r\n"))}
	}
	for name, file := range job.scripts(windows, "job") {
		var text strings.Builder
		if err := file.Write(&text); err != nil || !strings.HasPrefix(text.String(), "#!/bin/sh\n") || strings.Contains(text.String(), "\r") {
			t.Errorf("%s: %v: %q", name, err, &text)
		}
	}
}
