// Package configs holds the built-in experiments, which are the YAML files
// beside this one.
package configs

import (
	"embed"
	"slices"
	"strings"
)

//go:embed *.yaml
var files embed.FS

const extension = ".yaml"

// Names returns the names of the built-in experiments, sorted.
func Names() []string {
	entries, _ := files.ReadDir(".") // the root of an embedded folder always opens
	var names []string
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), extension))
	}
	slices.Sort(names)
	return names
}

// Text returns the config of a built-in experiment, if there is one of that name.
func Text(name string) (text string, ok bool) {
	data, err := files.ReadFile(name + extension)
	return strings.ReplaceAll(string(data), "\r\n", "\n"), err == nil // a checkout on Windows may have CRLF
}
