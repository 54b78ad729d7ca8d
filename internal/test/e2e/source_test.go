package e2e

import (
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// startRaw starts the program that draws for itself. It has destroyed the
// window that it gave to Attach, so each test here shows that to be harmless.
func startRaw(t *testing.T, d *headless.Display, env ...string) *program {
	t.Helper()
	p := start(t, d, "raw", env...)
	p.until("the focus", func() bool { return strings.Contains(p.Output(), "focused") })
	return p
}

func TestKeysArriveInOrderWhileTheHandlerPresents(t *testing.T) {
	test := func(t *testing.T, d *headless.Display, env ...string) {
		p := startRaw(t, d, env...)
		var want []string
		for i := range 500 {
			want = append(want, string(rune('a'+i*7%26)))
		}
		d.Key(want...)
		p.until("the last key", func() bool { return len(p.lines("up")) >= len(want) })
		assert.Equal(t, want, p.lines("down"))
		assert.Equal(t, want, p.lines("up"))
	}
	onBoth(t, func(t *testing.T, d *headless.Display) { test(t, d) })
	t.Run("software", func(t *testing.T) {
		test(t, on(t, headless.Xvfb), "SDL_RENDER_DRIVER=software", "SDL_FRAMEBUFFER_ACCELERATION=0")
	})
}

func TestAnEventReadByAnotherCallIsDeliveredWithNoMoreInput(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := startRaw(t, d)
		p.assertAsleep()
		p.tell("buffer")
		p.expect("holding")
		d.Key("x")
		assert.Equal(t, "x", p.expect("up"))
	})
}

func TestPushFromAnotherGoroutineWakesTheLoop(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := startRaw(t, d)
		p.do("push", 42)
		p.settle()
		p.Signal(syscall.SIGUSR1)
		assert.Equal(t, "42", p.expect("user"))
	})
}

func TestAKeyRepeatsOnlyWhileHeld(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := startRaw(t, d)
		d.KeyDown("shift") // which does not repeat, and so needs no timer
		p.expect("down")
		p.assertAsleep()
		d.KeyDown("k")
		for range 5 {
			p.expect("repeat k")
		}
		d.KeyUp("k")
		p.expect("up k")
		p.assertAsleep()
	})
}

func TestAStallCausesNoBurstOfMadeUpRepeats(t *testing.T) {
	d := on(t, headless.Weston)
	p := startRaw(t, d)
	d.KeyDown("k")
	p.expect("repeat k")
	p.tell("hold")
	p.expect("holding")
	before := len(p.lines("repeat"))
	time.Sleep(2 * time.Second) // worth 80 repeats
	d.KeyUp("k")
	p.tell()
	p.expect("up k")
	assert.Less(t, len(p.lines("repeat"))-before, 20)
}

func TestLosingTheDisplayIsReportedOnceWithNoExitAndNoSpin(t *testing.T) {
	needs(t, outliving)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := startRaw(t, d)
		p.settle()
		d.Crash()
		assert.Contains(t, p.expect("disconnect"), "lost")
		cpu := p.Usage().CPU
		p.assertAsleep()
		assert.Less(t, p.Usage().CPU-cpu, 300*time.Millisecond)
		p.tell("exit")
		require.NoError(t, p.Wait())
		assert.Len(t, p.lines("disconnect"), 1)
		assert.Empty(t, p.lines("quit"))
		p.expect("deferred")
	})
}

func TestWithNoOnDisconnectALostDisplayEndsTheProgramAsPlainSDLWould(t *testing.T) {
	t.Parallel()
	for name, crash := range map[string]func(*program){
		"asleep":  func(p *program) { p.d.Crash() },
		"drawing": func(p *program) { p.do("animate"); p.d.Crash() },
		"in mid-frame": func(p *program) {
			p.tell("draw")
			p.expect("holding")
			p.d.Crash()
			p.tell()
		},
	} {
		t.Run(name, func(t *testing.T) {
			onBoth(t, func(t *testing.T, d *headless.Display) {
				p := startRaw(t, d, "HEEDLESS=1")
				crash(p)
				p.assertPlainEnd()
			})
		})
	}
}
