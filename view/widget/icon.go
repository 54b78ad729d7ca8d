package widget

import (
	"image/color"

	"github.com/uiloop/uiloop/view"
)

// An Icon is a small vector picture for a button, a tab or a menu item. It is drawn in the
// colour of the text beside it. It never changes, so any views and goroutines may share it.
type Icon struct {
	// render is a function, so that a program with no icons does not link the decoder.
	render func(side int, ink color.NRGBA) (*view.Bitmap, error)
}

// ParseIcon reads an icon in the IconVG format, as package golang.org/x/exp/shiny/iconvg
// writes it. Package golang.org/x/exp/shiny/materialdesign/icons has about a thousand,
// and a program links only those that it names. ParseIcon is safe from any goroutine.
func ParseIcon(iconVG []byte) (*Icon, error) {
	data := string(iconVG)
	icon := &Icon{render: func(side int, ink color.NRGBA) (*view.Bitmap, error) {
		return view.NewIconBitmap([]byte(data), side, ink)
	}}
	if _, err := icon.render(iconSide, color.NRGBA{}); err != nil {
		return nil, err
	}
	return icon, nil
}

// MustIcon is like [ParseIcon], but panics on an error. It is for icons that are compiled in.
func MustIcon(iconVG []byte) *Icon {
	icon, err := ParseIcon(iconVG)
	if err != nil {
		panic(err.Error())
	}
	return icon
}

// iconSide is the size of an icon at the usual text scale.
const iconSide = 18

// An iconSlot is a view's icon, if it has one, and the pixels that it last drew for it.
type iconSlot struct {
	icon   *Icon
	bitmap *view.Bitmap // nil until it is drawn
	pixels int
	ink    color.NRGBA
}

func slotFor(icon *Icon) iconSlot {
	if icon != nil && icon.render == nil {
		panic("widget: an Icon must be made with ParseIcon or MustIcon")
	}
	return iconSlot{icon: icon}
}

// side returns the icon's width and height in the view b, or 0 if there is none.
func (s *iconSlot) side(b *view.Base) float32 {
	if s.icon == nil {
		return 0
	}
	return float32(wholePixels(iconSide*b.Appearance().TextScale, b.Scale()))
}

// room returns the width of the icon, and of the gap before any text.
func (s *iconSlot) room(b *view.Base, text string) float32 {
	if s.icon == nil || text == "" {
		return s.side(b)
	}
	return s.side(b) + b.Theme().Spacing*3/4
}

// draw puts the icon's left edge at x, in the middle of b's height.
func (s *iconSlot) draw(b *view.Base, c *view.Canvas, x float32, ink color.NRGBA) {
	if s.icon == nil {
		return
	}
	side, scale := s.side(b), b.Scale()
	if pixels := int(side*scale + 0.5); s.bitmap == nil || pixels != s.pixels || ink != s.ink {
		bitmap, err := s.icon.render(pixels, ink)
		if err != nil {
			return // it was drawn once, at another size
		}
		s.bitmap, s.pixels, s.ink = bitmap, pixels, ink
	}
	c.Bitmap(s.bitmap, view.Rect{X: onPixels(x, scale), Y: onPixels((b.Bounds().H-side)/2, scale), W: side, H: side})
}
