package textfile

import (
	"compress/flate"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

const gzipMagic = "\x1f\x8b"

// gunzip returns the bytes that a gzip stream holds.
func gunzip(packed io.Reader) io.Reader {
	unpacked, err := gzip.NewReader(packed)
	if err != nil {
		return &limited{err: explainGzip(err)}
	}
	return gzipReader{unpacked}
}

type gzipReader struct{ unpacked *gzip.Reader }

func (r gzipReader) Read(p []byte) (int, error) {
	n, err := r.unpacked.Read(p)
	return n, explainGzip(err)
}

func explainGzip(err error) error {
	_, corrupt := errors.AsType[flate.CorruptInputError](err)
	if corrupt || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, gzip.ErrChecksum) ||
		errors.Is(err, gzip.ErrHeader) {
		return fmt.Errorf("the file is compressed with gzip, but is damaged or cut short (%w)", err)
	}
	return err
}
