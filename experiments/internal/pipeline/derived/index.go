package derived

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

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
)

// The hidden files of a folder.
const (
	indexName     = ".derived"
	publishedName = ".published"
)

// An index lists the files that lcalab derived in a folder, by their paths from
// it, with slashes.
type index map[string]entry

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

func (listed index) names() []string { return slices.Sorted(maps.Keys(listed)) }

// readIndex returns the folder's index. It is empty, and not valid, if some
// other file has its name.
func (o Folder) readIndex() (listed index, valid bool) {
	text, err := os.ReadFile(o.path(indexName))
	if err != nil || json.Unmarshal(text, &listed) != nil || listed == nil {
		return index{}, diskfile.UnlessAbsent(err) == nil && text == nil
	}
	maps.DeleteFunc(listed, func(name string, _ entry) bool { return !o.derivable(name) })
	return listed, true
}

func (o Folder) writeIndex(listed index) error {
	return diskfile.Replace(o.path(indexName), 0o666, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(listed)
	})
}

// derivable reports whether a derived file may have the name: one inside the
// folder, and neither hidden nor that of stored data.
func (o Folder) derivable(name string) bool {
	first, _, _ := strings.Cut(name, "/")
	return filepath.IsLocal(name) && filepath.ToSlash(filepath.Clean(name)) == name && name[0] != '.' &&
		!slices.Contains(o.Reserved, strings.ToLower(first))
}

// published returns the digests of the derived files that the folder was handed
// out with, in place of its data and its index. They are as sha256sum prints
// them, and lcalab never writes them.
func (o Folder) published() []string {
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
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	return err == nil && slices.Contains(digests, fmt.Sprintf("%x", sha256.Sum256(text)))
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
