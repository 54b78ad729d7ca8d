package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
	"github.com/uiloop/uiloop/mainloop"
)

func TestLeftAloneTheProcessSleeps(t *testing.T) {
	needs(t, sleeping)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		windowless, hidden, shown := start(t, d, "app"), start(t, d, "app"), start(t, d, "app")
		hidden.open("b")
		hidden.do("hide", "b")
		shown.open("a")
		d.Key("x")
		programs := map[string]*program{"windowless": windowless, "hidden": hidden, "shown": shown}
		before := map[string]int{}
		for name, p := range programs {
			p.switches(0)
			before[name] = p.Usage().Switches
		}
		time.Sleep(5 * time.Second)
		for name, p := range programs {
			require.False(t, p.Ended(), name)
			assert.LessOrEqual(t, p.Usage().Switches-before[name], runtimeSwitches, name)
		}
	})
}

func (p *program) requestClose(name string) {
	if p.d.Kind().Wayland() {
		p.tell("ask")
	} else {
		p.window(name).RequestClose()
	}
}

func TestEndsWithStatusZeroAndDeferredCallsRun(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		ends := map[string]func(*program){
			"close":   func(p *program) { p.requestClose("a") },
			"SIGTERM": func(p *program) { p.Signal(syscall.SIGTERM) },
			"SIGINT":  func(p *program) { p.Signal(os.Interrupt) },
		}
		if !d.Kind().Wayland() && has(outliving) {
			ends["destroyed by another program"] = func(p *program) { p.window("a").Destroy() }
		}
		for name, end := range ends {
			p := start(t, d, "app")
			p.open("a")
			p.do("animate", "a")
			end(p)
			require.NoError(t, p.Wait(), name)
			assert.Equal(t, []string{"a"}, p.lines("closed"), name)
			p.expect("deferred")
		}
	})
}

func TestAHiddenWindowCanBeDestroyedByAnotherProgram(t *testing.T) {
	needs(t, outliving)
	d := on(t, headless.Openbox)
	p := start(t, d, "app")
	p.open("a")
	p.open("b")
	b := p.window("b")
	p.do("hide", "b")
	b.Destroy()
	p.expect("closed b")
	p.do("change", "a")
	p.find(colors["changed"])
}

func TestARequestThatFailsDoesNotEndTheProcess(t *testing.T) {
	p := start(t, on(t, headless.Xvfb), "app", "UILOOP_PLATFORM=generic")
	p.open("b")
	p.open("a")
	p.window("b").Destroy()
	p.do("title", "b", "gone")
	p.do("change", "a")
	p.find(colors["changed"])
	assert.True(t, p.stats("a").Visible)
}

func TestACloseRequestCanBeVetoed(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.do("veto")
		p.requestClose("a")
		p.expect("asked")
		d.Key("x")
		p.expect("key Release X")
		assert.Empty(t, p.lines("closed"))
		p.requestClose("a")
		require.NoError(t, p.Wait())
	})
}

func TestWithNoDisplayRunSaysSo(t *testing.T) {
	t.Parallel()
	command := func(env ...string) *exec.Cmd {
		cmd := exec.Command(os.Args[0])
		cmd.Env = append(append(headless.NoDisplayEnv(), subjectVar+"=app"), env...)
		return cmd
	}
	for _, env := range [][]string{nil, {"SDL_VIDEODRIVER=x11"}, {"SDL_VIDEODRIVER=wayland"}} {
		assert.Contains(t, run(t, nil, command(env...)).expect("failed"), "no display", env)
	}
	asked := run(t, nil, command("SDL_VIDEODRIVER=offscreen"))
	asked.do("open", "a")
	asked.until("a frame", func() bool { return asked.stats("a").Draws > 0 })
	asked.assertAsleep()
	assert.NotContains(t, asked.Output(), "ERROR")
}

