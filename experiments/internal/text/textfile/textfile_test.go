package textfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var encodings = map[string]encoding.Encoding{
	"UTF-8":              unicode.UTF8,
	"UTF-8 with mark":    unicode.UTF8BOM,
	"UTF-16LE":           unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"UTF-16BE":           unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	"UTF-16LE with mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE with mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	"UTF-32LE with mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	"UTF-32BE with mark": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	"Windows-1252":       charmap.Windows1252,
}

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	want := strings.Repeat("title: Größe “n” – 5 €\n\n\ttree: (• •) é\n", 300) // several buffers long
	for name, e := range encodings {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			data, err := e.NewEncoder().Bytes([]byte(strings.ReplaceAll(want, "\n", lineEnd)))
			if err != nil {
				t.Fatal(err)
			}
			for _, r := range []io.Reader{bytes.NewReader(data), iotest.OneByteReader(bytes.NewReader(data))} {
				if got, err := Read(r, int64(len(data))); err != nil || string(got) != want {
					t.Errorf("%s with %q: got %.60q, %v", name, lineEnd, got, err)
				}
			}
		}
	}
}

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"":                     "",
		"\xff\xfe":             "",
		"\ufeffa\n\ufeffb\x1a": "a\nb",
		"⊥ 𝑛 \xe9":             "⊥ 𝑛 é",
		"a\r\r\nb":             "a\n\nb",
	} {
		if got, err := Decode([]byte(data)); err != nil || string(got) != want {
			t.Errorf("Decode(%q) = %q, %v; want %q", data, got, err, want)
		}
	}
}

func TestReadFileNamesTheFault(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		return path
	}
	for path, want := range map[string]string{
		dir: "this is a folder",
		write("large", strings.Repeat("x", 1025)):           "the file is larger than the limit of 1 KiB",
		write("binary", "the first line\r\nthe second\x00"): "line 2 has a zero byte",
	} {
		if _, err := ReadFile(path, 1024); err == nil || !strings.HasPrefix(err.Error(), path+": "+want) {
			t.Errorf("ReadFile(%s): %v; want %q", path, err, want)
		}
	}
	if _, err := ReadFile(filepath.Join(dir, "missing"), 1024); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, "more text\n"), nil }

func TestAStreamStopsAtTheLimit(t *testing.T) {
	for limit, want := range map[int64]string{5: "limit of 5 bytes", 1 << 20: "limit of 1 MiB"} {
		if _, err := Read(endless{}, limit); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnEarlyReadErrorIsKept(t *testing.T) {
	if _, err := Read(iotest.TimeoutReader(strings.NewReader("short")), 1024); !errors.Is(err, iotest.ErrTimeout) {
		t.Errorf("got %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range []string{"a\r\nb", "\xff\xfea\x00\x00\xd8", "\x00\x00\xfe\xff\x00", "\xe2\x82", "\x81"} {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Decode(data)
		if err != nil {
			return
		}
		if again, err := Decode(text); err != nil || !bytes.Equal(again, text) || !utf8.Valid(text) {
			t.Fatalf("%q gives %q, and that gives %q, %v", data, text, again, err)
		}
	})
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write([]byte(text))
	w.Close()
	return packed.String()
}

func TestGzipIsUnpacked(t *testing.T) {
	got, err := Read(strings.NewReader(gzipped("\ufeff0 1\r\n")+gzipped("1 2\n")), 1024)
	if err != nil || string(got) != "0 1\n1 2\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestPackedFilesAreNamed(t *testing.T) {
	whole := gzipped("0 1\n")
	for data, want := range map[string]string{
		whole[:len(whole)-3]:                   "damaged or cut short",
		whole[:5]:                              "damaged or cut short",
		gzipped(whole):                         "gzip twice",
		gzipped(strings.Repeat("0 1\n", 1000)): "larger than the limit of 1 KiB",
		"PK\x03\x04\x14\x00":                   "workbook",
		gzipped(strings.Repeat("\x00", 257) + "ustar"): "tar archive",
	} {
		if _, err := Read(strings.NewReader(data), 1024); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
