package looptest_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

var _ looptest.T = (*rapid.T)(nil)

func after(t *testing.T, l *looptest.Loop, d time.Duration, fn func()) {
	_, err := l.Post(fn, mainloop.After(d))
	require.NoError(t, err)
}

func TestOnlyAdvanceAndBusyMoveTheClock(t *testing.T) {
	l := looptest.New(t)
	start, ran := l.Now(), 0
	_, ok := l.NextDue()
	require.False(t, ok)
	after(t, l, time.Hour, func() { ran++ })
	l.RunUntilIdle()
	l.Advance(-time.Second)
	require.Equal(t, start, l.Now())
	due, ok := l.NextDue()
	require.True(t, ok)
	require.Equal(t, start.Add(time.Hour), due)

	l.Advance(time.Hour - 1)
	l.Busy(time.Second)
	require.Zero(t, ran)
	due, _ = l.NextDue()
	require.Equal(t, l.Now(), due)
	l.RunUntilIdle()
	require.Equal(t, 1, ran)
	require.Equal(t, -1, l.Fd())
}

func TestAdvanceStopsInABacklogAndAtTheEnd(t *testing.T) {
	l := looptest.New(t)
	start, ran := l.Now(), 0
	for range 10 {
		after(t, l, 0, func() { ran++; l.Busy(time.Second) })
	}
	l.Advance(2500 * time.Millisecond)
	require.Equal(t, 3, ran)

	after(t, l, time.Minute, func() { require.NoError(t, l.Quit()) })
	l.Advance(time.Hour)
	l.Advance(time.Hour)
	require.Equal(t, 63*time.Second, l.Now().Sub(start))
	testkit.Receive(t, l.Done())
}

func TestRunAndRunOnceJump(t *testing.T) {
	l := looptest.New(t)
	start := l.Now()
	after(t, l, time.Hour, func() {})
	require.NoError(t, l.RunOnce(0))
	require.NoError(t, l.RunOnce(time.Minute))
	require.Equal(t, time.Minute, l.Now().Sub(start))
	require.NoError(t, l.RunOnce(-1))
	require.Equal(t, time.Hour, l.Now().Sub(start))

	after(t, l, time.Hour, func() { go func() { _ = l.Quit() }() })
	require.NoError(t, l.Run(t.Context()))
	require.Equal(t, 2*time.Hour, l.Now().Sub(start))
}

// spy records failures in place of failing.
type spy struct {
	*testing.T
	failure string
}

func (s *spy) Fatalf(format string, args ...any) { s.failure = fmt.Sprintf(format, args...) }

func TestMisuseFailsTheTest(t *testing.T) {
	s := &spy{T: t}
	l := looptest.New(s)
	looptest.New(s)
	require.Contains(t, s.failure, "already prepared")

	testkit.Elsewhere(t, func() bool { l.Advance(1); return true })
	require.Contains(t, s.failure, "Advance must be called by the goroutine")

	after(t, l, 0, l.RunUntilIdle)
	l.RunUntilIdle()
	require.Contains(t, s.failure, "RunUntilIdle inside a dispatch")
}

func TestAnEndlessChainFailsTheTest(t *testing.T) {
	if testing.Short() {
		t.Skip("runs 16 million messages")
	}
	s := &spy{T: t}
	l := looptest.New(s)
	var again func()
	again = func() { _, _ = l.Post(again) }
	again()
	l.Advance(time.Second)
	require.Contains(t, s.failure, "never comes to rest")
}
