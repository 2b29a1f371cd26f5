package store

import (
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
	dir, name := filepath.Split(path)
	draft := filepath.Join(dir, "."+name+draftSuffix)
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, mode)
	if err != nil {
		return cannotWrite(path, err)
	}
	if err = write(file); err == nil {
		err = file.Sync()
	}
	if closing := file.Close(); err == nil {
		err = closing
	}
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		os.Remove(draft)
		return cannotWrite(path, err)
	}
	if folder, err := os.Open(filepath.Clean(dir)); err == nil {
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
