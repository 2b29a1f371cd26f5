package textfile

import (
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// A Whole is all the text of a file, in Unicode's composed form, so that names
// which look the same are the same.
type Whole struct {
	Name    string // for messages
	Text    string
	Bytes   int64 // the size of the file, or of its text if that is larger
	Guessed bool  // some bytes were not UTF-8, and were read as Windows-1252
}

// Load reads the file at path, or stdin if that is "-". An encodingName other
// than "" is a name such as windows-1251 or shift_jis, and replaces the guess.
// It takes twice the memory of the text, of which half is free when it returns.
func Load(path string, stdin io.Reader, limit int64, encodingName string) (Whole, error) {
	w := Whole{Name: "standard input"}
	source := stdin
	if path != "-" {
		file, err := openWithin(path, limit)
		if err != nil {
			return w, err
		}
		defer file.Close()
		w.Name = path
		source = file
	}
	var stated encoding.Encoding
	if encodingName != "" {
		var err error
		if stated, err = htmlindex.Get(encodingName); err != nil {
			return w, fmt.Errorf(
				"unknown encoding %.40q: write a name such as windows-1251, iso-8859-2, gbk or shift_jis", encodingName)
		}
	}
	counted := &limited{r: source, limit: limit}
	clean := new(cleaner)
	text, err := Collect(transform.NewReader(decode(counted, stated, clean), norm.NFC))
	if err != nil {
		return w, fmt.Errorf("%s: %w", w.Name, err)
	}
	w.Text = text
	w.Bytes = max(counted.read, int64(len(text)))
	w.Guessed = clean.guessed
	return w, nil
}

// Collect returns the rest of a stream as a string, for twice its memory.
func Collect(r io.Reader) (string, error) {
	var parts pieces
	if _, err := io.Copy(&parts, r); err != nil {
		return "", err
	}
	return strings.Join(parts, ""), nil
}

// pieces collects text without the copying of a buffer that grows.
type pieces []string

func (p *pieces) Write(text []byte) (int, error) {
	*p = append(*p, string(text))
	return len(text), nil
}
