package graphic

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"math"
	"slices"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"git.sr.ht/~sbinet/gg"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
)

const (
	printDPI  = 300
	maxPixels = 24e6 // about 100 MB while drawing

	maxPDFSide = 200 * vg.Inch // the most that PDF readers promise to show, and within TeX's limit
)

// PNG encodes the page at print resolution, or as near as maxPixels allows.
func (s *Sheet) PNG() ([]byte, error) {
	page := s.Page()
	size := page.Size()
	squareInches := float64(size.X/vg.Inch) * float64(size.Y/vg.Inch)
	dpi := int(max(1, min(printDPI, math.Sqrt(maxPixels/squareInches))))
	pixels := func(l vg.Length) int { return int(math.Ceil(l.Dots(float64(dpi)))) }
	// Left to itself, vgimg makes the image and then copies it.
	picture := image.NewRGBA(image.Rect(0, 0, pixels(size.X), pixels(size.Y)))
	context := gg.NewContextForRGBA(picture)
	context.SetLineCapButt()
	context.InvertY()
	canvas := vgimg.NewWith(vgimg.UseImageWithContext(picture, context), vgimg.UseDPI(dpi))
	s.paint(canvas, page)
	var out bytes.Buffer
	if err := png.Encode(&out, picture); err != nil {
		return nil, err
	}
	return withResolution(out.Bytes(), dpi), nil
}

// withResolution adds the chunk from which LaTeX and word processors take a
// picture's size on paper. Package png does not write it.
func withResolution(file []byte, dpi int) []byte {
	const headerEnd, metresPerInch, unitIsMetre = 33, 0.0254, 1
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(float64(dpi)/metresPerInch)))
	body := slices.Concat([]byte("pHYs"), perMetre, perMetre, []byte{unitIsMetre})
	length := binary.BigEndian.AppendUint32(nil, uint32(len(body)-len("pHYs")))
	checksum := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(body))
	return slices.Concat(file[:headerEnd], length, body, checksum, file[headerEnd:])
}

// fixPDFMetadata makes PDFs repeatable. vgpdf hides its document, so the dates
// and the order of objects can be set only through fpdf's defaults.
var fixPDFMetadata = sync.OnceFunc(func() {
	epoch := time.Unix(0, 0).UTC()
	fpdf.SetDefaultCreationDate(epoch)
	fpdf.SetDefaultModificationDate(epoch)
	fpdf.SetDefaultCatalogSort(true)
})

// PDF encodes the page as vector graphics without fonts.
func (s *Sheet) PDF() ([]byte, error) {
	fixPDFMetadata()
	page := s.Page()
	size := page.Size()
	scale := min(1, maxPDFSide/max(size.X, size.Y))
	canvas := vgpdf.New(size.X*scale, size.Y*scale)
	canvas.Scale(float64(scale), float64(scale))
	s.paint(canvas, page)
	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	return out.Bytes(), err
}
