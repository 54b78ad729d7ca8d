package mainloop_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/engine"
	. "github.com/uiloop/uiloop/mainloop"
)

func ignoreResult(int, error) {}

func TestOnlyAClosingCallbacksJobWaitsForASlotPastTheEnd(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	type scene struct {
		engine.Looper
		r    *rig
		h    *Handler
		task Task
		exit func()
	}
	for name, c := range map[string]struct {
		act    func(scene)
		starts bool // if it is a closing callback's
	}{
		"its handler closes":        {func(s scene) { s.h.Close() }, false},
		"its window closes":         {func(s scene) { s.WhileClosing(s.h.Close) }, true},
		"OnClose cancels it":        {func(s scene) { s.WhileClosing(func() { s.task.Cancel() }) }, false},
		"the looper quits":          {func(s scene) { _ = s.r.Quit() }, true},
		"the run's context ends":    {func(s scene) { s.exit() }, true},
		"cancelled before the exit": {func(s scene) { s.task.Cancel(); s.exit(); _ = s.r.Quit() }, false},
	} {
		t.Run(name, func(t *testing.T) {
			for _, last := range []bool{false, true} {
				inBubble(t, Config{}, func(t *testing.T, r *rig) {
					ctx, exit := context.WithCancel(t.Context())
					defer exit()
					s := scene{Looper: engine.Of(r.Looper), r: r, h: NewHandler(nil, HandlerConfig{}), exit: exit}
					s.KeepWorkAtExit(ctx)
					hog := func(context.Context) (int, error) { time.Sleep(time.Second); return 0, nil }
					require.NoError(t, errOf(Background(t.Context(), s.h, hog, ignoreResult)))
					r.RunUntilIdle()

					started := false
					queue := func() {
						s.task, _ = Background(ctx, s.h, func(ctx context.Context) (int, error) {
							started = true
							assert.Error(t, ctx.Err())
							return 0, nil
						}, ignoreResult)
					}
					if last {
						s.WhileClosing(queue)
					} else {
						queue()
					}
					c.act(s)
					r.WaitBackground()
					assert.Equal(t, last && c.starts, started, "from a closing callback: %v", last)
				})
			}
		})
	}
}

func TestASaveWithAnEndedContextStillStarts(t *testing.T) {
	for _, start := range []func(context.Context, *Handler, func(context.Context) (int, error), func(int, error)) (Task, error){Go[int], Background[int]} {
		inBubble(t, Config{}, func(t *testing.T, r *rig) {
			ended, cancel := context.WithCancel(t.Context())
			cancel()
			saves := 0
			save := func() {
				require.NoError(t, errOf(start(ended, NewHandler(nil, HandlerConfig{}), func(context.Context) (int, error) { saves++; return 0, nil }, ignoreResult)))
				r.WaitBackground()
			}
			save()
			assert.Zero(t, saves, "at an ordinary time")
			engine.Of(r.Looper).WhileClosing(save)
			assert.Equal(t, 1, saves, "from a closing callback")
			engine.Of(r.Looper).KeepWorkAtExit(ended)
			save()
			assert.Equal(t, 2, saves, "as the program ends")
		})
	}
}

func TestOnlyAClosingCallbackStartsWorkAfterTheEnd(t *testing.T) {
	logger, log := newLogger()
	inBubble(t, Config{Logger: logger}, func(t *testing.T, r *rig) {
		e, h := engine.Of(r.Looper), NewHandler(nil, HandlerConfig{})
		require.NoError(t, r.Close())
		save := func(h *Handler, fail func(context.Context) error) error {
			return errOf(Go(t.Context(), h, func(ctx context.Context) (int, error) {
				time.Sleep(300 * ms)
				return 0, fail(ctx)
			}, func(int, error) { t.Error("done ran") }))
		}
		e.WhileClosing(func() {
			require.NoError(t, save(h, context.Context.Err))
			require.NoError(t, save(nil, func(context.Context) error { return errors.New("disk full") }))
			require.NoError(t, errOf(Background(t.Context(), nil, func(context.Context) (int, error) { return 0, nil }, ignoreResult)))
			elsewhere := make(chan error)
			go func() { elsewhere <- save(h, nil) }()
			require.ErrorIs(t, <-elsewhere, ErrQuit)
		})
		require.ErrorIs(t, save(h, nil), ErrQuit)
		require.ErrorIs(t, save(nil, nil), ErrInvalid)

		e.AwaitWork(time.Second)
		assert.Equal(t, 300*ms, r.Now().Sub(r.start), "the wait ends with the work")
		assert.Contains(t, log.String(), "disk full")
		assert.Contains(t, log.String(), "context.WithoutCancel")
		assert.Equal(t, 2, strings.Count(log.String(), "\n"))
	})
}

func panickingWork(context.Context) (int, error) {
	time.Sleep(ms)
	panic("in the work")
}

func TestAPanicInAJobIsAlwaysLogged(t *testing.T) {
	for name, then := range map[string]func(*rig, *Handler, Task){
		"done ignores it": func(*rig, *Handler, Task) {},
		"Cancel":          func(_ *rig, _ *Handler, task Task) { task.Cancel() },
		"Close":           func(_ *rig, h *Handler, _ Task) { h.Close() },
		"Quit":            func(r *rig, _ *Handler, _ Task) { _ = r.Quit() },
	} {
		t.Run(name, func(t *testing.T) {
			for _, start := range []func(context.Context, *Handler, func(context.Context) (int, error), func(int, error)) (Task, error){Go[int], Background[int]} {
				logger, log := newLogger()
				inBubble(t, Config{Logger: logger}, func(t *testing.T, r *rig) {
					h := NewHandler(nil, HandlerConfig{})
					task, err := start(t.Context(), h, panickingWork, ignoreResult)
					require.NoError(t, err)
					r.RunUntilIdle()
					then(r, h, task)
					r.Advance(time.Second)
				})
				assert.Regexp(t, `^[^\n]*level=ERROR.*in the work.*stack=.*panickingWork.*exit_test.go:\d+.*\n$`, log.String())
			}
		})
	}
}

func TestEachMisuseOfANilHandlerNamesItsCause(t *testing.T) {
	var h *Handler
	const cause = " with a nil handler; a view has none until it is attached"
	for name, err := range map[string]error{
		"Post":       errOf(h.Post(nothing)),
		"Send":       errOf(h.Send(Message{})),
		"Go":         errOf(Go(t.Context(), h, panickingWork, ignoreResult)),
		"Background": errOf(Background(t.Context(), h, panickingWork, ignoreResult)),
		"Receive":    errOf(Receive(h, make(chan int), func(int, bool) {})),
	} {
		assert.ErrorIs(t, err, ErrInvalid)
		assert.ErrorContains(t, err, name+cause)
	}
	for name, misuse := range map[string]func(){
		"Looper":    func() { h.Looper() },
		"Context":   func() { h.Context() },
		"Has":       func() { h.Has(0, nil) },
		"Remove":    func() { h.Remove(0, nil) },
		"RemoveAll": func() { h.RemoveAll(nil) },
		"Close":     h.Close,
		"Latest":    func() { Latest(h, func(int) {}) },
	} {
		func() {
			defer func() { assert.Contains(t, recover(), name+cause) }()
			misuse()
		}()
	}
}
