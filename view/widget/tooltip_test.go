package widget_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// A tooltipRig is a column of the buttons A, B and C. The first two have tooltips.
type tooltipRig struct {
	*viewtest.Host
	a, b, c *widget.Button
	clicks  string
}

func newTooltipRig(t *testing.T) *tooltipRig {
	r := new(tooltipRig)
	button := func(name string) *widget.Button { return widget.NewButton(name, func() { r.clicks += name }) }
	r.a, r.b, r.c = button("A"), button("B"), button("C")
	widget.SetTooltip(r.a, "About A")
	widget.SetTooltip(r.b, "About B")
	column := widget.NewColumn(r.a, r.b, r.c)
	column.SetAlign(widget.AlignStart)
	r.Host = viewtest.New(t, column, viewtest.Config{})
	return r
}

// after returns the tooltip that is showing after a time.
func (r *tooltipRig) after(d time.Duration) string {
	r.Advance(d)
	r.CheckRedraw()
	for _, l := range r.Root().Layers() {
		if view.BaseOf(l.Anchor()).TooltipView() == l.Content() {
			return view.NameOf(l.Content())
		}
	}
	return ""
}

func TestATooltipFollowsTheMouseAndCostsNothingAtRest(t *testing.T) {
	r := newTooltipRig(t)
	r.Hover(r.a)
	assert.Empty(t, r.after(300*time.Millisecond))
	assert.Equal(t, "About A", r.after(300*time.Millisecond))
	assert.Greater(t, r.Bounds(r.Find("About A")).Y, r.Bounds(r.a).Max().Y)
	_, due := r.Loop().NextDue()
	assert.False(t, due, "no timer runs while it shows")
	widget.SetTooltip(r.a, "More about A")
	assert.Equal(t, "More about A", r.after(0))

	r.Hover(r.b) // which lies under the tooltip
	assert.Equal(t, "About B", r.after(0))
	r.Hover(r.c)
	assert.Empty(t, r.after(0))
	_, due = r.Loop().NextDue()
	assert.False(t, due)
}

func TestATooltipShowsForTheKeyboardAndTakesNoInput(t *testing.T) {
	r := newTooltipRig(t)
	r.b.RequestFocus()
	assert.Empty(t, r.after(time.Second), "the program's own move of the focus shows none")
	r.Key(input.KeyTab, input.ModShift)
	assert.Equal(t, "About A", r.after(time.Second))
	assertOutline(t, r.Host, `
button "A" tooltip="About A" focused
button "B" tooltip="About B"
button "C"
tooltip "About A"
`)
	r.CheckAccessible()
	tip := r.Bounds(r.Find("About A"))
	assert.Same(t, r.b, r.Root().ViewAt(tip.Min().Add(pt(8, 12))))
	r.Key(input.KeyEnter)
	assert.Empty(t, r.after(time.Second))
	r.Key(input.KeyTab)
	assert.Equal(t, "About B", r.after(time.Second))
	r.Click(r.c)
	assert.Equal(t, "AC", r.clicks)
}

func TestWhatEndsATooltip(t *testing.T) {
	for name, end := range map[string]func(*tooltipRig){
		"a press":    func(r *tooltipRig) { r.Click(r.a) },
		"Escape":     func(r *tooltipRig) { r.Key(input.KeyEscape) },
		"the wheel":  func(r *tooltipRig) { r.Wheel(r.Bounds(r.a).Center(), 1) },
		"the window": func(r *tooltipRig) { r.Send(input.Focus{}) },
		"no text":    func(r *tooltipRig) { widget.SetTooltip(r.a, "") },
		"hiding":     func(r *tooltipRig) { view.BaseOf(r.a.Parent()).SetHidden(true) },
		"removal":    func(r *tooltipRig) { _ = r.Root().SetContent(new(view.Base)) },
		"a dialog":   func(r *tooltipRig) { _, _ = widget.ShowDialog(r.a, widget.DialogConfig{Title: "?"}) },
	} {
		for _, wait := range []time.Duration{0, time.Second} {
			r := newTooltipRig(t)
			r.Hover(r.a)
			r.Advance(wait)
			end(r)
			assert.Empty(t, r.after(time.Second), "%s, after %v", name, wait)
			r.Close()
		}
	}
}

func TestTheKeyboardShowsTheTooltipOfAViewWhoseChildTakesTheFocus(t *testing.T) {
	group := widget.NewRadioGroup([]string{"S", "M"}, nil)
	widget.SetTooltip(group, "About sizes")
	r := &tooltipRig{Host: viewtest.New(t, widget.NewColumn(group), viewtest.Config{})}
	r.Key(input.KeyTab)
	assert.Equal(t, "About sizes", r.after(time.Second))
	r.Key(input.KeyDown)
	assert.Empty(t, r.after(time.Second), "a move within the view does not bring it back")
}

func TestADisabledViewShowsItsTooltip(t *testing.T) {
	r := newTooltipRig(t)
	r.Hover(r.a)
	assert.Equal(t, "About A", r.after(time.Second))
	r.a.SetEnabled(false)
	assert.Equal(t, "About A", r.after(0))

	view.BaseOf(r.b.Parent()).SetEnabled(false)
	r.Move(r.Bounds(r.b).Center())
	assert.Equal(t, "About B", r.after(time.Second))
	r.CheckAccessible()
	r.ClickAt(r.Bounds(r.b).Center())
	assert.Empty(t, r.after(time.Second))
	assert.Empty(t, r.clicks)

	_, err := widget.ShowDialog(r.a, widget.DialogConfig{Title: "?"})
	require.NoError(t, err)
	r.Move(r.Bounds(r.a).Center())
	assert.Empty(t, r.after(time.Second), "not under a dialog")
}

func TestATooltipThatKeepsChangingStillShows(t *testing.T) {
	r := newTooltipRig(t)
	r.Hover(r.a)
	for _, text := range []string{"1%", "2%", "3%"} {
		r.Advance(200 * time.Millisecond)
		widget.SetTooltip(r.a, text)
	}
	assert.Equal(t, "3%", r.after(0))
}
