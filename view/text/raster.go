package text

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"math"
	"sync"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	xdraw "golang.org/x/image/draw"
	"golang.org/x/image/vector"
)

// A rasterizer makes glyph images.
type rasterizer struct{ vector vector.Rasterizer }

// draw returns the image of a glyph, moved right by shift, and its size in
// bytes. A glyph with no ink has an empty Rect, and so has one that is damaged.
func (r *rasterizer) draw(f *face, id uint16, size, shift unit) (sp *sprite, bytes int) {
	defer func() {
		if recover() != nil {
			sp, bytes = &sprite{}, 0
		}
	}()
	scale := float32(size) / float32(pixel) / float32(f.upem)
	// No sound glyph is this large, and a damaged font must not exhaust memory.
	limit := 16*size.ceil() + 4
	if bitmap, ok := f.GlyphDataBitmap(font.GID(id)); ok && bitmap.Format == font.PNG {
		extents, _ := f.GlyphExtents(font.GID(id))
		if sp := drawBitmap(bitmap.Data, extents, scale, limit); sp != nil {
			return sp, len(sp.Image.Pix)
		}
	}
	outline, _ := f.GlyphDataOutline(font.GID(id))
	fit := newGridFit(f, scale)
	place := func(p ot.SegmentPoint) (x, y float32) {
		return p.X*scale + float32(shift)/float32(pixel), -fit.y(p.Y)
	}
	var bounds image.Rectangle
	for _, seg := range outline.Segments {
		for _, p := range seg.ArgsSlice() {
			x, y := place(p)
			at := image.Pt(floor(x), floor(y))
			bounds = bounds.Union(image.Rectangle{Min: at, Max: at.Add(image.Pt(1, 1))})
		}
	}
	if bounds.Empty() || max(bounds.Dx(), bounds.Dy()) > limit {
		return &sprite{}, 0
	}
	v := &r.vector
	v.Reset(bounds.Dx(), bounds.Dy())
	v.DrawOp = draw.Src
	for _, seg := range outline.Segments {
		var x, y [3]float32
		for i, p := range seg.ArgsSlice() {
			x[i], y[i] = place(p)
			x[i], y[i] = x[i]-float32(bounds.Min.X), y[i]-float32(bounds.Min.Y)
		}
		switch seg.Op {
		case ot.SegmentOpMoveTo:
			v.ClosePath()
			v.MoveTo(x[0], y[0])
		case ot.SegmentOpLineTo:
			v.LineTo(x[0], y[0])
		case ot.SegmentOpQuadTo:
			v.QuadTo(x[0], y[0], x[1], y[1])
		case ot.SegmentOpCubeTo:
			v.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	v.ClosePath()
	mask := image.NewAlpha(v.Bounds())
	v.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	curve := contrast()
	for i, a := range mask.Pix {
		mask.Pix[i] = curve[a]
	}
	return &sprite{Rect: bounds, Mask: mask}, len(mask.Pix)
}

// contrast strengthens partial coverage. Without it, thin strokes that
// straddle two pixels look washed out once they are blended in sRGB.
var contrast = sync.OnceValue(func() *[256]uint8 {
	var curve [256]uint8
	for i := range curve {
		curve[i] = uint8(math.Round(255 * math.Pow(float64(i)/255, 0.85)))
	}
	return &curve
})

// A gridFit stretches outlines vertically so that the tops of small and
// capital letters fall on pixel edges, which keeps them sharp.
type gridFit struct {
	scale        float32
	small, large float32 // the two heights, in font units; 0: no fitting
}

func newGridFit(f *face, scale float32) gridFit {
	fit := gridFit{scale: scale}
	if f.ascii != nil {
		fit.small, fit.large = f.LineMetric(font.XHeight), f.LineMetric(font.CapHeight)
	}
	return fit
}

// y converts a height in font units to pixels.
func (g gridFit) y(v float32) float32 {
	if v <= 0 || g.small*g.scale < 4 {
		return v * g.scale
	}
	small := float32(floor(g.small*g.scale + 0.5))
	large := max(float32(floor(g.large*g.scale+0.6)), small+1)
	switch {
	case v <= g.small:
		return v / g.small * small
	case v <= g.large:
		return small + (v-g.small)/(g.large-g.small)*(large-small)
	}
	return large + (v-g.large)*g.scale
}

// drawBitmap scales a PNG glyph. It returns nil if the glyph is unusable.
func drawBitmap(data []byte, e font.GlyphExtents, scale float32, limit int) *sprite {
	round := func(v float32) int { return floor(v*scale + 0.5) }
	size := image.Pt(round(e.Width), round(-e.Height))
	if c, err := png.DecodeConfig(bytes.NewReader(data)); err != nil || max(c.Width, c.Height) > 2*maxPixels {
		return nil
	}
	src, err := png.Decode(bytes.NewReader(data))
	if err != nil || min(size.X, size.Y) <= 0 || max(size.X, size.Y) > limit {
		return nil
	}
	dst := image.NewRGBA(image.Rectangle{Max: size})
	xdraw.BiLinear.Scale(dst, dst.Rect, src, src.Bounds(), draw.Src, nil)
	return &sprite{Rect: dst.Rect.Add(image.Pt(round(e.XBearing), round(-e.YBearing))), Image: dst}
}

func floor(v float32) int { return int(math.Floor(float64(v))) }
