package uiloop_test

import (
	"context"
	"image"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func setUp(t *testing.T, c uiloop.Config, fn func(*uiloop.App)) {
	t.Helper()
	require.NoError(t, uiloop.Run(context.Background(), c, func(app *uiloop.App) error {
		fn(app)
		app.Exit(nil)
		return nil
	}))
}

func sizeOf(w *uiloop.Window) image.Point { return image.Pt(w.Size()) }

func TestAWindowIsSizedToItsContent(t *testing.T) {
	setUp(t, uiloop.Config{Scale: 1.5}, func(app *uiloop.App) {
		open := func(c uiloop.WindowConfig, content view.View) *uiloop.Window {
			c.SizeToContent = true
			w, err := app.NewWindow(c, content)
			require.NoError(t, err)
			return w
		}
		box := widget.NewBox(nil)
		box.SetSize(120, 70)
		w := open(uiloop.WindowConfig{}, widget.NewColumn(box))
		assert.Equal(t, image.Pt(152, 102), sizeOf(w), "with a window's padding")
		box.SetSize(200, 30)
		require.NoError(t, w.SizeToContent())
		assert.Equal(t, image.Pt(232, 62), sizeOf(w))

		long := strings.Repeat("word ", 300)
		narrow, wide := open(uiloop.WindowConfig{Width: 400}, widget.NewLabel(long)), open(uiloop.WindowConfig{}, widget.NewLabel(long))
		assert.Equal(t, 400, sizeOf(narrow).X)
		assert.Greater(t, sizeOf(narrow).Y, sizeOf(wide).Y, "the text wraps")
		assert.Less(t, sizeOf(wide).X, 2000, "no wider than the screen")
		assert.Equal(t, image.Pt(50, 40), sizeOf(open(uiloop.WindowConfig{MinWidth: 50, MinHeight: 40}, new(view.Base))))
		w.Close()
		assert.NoError(t, w.SizeToContent())
	})
}

func TestAnOwnerMustBeOpen(t *testing.T) {
	setUp(t, uiloop.Config{}, func(app *uiloop.App) {
		_, err := app.NewWindow(uiloop.WindowConfig{Modal: true}, new(view.Base))
		assert.ErrorContains(t, err, "needs an owner")
		owner, err := app.NewWindow(uiloop.WindowConfig{}, new(view.Base))
		require.NoError(t, err)
		var late error
		_, err = app.NewWindow(uiloop.WindowConfig{Owner: owner, OnClose: func() {
			_, late = app.NewWindow(uiloop.WindowConfig{Owner: owner}, new(view.Base))
		}}, new(view.Base))
		require.NoError(t, err)
		owner.Close()
		assert.ErrorContains(t, late, "has been closed")
	})
}
