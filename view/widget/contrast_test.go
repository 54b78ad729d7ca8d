package widget_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// WCAG 2's level AA asks for these ratios, of text and of what shows a control and its state.
// What is disabled is exempt.
const textContrast, markContrast = 4.5, 3.0

func contrast(a, b color.NRGBA) float64 {
	luminance := func(c color.NRGBA) float64 {
		linear := func(v uint8) float64 {
			if s := float64(v) / 255; s > 0.04045 {
				return math.Pow((s+0.055)/1.055, 2.4)
			}
			return float64(v) / 255 / 12.92
		}
		return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B) + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

var builtInThemes = map[string]view.Theme{"light": view.LightTheme(), "dark": view.DarkTheme()}

func TestThemesMeetWCAG(t *testing.T) {
	assert.InDelta(t, 4.54, contrast(color.NRGBA{R: 0x76, G: 0x76, B: 0x76}, color.NRGBA{R: 255, G: 255, B: 255}), 0.01, "the best-known pair")
	type colours map[string]color.NRGBA
	for name, th := range builtInThemes {
		check := func(least float64, inks, grounds colours) {
			for ink, a := range inks {
				for ground, b := range grounds {
					assert.GreaterOrEqual(t, contrast(a, b), least, "%s: %s on %s", name, ink, ground)
				}
			}
		}
		// A label of any tone can be in a selected row, or on a neutral fill.
		grounds := colours{"Background": th.Background, "Surface": th.Surface, "Control": th.Control, "Selection": th.Selection}
		check(textContrast, colours{
			"Text": th.Text, "TextMuted": th.TextMuted, "Accent": th.Accent, "Success": th.Success, "Warning": th.Warning, "Danger": th.Danger,
		}, grounds)
		check(textContrast, colours{"OnAccent": th.OnAccent}, colours{"Accent": th.Accent})
		check(markContrast, colours{"Outline": th.Outline, "Focus": th.Focus}, grounds)
	}
}

// Widgets mix colours of their own, so their pixels are checked too.
func TestWidgetsMeetWCAGInEveryState(t *testing.T) {
	field := func(set func(*widget.TextField, bool)) view.View {
		f := widget.NewTextField(nil)
		f.SetPlaceholder("HHH")
		set(f, true)
		return f
	}
	for name, th := range builtInThemes {
		primary := widget.NewButton("HHH", nil)
		primary.SetPrimary(true)
		for kind, v := range map[string]view.View{
			"button": widget.NewButton("HHH", nil), "primary": primary, "select": widget.NewSelect([]string{"HHH"}, nil),
			"field": field(func(*widget.TextField, bool) {}), "invalid": field((*widget.TextField).SetInvalid), "read-only": field((*widget.TextField).SetReadOnly),
		} {
			h := viewtest.New(t, v, viewtest.Config{Width: 70, Height: 32, Scale: 4, Theme: &th})
			for _, step := range []struct {
				state string
				enter func()
			}{{"resting", func() {}}, {"hovered", func() { h.Hover(v) }}, {"pressed", func() { h.Press(view.Point{X: 5, Y: 16}) }}} {
				step.enter()
				// The two commonest colours about the text are its own and the fill's.
				fill, ink := commonest(h.Image(), image.Rect(48, 40, 160, 88))
				assert.GreaterOrEqual(t, contrast(fill, ink), textContrast, "%s: a %s %s has %v on %v", name, step.state, kind, ink, fill)
			}
			h.Close()
		}
	}
}

func commonest(img *image.RGBA, r image.Rectangle) (first, second color.NRGBA) {
	count := map[color.NRGBA]int{}
	for i := range r.Dx() * r.Dy() {
		count[color.NRGBA(img.RGBAAt(r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx()))]++
	}
	for c, n := range count {
		if n > count[first] {
			first, second = c, first
		} else if n > count[second] {
			second = c
		}
	}
	return first, second
}
