package monkey

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// withButton returns an app with a button that matters and one that does not.
func withButton(onClick func(*Session, *widget.Button)) func(*Session) view.View {
	return func(s *Session) view.View {
		var b *widget.Button
		b = widget.NewButton("Go", func() { onClick(s, b) })
		return widget.NewColumn(widget.NewButton("Other", func() {}), b)
	}
}

func startWork(v view.View, work func(context.Context)) mainloop.Task {
	task, _ := mainloop.Go(context.Background(), view.BaseOf(v).Handler(),
		func(ctx context.Context) (int, error) { work(ctx); return 0, nil }, func(int, error) {})
	return task
}

func TestFaultsThatNeedNoCheck(t *testing.T) {
	boom := func() { panic("boom") }
	for _, c := range []struct {
		name, says string
		onClick    func(*Session, *widget.Button)
	}{
		{"a panic in a callback", "panic: boom", func(*Session, *widget.Button) { boom() }},
		{"a panic in a late timer", "panic: boom", func(_ *Session, b *widget.Button) { _, _ = b.Post(boom, mainloop.After(20*time.Minute)) }},
		{"a panic in a job", "panic: boom", func(_ *Session, b *widget.Button) { startWork(b, func(context.Context) { boom() }) }},
		{"a panic in a cancelled job", "panic: boom", func(_ *Session, b *widget.Button) { startWork(b, func(context.Context) { boom() }).Cancel() }},
		{"a panic in a Call", "panic: boom", func(s *Session, b *widget.Button) {
			startWork(b, func(ctx context.Context) { _ = s.Loop().Call(ctx, boom) })
		}},
		{"a panic in an idle handler", "panic: boom", func(s *Session, _ *widget.Button) {
			s.Loop().AddIdleHandler(func() bool { panic("boom") })
		}},
		{"a panic in a check", "panic: boom", func(s *Session, _ *widget.Button) { s.Always(func() error { panic("boom") }) }},
		{"a panic in a clean-up", "panic: boom", func(s *Session, _ *widget.Button) { s.Cleanup(boom) }},
		{"a view touched by a job", "touched from another goroutine", func(_ *Session, b *widget.Button) {
			startWork(b, func(context.Context) { b.SetText("Done") }) //uivet:ignore the wrong thread, on purpose
		}},
		{"a job that sleeps for ever", "goroutine [sleep]", func(_ *Session, b *widget.Button) {
			startWork(b, func(context.Context) {
				for {
					time.Sleep(time.Second)
				}
			})
		}},
		{"a job that waits for ever", "goroutine [chan receive]", func(_ *Session, b *widget.Button) {
			startWork(b, func(context.Context) { <-make(chan int) })
		}},
		{"a send that nobody receives", "goroutine [chan send]", func(*Session, *widget.Button) { go func() { make(chan int) <- 1 }() }},
		{"a looper that is never closed", "goroutine [select]", func(*Session, *widget.Button) { _, _ = mainloop.Start(mainloop.Config{}) }},
		{"a wait on the loop thread", "the loop thread [chan receive]", func(*Session, *widget.Button) { <-make(chan int) }}, //uivet:ignore a wait, on purpose
		{"a barrier left by the closing window", "barrier", func(s *Session, b *widget.Button) {
			context.AfterFunc(b.Handler().Context(), func() { s.Loop().PostSyncBarrier() }) //uivet:ignore never removed, on purpose
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			report := run(t, Config{Steps: 8}, withButton(c.onClick))
			require.ErrorContains(t, report, c.says)
			assert.ErrorContains(t, report, `click button "Go"`)
			assert.NotContains(t, report.Error(), "Other")
			assert.LessOrEqual(t, len(stepsOf(t, report)), 2, "%v", report)
			t.Log(report)
		})
	}
}

func TestAFaultInStartHasAScriptToo(t *testing.T) {
	for says, start := range map[string]func(*Session) view.View{
		"panic: boom":                func(*Session) view.View { panic("boom") },
		"nil":                        func(*Session) view.View { return nil },
		"AtRest with a nil function": func(s *Session) view.View { s.AtRest(nil); return nil },
	} {
		report := run(t, Config{}, start)
		require.ErrorContains(t, report, says)
		require.True(t, strings.HasSuffix(report.Error(), "That was session 1 of seed 0."), report)
		require.ErrorContains(t, run(t, Config{Script: report.Error()}, start), says)
	}
}

