package text

import (
	"image"
	"iter"
)

// A Glyph is one image to draw, in device pixels. Exactly one of Mask and
// Image is set. Its bounds start at (0, 0) and have the size of Rect; it is
// shared, and must not be changed.
type Glyph struct {
	Rect  image.Rectangle // where the image goes
	Mask  *image.Alpha    // coverage, to be painted in the text's colour
	Image *image.RGBA     // a glyph with colours of its own, such as an emoji
}

// Glyphs yields the glyphs that touch clip when the layout's top left corner
// is at origin, all in device pixels. Glyphs are not cut to clip, and may
// reach a little outside the layout's size. Images are made on first use; after
// that a loop over Glyphs allocates nothing.
func (l *Layout) Glyphs(origin image.Point, clip image.Rectangle) iter.Seq[Glyph] {
	return func(yield func(Glyph) bool) { l.eachGlyph(origin, clip, yield) }
}

func (l *Layout) eachGlyph(origin image.Point, clip image.Rectangle, yield func(Glyph) bool) {
	size, height, baseline := l.spec.size, l.spec.lineHeight(), l.spec.baseline()
	// Glyphs further than this from clip are passed over without making images.
	reachX, reachY := 4*size.ceil(), 2*height
	step := subpixelStep(size)
	for row := max((clip.Min.Y-reachY-origin.Y)/height, 0); row < len(l.lines); row++ {
		top := origin.Y + row*height
		if top-reachY >= clip.Max.Y {
			return
		}
		ln := &l.lines[row]
		for _, g := range l.glyphs[ln.glyphFrom:ln.glyphTo] {
			x := (ln.left + g.x + step/2) &^ (step - 1)
			pen := image.Pt(origin.X+int(x>>6), top+baseline+int(g.y))
			if pen.X+reachX < clip.Min.X || pen.X-reachX > clip.Max.X {
				continue
			}
			out := *l.shaper.sprite(g, size, x&(pixel-1))
			out.Rect = out.Rect.Add(pen)
			if out.Rect.Overlaps(clip) && !yield(out) {
				return
			}
		}
	}
}

// subpixelStep returns the grid that glyphs stand on. Small text needs a fine
// one to look evenly spaced; each further place costs another image.
func subpixelStep(size unit) unit {
	switch {
	case size <= 20*pixel:
		return pixel / 4
	case size <= 48*pixel:
		return pixel / 2
	}
	return pixel
}

// A sprite is a Glyph whose Rect is relative to the pen.
type sprite = Glyph

// A spriteKey packs a face, glyph, size and sub-pixel shift into the kind of
// key that maps are fastest with.
type spriteKey uint64

func (s *Shaper) sprite(g glyph, size, shift unit) *sprite {
	f := s.faces[g.face]
	if f.bitmap {
		shift = 0
	}
	key := spriteKey(g.face)<<48 | spriteKey(g.id)<<32 | spriteKey(size)<<8 | spriteKey(shift)
	sp, ok := s.sprites.get(key)
	if !ok {
		var bytes int
		sp, bytes = s.raster.draw(f, g.id, size, shift)
		s.sprites.put(key, sp, bytes)
	}
	return sp
}
