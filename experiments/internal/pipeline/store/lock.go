package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
)

// tryLock is a variable for the tests, which have no file system without locks.
var tryLock = (*flock.Flock).TryLock

// lock takes a folder for this process. The system releases the lock when the
// process dies, so none is ever stale. A file system without locks, as some
// clusters have, is used unguarded.
func lock(dir string) (unlock func() error, guarded bool, err error) {
	path := filepath.Join(dir, lockName)
	// NFS gives an exclusive lock only on a file that is open for writing.
	file := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	locked, err := tryLock(file)
	if errors.Is(err, fs.ErrPermission) && diskfile.Exists(path) { // it is another user's
		file = flock.New(path, flock.SetFlag(os.O_RDONLY))
		if locked, err = tryLock(file); errors.Is(err, syscall.EBADF) {
			return nil, false, fmt.Errorf("cannot lock %s, which is another user's; "+
				"have them run chmod g+w on it, or delete it while no one uses the folder", path)
		}
	}
	diskfile.Share(path)
	switch {
	case errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.ENOLCK):
	case err != nil:
		return nil, false, diskfile.CannotWrite(dir, err)
	case !locked:
		return nil, false, fmt.Errorf("%s is in use by another lcalab process; "+
			"wait for it or stop it, or choose another folder", dir)
	}
	return file.Unlock, locked, nil
}

// InUse reports whether some process has the folder open.
func InUse(dir string) bool {
	file := flock.New(filepath.Join(dir, lockName), flock.SetFlag(os.O_RDONLY))
	defer file.Close()
	free, err := file.TryRLock()
	return err == nil && !free
}
