package view

import (
	"encoding/json"
	"fmt"
	"image/color"
	"sync"

	"github.com/uiloop/uiloop/assets"
	"github.com/uiloop/uiloop/view/text"
)

// A Theme holds the colours and measures that views share. To make one, change
// a copy of [LightTheme] or [DarkTheme].
type Theme struct {
	Background color.NRGBA // the window
	Surface    color.NRGBA // cards, fields and lists, on the background
	Control    color.NRGBA // plain buttons, tracks and other neutral fills
	Border     color.NRGBA // dividers, and the edges of cards
	Outline    color.NRGBA // the edges of fields and checkboxes; stronger than Border

	Text         color.NRGBA
	TextMuted    color.NRGBA // captions and placeholders
	TextDisabled color.NRGBA

	Accent    color.NRGBA // what is on, chosen or most important
	OnAccent  color.NRGBA // text and marks on Accent
	Selection color.NRGBA // behind selected text and rows
	Focus     color.NRGBA // the focus ring

	Success color.NRGBA
	Warning color.NRGBA
	Danger  color.NRGBA

	// Type sizes, and the measures that follow, are in logical units.
	CaptionSize float32
	BodySize    float32
	TitleSize   float32
	HeadingSize float32

	Spacing       float32 // the step of gaps and padding
	Radius        float32 // of controls' corners
	ControlHeight float32 // of buttons and fields

	// Fonts are the program's own, from [text.ParseFonts]. Nil means the built-in ones.
	Fonts *text.Fonts

	textScale float32 // the Appearance.TextScale that the sizes include; 0 means 1
}

// LightTheme returns the default theme. It is safe from any goroutine.
func LightTheme() Theme { return *lightTheme() }

// DarkTheme returns the dark theme. It is safe from any goroutine.
func DarkTheme() Theme { return *darkTheme() }

var (
	lightTheme = sync.OnceValue(func() *Theme { return parseTheme(assets.LightTheme()) })
	darkTheme  = sync.OnceValue(func() *Theme { return parseTheme(assets.DarkTheme()) })
)

// parseTheme reads one of the embedded themes.
func parseTheme(data []byte) *Theme {
	var file struct {
		Colors map[string]string
		Sizes  json.RawMessage
	}
	t := &Theme{textScale: 1}
	must := func(err error) {
		if err != nil {
			panic("view: bad embedded theme: " + err.Error())
		}
	}
	must(json.Unmarshal(data, &file))
	must(json.Unmarshal(file.Sizes, t))
	for name, c := range map[string]*color.NRGBA{
		"background": &t.Background, "surface": &t.Surface, "control": &t.Control,
		"border": &t.Border, "outline": &t.Outline,
		"text": &t.Text, "textMuted": &t.TextMuted, "textDisabled": &t.TextDisabled,
		"accent": &t.Accent, "onAccent": &t.OnAccent, "selection": &t.Selection, "focus": &t.Focus,
		"success": &t.Success, "warning": &t.Warning, "danger": &t.Danger,
	} {
		c.A = 0xff
		_, err := fmt.Sscanf(file.Colors[name], "#%02x%02x%02x", &c.R, &c.G, &c.B)
		must(err)
	}
	return t
}

// Mix returns the colour that lies t of the way from a to b, for t from 0 to 1.
// Mixing a little of the text colour into a fill gives a hovered or pressed look
// that suits any theme. It is safe from any goroutine.
func Mix(a, b color.NRGBA, t float32) color.NRGBA {
	t = constrain(t, 0, 1)
	wa, wb := float32(a.A)*(1-t), float32(b.A)*t
	if wa+wb == 0 {
		return color.NRGBA{}
	}
	mix := func(x, y uint8) uint8 { return uint8((float32(x)*wa+float32(y)*wb)/(wa+wb) + 0.5) }
	return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), uint8(wa + wb + 0.5)}
}
