package widget_test

import (
	"bytes"
	"image"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestAnIconHasTheTextsColourAndIsSharpAtAnyScale(t *testing.T) {
	b := widget.NewButton("", nil)
	b.SetIcon(widget.MustIcon(icons.AVStop)) // a square of half the icon's side
	h := viewtest.New(t, b, viewtest.Config{Width: 32, Height: 32, Scale: 2})
	assert.Equal(t, image.Rect(23, 23, 41, 41), pixelsOf(h, view.LightTheme().Text))
	h.Root().SetTheme(view.DarkTheme())
	h.Resize(32, 32, 4)
	h.Frame()
	assert.Equal(t, image.Rect(46, 46, 82, 82), pixelsOf(h, view.DarkTheme().Text))

	widget.SetTooltip(b, "Stop")
	h.Hover(b)
	h.Advance(time.Second)
	assert.Same(t, b, h.Find("Stop"), "the tooltip names the button, and is not found in its place")
	h.CheckAccessible()
}

func TestMenusAndTabsShowIcons(t *testing.T) {
	inked := func(icon *widget.Icon) (tab, menu image.Rectangle) {
		tabs := widget.NewTabs(nil)
		tabs.Add("", new(view.Base))
		tabs.SetIcon(0, icon)
		widget.SetContextMenu(tabs, func(view.Point) []widget.MenuItem { return []widget.MenuItem{{Text: " ", Icon: icon}} })
		h := viewtest.New(t, tabs, viewtest.Config{})
		defer h.Close()
		tab = pixelsOf(h, view.LightTheme().Text)
		tabs.SetIcon(0, nil)
		h.RightClickAt(pt(100, 100))
		h.Frame()
		return tab, pixelsOf(h, view.LightTheme().Text)
	}
	tab, menu := inked(widget.MustIcon(icons.AVStop))
	assert.Equal(t, []int{8, 8}, []int{tab.Dx(), menu.Dx()})
	tab, menu = inked(nil)
	assert.True(t, tab.Empty() && menu.Empty())
}

func TestBadIconsAreRefused(t *testing.T) {
	for _, data := range [][]byte{nil, []byte("<svg/>"), icons.ContentSave[:12]} {
		_, err := widget.ParseIcon(data)
		assert.ErrorContains(t, err, "not a valid IconVG icon")
	}
	_, err := view.NewIconBitmap(icons.ContentSave, 0, view.LightTheme().Text)
	assert.ErrorContains(t, err, "1 to 16384 pixels, not 0")
	assert.PanicsWithValue(t, "widget: an Icon must be made with ParseIcon or MustIcon", func() { widget.NewButton("", nil).SetIcon(new(widget.Icon)) })
}

func TestAProgramLinksOnlyTheIconsThatItNames(t *testing.T) {
	path, err := os.Executable()
	require.NoError(t, err)
	program, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.True(t, bytes.Contains(program, icons.ContentSave))
	assert.Less(t, bytes.Count(program, icons.ContentSave[:4]), 30, "each icon starts with the same four bytes")
}

func TestLink(t *testing.T) {
	clicks := 0
	link := widget.NewLink("Manual", func() { clicks++ })
	h := viewtest.New(t, widget.NewColumn(link), viewtest.Config{})
	h.Click(link) // the middle of the column, which is beyond the text
	assert.Zero(t, clicks)
	h.MustClick(link)
	assert.Equal(t, view.CursorHand, h.Cursor())
	h.Key(input.KeyEnter)
	assert.Equal(t, 2, clicks)
	h.CheckRedraw()
	assertOutline(t, h, `link "Manual" focused
`)
}
