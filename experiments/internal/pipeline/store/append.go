package store

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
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
	file    logFile
	size    int64 // up to the end of the last whole row
	reserve string
	synced  time.Time
	end     place // of the last row
}

// StartAppending saves the folder and readies it for [Folder.Append].
func (f *Folder) StartAppending() error {
	if err := f.Save(); err != nil {
		return err
	}
	reserve, path := f.path(reserveName), f.path(trialsName)
	err := Replace(reserve, 0o666, func(w io.Writer) error {
		_, err := io.CopyN(w, rand.NewChaCha8([32]byte{}), reserveBytes) // zeros might take no space
		return err
	})
	if err != nil {
		return cannotWrite(f.Dir, errors.Unwrap(err))
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		os.Remove(reserve)
		return cannotWrite(path, err)
	}
	f.log = &appender{file: file, reserve: reserve, end: place{&path, 1 + f.stored}}
	if f.log.size, err = file.Seek(0, io.SeekEnd); err != nil {
		return err
	}
	// The report would be out of date with the first new row.
	return errors.Join(f.WriteDerived(Report, nil), f.WriteDerived(Evidence, nil))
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
	f.untidy = true
	return f.log.write(rows.String())
}

func (a *appender) write(rows string) error {
	err := a.try(rows, time.Since(a.synced) > syncEvery)
	if err == nil {
		return nil
	}
	err = cannotWrite(*a.end.path, err)
	os.Remove(a.reserve)
	if a.try(rows, true) == nil {
		return fmt.Errorf("%w; every finished trial is stored", err)
	}
	a.file.Truncate(a.size) // failing that, the next reader drops the torn row
	return &UnstoredError{err, rows}
}

func (a *appender) try(rows string, sync bool) error {
	_, err := a.file.WriteAt([]byte(rows), a.size)
	if err == nil && sync {
		err, a.synced = a.file.Sync(), time.Now()
	}
	if err == nil {
		a.size += int64(len(rows))
	}
	return err
}

// An UnstoredError carries the rows for which the disk had no room at all.
type UnstoredError struct {
	error
	Rows string
}

func (f *Folder) stopAppending() error {
	log := f.log
	if log == nil {
		return nil
	}
	f.log = nil
	os.Remove(log.reserve)
	if err := errors.Join(log.file.Sync(), log.file.Close()); err != nil {
		return cannotWrite(*log.end.path, err)
	}
	return nil
}
