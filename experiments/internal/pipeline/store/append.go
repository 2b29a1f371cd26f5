package store

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

const (
	// reserveBytes of the disk are held back for the rows that are waiting when
	// it fills.
	reserveBytes = 256 << 10
	// syncEvery spaces out the waits for the disk, which matter only to a power
	// cut: a killed process loses no row either way.
	syncEvery = time.Second
)

// A logFile is what an appender needs of a file.
type logFile interface {
	io.WriterAt
	io.Closer
	Truncate(size int64) error
	Sync() error
}

// An appender adds rows to the end of a trial log.
type appender struct {
	file logFile
	// The file is known to be on the disk up to safe. NFS may report that a write
	// failed only at the next Sync, and then forgets both it and the data, so the
	// rows since are kept.
	safe    int64
	pending []byte
	synced  time.Time
	reserve string
	end     place // of the last row
}

// StartAppending saves the folder and readies it for [Folder.Append].
func (f *Folder) StartAppending() error {
	if err := f.Save(); err != nil {
		return err
	}
	reserve := f.path(reserveName)
	path := f.path(trialsName)
	err := diskfile.Replace(reserve, 0o666, func(w io.Writer) error {
		_, err := io.CopyN(w, rand.NewChaCha8([32]byte{}), reserveBytes) // zeros might take no space
		return err
	})
	if err != nil {
		return diskfile.CannotWrite(f.Dir, errors.Unwrap(err))
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrPermission) && f.saveLogs() == nil { // another user's log, of which this is now a copy
		file, err = os.OpenFile(path, os.O_WRONLY, 0)
	}
	if err != nil {
		os.Remove(reserve)
		return diskfile.CannotWrite(path, err)
	}
	f.log = &appender{file: file, reserve: reserve, end: place{&path, 1 + f.stored}}
	if f.log.safe, err = file.Seek(0, io.SeekEnd); err != nil {
		return err
	}
	// The report would be out of date with the first new row.
	return f.dropDerived()
}

// Append stores finished trials of the folder's experiment. If the disk is full
// it fails, after storing them in the space that it held back.
func (f *Folder) Append(trials []record.Trial) error {
	var rows strings.Builder
	for _, t := range trials {
		slot, planned := f.slotOf(t)
		if !planned {
			return fmt.Errorf("trial %v is not in the plan", t.Key)
		}
		text := f.rowOf(t, slot)
		f.log.end.line++
		// A report made now must equal one made from the file, so keep what it has.
		stored, err := parseRow(text)
		if err == nil {
			err = f.add(row{stored, text, f.log.end})
		}
		if err != nil {
			return err
		}
		rows.WriteString(text + "\n")
	}
	f.logsOutdated = true
	return f.log.write(rows.String())
}

// write adds rows, and waits for the disk if it is time to.
func (a *appender) write(rows string) error {
	earlier := len(a.pending)
	a.pending = append(a.pending, rows...)
	_, err := a.file.WriteAt(a.pending[earlier:], a.safe+int64(earlier))
	if err == nil && time.Since(a.synced) > syncEvery {
		err = a.sync(len(a.pending))
	}
	if err != nil {
		return a.rescue(err, earlier)
	}
	return nil
}

// sync waits until the first bytes of the pending rows are on the disk.
func (a *appender) sync(bytes int) error {
	err := a.file.Sync()
	a.synced = time.Now()
	if err == nil {
		a.safe += int64(bytes)
		a.pending = a.pending[bytes:]
	}
	return err
}

// rescue frees the reserve after a failure, and writes the pending rows again: all
// of them, or else their earlier bytes. Its error says what became of them.
func (a *appender) rescue(cause error, earlier int) error {
	cause = diskfile.CannotWrite(*a.end.path, cause)
	os.Remove(a.reserve)
	for _, bytes := range []int{len(a.pending), earlier} {
		if _, err := a.file.WriteAt(a.pending[:bytes], a.safe); err == nil && a.sync(bytes) == nil {
			break
		}
	}
	if len(a.pending) == 0 {
		return fmt.Errorf("%w; every finished trial is stored", cause)
	}
	a.file.Truncate(a.safe) // failing that, the next reader drops the torn row
	rows := string(a.pending)
	a.pending = nil
	return &UnstoredError{cause, rows}
}

// An UnstoredError carries the rows for which the disk had no room at all.
type UnstoredError struct {
	error
	Rows string
}

// StopAppending waits until the appended trials are on the disk. Until it has
// succeeded, they must not be called stored.
func (f *Folder) StopAppending() error {
	log := f.log
	if log == nil {
		return nil
	}
	f.log = nil
	defer log.file.Close() // after a Sync, it has nothing left to report
	os.Remove(log.reserve)
	if len(log.pending) > 0 {
		if err := log.sync(len(log.pending)); err != nil {
			return log.rescue(err, 0)
		}
	}
	return nil
}
