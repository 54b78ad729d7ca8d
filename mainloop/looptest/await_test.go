package looptest_test

import (
	"context"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

func TestAwaitWaitsForRealIOAndLeavesTheClockAlone(t *testing.T) {
	l := looptest.New(t)
	start := l.Now()
	after(t, l, 1, func() { t.Error("a timer ran") })
	choreographer.New(l.Looper, choreographer.Config{}).Post(choreographer.Animation, func(choreographer.Frame) { t.Error("a frame ran") })
	r, w, err := os.Pipe()
	require.NoError(t, err)
	defer func() { assert.NoError(t, r.Close()) }()
	var got []byte
	_, err = mainloop.Go(t.Context(), mainloop.NewHandler(nil, mainloop.HandlerConfig{}),
		func(context.Context) ([]byte, error) { return io.ReadAll(r) },
		func(b []byte, _ error) { got = b })
	require.NoError(t, err)
	time.AfterFunc(5*ms, func() {
		_, err := w.WriteString("hello")
		assert.NoError(t, err)
		assert.NoError(t, w.Close())
	})
	l.Await(testkit.Patience, func() bool { return got != nil })
	require.Equal(t, "hello", string(got))

	var set atomic.Bool // with no post, and with no loop
	require.NoError(t, l.Close())
	time.AfterFunc(5*ms, func() { set.Store(true) })
	l.Await(testkit.Patience, set.Load)
	require.Equal(t, start, l.Now())
}

func TestAwaitLetsAFrameGoByOnlyForAPostThatItHolds(t *testing.T) {
	l := looptest.New(t)
	start, calls := l.Now(), 0
	redraw := choreographer.New(l.Looper, choreographer.Config{Interval: 10 * ms}).NewTraverser(func(choreographer.Frame) {})
	var finished atomic.Bool
	go func() {
		for range 4 {
			assert.NoError(t, l.Call(t.Context(), func() { calls++; redraw.Schedule() }))
		}
		time.Sleep(5 * ms)
		finished.Store(true)
	}()
	l.Await(testkit.Patience, finished.Load)
	require.Equal(t, 4, calls)
	require.Equal(t, 30*ms, l.Now().Sub(start))
}

func TestAwaitEndsWhileTheLoopIsBusy(t *testing.T) {
	l := looptest.New(t)
	runs := 0
	var again func()
	again = func() { runs++; after(t, l, 0, again) }
	again()
	l.Await(testkit.Patience, func() bool { return runs > 100 })
	before := runs
	l.Await(0, func() bool { return true })
	require.Equal(t, before, runs)
}

// A failingT keeps the failure that a test expects.
type failingT struct {
	*testing.T
	failure string
}

func (f *failingT) Fatalf(format string, args ...any) { f.failure = fmt.Sprintf(format, args...) }

func TestAwaitFailsTheTest(t *testing.T) {
	f := &failingT{T: t}
	l := looptest.New(f)
	start := l.Now()
	l.PostSyncBarrier() //uivet:ignore never removed, on purpose
	after(t, l, 0, func() {})
	_, err := l.Post(func() {}, mainloop.Every(ms), mainloop.Async())
	require.NoError(t, err)
	l.Await(10*ms, func() bool { return false })
	assert.Regexp(t, `(?s)not done after Await's 10ms.*messages held: 1`, f.failure)
	assert.Equal(t, start, l.Now(), "no frame will remove that barrier")

	l.Await(time.Second, nil)
	assert.Contains(t, f.failure, "nil function")
	testkit.Elsewhere(t, func() int { l.Await(time.Second, func() bool { return true }); return 0 })
	assert.Contains(t, f.failure, "not on the looper's thread")

	synctest.Test(t, func(t *testing.T) {
		f := &failingT{T: t}
		looptest.New(f).Await(time.Second, func() bool { return true })
		assert.Contains(t, f.failure, "bubble")
	})
}
