package plots

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"testing"
)

var gallery = flag.String("gallery", "", "write every sample figure to this `folder`, to be looked at")

var formats = []Format{PNG, SVG, PDF}

func encode(t testing.TB, f Figure, format Format) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := f.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestGallery(t *testing.T) {
	if *gallery == "" {
		t.Skip("needs -gallery")
	}
	for name, figure := range samples() {
		for _, format := range formats {
			if err := os.WriteFile(filepath.Join(*gallery, name+"."+string(format)), encode(t, figure, format), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}