func TestRunReturnsAnErrorWhenTheDisplayIsLost(t *testing.T) {
	needs(t, outliving)
	t.Parallel()
	for name, crash := range map[string]func(p *program, gate string){
		"with no window": func(p *program, _ string) {
			p.do("goroutines") // the loop is running
			p.d.Crash()
		},
		"while animating": func(p *program, _ string) {
			p.open("a")
			p.do("animate", "a")
			p.d.Crash()
		},
		"in mid-frame": func(p *program, gate string) {
			p.open("a")
			require.NoError(p.t, os.WriteFile(gate, nil, 0o600))
			p.tell("stick", "a")
			p.expect("drawing")
			p.d.Crash()
			require.NoError(p.t, os.Remove(gate))
		},
		"while opening a window": func(p *program, _ string) {
			p.open("a")
			p.tell("late")
			p.expect("holding")
			p.d.Crash()
			p.tell()
		},
		"while setting an icon": func(p *program, _ string) {
			p.tell("icon")
			p.expect("holding")
			p.d.Crash()
			p.tell()
		},
	} {
		t.Run(name, func(t *testing.T) {
			onBoth(t, func(t *testing.T, d *headless.Display) {
				gate := filepath.Join(t.TempDir(), "gate")
				p := start(t, d, "app", "GATE="+gate)
				crash(p, gate)
				assert.Equal(t, "uiloop: the connection to the display was lost", p.expect("failed"))
				p.expect("deferred")
				assert.ErrorContains(t, p.Wait(), "exit status 3")
			})
		})
	}
}

func TestRunAfterALostDisplayFailsCleanly(t *testing.T) {
	needs(t, outliving)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.do("again", "later")
		d.Crash()
		assert.Contains(t, p.expect("returned"), "lost")
		p.tell()
		assert.Regexp(t, "no display|cannot start again", p.expect("failed"))
	})
}

func TestRunTwiceInOneProcess(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		var fds []int
		for range 3 {
			p.open("a")
			d.Key("x")
			p.expect("key Release X")
			p.tell("again")
			assert.Equal(t, "<nil>", p.expect("returned"))
			fds = append(fds, p.Usage().Fds)
			p.tell()
			p.expect("ready")
		}
		assert.LessOrEqual(t, fds[2], fds[0], "open fds between runs")
	})
}

var sharedMapping = regexp.MustCompile(`memfd:|SYSV`)

func TestWindowsLeakNothingUnderPostsFromAnotherGoroutine(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		churn := func(n int) (u headless.Usage, goroutines, mappings int) {
			for ; n > 0; n -= 20 {
				p.tell("churn", 20)
				p.expect("churned")
			}
			p.settle()
			maps, err := os.ReadFile("/proc/" + strconv.Itoa(p.Pid()) + "/maps")
			require.NoError(t, err)
			return p.Usage(), number(p.do("goroutines")), len(sharedMapping.FindAll(maps, -1))
		}
		before, goroutines, mappings := churn(20)
		after, goroutinesAfter, mappingsAfter := churn(200)
		assert.LessOrEqual(t, after.Fds, before.Fds+1, "fds, of which weston's clients now and then have one more; a leak would be one for each window")
		assert.LessOrEqual(t, goroutinesAfter, goroutines, "goroutines")
		assert.LessOrEqual(t, mappingsAfter, mappings+2, "shared buffers, of which a window has one to three")
		assert.LessOrEqual(t, after.Threads, before.Threads+4, "threads, of which Go keeps a few spare")
		assert.Less(t, after.Resident-before.Resident, 32<<20, "resident bytes")
	})
}

func TestNoWakeIsLostWithSDLAttached(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.tell("rounds")
		for p.expect("rounds") != "100000" { // each report renews the patience
		}
	})
}

func TestTheLoopKeepsItsThread(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.tell("threads")
		assert.Equal(t, "1", p.expect("threads"))
		assert.Contains(t, p.expect("loop"), mainloop.ErrWrongThread.Error())
		assert.Contains(t, p.expect("app"), mainloop.ErrAlreadyPrepared.Error())
		d.Key("x")
		p.expect("key Release X")
	})
}

func TestTheWatchdogReportsAStallButNotAStoppedProcess(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.do("animate", "a")
		mark := len(p.Output())
		p.Signal(syscall.SIGSTOP)
		d.Key("x")
		time.Sleep(3 * time.Second)
		p.Signal(syscall.SIGCONT)
		p.expect("key Release X")
		frames := p.stats("a").Frames
		p.until("frames", func() bool { return p.stats("a").Frames > frames+10 })
		assert.NotRegexp(t, `stall.*=[2-9](\.\d+)?s`, p.Output()[mark:])

		p.tell("hold")
		p.until("the watchdog's report, with the stack", func() bool { return strings.Contains(p.Output(), "e2e.hold") })
	})
}
