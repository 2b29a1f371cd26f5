package graphic

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"math"
	"slices"

	"git.sr.ht/~sbinet/gg"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const (
	printDPI  = 300
	maxPixels = 24e6 // about 100 MB while drawing
)

// PNG encodes the page at print resolution, or as near as maxPixels allows.
func (s *Sheet) PNG() ([]byte, error) {
	page := s.Page()
	size := page.Size()
	squareInches := float64(size.X/vg.Inch) * float64(size.Y/vg.Inch)
	dpi := int(max(1, min(printDPI, math.Sqrt(maxPixels/squareInches))))
	pixels := func(l vg.Length) int { return int(math.Ceil(l.Dots(float64(dpi)) - 1e-6)) }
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
