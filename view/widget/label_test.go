package widget_test

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// pixelsOf returns the bounds of the pixels that have exactly the colour c.
func pixelsOf(h *viewtest.Host, c color.NRGBA) (bounds image.Rectangle) {
	img := h.Image()
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if img.RGBAAt(x, y) == color.RGBA(c) {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}

func TestLabelWrapsWithinTheRoomOffered(t *testing.T) {
	label := widget.NewLabel("one two three four five six")
	viewtest.New(t, label, viewtest.Config{})
	height := func(w, h float32) float32 { return label.Measure(view.Loose(view.Size{W: w, H: h})).H }
	assert.EqualValues(t, 20, height(view.Unbounded(), view.Unbounded()))
	assert.EqualValues(t, 80, height(60, view.Unbounded()))
	assert.EqualValues(t, 40, height(60, 59), "no line is cut in half")
	assert.EqualValues(t, 20, height(60, 5))
	label.SetMaxLines(3)
	assert.EqualValues(t, 60, height(60, 100))
	label.SetText(strings.Repeat("word ", 1<<20))
	assert.EqualValues(t, 60, height(60, view.Unbounded()))
}

func TestLabelFitsTheRoomItIsGiven(t *testing.T) {
	parent, label := new(view.Base), widget.NewLabel("HH HH")
	view.AddChild(parent, label)
	h := viewtest.New(t, parent, viewtest.Config{Scale: 2})
	wide := h.Image()
	view.Place(label, view.Rect{W: 30, H: 100})
	h.Frame()
	assert.Greater(t, pixelsOf(h, view.LightTheme().Text).Dy(), 40, "two lines")
	view.Place(label, parent.Bounds())
	h.Frame()
	assert.Equal(t, wide, h.Image())
}

func TestLabelLooks(t *testing.T) {
	theme, label := view.DarkTheme(), widget.NewLabel("HH")
	h := viewtest.New(t, label, viewtest.Config{Width: 100, Height: 40, Scale: 2, Theme: &theme})
	ink := func(c color.NRGBA) image.Rectangle {
		h.CheckRedraw()
		r := pixelsOf(h, c)
		require.False(t, r.Empty())
		return r
	}
	body := ink(theme.Text)
	assert.Less(t, body.Min.X, 6)

	label.SetAlign(text.AlignEnd)
	assert.Greater(t, ink(theme.Text).Max.X, 194)
	label.SetAlign(text.AlignCenter)
	assert.InDelta(t, 200, ink(theme.Text).Min.X+ink(theme.Text).Max.X, 2)
	label.SetAlign(text.AlignStart)
	label.SetText("\u200fHH")
	assert.Greater(t, ink(theme.Text).Max.X, 194, "right-to-left text starts on the right")

	label.SetRole(widget.RoleHeading)
	assert.InDelta(t, float32(body.Dy())*theme.HeadingSize/theme.BodySize, ink(theme.Text).Dy(), 2)
	label.SetStyle(text.Style{Size: theme.BodySize})
	assert.Equal(t, body.Dy(), ink(theme.Text).Dy())

	pink := color.NRGBA{R: 255, B: 200, A: 255}
	label.SetColor(pink)
	ink(pink)
	label.SetTone(widget.ToneDanger)
	ink(theme.Danger)
	label.SetEnabled(false)
	ink(theme.TextDisabled)
}

func TestLabelAsksForNoFrameWhenNothingChanges(t *testing.T) {
	long := strings.Repeat("x", text.MaxLength+1)
	label := widget.NewLabel(long)
	h := viewtest.New(t, label, viewtest.Config{})
	label.SetText(long + " and more that could never show")
	label.SetRole(widget.RoleBody)
	label.SetTone(widget.ToneNormal)
	_, due := h.Loop().NextDue()
	assert.False(t, due)
	assert.True(t, strings.HasSuffix(label.Text(), "show"))
}

func TestLabelRefusesMisuse(t *testing.T) {
	label := widget.NewLabel("kept")
	viewtest.New(t, label, viewtest.Config{})
	assert.PanicsWithValue(t, "widget: unknown role 9", func() { label.SetRole(9) })
	done := make(chan struct{})
	go func() {
		defer close(done)
		assert.Panics(t, func() { label.SetText("lost") }) //uivet:ignore the wrong thread, on purpose
	}()
	<-done
	assert.Equal(t, "kept", label.Text())
}

func TestLabelReflowsWhenSystemFontsArrive(t *testing.T) {
	label := widget.NewLabel("hello שלום")
	h := viewtest.New(t, label, viewtest.Config{SystemFonts: true, Scale: 2})
	first := pixelsOf(h, view.LightTheme().Text)
	require.False(t, first.Empty(), "the first frame does not wait")
	h.WaitFonts()
	assert.Greater(t, pixelsOf(h, view.LightTheme().Text).Max.X, first.Max.X+20)
}
