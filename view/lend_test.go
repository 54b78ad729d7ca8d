package view_test

import (
	"bytes"
	"image"
	"image/color"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
)

// A sampler draws one of everything, in colours whose red and blue differ.
type sampler struct {
	view.Base
	midway func() // may be nil
}

func (s *sampler) Draw(c *view.Canvas) {
	orange, veil := color.NRGBA{0xff, 0x80, 0x10, 0xff}, color.NRGBA{0x20, 0x40, 0xc0, 0x90}
	picture := image.NewNRGBA(image.Rect(0, 0, 2, 1))
	picture.SetNRGBA(0, 0, orange)
	picture.SetNRGBA(1, 0, veil)
	c.FillRect(view.Rect{Y: 10, W: s.Bounds().W, H: 10}, orange)
	c.FillRect(view.Rect{Y: 15, W: s.Bounds().W, H: 10}, veil)
	if s.midway != nil {
		s.midway()
	}
	c.Bitmap(view.NewBitmap(picture), view.Rect{Y: 30, W: 20, H: 10})
	c.StrokeRoundRect(view.Rect{X: 30, Y: 2, W: 30, H: 50}, 5, 2, veil)
	c.FillCircle(view.Point{X: 70, Y: 55}, 8, orange)
	c.Line(view.Point{}, view.Point{X: 90, Y: 70}, 3, veil)
	c.Text(s.Shape("Lent", text.Params{}), view.Point{Y: 70}, orange)
}

// A stand is a root that keeps the image that it last presented.
type stand struct {
	*view.Root
	shown *image.RGBA
}

func newStand(t *testing.T, l *looptest.Loop, content view.View, buffer func(image.Point, bool) *image.RGBA) *stand {
	s, theme := new(stand), view.DarkTheme()
	var err error
	s.Root, err = view.NewRoot(choreographer.New(l.Looper, choreographer.Config{}), content, view.RootConfig{
		Width: 300, Height: 200, Theme: &theme, BGRABuffer: buffer,
		Present: func(img *image.RGBA, _ []image.Rectangle) { s.shown = img },
	})
	require.NoError(t, err)
	return s
}

func TestLentPixelsGetTheSamePictureWithRedAndBlueSwapped(t *testing.T) {
	l := looptest.New(t)
	var lent *image.RGBA
	plain := newStand(t, l, new(sampler), nil)
	borrower := newStand(t, l, new(sampler), func(size image.Point, keep bool) *image.RGBA {
		if keep {
			return lent
		}
		if lent = nil; size.X != 250 {
			lent = &image.RGBA{Pix: bytes.Repeat([]byte{7}, 4*size.X*size.Y), Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}
		}
		return lent
	})
	for _, width := range []int{300, 250, 280} {
		for _, s := range []*stand{plain, borrower} {
			s.SetOverlay(width == 280)
			require.NoError(t, s.Resize(width, 200, 1))
		}
		l.Advance(time.Second)
		got := slices.Clone(borrower.shown.Pix)
		if width != 250 {
			require.Same(t, lent, borrower.shown)
			for p := range slices.Chunk(got, 4) {
				p[0], p[2] = p[2], p[0]
			}
		}
		require.True(t, bytes.Equal(plain.shown.Pix, got), "at a width of %d", width)
	}
}

func TestARootThatIsClosedInDrawLeavesLentPixelsAlone(t *testing.T) {
	l, content := looptest.New(t), new(sampler)
	lent := image.NewRGBA(image.Rect(0, 0, 300, 200))
	s := newStand(t, l, content, func(image.Point, bool) *image.RGBA { return lent })
	var atClose []byte
	content.midway = func() {
		s.Close()
		atClose = slices.Clone(lent.Pix)
	}
	l.Advance(time.Second)
	require.True(t, bytes.Equal(atClose, lent.Pix))
}

func TestTheBackgroundIsWhereverNothingOpaqueIs(t *testing.T) {
	l := looptest.New(t)
	s := newStand(t, l, new(sampler), nil)
	l.Advance(time.Second)
	for y := range 200 {
		if got := s.shown.RGBAAt(299, y); y < 10 || y >= 25 {
			require.Equal(t, color.RGBA(s.Theme().Background), got, "row %d", y)
		} else {
			require.EqualValues(t, 0xff, got.A, "row %d", y)
		}
	}
}

func TestAHostMayChangeOrWithholdItsBufferInAnyFrame(t *testing.T) {
	l := looptest.New(t)
	var lent *image.RGBA
	withhold, kept := false, 0
	plainBox, lentBox := sized(0, 0), sized(0, 0)
	page := func(b *box) view.View {
		return new(box).put(new(sampler), rect(0, 0, 300, 200)).put(b, rect(100, 100, 20, 20))
	}
	plain := newStand(t, l, page(plainBox), nil)
	borrower := newStand(t, l, page(lentBox), func(size image.Point, keep bool) *image.RGBA {
		last := lent
		if lent = nil; !withhold {
			lent = image.NewRGBA(image.Rectangle{Max: size})
		}
		if keep && lent != nil {
			copy(lent.Pix, last.Pix)
			kept++
		}
		return lent
	})
	for i := range 6 {
		withhold = i == 2
		for _, b := range []*box{plainBox, lentBox} {
			b.fill.G += 40
			if b.Invalidate(); i == 4 {
				b.Root().SetTheme(view.LightTheme())
			}
		}
		l.Advance(time.Second)
		got := slices.Clone(borrower.shown.Pix)
		require.Equal(t, i != 2 && i != 3, borrower.shown == lent, "frame %d", i)
		for p := range slices.Chunk(got, 4) {
			if borrower.shown == lent {
				p[0], p[2] = p[2], p[0]
			}
		}
		require.True(t, bytes.Equal(plain.shown.Pix, got), "frame %d", i)
	}
	require.Equal(t, 2, kept)
}
