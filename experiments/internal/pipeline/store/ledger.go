package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A ledger lists the files that lcalab derived in a folder, by their paths from
// it, with slashes.
type ledger map[string]entry

type entry struct {
	Kind   Kind   `json:"kind"`
	Digest string `json:"sha256"` // empty if the file's writer kept none
}

// UnmarshalJSON also takes the bare kind that the first release wrote.
func (e *entry) UnmarshalJSON(text []byte) error {
	type plain entry
	if json.Unmarshal(text, &e.Kind) == nil {
		return nil
	}
	return json.Unmarshal(text, (*plain)(e))
}

func (l ledger) names() []string { return slices.Sorted(maps.Keys(l)) }

// readLedger returns the folder's ledger. It is empty, and not sound, if some
// other file has its name.
func (o Outputs) readLedger() (l ledger, sound bool) {
	text, err := os.ReadFile(o.path(derivedName))
	if err != nil || json.Unmarshal(text, &l) != nil || l == nil {
		return ledger{}, unlessAbsent(err) == nil && text == nil
	}
	maps.DeleteFunc(l, func(name string, _ entry) bool { return !derivable(name) })
	return l, true
}

// derivable reports whether a derived file may have the name: one inside the
// folder, and neither hidden nor that of stored data.
func derivable(name string) bool {
	first, _, _ := strings.Cut(name, "/")
	return filepath.IsLocal(name) && filepath.ToSlash(filepath.Clean(name)) == name && name[0] != '.' &&
		!slices.Contains(dataNames, strings.ToLower(first))
}

// dataNames are what no command can make again from the rest of a folder.
var dataNames = []string{JobsName, asideName, trialsName, manifestName}

// IsData reports whether a path is that of a results folder's stored data.
func IsData(path string) bool {
	dir, name := filepath.Split(path)
	return slices.Contains(dataNames, strings.ToLower(name)) && exists(filepath.Join(dir, manifestName))
}

// published returns the digests of the derived files that the folder was handed
// out with, in place of its data and its ledger. They are as sha256sum prints
// them, and lcalab never writes them.
func (o Outputs) published() []string {
	text, _ := os.ReadFile(o.path(publishedName)) // most folders have none
	return strings.Fields(string(text))
}

// holds reports whether a file has one of the digests, either as it is or with
// the line ends that it had before Git for Windows checked it out.
func holds(path string, digests ...string) bool {
	const longestText = 16 << 20
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	if slices.Contains(digests, digestOf(path)) {
		return true
	}
	if info.Size() > longestText {
		return false
	}
	text, err := os.ReadFile(path)
	return err == nil && slices.Contains(digests, fmt.Sprintf("%x", sha256.Sum256(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")))))
}

// digestOf returns the SHA-256 of a file, or what no digest equals.
func digestOf(path string) string {
	hash := sha256.New()
	file, err := os.Open(path)
	if err == nil {
		defer file.Close()
		_, err = io.Copy(hash, file)
	}
	if err != nil {
		return "unreadable " + path
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}
