package sdlloop_test

import (
	"context"
	"errors"
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/test/stage"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/sdlloop"
)

func still(choreographer.Frame) bool { return false }

func TestAFrameComesFirstAfterAnEventAndOnRequest(t *testing.T) {
	draws := 0
	s := stage.New(t, sdlloop.Config{Draw: func(choreographer.Frame) bool { draws++; return false }})
	after := func(fn func()) (n int) {
		s.Do(func() { draws = 0; fn() })
		s.Do(func() { n = draws })
		return n
	}
	require.NoError(t, s.Play(func() {
		s.Do(func() {})
		s.Do(func() { assert.Positive(t, draws) })
		assert.Equal(t, 0, after(func() {}))
		assert.Equal(t, 1, after(func() { s.Redraw(); s.Redraw() }))
		assert.Equal(t, 1, after(func() { stage.Push(sdl.UserEvent{Type: sdl.USEREVENT}) }))
	}))
}

func TestNoBarrierStandsBetweenFrames(t *testing.T) {
	draws := 0
	s := stage.New(t, sdlloop.Config{Draw: func(choreographer.Frame) bool { draws++; return true }})
	require.NoError(t, s.Play(func() {
		s.Do(func() { s.Choreographer().SetVsync(s.Looper().Now(), time.Second/60) })
		idle := make(chan struct{})
		assert.NoError(t, s.Looper().Call(context.Background(), func() {
			s.Choreographer().SetVsync(s.Looper().Now(), time.Hour) // so that whatever waits for a frame fails
			s.Looper().AddIdleHandler(func() bool { close(idle); return false })
		}))
		for range 100 {
			ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
			assert.NoError(t, s.Looper().Call(ctx, func() {}))
			cancel()
		}
		testkit.Receive(t, idle)
	}))
	assert.Positive(t, draws)
}

func TestAPresentThatWaitsForTheVsyncSkipsNoRefresh(t *testing.T) {
	var s *stage.Stage
	var last choreographer.Frame
	frames, consecutive := 0, false
	s = stage.New(t, sdlloop.Config{Draw: func(f choreographer.Frame) bool {
		if frames++; f.Time.Equal(last.Deadline) || frames == 1000 {
			consecutive = frames < 1000
			s.Exit(nil)
		}
		last = f
		time.Sleep(f.Deadline.Sub(s.Looper().Now()) + time.Millisecond) //uivet:ignore a wait, on purpose
		return true
	}})
	require.NoError(t, s.Run(context.Background()))
	assert.True(t, consecutive)
}

func TestKeyDownFollowsTheEventsAndTheFocus(t *testing.T) {
	var s *stage.Stage
	var seen []bool
	s = stage.New(t, sdlloop.Config{Draw: still, OnEvent: func(e sdl.Event) {
		if _, key := e.(*sdl.KeyboardEvent); key {
			seen = append(seen, s.KeyDown(sdl.SCANCODE_W))
		}
	}})
	require.NoError(t, s.Play(func() {
		s.Do(func() {
			s.Key(sdl.KEYDOWN, sdl.SCANCODE_W, 0)
			s.Key(sdl.KEYUP, sdl.SCANCODE_W, 0)
			s.Key(sdl.KEYDOWN, sdl.SCANCODE_W, 0)
			s.Tell(sdl.WINDOWEVENT_FOCUS_LOST)
		})
		s.Do(func() { assert.False(t, s.KeyDown(sdl.SCANCODE_W) || s.KeyDown(1<<20)) })
		assert.Panics(t, func() { s.KeyDown(sdl.SCANCODE_W) }) //uivet:ignore the wrong thread, on purpose
	}))
	assert.Equal(t, []bool{true, false, true}, seen)
}

func TestACloseRequestIsAskedOnce(t *testing.T) {
	asked, quits := 0, 0
	s := stage.New(t, sdlloop.Config{
		Draw:           still,
		OnCloseRequest: func() bool { asked++; return asked == 3 },
		OnEvent: func(e sdl.Event) {
			if e.GetType() == sdl.QUIT {
				quits++
			}
		},
	})
	quit := func() { stage.Push(sdl.QuitEvent{Type: sdl.QUIT}) }
	click := func() { s.Tell(sdl.WINDOWEVENT_CLOSE); quit() }
	require.NoError(t, s.Play(func() {
		s.Do(click)
		s.Do(quit)
		s.Do(click)
		testkit.Receive(t, s.Looper().Done())
	}))
	assert.Equal(t, 3, asked)
	assert.Equal(t, 1, quits, "the one that was allowed")
}

func TestEveryWayOutReleasesAllButTheWindow(t *testing.T) {
	w, failure := stage.Window(t), errors.New("failure")
	ended, cancel := context.WithCancelCause(context.Background())
	cancel(failure)
	for name, end := range map[string]func(*sdlloop.Loop){
		"closed":       func(l *sdlloop.Loop) { l.Close() },
		"exit first":   func(l *sdlloop.Loop) { l.Exit(failure); assert.Equal(t, failure, l.Run(context.Background())) },
		"context":      func(l *sdlloop.Loop) { assert.Equal(t, failure, l.Run(ended)) },
		"closed in it": func(l *sdlloop.Loop) { _, _ = l.Looper().Post(l.Close); assert.NoError(t, l.Run(context.Background())) },
		"panic": func(l *sdlloop.Loop) {
			_, _ = l.Looper().Post(func() { panic(failure) })
			assert.Panics(t, func() { _ = l.Run(context.Background()) })
		},
	} {
		l, err := sdlloop.New(w, sdlloop.Config{Draw: still})
		require.NoError(t, err, name)
		end(l)
		l.Close()
		l.Redraw()
		assert.ErrorIs(t, l.Run(context.Background()), mainloop.ErrQuit, name)
		_, err = w.GetID()
		require.NoError(t, err, name)
	}
}

func TestMisuseIsRefused(t *testing.T) {
	s := stage.New(t, sdlloop.Config{Draw: still})
	_, err := sdlloop.New(nil, sdlloop.Config{Draw: still})
	assert.ErrorContains(t, err, "nil window")
	_, err = sdlloop.New(s.Window, sdlloop.Config{})
	assert.ErrorContains(t, err, "nil Draw")
	_, err = sdlloop.New(s.Window, sdlloop.Config{Draw: still})
	assert.ErrorIs(t, err, mainloop.ErrAlreadyPrepared)
	assert.ErrorIs(t, testkit.Elsewhere(t, func() error { return s.Run(context.Background()) }), mainloop.ErrWrongThread) //uivet:ignore the wrong thread, on purpose
	require.NoError(t, s.Play(func() {
		s.Do(func() { assert.ErrorContains(t, s.Run(context.Background()), "already running") })
	}))
}

func TestItLinksNoViewsAndNoFonts(t *testing.T) {
	deps, err := exec.Command("go", "list", "-deps", ".").Output()
	require.NoError(t, err)
	assert.Contains(t, string(deps), "uiloop/mainloop")
	assert.NotRegexp(t, "uiloop/(view|assets)|typesetting|godbus", string(deps))
}
