package e2e

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// openOwned opens a large window a, and b over it. It returns where b is, and a spot where a can be seen.
func openOwned(p *program, how ...any) (b image.Rectangle, onA image.Point) {
	p.t.Helper()
	p.open("a")
	p.do("maximize", "a")
	p.until("the whole width", func() bool { return p.find(colors["a"]).Dx() == p.d.Bounds().Dx() })
	p.do(append([]any{"own"}, how...)...)
	p.until("its focus", func() bool { return p.stats("b").Focused })
	return p.find(colors["b"]), p.spotOf(p.find(colors["a"]), "a")
}

func TestAnOwnedWindowStaysAboveAndClosesWithItsOwner(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		b, onA := openOwned(p)
		if d.Kind() != headless.Weston {
			a := p.window("a").Bounds()
			assert.InDelta(t, a.Min.X+a.Max.X, b.Min.X+b.Max.X, 4, "their middles")
			p.window("a").Focus()
			p.until("the owner's focus", func() bool { return p.stats("a").Focused })
		}
		d.Click(onA)
		p.expect("pointer Release")
		assert.Equal(t, b, p.find(colors["b"]))
		p.tell("close", "a")
		require.NoError(t, p.Wait())
		assert.Equal(t, []string{"b", "a"}, p.lines("closed"))
		assert.Empty(t, p.lines("asked"))
	})
}

func TestAModalWindowKeepsInputFromItsOwnerButNotFrames(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		b, onA := openOwned(p, "modal")
		if d.Kind() != headless.Weston {
			p.window("a").RequestClose()
		}
		d.Click(onA)
		d.Scroll(1)
		d.Click(b.Min.Add(image.Pt(5, 6)))
		assert.Equal(t, "5 6 false", p.expect("pointer Press"), "the first that any window gets")
		assert.Empty(t, append(p.lines("asked"), p.lines("wheel")...))
		p.do("change", "a")
		p.find(colors["changed"])

		p.do("close", "b")
		p.until("the owner to get clicks", func() bool {
			d.Click(onA)
			return len(p.lines("pointer Release")) > 1
		})
	})
}

func TestAWindowCanBeMaximisedOrFullScreenAndGoBack(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		until := func(width int, maximized, fullscreen bool) {
			t.Helper()
			p.until("the state", func() bool {
				s := p.stats("a")
				return s.Width == width && s.Maximized == maximized && s.Fullscreen == fullscreen && p.find(colors["a"]).Dx() == width
			})
		}
		p.do("maximize", "a")
		until(d.Bounds().Dx(), true, false)
		p.do("maximize", "a", "off")
		until(probeWidth, false, false)
		p.do("fullscreen", "a")
		until(d.Bounds().Dx(), false, true)
		assert.Equal(t, d.Bounds().Dy(), p.stats("a").Height)
		p.do("fullscreen", "a", "off")
		until(probeWidth, false, false)
		p.do("hide", "a")
		p.do("maximize", "a")
		assert.False(t, p.stats("a").Visible)
		p.do("show", "a")
		until(d.Bounds().Dx(), true, false)
	})
}
