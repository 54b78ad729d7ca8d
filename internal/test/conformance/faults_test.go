//go:build linux && !uiloop_portable

package conformance

import (
	"context"
	"io"
	"log/slog"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// A stage is a real looper, on a goroutine that survives its panic.
type stage struct {
	t      *testing.T
	l      *mainloop.Looper
	c      *choreographer.Choreographer
	exited chan any // the value of the panic that left Run, or nil
}

func newStage(t *testing.T, onPanic func(*mainloop.PanicError)) *stage {
	s := &stage{t: t, exited: make(chan any, 1)}
	ready := make(chan error)
	go func() {
		defer func() { s.exited <- recover() }()
		var err error
		s.l, err = mainloop.Prepare(mainloop.Config{OnPanic: onPanic, Logger: slog.New(slog.DiscardHandler)})
		if ready <- err; err == nil {
			assert.NoError(t, s.l.Run(context.Background()))
		}
	}()
	require.NoError(t, <-ready)
	t.Cleanup(func() { require.NoError(t, s.l.Close()) })
	s.c = choreographer.New(s.l, choreographer.Config{Interval: time.Millisecond})
	return s
}

func (s *stage) must(_ mainloop.Task, err error) { assert.NoError(s.t, err) }

// arrange has the loop call fn once, from the given kind of callback, just
// after it has scheduled a traversal. It returns a channel that closes then.
func (s *stage) arrange(kind func(*stage, func()), fn func()) <-chan struct{} {
	reached, first := make(chan struct{}), true
	s.must(s.l.Post(func() {
		kind(s, func() {
			if first {
				first = false
				s.c.NewTraverser(func(choreographer.Frame) {}).Schedule()
				defer close(reached)
				fn()
			}
		})
	}))
	return reached
}

func (s *stage) dump() string {
	var b strings.Builder
	require.NoError(s.t, s.l.Dump(&b))
	return b.String()
}

func inPhase(p choreographer.Phase) func(*stage, func()) {
	return func(s *stage, fn func()) { s.c.Post(p, func(choreographer.Frame) { fn() }) }
}

// kinds holds every way in which user code comes to run on the loop thread.
var kinds = map[string]func(s *stage, fn func()){
	"post": func(s *stage, fn func()) { s.must(s.l.Post(fn)) },
	"intercept": func(s *stage, fn func()) {
		s.must(mainloop.NewHandler(nil, mainloop.HandlerConfig{Intercept: func(mainloop.Message) bool { fn(); return true }}).Send(mainloop.Message{}))
	},
	"handle": func(s *stage, fn func()) {
		s.must(mainloop.NewHandler(nil, mainloop.HandlerConfig{Handle: func(mainloop.Message) { fn() }}).Send(mainloop.Message{}))
	},
	"call": func(s *stage, fn func()) { go func() { _ = s.l.Call(context.Background(), fn) }() },
	"background": func(s *stage, fn func()) {
		s.must(mainloop.Background(context.Background(), mainloop.NewHandler(nil, mainloop.HandlerConfig{}),
			func(context.Context) (int, error) { return 0, nil }, func(int, error) { fn() }))
	},
	"fd": func(s *stage, fn func()) {
		assert.NoError(s.t, s.l.AddFd(testkit.NewPipe(s.t).W, poll.Output, func(poll.Events) bool { fn(); return false }))
	},
	"idle": func(s *stage, fn func()) { s.l.AddIdleHandler(func() bool { fn(); return false }) },
	"hook": func(s *stage, fn func()) { s.l.BeforePoll(fn) },
	"observer": func(s *stage, fn func()) {
		s.l.Observe(mainloop.Observer{Begin: func(mainloop.Dispatch) { fn() }})
		s.must(s.l.Post(func() {}))
	},
	"input":     inPhase(choreographer.Input),
	"animation": inPhase(choreographer.Animation),
	"traversal": inPhase(choreographer.Traversal),
	"commit":    inPhase(choreographer.Commit),
	"traverser": func(s *stage, fn func()) { s.c.NewTraverser(func(choreographer.Frame) { fn() }).Schedule() },
	"slack":     func(s *stage, fn func()) { s.c.PostSlack(func(time.Time) bool { fn(); return false }) },
	"report": func(s *stage, fn func()) {
		s.c.OnFrame(func(choreographer.Report) { fn() })
		s.c.Post(choreographer.Input, func(choreographer.Frame) {})
	},
}

func eachKind(t *testing.T, test func(t *testing.T, name string, kind func(*stage, func()))) {
	for name, kind := range kinds {
		t.Run(name, func(t *testing.T) { test(t, name, kind) })
	}
}

func TestRaceEveryCallbackMayUseTheLooper(t *testing.T) {
	eachKind(t, func(t *testing.T, _ string, kind func(*stage, func())) {
		s, pipe, ran := newStage(t, nil), testkit.NewPipe(t), false
		s.arrange(kind, func() {
			task, err := s.l.Post(func() { t.Error("a cancelled post ran") })
			assert.NoError(t, err)
			assert.True(t, task.Cancel())
			assert.NoError(t, s.l.AddFd(pipe.R, poll.Input, func(poll.Events) bool { return true }))
			assert.True(t, s.l.RemoveFd(pipe.R))
			assert.True(t, s.c.Post(choreographer.Input, func(choreographer.Frame) {}).Cancel())
			assert.True(t, s.l.BeforePoll(func() {}).Remove())
			assert.NoError(t, s.l.Dump(io.Discard))
			s.c.Close()
			s.must(s.l.Post(func() { ran = true }))
			assert.NoError(t, s.l.QuitSafely())
		})
		require.Nil(t, testkit.Receive(t, s.exited))
		require.True(t, ran)
	})
}

func TestWithOnPanicTheLoopOutlivesEveryPanic(t *testing.T) {
	eachKind(t, func(t *testing.T, name string, kind func(*stage, func())) {
		caught := 0
		s := newStage(t, func(*mainloop.PanicError) { caught++ })
		testkit.Receive(t, s.arrange(kind, func() { panic("boom") }))
		require.NoError(t, s.l.Call(t.Context(), func() {})) // a sync message, so no barrier has leaked
		if name == "call" || name == "idle" {                // they deal with their own
			require.Zero(t, caught)
		} else {
			require.Equal(t, 1, caught)
		}
		frame := make(chan choreographer.Frame, 1)
		s.c.Post(choreographer.Commit, func(f choreographer.Frame) { frame <- f })
		testkit.Receive(t, frame)
	})
}

func TestAPanicOrGoexitLeavesNoBarrierAndNoCaller(t *testing.T) {
	for value, fault := range map[any]func(){"boom": func() { panic("boom") }, nil: runtime.Goexit} {
		eachKind(t, func(t *testing.T, name string, kind func(*stage, func())) {
			if value != nil && (name == "call" || name == "idle") {
				return // the loop outlives these, as the test above shows
			}
			s := newStage(t, nil)
			var caller sync.WaitGroup
			caller.Go(func() {
				assert.ErrorIs(t, s.l.Call(t.Context(), func() {}, mainloop.After(time.Hour)), mainloop.ErrQuit)
			})
			testkit.Await(t, "the caller waits", func() bool { return strings.Contains(s.dump(), "pending messages: 1") })
			s.arrange(kind, fault)
			require.Equal(t, value, testkit.Receive(t, s.exited))
			testkit.Receive(t, s.l.Done())
			caller.Wait()
			require.Contains(t, s.dump(), "closed\npending messages: 0\nbarriers: 0\ndescriptors: 0")
		})
	}
}
