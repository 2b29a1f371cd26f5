package store

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// draftSuffix ends the hidden name under which a file is written.
const draftSuffix = ".lcalab-draft"

// Replace gives a file new content, such that a reader or a crash finds either
// all of the old or all of the new. The caller must hold the lock of the folder.
func Replace(path string, mode fs.FileMode, write func(io.Writer) error) error {
	draft, err := writeDraft(path, mode, write)
	if err != nil {
		return err
	}
	return publish(draft, path)
}

// writeDraft writes a file to the disk under a hidden name, which it returns.
func writeDraft(path string, mode fs.FileMode, write func(io.Writer) error) (draft string, err error) {
	dir, name := filepath.Split(path)
	draft = filepath.Join(dir, "."+name+draftSuffix)
	if info, err := os.Lstat(draft); err == nil && !info.IsDir() {
		os.Remove(draft) // a killed process left it, perhaps another user's
	}
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return "", cannotWrite(path, err)
	}
	if err = write(file); err == nil {
		err = file.Sync()
	}
	if err = cmp.Or(err, file.Close()); err != nil {
		os.Remove(draft)
		return "", cannotWrite(path, err)
	}
	return draft, nil
}

// publish gives a draft its name.
func publish(draft, path string) error {
	if err := os.Rename(draft, path); err != nil {
		os.Remove(draft)
		return cannotWrite(path, err)
	}
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		folder.Sync() // keeps renames in order through a power cut, where the system can
		folder.Close()
	}
	return nil
}

// ReplaceBytes is [Replace] for content that is at hand.
func ReplaceBytes(path string, mode fs.FileMode, data []byte) error {
	return Replace(path, mode, Bytes(data).Write)
}

// MakeDir makes a folder, and those above it that are missing.
func MakeDir(dir string) error {
	if info, err := os.Stat(dir); err == nil && info.IsDir() {
		return nil
	}
	dir = filepath.Clean(dir)
	if parent := filepath.Dir(dir); parent != dir && !exists(parent) {
		if err := MakeDir(parent); err != nil {
			return err
		}
	}
	fresh := !exists(dir)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return cannotWrite(dir, err)
	}
	if fresh {
		share(dir)
	}
	return nil
}

// share lets those who can read a file or a folder write it too, if they may
// delete it from its folder anyway. A second user of a group's folder needs that
// of locks and subfolders, whatever the first one's umask; other files are only
// ever replaced.
func share(path string) {
	info, err := os.Lstat(path)
	parent, parentErr := os.Stat(filepath.Dir(path))
	if err != nil || parentErr != nil || info.Mode()&fs.ModeSymlink != 0 || parent.Mode()&fs.ModeSticky != 0 {
		return
	}
	if mode := info.Mode() | info.Mode()>>1&parent.Mode()&0o022; mode != info.Mode() {
		os.Chmod(path, mode) // only its owner can
	}
}

// cannotWrite names the path that the user knows, in place of a hidden file's.
func cannotWrite(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// unlessAbsent returns the error, unless it says that there is no such file.
func unlessAbsent(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}
