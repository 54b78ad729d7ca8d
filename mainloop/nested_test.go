package mainloop_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

// A modal stands for a loop of the system's that holds the thread in a poll hook.
type modal struct {
	engine.Nesting
	t   *testing.T
	due chan struct{}
}

// inModalLoop runs body in l's next poll hook, which is then nesting.
func inModalLoop(t *testing.T, l *Looper, body func(*modal)) {
	var hook Hook
	hook = l.BeforePoll(func() {
		hook.Remove()
		m := &modal{t: t, due: make(chan struct{}, 1)}
		m.Nesting = engine.Of(l).BeginNesting(func() {
			select {
			case m.due <- struct{}{}:
			default:
			}
		})
		require.NotNil(t, m.Nesting)
		defer m.End()
		body(m)
	})
}

// until takes a turn each time one is asked for.
func (m *modal) until(done *bool) {
	for !*done {
		testkit.Receive(m.t, m.due)
		require.True(m.t, m.Turn())
	}
}

func TestPostsTimersAndIdleHandlersRunInANestedLoop(t *testing.T) {
	l := prepare(t, Config{})
	var earlier, posted, timed, idled, after bool
	post(t, l, func() { earlier = true })
	inModalLoop(t, l, func(m *modal) {
		m.until(&earlier)
		testkit.Elsewhere(t, func() Task { return post(t, l, func() { posted = true }) })
		m.until(&posted)
		l.AddIdleHandler(func() bool { idled = true; return false })
		post(t, l, func() { timed = true }, After(3*ms))
		m.until(&timed)
		m.until(&idled)
		post(t, l, func() { after = true }, After(ms))
	})
	for !after {
		require.NoError(t, l.RunOnce(-1))
	}
}

func TestAStartedMessageIsNeverInterrupted(t *testing.T) {
	l := prepare(t, Config{})
	var log []string
	done := false
	inModalLoop(t, l, func(m *modal) {
		post(t, l, func() {
			post(t, l, func() { log, done = append(log, "second"), true })
			require.True(t, m.Turn()) // as a message box's loop would
			require.Nil(t, engine.Of(l).BeginNesting(nothing))
			log = append(log, "first")
		})
		m.until(&done)
	})
	require.NoError(t, l.RunOnce(0))
	require.Equal(t, []string{"first", "second"}, log)

	post(t, l, func() { require.Nil(t, engine.Of(l).BeginNesting(nothing)) })
	require.NoError(t, l.RunOnce(-1))
}

func TestANestedLoopIsAsleepAndNotStalled(t *testing.T) {
	r := newRig(t, Config{})
	var incidents []Incident
	_, err := r.Watch(WatchdogConfig{OnIncident: func(i Incident) { incidents = append(incidents, i) }})
	require.NoError(t, err)
	inModalLoop(t, r.Looper, func(m *modal) {
		require.True(t, m.Turn())
		require.Contains(t, dump(t, r.Looper), "asleep")
		r.Busy(time.Minute)
	})
	r.Advance(2 * time.Minute)
	require.Empty(t, incidents)
}

func TestANestedLoopHearsOfTheEnd(t *testing.T) {
	l := prepare(t, Config{})
	ctx, cancel := context.WithCancelCause(t.Context())
	stopped := errors.New("stopped")
	inModalLoop(t, l, func(m *modal) {
		testkit.Receive(t, m.due)
		require.True(t, m.Turn())
		cancel(stopped)
		testkit.Receive(t, m.due)
		require.False(t, m.Turn())
	})
	require.ErrorIs(t, l.Run(ctx), stopped)
}

func TestAPanicWaitsForTheNestedLoopToEnd(t *testing.T) {
	logger, log := newLogger()
	l := prepare(t, Config{Logger: logger})
	post(t, l, func() { panic("boom") })
	post(t, l, func() { t.Error("ran after the panic") })
	turns := 0
	inModalLoop(t, l, func(m *modal) {
		for ; turns < 2; turns++ {
			require.False(t, m.Turn())
		}
	})
	require.PanicsWithValue(t, "boom", func() { _ = l.Run(t.Context()) })
	require.Equal(t, 2, turns)
	require.Contains(t, log.String(), "nested_test.go")
}
