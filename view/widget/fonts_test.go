package widget_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/font/gofont/gomono"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestWidgetsUseTheThemesFonts(t *testing.T) {
	fonts, err := text.ParseFonts(text.FontFiles{Regular: gomono.TTF})
	require.NoError(t, err)
	theme := view.LightTheme()
	theme.Fonts = fonts
	field := widget.NewTextField(nil)
	field.SetText("illicit")
	for _, v := range []view.View{widget.NewLabel("illicit"), widget.NewButton("illicit", nil), widget.NewCheckbox("illicit", nil), field} {
		h := viewtest.New(t, v, viewtest.Config{})
		builtIn := h.Image()
		h.Root().SetTheme(theme)
		h.Frame()
		assert.NotEqual(t, builtIn.Pix, h.Image().Pix, "%T", v)
		h.Root().SetTheme(view.LightTheme())
		h.Frame()
		assert.Equal(t, builtIn.Pix, h.Image().Pix, "%T", v)
		h.Close()
	}
}
