package store

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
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
	at := place{path: &path}
	var format, rows int
	var tornText string
	for lines.Scan() {
		at.line++
		text, ended := strings.CutSuffix(lines.Text(), "\n")
		text = strings.TrimSuffix(text, "\r")
		if at.line == 1 {
			if format, err = readHeader(text, ended, at, lines); err != nil {
				return end, err
			}
		}
		end.whole = ended && end.torn == 0 && format == Format
		switch {
		case at.line == 1 || text == "":
			continue
		case end.torn != 0:
			return end, diagnose(fault{place{&path, end.torn}, tornText, errCutShort}, rows, format, lines)
		}
		r, err := readRow(text, at, format)
		switch {
		case err == nil:
			rows++
			if err := visit(r); err != nil {
				return end, err
			}
		case !ended || errors.Is(err, errCutShort):
			end = logEnd{torn: at.line}
			tornText = text
		default:
			lines.Scan()
			return end, diagnose(fault{at, text, err}, rows, format, lines)
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return end, damage(place{&path, at.line + 1}, errors.New("the line is too long for a row"))
	}
	return end, lines.Err()
}

// readHeader returns the format of a log from its first line. A header that was cut
// short begins an empty log of the present format.
func readHeader(text string, ended bool, at place, rest *bufio.Scanner) (format int, err error) {
	text = strings.TrimPrefix(text, "\uFEFF")
	format = formatOf(func(header string) bool { return text == header || !ended && strings.HasPrefix(header, text) })
	if format != 0 {
		return format, nil
	}
	if rows, ok := rowsUnderRewrittenHeader(text, rest); ok {
		return 0, resaved(at, rows, rows)
	}
	return 0, fmt.Errorf("%v: this is not the header of lcalab's trials; restore the file, or move it away", at)
}

// readRow reads a line, and brings one of an earlier format up to date.
func readRow(text string, at place, format int) (_ row, err error) {
	if format < Format {
		if text, err = upgradeRow(text, format); err != nil {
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
	return diskfile.Replace(path, 0o666, func(file io.Writer) error {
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
