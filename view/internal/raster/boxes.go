package raster

import (
	"image"
	"image/color"
	"slices"
)

// maxCorner is the side of the largest corner that is kept.
const maxCorner = 64

// Boxes paints round rectangles that lie on whole pixels, and keeps the masks of
// the latest corners. The zero value is ready for use.
type Boxes struct {
	kept [8]corners
	next int // the one to replace
}

// corners hold the coverage of a box that has little else.
type corners struct {
	radius float64
	border int
	alpha  uint8
	mask   image.Alpha
}

// Draw paints the part r of box, exactly as a [RoundRect] would.
func (b *Boxes) Draw(dst *image.RGBA, r, box image.Rectangle, radius float64, border int, c color.NRGBA) {
	n, least := max(ceil(radius), border), min(box.Dx(), box.Dy())
	if n > maxCorner || 2*n > least || 2*border == least {
		RoundRect{X1: float64(box.Dx()), Y1: float64(box.Dy()), Radius: radius, Border: float64(border)}.Draw(dst, r, box.Min, c)
		return
	}
	x0, y0, x1, y1 := box.Min.X, box.Min.Y, box.Max.X, box.Max.Y
	fill := func(x0, y0, x1, y1 int) { Fill(dst, image.Rect(x0, y0, x1, y1).Intersect(r), c) }
	if border == 0 {
		fill(x0+n, y0, x1-n, y0+n)
		fill(x0, y0+n, x1, y1-n)
		fill(x0+n, y1-n, x1-n, y1)
	} else {
		fill(x0+n, y0, x1-n, y0+border)
		fill(x0, y0+n, x0+border, y1-n)
		fill(x1-border, y0+n, x1, y1-n)
		fill(x0+n, y1-border, x1-n, y1)
	}
	for row, y := range [...]int{y0, y1 - n} {
		for column, x := range [...]int{x0, x1 - n} {
			if part := image.Rect(x, y, x+n, y+n).Intersect(r); !part.Empty() {
				at := image.Pt(column, row).Mul(n + 1).Add(part.Min.Sub(image.Pt(x, y)))
				Mask(dst, part, b.corners(n, radius, border, c.A), at, color.NRGBA{c.R, c.G, c.B, 0xff})
			}
		}
	}
}

// corners returns the mask of a box with corners n pixels a side, and one pixel between them.
func (b *Boxes) corners(n int, radius float64, border int, alpha uint8) *image.Alpha {
	for i := range b.kept {
		if k := &b.kept[i]; k.radius == radius && k.border == border && k.alpha == alpha {
			return &k.mask
		}
	}
	k, side := &b.kept[b.next], 2*n+1
	b.next = (b.next + 1) % len(b.kept)
	shape := RoundRect{X1: float64(side), Y1: float64(side), Radius: radius, Border: float64(border)}
	pix := slices.Grow(k.mask.Pix[:0], side*side)
	for y := range side {
		for x := range side {
			pix = append(pix, shape.alphaAt(x, y, alpha))
		}
	}
	*k = corners{radius, border, alpha, image.Alpha{Pix: pix, Stride: side, Rect: image.Rect(0, 0, side, side)}}
	return &k.mask
}
