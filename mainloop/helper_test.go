package mainloop_test

import (
	"bytes"
	"context"
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

const ms = time.Millisecond

func nothing() {}

// A rig is a virtual loop with a log of what ran when.
type rig struct {
	*looptest.Loop
	t     *testing.T
	start time.Time
	log   []string
}

func newRig(t *testing.T, c mainloop.Config) *rig {
	l := looptest.NewWith(t, c)
	return &rig{Loop: l, t: t, start: l.Now()}
}

// inBubble runs fn with a rig whose clock the goroutines share. A goroutine
// that is left behind fails it.
func inBubble(t *testing.T, c mainloop.Config, fn func(*testing.T, *rig)) {
	looptest.TestWith(t, c, func(t *testing.T, l *looptest.Loop) { fn(t, &rig{Loop: l, t: t, start: l.Now()}) })
}

// redrawer returns a function that does what invalidating a view would, at 100 frames a second.
func (r *rig) redrawer() (invalidate func(), frames *choreographer.Choreographer) {
	frames = choreographer.New(r.Looper, choreographer.Config{Interval: 10 * ms})
	return frames.NewTraverser(func(choreographer.Frame) {}).Schedule, frames
}

// note returns a function that logs "name@milliseconds".
func (r *rig) note(name string) func() {
	return func() { r.log = append(r.log, fmt.Sprintf("%s@%d", name, r.Now().Sub(r.start).Milliseconds())) }
}

func (r *rig) post(fn func(), opts ...mainloop.Option) mainloop.Task {
	r.t.Helper()
	return post(r.t, r.Looper, fn, opts...)
}

// expect checks the log and empties it.
func (r *rig) expect(want string) {
	r.t.Helper()
	require.Equal(r.t, want, strings.Join(r.log, " "))
	r.log = nil
}

type poster interface {
	Post(func(), ...mainloop.Option) (mainloop.Task, error)
}

func post(t testing.TB, to poster, fn func(), opts ...mainloop.Option) mainloop.Task {
	task, err := to.Post(fn, opts...)
	if err != nil {
		assert.NoError(t, err)
	}
	return task
}

func errOf[T any](_ T, err error) error { return err }

// start returns a real looper on a thread of its own.
func start(t testing.TB, c mainloop.Config) *mainloop.Looper {
	l, err := mainloop.Start(c)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, l.Close()) })
	return l
}

// prepare returns a real looper on the test's goroutine.
func prepare(t testing.TB, c mainloop.Config) *mainloop.Looper {
	l, err := mainloop.Prepare(c)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, l.Close()) })
	return l
}

// flush waits until l has run what was posted so far.
func flush(t testing.TB, l *mainloop.Looper) {
	ctx, cancel := context.WithTimeout(context.Background(), testkit.Patience)
	defer cancel()
	require.NoError(t, l.Call(ctx, nothing))
}

// block keeps l inside a message until release is called or the test ends.
func block(t testing.TB, l *mainloop.Looper) (release func()) {
	entered, gate := make(chan struct{}), make(chan struct{})
	post(t, l, func() {
		close(entered)
		stuckHere(gate)
	})
	testkit.Receive(t, entered)
	release = sync.OnceFunc(func() { close(gate) })
	t.Cleanup(release)
	return release
}

func stuckHere(gate <-chan struct{}) { <-gate }

func dump(t testing.TB, l *mainloop.Looper) string {
	var b strings.Builder
	require.NoError(t, l.Dump(&b))
	return b.String()
}

func awaitDump(t testing.TB, l *mainloop.Looper, want string) {
	testkit.Await(t, "the dump says "+want, func() bool { return strings.Contains(dump(t, l), want) })
}

func newLogger() (*slog.Logger, *bytes.Buffer) {
	var b bytes.Buffer
	return slog.New(slog.NewTextHandler(&b, &slog.HandlerOptions{Level: slog.LevelDebug})), &b
}
