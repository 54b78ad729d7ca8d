package e2e

import (
	"image"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// openOwned opens a large window a, and b over it. It returns where b is, and a spot where a can be seen.
func openOwned(p *program, how ...any) (b image.Rectangle, onA image.Point) {
	p.t.Helper()
	p.openMaximized("a")
	p.do(append([]any{"own"}, how...)...)
	p.until("its focus", func() bool { return p.stats("b").Focused })
	return p.find(colors["b"]), p.spotOf(p.find(colors["a"]), "a")
}

func TestAnOwnedWindowStaysAboveAndClosesWithItsOwner(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		b, onA := openOwned(p)
		if !d.Kind().Wayland() {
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
		if !d.Kind().Wayland() {
			p.window("a").RequestClose()
		}
		d.Click(onA)
		d.Scroll(1)
		d.Click(b.Min.Add(image.Pt(5, 6)))
		assert.Equal(t, "5 6 false", p.expect("pointer Press"), "the first that any window gets")
		assert.Empty(t, p.lines("asked"))
		assert.Zero(t, p.stats("a").Wheels) // b may get one that the window manager's grab has delayed
		p.do("change", "a")
		p.find(colors["changed"])

		p.do("close", "b")
		p.until("the owner's focus", func() bool { return p.stats("a").Focused })
		before := len(p.lines("pointer Release")) // b's press is cancelled if the click on a moves the focus late
		d.Click(onA)
		p.until("the owner to get the click", func() bool { return len(p.lines("pointer Release")) > before })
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

func TestAHiddenWindowIsShownOverWhereItsOwnerIsByThen(t *testing.T) {
	p := start(t, on(t, headless.Openbox), "app")
	p.open("a")
	p.do("own", "hidden")
	a := p.window("a")
	before := a.Bounds()
	a.Move(before.Min.Add(image.Pt(150, 90)))
	p.until("the move", func() bool { return p.find(colors["a"]).Min.X >= before.Min.X+150 })
	p.settle()
	p.do("show", "b")
	assert.InDelta(t, a.Bounds().Min.X, p.find(colors["b"]).Min.X, 4)
}

func TestAFixedWindowCanFillTheScreenAndIsFixedAgainAfter(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.do("fixed")
		p.open("a")
		p.do("fullscreen", "a")
		p.until("the whole screen", func() bool { s := p.stats("a"); return s.Fullscreen && s.Width == d.Bounds().Dx() })
		p.do("fullscreen", "a", "off")
		p.until("its own size", func() bool { return p.find(colors["a"]).Dx() == probeWidth && p.stats("a").Width == probeWidth })
		if !d.Kind().Wayland() {
			const hasMaxSize = 1 << 5
			hints := p.window("a").Property("WM_NORMAL_HINTS")
			assert.NotZero(t, hints[0]&hasMaxSize)
			assert.EqualValues(t, probeWidth, hints[7*4], "the largest width")
		}
	})
}

func TestAWindowHiddenAndShownInOneMessageStaysAsItWas(t *testing.T) {
	needs(t, windows)
	t.Parallel()
	for _, state := range []string{"maximize", "fullscreen"} {
		t.Run(state, func(t *testing.T) {
			p := start(t, on(t, headless.Openbox), "app")
			filled := func() bool { s := p.stats("a"); return s.Width == p.d.Bounds().Dx() && (s.Maximized || s.Fullscreen) }
			p.open("a")
			p.do(state, "a")
			p.until("the state", filled)
			p.settle()
			p.d.Manager().Signal(syscall.SIGSTOP) // so that it hears of both at once
			p.do("together", "a", "hide", "show", "change")
			p.d.Manager().Signal(syscall.SIGCONT)
			p.settle()
			p.until("the state again", filled)
		})
	}
}
