package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
)

// lock takes a folder for this process. The system releases the lock when the
// process dies, so none is ever stale. A file system without locks, as some
// clusters have, is used without one.
func lock(dir string) (unlock func() error, err error) {
	// NFS gives an exclusive lock only on a file that is open for writing.
	file := flock.New(filepath.Join(dir, lockName), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	locked, err := file.TryLock()
	switch {
	case errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.ENOLCK):
	case err != nil:
		return nil, cannotWrite(dir, err)
	case !locked:
		return nil, fmt.Errorf("%s is in use by another lcalab process; wait for it or stop it, or choose another folder", dir)
	}
	return file.Unlock, nil
}

// InUse reports whether some process has the folder open.
func InUse(dir string) bool {
	file := flock.New(filepath.Join(dir, lockName), flock.SetFlag(os.O_RDONLY))
	defer file.Close()
	free, err := file.TryRLock()
	return err == nil && !free
}
