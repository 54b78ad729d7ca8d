package widget

import (
	"image"

	"github.com/uiloop/uiloop/view"
)

// An Image shows a picture, as large as fits and centred, in its own proportions.
//
// Its methods are for the loop thread once it is attached.
type Image struct {
	view.Base
	bitmap *view.Bitmap // nil if there is no picture
	size   view.Size    // zero: the picture's
}

// NewImage returns an Image that shows a copy of img, or nothing if that is nil.
func NewImage(img image.Image) *Image {
	m := new(Image)
	m.SetImage(img)
	return m
}

// SetImage shows a copy of img, or nothing if that is nil.
func (m *Image) SetImage(img image.Image) {
	m.CheckThread()
	m.bitmap = nil
	if img != nil && !img.Bounds().Empty() {
		m.bitmap = view.NewBitmap(img)
	}
	m.RequestLayout()
}

// SetSize sets the size that the Image asks for. With the zero Size, as at
// first, that is one logical unit for each of the picture's pixels.
func (m *Image) SetSize(s view.Size) {
	m.CheckThread()
	checkAmount("an image's width", s.W)
	checkAmount("an image's height", s.H)
	m.size = s
	m.RequestLayout()
}

// Measure implements [view.View].
func (m *Image) Measure(c view.Constraints) view.Size {
	s := m.size
	if s == (view.Size{}) && m.bitmap != nil {
		s = m.bitmap.Size()
	}
	if s.W > c.Max.W || s.H > c.Max.H {
		return fitted(s, c.Max)
	}
	return s
}

// fitted scales s so that it just fits in room.
func fitted(s, room view.Size) view.Size {
	k := min(room.W/s.W, room.H/s.H)
	return view.Size{W: s.W * k, H: s.H * k}
}

// Draw implements [view.View].
func (m *Image) Draw(c *view.Canvas) {
	if m.bitmap == nil {
		return
	}
	if !m.Enabled() {
		c.Fade(0.4)
	}
	r := m.Bounds()
	s := fitted(m.bitmap.Size(), r.Size())
	c.Bitmap(m.bitmap, r.Inset((r.W-s.W)/2, (r.H-s.H)/2))
}
