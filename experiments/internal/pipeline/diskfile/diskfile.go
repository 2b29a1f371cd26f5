// Package diskfile writes files so that no crash leaves half of one, and no second user
// of a shared folder is locked out.
package diskfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// DraftSuffix ends the hidden name under which a file is written.
const DraftSuffix = ".lcalab-draft"

// Replace gives a file new content, such that a reader or a crash finds either
// all of the old or all of the new. The caller must hold the lock of the folder.
func Replace(path string, mode fs.FileMode, write func(io.Writer) error) error {
	draft, err := WriteDraft(path, mode, write)
	if err != nil {
		return err
	}
	return Publish(draft, path)
}

// WriteDraft writes a file to the disk under a hidden name, which it returns.
func WriteDraft(path string, mode fs.FileMode, write func(io.Writer) error) (draft string, err error) {
	dir, name := filepath.Split(path)
	draft = filepath.Join(dir, "."+name+DraftSuffix)
	if info, err := os.Lstat(draft); err == nil && !info.IsDir() {
		os.Remove(draft) // a killed process left it, perhaps another user's
	}
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return "", CannotWrite(path, err)
	}
	if err = write(file); err == nil {
		err = file.Sync()
	}
	if err = cmp.Or(err, file.Close()); err != nil {
		os.Remove(draft)
		return "", CannotWrite(path, err)
	}
	return draft, nil
}

// Publish gives a draft its name.
func Publish(draft, path string) error {
	if err := os.Rename(draft, path); err != nil {
		os.Remove(draft)
		return CannotWrite(path, err)
	}
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		folder.Sync() // keeps renames in order through a power cut, where the system can
		folder.Close()
	}
	return nil
}

// ReplaceBytes is [Replace] for content that is at hand.
func ReplaceBytes(path string, mode fs.FileMode, data []byte) error {
	return Replace(path, mode, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// MakeDir makes a folder, and those above it that are missing.
func MakeDir(dir string) error {
	if info, err := os.Stat(dir); err == nil && info.IsDir() {
		return nil
	}
	dir = filepath.Clean(dir)
	parent := filepath.Dir(dir)
	if parent != dir && !Exists(parent) {
		if err := MakeDir(parent); err != nil {
			return err
		}
	}
	fresh := !Exists(dir)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return CannotWrite(dir, err)
	}
	if fresh {
		Share(dir)
	}
	return nil
}

// Share lets those who can read a file or a folder write it too, if they may
// delete it from its folder anyway. A second user of a group's folder needs that
// of locks and subfolders, whatever the first one's umask; other files are only
// ever replaced.
func Share(path string) {
	info, err := os.Lstat(path)
	parent, parentErr := os.Stat(filepath.Dir(path))
	if err != nil || parentErr != nil || info.Mode()&fs.ModeSymlink != 0 || parent.Mode()&fs.ModeSticky != 0 {
		return
	}
	const othersWrite = 0o022 // the write bits of the group and of everyone, each just below a read bit
	mode := info.Mode() | info.Mode()>>1&parent.Mode()&othersWrite
	if mode != info.Mode() {
		os.Chmod(path, mode) // only its owner can
	}
}

// CannotWrite names the path that the user knows, in place of a hidden file's.
func CannotWrite(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// UnlessAbsent returns the error, unless it says that there is no such file.
func UnlessAbsent(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// Exists reports whether a path names anything, even a broken link.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
