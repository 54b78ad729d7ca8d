// Package raster paints into an *image.RGBA, which is premultiplied where it is not opaque.
//
// Every function takes the rectangle to paint, which must lie within the image.
// A pixel's value never depends on that rectangle, nor on where a shape's origin
// is put: repainting a part, or moving painted pixels, gives the same bytes as
// painting afresh.
package raster

import (
	"encoding/binary"
	"image"
	"image/color"
	"unsafe"
)

// row returns the pixels of one row as words, in the machine's byte order.
func row(img *image.RGBA, x0, x1, y int) []uint32 { return words(rowBytes(img, x0, x1, y)) }

// rows returns the words from the first pixel of r, which is not empty, to its last, and their stride.
func rows(img *image.RGBA, r image.Rectangle) (pixels []uint32, stride int) {
	return words(img.Pix[img.PixOffset(r.Min.X, r.Min.Y):img.PixOffset(r.Max.X, r.Max.Y-1)]), img.Stride / 4
}

func words(b []byte) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(b))), len(b)/4) //nolint:gosec // a row is whole, aligned words
}

func rowBytes(img *image.RGBA, x0, x1, y int) []byte {
	i := img.PixOffset(x0, y)
	return img.Pix[i : i+4*(x1-x0)]
}

// opaque returns c as a pixel, without its alpha.
func opaque(c color.NRGBA) uint32 { return binary.NativeEndian.Uint32([]byte{c.R, c.G, c.B, 0xff}) }

// Blending works on all four channels at once, each in a 16-bit lane.
const (
	lanes  = 0x00ff00ff00ff00ff
	halves = 0x0080008000800080
)

func spread(p uint32) uint64 { return (uint64(p) | uint64(p)<<24) & lanes }

// gather divides each lane by 255, rounding, and packs the lanes into a pixel.
func gather(v uint64) uint32 {
	v += halves
	v = (v + v>>8&lanes) >> 8 & lanes
	return uint32(v | v>>24)
}

// blend returns dst with a/255 of the spread colour src over it.
func blend(dst uint32, src uint64, a uint64) uint32 { return gather(src*a + spread(dst)*(0xff-a)) }

func scaleAlpha(a, by uint64) uint64 { return (a*by + 0x7f) / 0xff }

// Fill paints r with c.
func Fill(dst *image.RGBA, r image.Rectangle, c color.NRGBA) {
	if r.Empty() || c.A == 0 {
		return
	}
	if pixels, stride := rows(dst, r); c.A == 0xff {
		fillRows(pixels, stride, r.Dx(), r.Dy(), opaque(c))
	} else {
		tintRows(pixels, stride, r.Dx(), r.Dy(), opaque(c), c.A)
	}
}

// Clear makes r transparent.
func Clear(dst *image.RGBA, r image.Rectangle) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		clear(rowBytes(dst, r.Min.X, r.Max.X, y))
	}
}

// Mask paints r with c through mask, whose point at goes to r.Min.
func Mask(dst *image.RGBA, r image.Rectangle, mask *image.Alpha, at image.Point, c color.NRGBA) {
	if r.Empty() {
		return
	}
	pixels, stride := rows(dst, r)
	cover := mask.Pix[mask.PixOffset(at.X, at.Y):mask.PixOffset(at.X+r.Dx(), at.Y+r.Dy()-1)]
	maskRows(pixels, stride, cover, mask.Stride, r.Dx(), r.Dy(), opaque(c), c.A)
}

// Over paints r with src, faded by alpha. The point at of src goes to r.Min.
// With swap, the red and blue of src change places.
func Over(dst *image.RGBA, r image.Rectangle, src *image.RGBA, at image.Point, alpha uint8, swap bool) {
	for y := range r.Dy() {
		in := rowBytes(src, at.X, at.X+r.Dx(), at.Y+y)
		out := row(dst, r.Min.X, r.Max.X, r.Min.Y+y)
		for x := range out {
			s := in[4*x : 4*x+4]
			red, green, blue, a := s[0], s[1], s[2], s[3]
			if swap {
				red, blue = blue, red
			}
			if a&alpha == 0xff {
				out[x] = opaque(color.NRGBA{R: red, G: green, B: blue})
				continue
			}
			// A channel above its alpha, as filters leave, would carry into the next.
			p := binary.NativeEndian.Uint32([]byte{min(red, a), min(green, a), min(blue, a), a})
			p = gather(spread(p) * uint64(alpha))
			out[x] = p + gather(spread(out[x])*(0xff-scaleAlpha(uint64(a), uint64(alpha))))
		}
	}
}

// Move fills r with the pixels that were at r moved back by d.
func Move(img *image.RGBA, r image.Rectangle, d image.Point) {
	for i := range r.Dy() {
		y := r.Min.Y + i
		if d.Y > 0 {
			y = r.Max.Y - 1 - i
		}
		copy(rowBytes(img, r.Min.X, r.Max.X, y), rowBytes(img, r.Min.X-d.X, r.Max.X-d.X, y-d.Y))
	}
}

// Save appends the pixels of r to buf.
func Save(buf []byte, img *image.RGBA, r image.Rectangle) []byte {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		buf = append(buf, rowBytes(img, r.Min.X, r.Max.X, y)...)
	}
	return buf
}

// Restore puts back what Save appended.
func Restore(img *image.RGBA, r image.Rectangle, buf []byte) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		buf = buf[copy(rowBytes(img, r.Min.X, r.Max.X, y), buf):]
	}
}
