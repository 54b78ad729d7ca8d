package raster

import (
	"bytes"
	"image"
	"image/color"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAssemblyGivesThePlainBytes(t *testing.T) {
	const stride = 301
	random := rand.New(rand.NewSource(1))
	before, cover := make([]uint32, 4*stride), noise(2).Pix
	for w := 1; w < stride; w++ {
		for i := range before {
			before[i] = random.Uint32()
		}
		p, from, h := opaque(color.NRGBA{cover[w], cover[w+1], cover[w+2], 0}), random.Intn(4), 1+w%3
		for _, alpha := range []uint8{0xff, uint8(w)} {
			for name, twins := range map[string][2]func([]uint32){
				"fill": {func(d []uint32) { fillRows(d, stride, w, h, p) }, func(d []uint32) { fillRowsGo(d, stride, w, h, p) }},
				"tint": {func(d []uint32) { tintRows(d, stride, w, h, p, alpha) }, func(d []uint32) { tintRowsGo(d, stride, w, h, p, alpha) }},
				"mask": {
					func(d []uint32) { maskRows(d, stride, cover[w:], 333, w, h, p, alpha) },
					func(d []uint32) { maskRowsGo(d, stride, cover[w:], 333, w, h, p, alpha) },
				},
			} {
				got, want := slices.Clone(before), slices.Clone(before)
				twins[0](got[from:])
				twins[1](want[from:])
				require.True(t, slices.Equal(want, got), "%s of %dx%d, alpha %d", name, w, h, alpha)
			}
		}
	}
}

func TestPaintingOutsideTheImagePanics(t *testing.T) {
	mask := image.NewAlpha(image.Rect(0, 0, 4, 4))
	require.Panics(t, func() { Fill(noise(1), frame.Add(image.Pt(0, 1)), color.NRGBA{A: 0xff}) })
	require.Panics(t, func() { Mask(noise(1), mask.Rect, mask, image.Pt(1, 0), color.NRGBA{A: 0xff}) })
}

func TestBoxesGiveTheBytesOfRoundRects(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	var boxes Boxes
	got, want := noise(1), noise(1)
	for range 5000 {
		box := image.Rect(0, 0, 1+random.Intn(50), 1+random.Intn(30)).Add(image.Pt(random.Intn(280)-10, random.Intn(140)-10))
		radius := min(float64(random.Intn(12))*1.25, float64(min(box.Dx(), box.Dy()))/2)
		border := random.Intn(2) * random.Intn(6)
		c := color.NRGBA{uint8(random.Int()), uint8(random.Int()), uint8(random.Int()), []uint8{0, 0x55, 0xff, 0xff}[random.Intn(4)]}
		part := box.Add(image.Pt(random.Intn(9)-4, random.Intn(9)-4)).Intersect(box).Intersect(frame)
		if part.Empty() {
			continue
		}
		boxes.Draw(got, part, box, radius, border, c)
		RoundRect{0, 0, float64(box.Dx()), float64(box.Dy()), radius, float64(border)}.Draw(want, part, box.Min, c)
		require.True(t, bytes.Equal(want.Pix, got.Pix), "%v, radius %v, border %d, %v", box, radius, border, c)
	}
}
