package view

import (
	"image"

	"golang.org/x/image/draw"

	"github.com/uiloop/uiloop/view/internal/raster"
)

// maxScaledPixels bounds the scaled copy that a Bitmap keeps, at 32 MB.
const maxScaledPixels = 8 << 20

// A Bitmap is an image made ready for [Canvas.Bitmap]. It keeps a copy scaled to
// the size at which it was last drawn, so a picture shown at two sizes is best
// made into two Bitmaps. It may be made on any goroutine, and is then for one loop thread.
type Bitmap struct {
	source, scaled *image.RGBA
}

// NewBitmap returns a Bitmap that holds a copy of img.
func NewBitmap(img image.Image) *Bitmap {
	if img == nil {
		panic("view: NewBitmap of a nil image")
	}
	source := image.NewRGBA(image.Rectangle{Max: img.Bounds().Size()})
	draw.Draw(source, source.Rect, img, img.Bounds().Min, draw.Src)
	return &Bitmap{source: source, scaled: source}
}

// Size returns the size of the image, at one logical unit to a pixel.
func (b *Bitmap) Size() Size { return Size{float32(b.source.Rect.Dx()), float32(b.source.Rect.Dy())} }

// Bitmap draws b, scaled smoothly to fill r.
func (c *Canvas) Bitmap(b *Bitmap, r Rect) {
	px := c.pixels(r)
	clip, ok := c.touch(px)
	if !ok || b.source.Rect.Empty() {
		return
	}
	alpha := uint8(0xff*c.state.alpha + 0.5)
	switch size := px.Size(); {
	case size == b.scaled.Rect.Size():
	case size == b.source.Rect.Size():
		b.scaled = b.source
	case int64(size.X)*int64(size.Y) <= maxScaledPixels:
		b.scaled = image.NewRGBA(image.Rectangle{Max: size})
		draw.BiLinear.Scale(b.scaled, b.scaled.Rect, b.source, b.source.Rect, draw.Src, nil)
	default:
		part := image.NewRGBA(clip)
		draw.ApproxBiLinear.Scale(part, px, b.source, b.source.Rect, draw.Src, nil)
		raster.Over(c.image, clip, part, clip.Min, alpha, c.bgra)
		return
	}
	raster.Over(c.image, clip, b.scaled, clip.Min.Sub(px.Min), alpha, c.bgra)
}
