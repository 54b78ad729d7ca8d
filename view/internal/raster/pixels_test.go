package raster

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"
)

var frame = image.Rect(0, 0, 300, 150)

// noise returns the same opaque image for the same seed.
func noise(seed int64) *image.RGBA {
	img := image.NewRGBA(frame)
	rand.New(rand.NewSource(seed)).Read(img.Pix)
	for i := 3; i < len(img.Pix); i += 4 {
		img.Pix[i] = 0xff
	}
	return img
}

func TestPaintingAgreesWithImageDraw(t *testing.T) {
	r, at := image.Rect(3, 4, 70, 40), image.Pt(5, 1)
	mask := &image.Alpha{Pix: noise(2).Pix, Stride: 301, Rect: frame}
	picture := image.NewRGBA(frame)
	draw.Draw(picture, frame, &image.NRGBA{Pix: noise(3).Pix[1:], Stride: 404, Rect: frame}, image.Point{}, draw.Src)
	for _, alpha := range []uint8{0, 1, 0x80, 0xfe, 0xff} {
		c := color.NRGBA{0xff, 0x40, 0, alpha}
		for name, kind := range map[string]struct {
			paint     func(*image.RGBA)
			src, mask image.Image
		}{
			"Fill": {func(dst *image.RGBA) { Fill(dst, r, c) }, image.NewUniform(c), nil},
			"Mask": {func(dst *image.RGBA) { Mask(dst, r, mask, at, c) }, image.NewUniform(c), mask},
			"Over": {func(dst *image.RGBA) { Over(dst, r, picture, at, alpha, false) }, picture, image.NewUniform(c)},
		} {
			got, want := noise(1), noise(1)
			kind.paint(got)
			draw.DrawMask(want, r, kind.src, at, kind.mask, at, draw.Over)
			for i := range got.Pix {
				if d := int(got.Pix[i]) - int(want.Pix[i]); d < -2 || d > 2 || i%4 == 3 && d != 0 {
					require.Equal(t, want.Pix[i], got.Pix[i], "%s, alpha %d, byte %d", name, alpha, i)
				}
			}
		}
	}
}

func TestShapesGiveTheSameBytesInPartsAsWhole(t *testing.T) {
	var p Polygon
	p.MoveTo(Vec{-20.3, 5})
	p.CubeTo(Vec{400, -30}, Vec{-100, 200}, Vec{280.6, 120})
	p.Stroke(9)
	for _, shape := range []interface {
		Draw(*image.RGBA, image.Rectangle, image.Point, color.NRGBA)
	}{&p, RoundRect{1.5, 2, 250, 120, 30, 0}, RoundRect{1, 2, 250, 120, 9, 12}} {
		whole, parts := noise(1), noise(1)
		origin, c := image.Pt(7, 3), color.NRGBA{1, 2, 3, 0xc0}
		shape.Draw(whole, frame, origin, c)
		for y := 0; y < frame.Max.Y; y += 13 {
			for x := 0; x < frame.Max.X; x += 17 {
				shape.Draw(parts, image.Rect(x, y, x+17, y+13).Intersect(frame), origin, c)
			}
		}
		require.True(t, bytes.Equal(whole.Pix, parts.Pix))
		require.False(t, bytes.Equal(whole.Pix, noise(1).Pix))
	}
}

func TestMoveCopiesOverlappingPixelsInAnyDirection(t *testing.T) {
	r := image.Rect(10, 10, 60, 60)
	for _, d := range []image.Point{{0, 3}, {0, -3}, {4, 0}, {-4, 0}, {2, -5}} {
		got, want := noise(1), noise(1)
		Move(got, r, d)
		draw.Draw(want, r, noise(1), r.Min.Sub(d), draw.Src)
		require.True(t, bytes.Equal(want.Pix, got.Pix), d)
	}
}
