// Package derived writes the files that lcalab makes from stored data, such as a report, into a
// folder that may also hold the user's own files. An index in the folder tells the two apart.
package derived

import (
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
)

// A Kind names a group of derived files that are written together.
type Kind string

// Folder is a folder that lcalab shares with the user's own files. Every file
// whose name lcalab chooses is written through it. It replaces or deletes a file
// only if its index shows that lcalab wrote those very bytes. Any other that is
// in the way moves to a subfolder kept-1, kept-2, ….
type Folder struct {
	Dir  string
	Warn func(...string) // hears of the files that move; it may be nil
	// Reserved lists, in lower case, the files and subfolders that hold stored data.
	Reserved []string
}

// A File is the content of a derived file.
type File struct {
	Write      func(io.Writer) error
	Executable bool
	// Opening, if set, is how the file began in a release that did not list it.
	Opening string
}

// Bytes returns a file of the data.
func Bytes(data []byte) File {
	return File{Write: func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}}
}

func (o Folder) path(name string) string { return filepath.Join(o.Dir, name) }

func (o Folder) warnf(format string, args ...any) {
	if o.Warn != nil {
		o.Warn(fmt.Sprintf(format, args...))
	}
}

// WriteBytes is [Folder.Write] for contents that are at hand.
func (o Folder) WriteBytes(kind Kind, contents map[string][]byte) error {
	files := map[string]File{}
	for name, data := range contents {
		files[name] = Bytes(data)
	}
	return o.Write(kind, files)
}

// Write makes the files the folder's only ones of their kind. Their names are
// paths from the folder, with slashes. Nothing changes unless all can be written.
func (o Folder) Write(kind Kind, files map[string]File) error {
	drafts, err := o.draftAll(files)
	defer func() {
		for _, draft := range drafts {
			os.Remove(draft)
		}
	}()
	if err != nil {
		return err
	}
	listed, valid := o.readIndex()
	c := change{Folder: o, kind: kind, before: listed, after: maps.Clone(listed)}
	for _, name := range listed.names() {
		if _, wanted := files[name]; !wanted && listed[name].Kind == kind {
			c.drop(name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		c.put(name, digestOf(drafts[name]), files[name].Opening)
	}
	if !valid && len(c.after) > 0 {
		c.userOwned = append(c.userOwned, indexName)
	}
	return c.apply(drafts)
}

// draftAll writes each file under a hidden name, which it returns.
func (o Folder) draftAll(files map[string]File) (drafts map[string]string, err error) {
	drafts = map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if !o.derivable(name) {
			const reason = "the name is hidden, leads outside, or is that of stored data"
			return drafts, fmt.Errorf("cannot write %q in %s: %s", name, o.Dir, reason)
		}
		mode := fs.FileMode(0o666)
		if files[name].Executable {
			mode = 0o777
		}
		if err := diskfile.MakeDir(filepath.Dir(o.path(name))); err != nil {
			return drafts, err
		}
		if drafts[name], err = diskfile.WriteDraft(o.path(name), mode, files[name].Write); err != nil {
			return drafts, err
		}
	}
	return drafts, nil
}

// A change sorts the files that one [Folder.Write] touches.
type change struct {
	Folder
	kind          Kind
	before, after index

	stale      []string // lcalab's own, to delete
	unverified []string // lcalab's, but without a digest to show that they are unedited
	userOwned  []string // the user's, and in the way
	fresh      []string // to take from their drafts
}

// drop takes a file that is out of date off the index. If it was edited, it stays
// as the user's.
func (c *change) drop(name string) {
	delete(c.after, name)
	digest := c.before[name].Digest
	switch {
	case !diskfile.Exists(c.path(name)):
	case digest == "":
		c.unverified = append(c.unverified, name)
	case holds(c.path(name), digest):
		c.stale = append(c.stale, name)
	}
}

// put makes room for a file with the digest.
func (c *change) put(name, digest, opening string) {
	path := c.path(name)
	old, listed := c.before[name]
	own := holds(path, append(c.published(), old.Digest)...)
	unverified := listed && old.Digest == "" || !listed && opening != "" && begins(path, opening)
	switch {
	case holds(path, digest) && digestOf(path) == digest:
		// It is not written again: on NFS, replacing a program kills those who run
		// it. And a user's file stays the user's, though it is what lcalab would write.
		if listed || own || unverified {
			c.after[name] = entry{c.kind, digest}
		}
		return
	case !diskfile.Exists(path):
	case own:
		c.stale = append(c.stale, name)
	case unverified:
		c.unverified = append(c.unverified, name)
	default:
		c.userOwned = append(c.userOwned, name)
	}
	c.after[name] = entry{c.kind, digest}
	c.fresh = append(c.fresh, name)
}

// apply clears the way, writes the index and then puts the files in place, so
// that a crash leaves none of lcalab's files unlisted.
func (c *change) apply(drafts map[string]string) error {
	kept, err := c.moveAway("kept", c.userOwned)
	if err != nil {
		return err
	}
	if kept != "" {
		c.warnf("moved %s to %s, to make room: lcalab does not replace a file that you wrote or edited",
			strings.Join(c.userOwned, ", "), kept)
	}
	kept, err = c.moveAway(".replaced", c.unverified)
	if err != nil {
		return err
	}
	if kept != "" {
		c.warnf("the files of an older lcalab are replaced; in case you had edited one, they are kept in %s", kept)
	}
	for _, name := range c.stale {
		if err := diskfile.UnlessAbsent(os.Remove(c.path(name))); err != nil {
			return diskfile.CannotWrite(c.path(name), err)
		}
	}
	if !maps.Equal(c.before, c.after) {
		if err := c.writeIndex(c.after); err != nil {
			return err
		}
	}
	for _, name := range c.fresh {
		if err := diskfile.Publish(drafts[name], c.path(name)); err != nil {
			return err
		}
	}
	return nil
}

// Clear moves the derived files, their index and the reserved files to a new subfolder old-1,
// old-2, …. It returns the subfolder, or nothing if there was nothing to move.
func (o Folder) Clear() (string, error) {
	var names []string
	listed, _ := o.readIndex()
	for _, name := range slices.Concat(listed.names(), []string{indexName}, o.Reserved) {
		if diskfile.Exists(o.path(name)) {
			names = append(names, name)
		}
	}
	return o.moveAway("old", names)
}

// moveAway moves the files, if there are any, to a new subfolder with a number
// after its name, and returns that.
func (o Folder) moveAway(subfolder string, names []string) (dir string, err error) {
	for number := 1; names != nil && (dir == "" || diskfile.Exists(dir)); number++ {
		dir = o.path(fmt.Sprintf("%s-%d", subfolder, number))
	}
	for _, name := range names {
		to := filepath.Join(dir, name)
		if err := diskfile.MakeDir(filepath.Dir(to)); err != nil {
			return "", err
		}
		if err := os.Rename(o.path(name), to); err != nil {
			return "", diskfile.CannotWrite(o.path(name), err)
		}
	}
	return dir, nil
}

func begins(path, opening string) bool {
	text, _ := os.ReadFile(path) // a file that cannot be read is not lcalab's
	return strings.HasPrefix(string(text), opening)
}
