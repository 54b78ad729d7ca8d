package assets_test

import (
	"image"
	"strings"
	"testing"

	"github.com/go-text/typesetting/font"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/assets"
)

func TestFontsParseAndAreCredited(t *testing.T) {
	for _, file := range []*strings.Reader{assets.RegularFont(), assets.BoldFont(), assets.MonoFont()} {
		face, err := font.ParseTTF(file)
		require.NoError(t, err)
		assert.Contains(t, assets.FontLicense(), "The "+face.Describe().Family+" Project Authors")
	}
	assert.Contains(t, assets.FontLicense(), "SIL OPEN FONT LICENSE")
}

func TestIconIsACopy(t *testing.T) {
	icon := assets.Icon()
	require.Equal(t, image.Rect(0, 0, 64, 64), icon.Rect)
	clear(icon.Pix)
	assert.EqualValues(t, 255, assets.Icon().NRGBAAt(32, 32).A)
}
