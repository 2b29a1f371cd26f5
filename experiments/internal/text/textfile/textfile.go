// Package textfile reads text however an editor or a spreadsheet saved it, and
// gives UTF-8 with LF line ends and no byte-order mark. It unpacks gzip, and a
// limit on size then holds for the unpacked text too.
//
// UTF-16 is known by its mark or by its zero bytes, and UTF-32 by its mark. In
// any other file, a byte that is not part of a UTF-8 character is read as
// Windows-1252. That needs no second pass, so a stream takes constant memory.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// ReadFile returns the text of a file of at most limit bytes. An error starts
// with the path.
func ReadFile(path string, limit int64) ([]byte, error) {
	file, err := Open(path, limit)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

// Open returns the text of a file of at most limit bytes, as a stream. Its own
// error starts with the path; those of the stream do not.
func Open(path string, limit int64) (io.ReadCloser, error) {
	file, err := openWithin(path, limit)
	if err != nil {
		return nil, err
	}
	return struct {
		io.Reader
		io.Closer
	}{NewReader(file, limit), file}, nil
}

func openWithin(path string, limit int64) (file *os.File, err error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case info.IsDir():
		err = errors.New("this is a folder, not a file")
	case info.Size() > limit:
		err = tooLarge(limit)
	default:
		if file, err = os.Open(path); err == nil {
			return file, nil
		}
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return nil, fmt.Errorf("%s: %w", path, err)
}

// Read returns the text of a stream of at most limit bytes.
func Read(r io.Reader, limit int64) ([]byte, error) { return io.ReadAll(NewReader(r, limit)) }

// Decode returns the text that data holds.
func Decode(data []byte) ([]byte, error) { return Read(bytes.NewReader(data), int64(len(data))) }

// NewReader returns the text of r as a stream, which fails if r has more than
// limit bytes or is not text. It reads the start of r at once.
func NewReader(r io.Reader, limit int64) io.Reader {
	return decode(&limited{r: r, limit: limit}, nil, new(cleaner))
}

// decode reads r in the stated encoding, which may be nil, unless r itself shows
// that it is in another.
func decode(r *limited, stated encoding.Encoding, clean *cleaner) io.Reader {
	raw := bufio.NewReader(r)
	start, _ := raw.Peek(sniffBytes) // limited repeats an error to the next read
	if bytes.HasPrefix(start, []byte(gzipMagic)) {
		raw = bufio.NewReader(&limited{r: gunzip(raw), limit: r.limit})
		start, _ = raw.Peek(sniffBytes)
	}
	if advice := notText(start); advice != "" {
		return &limited{err: errors.New(advice)}
	}
	wide := wideEncoding(start)
	if wide != nil || bytes.HasPrefix(start, []byte(string(byteOrderMark))) {
		stated = wide
	}
	if stated != nil {
		return transform.NewReader(raw, transform.Chain(stated.NewDecoder(), clean))
	}
	return transform.NewReader(raw, clean)
}

// sniffBytes is how much of a file's start is read to tell its encoding.
const sniffBytes = 512

// bytesPerZero is the rule for UTF-16 without a mark: more than one byte in so many is
// zero. ASCII in UTF-16 has one in two, and a damaged file in UTF-8 far fewer.
const bytesPerZero = 16

// notText names a compressed file or a workbook by its first bytes.
func notText(start []byte) (advice string) {
	const unpack = "; unpack it first"
	for magic, what := range map[string]string{
		gzipMagic: "is compressed with gzip twice" + unpack, "BZh91AY&SY": "is compressed with bzip2" + unpack,
		"\xfd7zXZ\x00": "is compressed with xz" + unpack, "\x28\xb5\x2f\xfd": "is compressed with zstd" + unpack,
		"PK\x03\x04":       "is a zip archive or a workbook; unpack it, or save it as CSV",
		"\xd0\xcf\x11\xe0": "is a workbook; save it as CSV",
	} {
		if bytes.HasPrefix(start, []byte(magic)) {
			return "this is not a text file: it " + what
		}
	}
	const tarMagicOffset = 257
	if len(start) > tarMagicOffset && bytes.HasPrefix(start[tarMagicOffset:], []byte("ustar")) &&
		bytes.IndexByte(start, 0) >= 0 {
		return "this is not a text file: it is a tar archive" + unpack
	}
	return ""
}

// wideEncoding returns the UTF-16 or UTF-32 encoding of a text that starts with
// these bytes, or nil if it has neither.
func wideEncoding(start []byte) encoding.Encoding {
	has := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	var zeros [2]int // at even and at odd offsets
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case has("\xff\xfe\x00\x00") || has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM)
	case has("\xff\xfe") || has("\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM)
	case zeros[0]+zeros[1] <= len(start)/bytesPerZero:
		return nil
	case zeros[0] > zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
}

// limited fails once it has read more than limit bytes, and keeps its first
// error.
type limited struct {
	r           io.Reader
	limit, read int64
	err         error
}

func (l *limited) Read(p []byte) (n int, err error) {
	if l.err == nil {
		n, l.err = l.r.Read(p)
	}
	l.read += int64(n)
	if l.read > l.limit {
		return 0, tooLarge(l.limit)
	}
	return n, l.err
}

func tooLarge(limit int64) error {
	unit := 0
	units := []string{"bytes", "KiB", "MiB", "GiB"}
	for ; unit+1 < len(units) && limit > 0 && limit%1024 == 0; unit++ {
		limit /= 1024
	}
	return fmt.Errorf("the file is larger than the limit of %d %s", limit, units[unit])
}