func TestCodeThatSpinsIsReportedWithItsSteps(t *testing.T) {
	if testing.Short() {
		t.Skip("it waits for two seconds")
	}
	var stop atomic.Bool
	defer stop.Store(true)
	spinning := make(chan struct{}, 1)
	spin := func() {
		for spinning <- struct{}{}; !stop.Load(); {
			continue
		}
	}
	// The timeout has to outlast any pause of a loaded machine before the spin begins.
	report := run(t, Config{Timeout: 2 * time.Second}, withButton(func(_ *Session, b *widget.Button) { startWork(b, func(context.Context) { spin() }) }))
	require.Len(t, spinning, 1)
	require.ErrorContains(t, report, "hangs")
	require.ErrorContains(t, report, "goroutine [running]")
	require.ErrorContains(t, report, "faults_test.go")
	require.NotEmpty(t, stepsOf(t, report))
}

func TestChecksThatNeverRunFailTheTest(t *testing.T) {
	for says, again := range map[string]func(*widget.Label, func()){
		"jobs keep starting at faults_test.go": func(l *widget.Label, fn func()) {
			_, _ = mainloop.Go(context.Background(), l.Handler(), func(context.Context) (int, error) { return 0, nil }, func(int, error) { fn() })
		},
		"timers keep running": func(l *widget.Label, fn func()) { _, _ = l.Post(fn, mainloop.After(time.Second)) },
	} {
		for _, checks := range []bool{false, true} {
			report := run(t, Config{Sessions: 1, Steps: 2}, func(s *Session) view.View {
				label := widget.NewLabel("")
				var poll func()
				poll = func() { again(label, poll) }
				if label.OnAttach(poll); checks {
					s.AtRest(func() error { return nil })
				}
				return label
			})
			if checks {
				require.ErrorContains(t, report, "AtRest checks never ran")
				require.ErrorContains(t, report, says)
			} else {
				require.NoError(t, report)
			}
		}
	}
}

func TestAFailureThatDoesNotRepeatSaysSo(t *testing.T) {
	sessions := 0
	report := run(t, Config{}, func(s *Session) view.View {
		if sessions++; sessions == 2 {
			s.AtRest(func() error { return errors.New("by chance") })
		}
		return widget.NewLabel("")
	})
	require.ErrorContains(t, report, "did not fail that way a second time")
}

func TestMisuseOfRun(t *testing.T) {
	start := withButton(func(*Session, *widget.Button) {})
	require.ErrorContains(t, run(t, Config{}, nil), "nil function")
	require.ErrorContains(t, run(t, Config{Steps: -1}, start), "negative")
	require.ErrorContains(t, run(t, Config{Width: 1e6}, start), "out of range")
	synctest.Test(t, func(t *testing.T) { require.ErrorContains(t, run(t, Config{}, start), "inside a synctest bubble") })
}

func TestAShortcutIsPressed(t *testing.T) {
	report := run(t, Config{}, func(*Session) view.View {
		label := widget.NewLabel("")
		label.SetShortcut(';', input.ModCtrl|input.ModAlt, func() { panic("boom") })
		return label
	})
	require.Equal(t, chord{';', input.ModCtrl | input.ModAlt}, stepsOf(t, report)[0].key)
}

const childVariable = "MONKEY_TEST_CHILD"

// TestChild is a test that fails, for the next to run.
func TestChild(t *testing.T) {
	how := os.Getenv(childVariable)
	if how == "" {
		t.Skip("only for a child process")
	}
	Run(t, Config{}, withButton(func(*Session, *widget.Button) {
		switch how {
		case "crash":
			go panic("boom")
		case "fatal":
			t.Fatal("boom")
		case "error":
			t.Error("boom")
		default:
			panic("boom")
		}
	}))
}

func TestTheStepsGetOutHoweverTheTestEndsAndNoFileIsLeft(t *testing.T) {
	self, err := os.Executable()
	require.NoError(t, err)
	for _, how := range []string{"panic", "crash", "fatal", "error"} {
		paths := []string{os.Getenv("PATH")}
		if how == "crash" {
			paths = append(paths, "") // with no tail
		}
		for _, path := range paths {
			dir := t.TempDir()
			child := exec.Command(self, "-test.run=^TestChild$")
			child.Dir, child.Env = dir, append(os.Environ(), childVariable+"="+how, "TMPDIR="+dir, "PATH="+path)
			out, err := child.CombinedOutput()
			require.Error(t, err, how)
			require.Contains(t, string(out), "boom")
			require.Contains(t, string(out), `button "Go"`)
			if _, err := exec.LookPath("tail"); err == nil && path != "" {
				require.NotEmpty(t, stepsOf(t, errors.New(string(out))))
				require.Equal(t, how == "crash", strings.Contains(string(out), "the test binary ended"), "%s", out)
			}
			left, err := os.ReadDir(dir)
			require.NoError(t, err)
			require.Empty(t, left)
		}
	}
}
