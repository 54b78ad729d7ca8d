package view

import (
	"cmp"
	"image/color"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/view/internal/raster"
	"github.com/uiloop/uiloop/view/text"
)

// Shape lays s out with the root's fonts, and with its scale in place of p.Scale.
// A size of 0 means the theme's BodySize, and nil Fonts the theme's. Results are cached,
// so it may be called in every Measure or Draw. A view that keeps one replaces it in
// its next Measure, which follows any change of scale, theme or fonts.
//
// A detached view gets no system fonts, and no cache.
func (b *Base) Shape(s string, p text.Params) *text.Layout {
	p.Scale = b.Scale()
	if p.Style.Size == 0 {
		p.Style.Size = b.Theme().BodySize
	}
	p.Fonts = cmp.Or(p.Fonts, b.Theme().Fonts)
	if r := b.root.Load(); r != nil {
		return r.shaper.Layout(s, p)
	}
	return text.NewShaper(text.Config{}).Layout(s, p)
}

// Text draws a layout from [Base.Shape], with its top left corner at the pixel nearest to at.
func (c *Canvas) Text(l *text.Layout, at Point, col color.NRGBA) {
	col = c.faded(col)
	for g := range l.Glyphs(c.state.origin.Add(snapPoint(at, c.scale)), c.state.clip) {
		px, ok := c.touch(g.Rect)
		switch from := px.Min.Sub(g.Rect.Min); {
		case !ok:
		case g.Mask != nil:
			raster.Mask(c.image, px, g.Mask, from, col)
		default:
			raster.Over(c.image, px, g.Image, from, col.A, c.bgra)
		}
	}
}

// FontsLoading reports whether some text is still waiting for system fonts.
// When they arrive the tree is laid out and drawn again.
func (r *Root) FontsLoading() bool {
	r.checkThread()
	return r.shaper.Loading()
}

// fontsArrived is called on a goroutine of the shaper's. A frame callback,
// unlike a post, cannot be refused.
func (r *Root) fontsArrived() {
	r.frames.Post(choreographer.Animation, func(choreographer.Frame) {
		if r.shaper.Update() {
			r.redoEverything()
		}
	})
}
