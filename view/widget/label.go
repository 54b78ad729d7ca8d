package widget

import (
	"fmt"
	"image/color"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
)

// A Role is a place in the theme's scale of type.
type Role uint8

// The roles. Titles and headings are bold.
const (
	RoleBody Role = iota
	RoleCaption
	RoleTitle
	RoleHeading
)

// A Tone is one of the theme's colours for text.
type Tone uint8

// The tones.
const (
	ToneNormal Tone = iota
	ToneMuted
	ToneAccent
	ToneSuccess
	ToneWarning
	ToneDanger
)

// A Label shows text. It wraps to the width it is offered, and ends in an
// ellipsis where it runs out of height, of lines, or of [text.MaxLength].
// The zero value is an empty label.
//
// Once it is attached, its methods are for the loop thread only.
type Label struct {
	view.Base
	text     string
	style    text.Style
	role     Role
	tone     Tone
	align    text.Align
	color    color.NRGBA // overrides tone, unless it is the zero value
	maxLines int
	live     bool
	measured *text.Layout // from the latest Measure
	layout   *text.Layout // what is drawn: measured, unless the label was given less room
}

// NewLabel returns a label of body text.
func NewLabel(text string) *Label { return &Label{text: text} }

// Text returns the text, all of it.
func (l *Label) Text() string {
	l.CheckThread()
	return l.text
}

// SetText replaces the text.
func (l *Label) SetText(s string) {
	l.CheckThread()
	shown := func(s string) string { return s[:min(len(s), text.MaxLength+1)] }
	if shown(s) != shown(l.text) {
		l.RequestLayout()
	}
	l.text = s
}

// DefaultName implements [view.Namer].
func (l *Label) DefaultName() string { return l.Text() }

// SetLive has a screen reader speak the text each time that it changes, wherever the
// focus is. Use it for a status line, and not for what changes many times a second.
func (l *Label) SetLive(live bool) { setAndLayOut(l, &l.live, live) }

// SetRole takes the size and weight of the text from the theme.
func (l *Label) SetRole(r Role) {
	checkEnum("role", r, RoleHeading)
	setAndLayOut(l, &l.role, r)
}

// SetStyle overrides the role's font and size with those fields of s that are not zero.
// The size still grows with [view.Appearance.TextScale].
func (l *Label) SetStyle(s text.Style) {
	checkEnum("font", s.Font, text.Mono)
	setAndLayOut(l, &l.style, s)
}

// SetAlign says where lines stand within the label's width.
func (l *Label) SetAlign(a text.Align) {
	checkEnum("text alignment", a, text.AlignEnd)
	setAndLayOut(l, &l.align, a)
}

// SetMaxLines limits the number of lines. 0 means as many as there is room for.
func (l *Label) SetMaxLines(n int) { setAndLayOut(l, &l.maxLines, max(n, 0)) }

// SetTone takes the colour of the text from the theme.
func (l *Label) SetTone(t Tone) {
	checkEnum("tone", t, ToneDanger)
	l.paint(t, color.NRGBA{})
}

// SetColor gives the text a colour that does not follow the theme, until the next SetTone.
func (l *Label) SetColor(c color.NRGBA) { l.paint(ToneNormal, c) }

func (l *Label) paint(t Tone, c color.NRGBA) {
	l.CheckThread()
	if t != l.tone || c != l.color {
		l.tone, l.color = t, c
		l.Invalidate()
	}
}

func checkEnum[T ~uint8](name string, v, last T) {
	if v > last {
		panic(fmt.Sprintf("widget: unknown %s %d", name, v))
	}
}

func setAndLayOut[T comparable](l *Label, field *T, v T) {
	l.CheckThread()
	if *field != v {
		*field = v
		l.RequestLayout()
	}
}

// Measure implements [view.View].
func (l *Label) Measure(c view.Constraints) view.Size {
	l.measured = l.shape(c.Max)
	w, h := l.measured.Size()
	return view.Size{W: w, H: h}
}

// Layout implements [view.View].
func (l *Label) Layout(s view.Size) {
	l.layout = l.measured
	pixel := 1 / l.Scale()
	if w, h := l.layout.Size(); w > s.W+pixel || h > s.H+pixel {
		l.layout = l.shape(s)
	}
}

func (l *Label) shape(room view.Size) *text.Layout {
	t := l.Theme()
	p := text.Params{Scale: l.Scale(), Width: room.W, MaxLines: l.maxLines, Align: l.align}
	p.Style = [...]text.Style{
		RoleBody:    {Size: t.BodySize},
		RoleCaption: {Size: t.CaptionSize},
		RoleTitle:   {Size: t.TitleSize, Font: text.Bold},
		RoleHeading: {Size: t.HeadingSize, Font: text.Bold},
	}[l.role]
	if l.style.Font != text.Regular {
		p.Style.Font = l.style.Font
	}
	if l.style.Size > 0 {
		p.Style.Size = l.style.Size * l.Appearance().TextScale
	}
	// No text has more lines than bytes, so short labels share cached layouts at any height.
	if fit := (room.H + 0.5) / p.LineHeight(); fit < float32(len(l.text)+1) && (p.MaxLines == 0 || int(fit) < p.MaxLines) {
		p.MaxLines = max(int(fit), 1)
	}
	return l.Shape(l.text, p)
}

// Draw implements [view.View].
func (l *Label) Draw(c *view.Canvas) {
	t := l.Theme()
	col := [...]color.NRGBA{
		ToneNormal: t.Text, ToneMuted: t.TextMuted, ToneAccent: t.Accent,
		ToneSuccess: t.Success, ToneWarning: t.Warning, ToneDanger: t.Danger,
	}[l.tone]
	if l.color != (color.NRGBA{}) {
		col = l.color
	}
	if !l.Enabled() {
		col = t.TextDisabled
	}
	var at view.Point
	w, _ := l.layout.Size()
	switch spare := l.Bounds().W - w; {
	case l.align == text.AlignCenter:
		at.X = spare / 2
	case (l.align == text.AlignEnd) != l.layout.RightToLeft():
		at.X = spare
	}
	c.Text(l.layout, at, col)
}
