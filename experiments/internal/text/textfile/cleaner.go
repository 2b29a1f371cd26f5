package textfile

import (
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

const (
	byteOrderMark = '\ufeff'
	dosEndOfFile  = '\x1a'
)

// A cleaner turns UTF-8 or Windows-1252 with any line ends into UTF-8 with LF.
// It drops the marks that tools leave at the start and end of a file, wherever
// joining files has put them.
type cleaner struct {
	lines   int  // ended so far
	afterCR bool // an LF here ends no further line
	guessed bool // a byte was read as Windows-1252
}

func (c *cleaner) Reset() { *c = cleaner{} }

func (c *cleaner) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if n := copy(dst[written:], plainPrefix(src[read:])); n > 0 {
			written += n
			read += n
			c.afterCR = false
			continue
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		}
		r, width := utf8.DecodeRune(src[read:])
		if r == utf8.RuneError && width == 1 {
			r = charmap.Windows1252.DecodeByte(src[read])
			c.guessed = true
		}
		switch {
		case r == 0:
			return written, read, fmt.Errorf(
				"line %d has a zero byte, so this is not a text file; save it as UTF-8 text", c.lines+1)
		case r == byteOrderMark, r == dosEndOfFile, r == '\n' && c.afterCR:
		case r == '\n', r == '\r':
			written += utf8.EncodeRune(dst[written:], '\n')
			c.lines++
		default:
			written += utf8.EncodeRune(dst[written:], r)
		}
		read += width
		c.afterCR = r == '\r'
	}
	return written, read, nil
}

// plainPrefix returns the printable ASCII at the start of text.
func plainPrefix(text []byte) []byte {
	for i, b := range text {
		if b < ' ' || b >= utf8.RuneSelf {
			return text[:i]
		}
	}
	return text
}
