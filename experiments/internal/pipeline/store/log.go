package store

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/record"
)

const maxLine = 16 << 20

// A place is a line of a trial log.
type place struct {
	path *string // shared by the lines of a file
	line int
}

func (p place) String() string { return fmt.Sprintf("%s:%d", *p.path, p.line) }

// A row is a trial as a log has it.
type row struct {
	record.Trial
	text string
	place
}

// A logEnd says how a trial log ended.
type logEnd struct {
	whole bool // it has its header, and ends where a row may be appended
	torn  int  // the line of a last row that was cut short, or 0
}

// readLog passes each row of a trial log to visit. It skips a last row that was
// cut short, and fails on any other damage.
func readLog(path string, r io.Reader, visit func(row) error) (end logEnd, err error) {
	lines := bufio.NewScanner(r)
	lines.Buffer(make([]byte, 64<<10), maxLine)
	lines.Split(splitAfterNewline)
	at := place{path: &path}
	for lines.Scan() {
		at.line++
		text, ended := strings.CutSuffix(lines.Text(), "\n")
		text = strings.TrimSuffix(text, "\r")
		end.whole = ended && end.torn == 0
		switch {
		case at.line == 1:
			if text = strings.TrimPrefix(text, "\uFEFF"); text != header && (ended || !strings.HasPrefix(header, text)) {
				return end, fmt.Errorf("%v: this is not the header of lcalab's trials; restore the file, or move it away", at)
			}
			continue
		case text == "":
			continue
		case end.torn != 0:
			return end, damage(place{&path, end.torn}, errCutShort)
		}
		switch t, err := parseRow(text); {
		case err == nil:
			if err := visit(row{t, text, at}); err != nil {
				return end, err
			}
		case !ended || errors.Is(err, errCutShort):
			end = logEnd{torn: at.line}
		default:
			return end, damage(at, err)
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return end, damage(place{&path, at.line + 1}, errors.New("the line is too long for a row"))
	}
	return end, lines.Err()
}

func damage(at place, cause error) error {
	return fmt.Errorf("%v: %w; delete the line, and lcalab run does its trial again", at, cause)
}

func splitAfterNewline(data []byte, atEOF bool) (advance int, line []byte, err error) {
	if i := bytes.IndexByte(data, '\n'); i >= 0 {
		return i + 1, data[:i+1], nil
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}

// replaceLog replaces a trial log by the rows.
func replaceLog(path string, rows ...iter.Seq[string]) error {
	return Replace(path, 0o666, func(file io.Writer) error {
		w := bufio.NewWriterSize(file, 64<<10) // it keeps an error for Flush
		w.WriteString(header + "\n")
		for _, part := range rows {
			for text := range part {
				w.WriteString(text)
				w.WriteByte('\n')
			}
		}
		return w.Flush()
	})
}
