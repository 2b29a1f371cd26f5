package store

import (
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A Kind names a group of derived files that are written together.
type Kind string

// The kinds that go out of date with a folder's trials.
const (
	Report   Kind = "report"   // from the folder alone
	Evidence Kind = "evidence" // by running a faulty solver again
)

// Outputs is a folder that lcalab shares with the user's own files. Every file
// whose name lcalab chooses is written through it. It replaces or deletes a file
// only if its ledger shows that lcalab wrote those very bytes. Any other that is
// in the way moves to a subfolder kept-1, kept-2, ….
type Outputs struct {
	Dir  string
	Warn func(...string) // hears of the files that move; it may be nil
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

func (o Outputs) path(name string) string { return filepath.Join(o.Dir, name) }

func (o Outputs) warnf(format string, args ...any) {
	if o.Warn != nil {
		o.Warn(fmt.Sprintf(format, args...))
	}
}

// WriteDerived is [Outputs.Write] for contents that are at hand.
func (o Outputs) WriteDerived(kind Kind, contents map[string][]byte) error {
	files := map[string]File{}
	for name, data := range contents {
		files[name] = Bytes(data)
	}
	return o.Write(kind, files)
}

// Write makes the files the folder's only ones of their kind. Their names are
// paths from the folder, with slashes. Nothing changes unless all can be written.
func (o Outputs) Write(kind Kind, files map[string]File) error {
	drafts, err := o.draftAll(files)
	defer func() {
		for _, draft := range drafts {
			os.Remove(draft)
		}
	}()
	if err != nil {
		return err
	}
	listed, sound := o.readLedger()
	c := change{Outputs: o, kind: kind, before: listed, after: maps.Clone(listed)}
	for _, name := range listed.names() {
		if _, wanted := files[name]; !wanted && listed[name].Kind == kind {
			c.drop(name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		c.put(name, digestOf(drafts[name]), files[name].Opening)
	}
	if !sound && len(c.after) > 0 {
		c.foreign = append(c.foreign, derivedName)
	}
	return c.apply(drafts)
}

// draftAll writes each file under a hidden name, which it returns.
func (o Outputs) draftAll(files map[string]File) (drafts map[string]string, err error) {
	drafts = map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if !derivable(name) {
			return drafts, fmt.Errorf("cannot write %q in %s: the name is hidden, leads outside, or is that of stored data", name, o.Dir)
		}
		mode := fs.FileMode(0o666)
		if files[name].Executable {
			mode = 0o777
		}
		if err := MakeDir(filepath.Dir(o.path(name))); err != nil {
			return drafts, err
		}
		if drafts[name], err = writeDraft(o.path(name), mode, files[name].Write); err != nil {
			return drafts, err
		}
	}
	return drafts, nil
}

// A change sorts the files that one [Outputs.Write] touches.
type change struct {
	Outputs
	kind          Kind
	before, after ledger

	spent   []string // lcalab's own, to delete
	unsure  []string // lcalab's, but without a digest to show that they are unedited
	foreign []string // the user's, and in the way
	fresh   []string // to take from their drafts
}

// drop takes a file that is out of date off the ledger. If it was edited, it stays
// as the user's.
func (c *change) drop(name string) {
	delete(c.after, name)
	switch digest := c.before[name].Digest; {
	case !exists(c.path(name)):
	case digest == "":
		c.unsure = append(c.unsure, name)
	case holds(c.path(name), digest):
		c.spent = append(c.spent, name)
	}
}

// put makes room for a file with the digest.
func (c *change) put(name, digest, opening string) {
	path := c.path(name)
	old, listed := c.before[name]
	own := holds(path, append(c.published(), old.Digest)...)
	unsure := listed && old.Digest == "" || !listed && opening != "" && begins(path, opening)
	switch {
	case holds(path, digest) && digestOf(path) == digest:
		// It is not written again: on NFS, replacing a program kills those who run
		// it. And a user's file stays the user's, though it is what lcalab would write.
		if listed || own || unsure {
			c.after[name] = entry{c.kind, digest}
		}
		return
	case !exists(path):
	case own:
		c.spent = append(c.spent, name)
	case unsure:
		c.unsure = append(c.unsure, name)
	default:
		c.foreign = append(c.foreign, name)
	}
	c.after[name], c.fresh = entry{c.kind, digest}, append(c.fresh, name)
}

// apply clears the way, writes the ledger and then puts the files in place, so
// that a crash leaves none of lcalab's files unlisted.
func (c *change) apply(drafts map[string]string) error {
	if kept, err := c.moveAway("kept", c.foreign); err != nil {
		return err
	} else if kept != "" {
		c.warnf("moved %s to %s, to make room: lcalab does not replace a file that you wrote or edited", strings.Join(c.foreign, ", "), kept)
	}
	if kept, err := c.moveAway(".replaced", c.unsure); err != nil {
		return err
	} else if kept != "" {
		c.warnf("the files of an older lcalab are replaced; in case you had edited one, they are kept in %s", kept)
	}
	for _, name := range c.spent {
		if err := unlessAbsent(os.Remove(c.path(name))); err != nil {
			return cannotWrite(c.path(name), err)
		}
	}
	if !maps.Equal(c.before, c.after) {
		text, err := encodeJSON(c.after)
		if err == nil {
			err = ReplaceBytes(c.path(derivedName), 0o666, text)
		}
		if err != nil {
			return err
		}
	}
	for _, name := range c.fresh {
		if err := publish(drafts[name], c.path(name)); err != nil {
			return err
		}
	}
	return nil
}

// moveAway moves the files, if there are any, to a new subfolder with a number
// after its name, and returns that.
func (o Outputs) moveAway(subfolder string, names []string) (dir string, err error) {
	for number := 1; names != nil && (dir == "" || exists(dir)); number++ {
		dir = o.path(fmt.Sprintf("%s-%d", subfolder, number))
	}
	for _, name := range names {
		to := filepath.Join(dir, name)
		if err := MakeDir(filepath.Dir(to)); err != nil {
			return "", err
		}
		if err := os.Rename(o.path(name), to); err != nil {
			return "", cannotWrite(o.path(name), err)
		}
	}
	return dir, nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func begins(path, opening string) bool {
	text, _ := os.ReadFile(path) // a file that cannot be read is not lcalab's
	return strings.HasPrefix(string(text), opening)
}
