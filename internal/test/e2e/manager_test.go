package e2e

import (
	"image"
	"slices"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// under runs a test on X11 under each of these window managers, or none.
func under(t *testing.T, kinds []headless.Kind, test func(*testing.T, *headless.Display)) {
	t.Helper()
	t.Parallel()
	for _, kind := range kinds {
		t.Run(string(kind), func(t *testing.T) { test(t, on(t, kind)) })
	}
}

var managers = []headless.Kind{headless.Openbox, headless.I3}

func (p *program) untilVisible(name string, want bool) {
	p.t.Helper()
	p.until("the window to come or go", func() bool { return p.stats(name).Visible == want })
}

// untilTrueSize waits until the program, the server and the screen agree on the size, and returns it.
func (p *program) untilTrueSize(name string) (size image.Point) {
	p.t.Helper()
	w := p.window(name)
	p.until("the true size", func() bool {
		s := p.stats(name)
		size = image.Pt(s.Width, s.Height)
		return size == w.Bounds().Size() && size == p.find(colors[name]).Size()
	})
	return size
}

func TestNoCallWaitsForAStoppedWindowManager(t *testing.T) {
	needs(t, windows)
	under(t, managers, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.untilTrueSize("a")
		p.settle()
		d.Manager().Signal(syscall.SIGSTOP)
		p.do("open", "b")
		p.do("open", "editor")
		assert.Equal(t, "300 220 true", p.do("together", "b", "300x220"))
		assert.Equal(t, "310 230 true", p.do("together", "a", "minimize", "hide", "show", "310x230"))
		p.do("hide", "a")
		p.do("close", "editor")
		d.Manager().Signal(syscall.SIGCONT)
		p.untilTrueSize("b")
		p.until("the task list", func() bool { return slices.Equal(d.Managed(), []string{"b"}) })
		assert.False(t, p.stats("a").Visible)

		p.settle()
		d.Manager().Signal(syscall.SIGSTOP)
		p.Signal(syscall.SIGTERM)
		require.NoError(t, p.Wait())
	})
}

func TestWithNoWindowManagerAWindowDoesAsItIsTold(t *testing.T) {
	p := start(t, on(t, headless.Xvfb), "app")
	p.open("a")
	assert.Equal(t, "300 220 true", p.do("together", "a", "hide", "show", "300x220"))
	assert.Equal(t, image.Pt(300, 220), p.untilTrueSize("a"))
	p.until("the focus", func() bool { return p.stats("a").Focused })
	p.d.Key("x")
	p.expect("key Release X")
}

func TestShowFromAnotherWorkspace(t *testing.T) {
	needs(t, windows)
	under(t, managers, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.do("animate", "a")
		d.SwitchWorkspace(1)
		p.untilVisible("a", false)
		assert.Regexp(t, "true$", p.do("together", "a", "show"))
		p.untilVisible("a", false)
		p.assertAsleep()
		p.do("change", "a")
		d.SwitchWorkspace(0)
		p.untilVisible("a", true)
		p.find(colors["changed"])
	})
}

func TestHidingAMinimisedWindowTakesItOffTheTaskList(t *testing.T) {
	needs(t, windows)
	d := on(t, headless.Openbox)
	p := start(t, d, "app")
	p.open("a")
	p.do("minimize", "a")
	p.untilVisible("a", false)
	require.Equal(t, []string{"a"}, d.Managed())
	p.do("hide", "a")
	p.until("the task list", func() bool { return d.Managed() == nil })
	p.do("show", "a")
	p.find(colors["a"])
}

func TestMinimizeThenShowInOneMessageShows(t *testing.T) {
	needs(t, windows)
	under(t, managers, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		assert.Regexp(t, "true$", p.do("together", "a", "minimize", "show", "change"))
		p.settle()
		assert.True(t, p.stats("a").Visible)
		p.find(colors["changed"])
	})
}

func TestASizeThatIsRefusedIsNotBelieved(t *testing.T) {
	under(t, managers, func(t *testing.T, d *headless.Display) {
		if d.Kind() == headless.I3 {
			needs(t, windows)
		}
		p := start(t, d, "app")
		p.open("a")
		p.window("a").Maximize()
		p.until("the whole width", func() bool { return p.stats("a").Width == d.Bounds().Dx() })
		size := p.untilTrueSize("a")
		p.do("together", "a", "300x200")
		assert.Equal(t, size, p.untilTrueSize("a"))
	})
}

func TestATitleNeedNotFitTheLocale(t *testing.T) {
	needs(t, windows)
	p := start(t, on(t, headless.Openbox), "app", "LC_ALL=C")
	p.open("a")
	w := p.window("a")
	p.do("title", "a", "notes.txt — Editor")
	p.until("the title", func() bool { return w.Title() == "notes.txt — Editor" })
	p.do("open", "日本語")
	p.window("日本語")
}

func TestColoursAreRightAtADepthOf30(t *testing.T) {
	needs(t, pixels)
	t.Parallel()
	p := start(t, startDisplay(t, headless.Config{Depth: 30}), "app")
	assert.Equal(t, image.Pt(probeWidth, probeHeight), p.open("a").Size())
}

func TestItRunsIfTheUserAsksForAnAcceleratedFramebuffer(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app", "SDL_FRAMEBUFFER_ACCELERATION=1")
		p.open("a")
		p.do("change", "a")
		p.find(colors["changed"])
		p.assertAsleep()
	})
}
