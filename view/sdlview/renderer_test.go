package sdlview_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/test/stage"
	"github.com/uiloop/uiloop/view/sdlview"
)

// remake replaces the renderer, and makes textures that are likely to get the addresses of the layer's.
func (r *rig) remake() (textures []*sdl.Texture) {
	assert.NoError(r.t, r.renderer.Destroy())
	r.renderer, _ = sdl.CreateRenderer(r.Window, -1, sdl.RENDERER_SOFTWARE)
	for range 8 {
		texture, err := r.renderer.CreateTexture(sdl.PIXELFORMAT_ARGB8888, sdl.TEXTUREACCESS_STREAMING, stage.Width, stage.Height)
		assert.NoError(r.t, err)
		textures = append(textures, texture)
	}
	r.Redraw()
	return textures
}

func assertUntouched(t *testing.T, textures []*sdl.Texture) {
	for _, texture := range textures {
		blend, err := texture.GetBlendMode()
		assert.NoError(t, err, "it has been destroyed")
		assert.Equal(t, sdl.BlendMode(sdl.BLENDMODE_NONE), blend)
	}
}

func TestARendererThatIsReleasedCanBeRemade(t *testing.T) {
	play(t, func(r *rig) {
		for range 5 {
			var textures []*sdl.Texture
			r.Do(func() {
				r.layer.ReleaseRenderer(r.renderer)
				textures = r.remake()
			})
			r.assertBlended(func(*panel) {})
			r.Do(func() { assertUntouched(t, textures) })
		}
	})
}

func TestARendererThatIsRemadeUnannouncedKeepsItsTextures(t *testing.T) {
	play(t, func(r *rig) {
		for range 20 {
			var textures []*sdl.Texture
			r.Do(func() { textures = r.remake() })
			r.assertBlended(func(*panel) {})
			r.Do(func() {
				assertUntouched(t, textures)
				textures = r.remake()
				r.layer.Close()
				r.panel = newPanel()
				var err error
				r.layer, err = sdlview.New(r.Loop, r.panel)
				require.NoError(t, err)
			})
			r.assertBlended(func(*panel) {})
			r.Do(func() { assertUntouched(t, textures) })
		}
	})
}

func TestALayerFollowsAWindowThatGrowsAndShrinks(t *testing.T) {
	play(t, func(r *rig) {
		for _, width := range []int32{210, 220, 400, 150, 390} {
			r.Do(func() { r.Window.SetSize(width, width/2+30) })
			r.assertBlended(func(*panel) {})
		}
	})
}
