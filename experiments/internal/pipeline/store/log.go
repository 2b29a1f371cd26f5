package store

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/record"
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
	whole bool // it has this format's header, and ends where a row may be appended
	torn  int  // the line of a last row that was cut short, or 0
}

// readLog passes each row of a trial log to visit. It skips a last row that was
// cut short, and fails on any other damage.
func readLog(path string, r io.Reader, visit func(row) error) (end logEnd, err error) {
	lines := bufio.NewScanner(r)
	lines.Buffer(make([]byte, 64<<10), maxLine)
	lines.Split(splitAfterNewline)
	at, format1 := place{path: &path}, false
	rows, tornText := 0, ""
	for lines.Scan() {
		at.line++
		text, ended := strings.CutSuffix(lines.Text(), "\n")
		text = strings.TrimSuffix(text, "\r")
		if at.line == 1 {
			text = strings.TrimPrefix(text, "\uFEFF")
			format1 = text == format1Header
		}
		end.whole = ended && end.torn == 0 && !format1
		switch {
		case at.line == 1:
			if torn := !ended && strings.HasPrefix(header, text); text != header && !format1 && !torn {
				if rows, ok := rowsUnderRewrittenHeader(text, lines); ok {
					return end, resaved(at, rows, rows)
				}
				return end, fmt.Errorf("%v: this is not the header of lcalab's trials; restore the file, or move it away", at)
			}
			continue
		case text == "":
			continue
		case end.torn != 0:
			return end, diagnose(fault{place{&path, end.torn}, tornText, errCutShort}, rows, format1, lines)
		}
		switch r, err := readRow(text, at, format1); {
		case err == nil:
			rows++
			if err := visit(r); err != nil {
				return end, err
			}
		case !ended || errors.Is(err, errCutShort):
			end, tornText = logEnd{torn: at.line}, text
		default:
			lines.Scan()
			return end, diagnose(fault{at, text, err}, rows, format1, lines)
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return end, damage(place{&path, at.line + 1}, errors.New("the line is too long for a row"))
	}
	return end, lines.Err()
}

// readRow reads a line, and brings one of format 1 up to date.
func readRow(text string, at place, format1 bool) (_ row, err error) {
	if format1 {
		if text, err = upgradeRow(text); err != nil {
			return row{}, err
		}
	}
	t, err := parseRow(text)
	return row{t, text, at}, err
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
