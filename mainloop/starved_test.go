package mainloop_test

import (
	"bufio"
	"context"
	"io"
	"log/slog"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

// On one processor, these workers take 100 ms or more for a turn each.
const workers, starvedAfter = 10, 20 * ms

// watched returns a looper on one processor, which is asleep, and its watchdog's reports.
func watched(t *testing.T, c WatchdogConfig) (*Looper, <-chan Incident) {
	withProcs(t, 1)
	l, reports := start(t, Config{}), make(chan Incident, 100)
	c.OnIncident = func(i Incident) { reports <- i }
	require.NoError(t, errOf(l.Watch(c)))
	flush(t, l)
	return l, reports
}

// repeatUntilReport calls cause until there is a report, since the scheduler may let the loop go first.
func repeatUntilReport(t *testing.T, reports <-chan Incident, cause func()) Incident {
	testkit.Await(t, "there is a report", func() bool {
		cause()
		return len(reports) > 0
	})
	return <-reports
}

// requireEpisode checks a report of the crowd, stops that, and checks that only the end follows.
func requireEpisode(t *testing.T, i Incident, reports <-chan Incident, stop func()) {
	t.Helper()
	require.Equal(t, Starved, i.Problem, i)
	assert.False(t, i.Ended)
	assert.GreaterOrEqual(t, i.Duration, starvedAfter)
	assert.InDelta(t, workers, i.Waiting, 4)
	assert.Regexp(t, `^mainloop_test\.crowd \(.*reserve_test\.go:\d+\)$`, i.At)
	assert.Regexp(t, `^starved .* \d+ goroutines waiting, .*crowd.*ReserveProcessor.*Background`, i.String())
	stop()
	end := testkit.Receive(t, reports)
	assert.Equal(t, Starved, end.Problem, end)
	assert.True(t, end.Ended)
	assert.GreaterOrEqual(t, end.Duration, i.Duration)
}

func TestALoopThatIsPreemptedIsStarvedAndNotStalled(t *testing.T) {
	l, reports := watched(t, WatchdogConfig{Starved: starvedAfter, Stall: 300 * ms, Late: 300 * ms})
	var stop func()
	require.NoError(t, l.Call(t.Context(), func() {
		stop = crowd(t, workers)
		post(t, l, nothing)
		for start := time.Now(); time.Since(start) < testkit.Patience && (len(reports) == 0 || time.Since(start) < 700*ms); {
		}
	}))
	i := testkit.Receive(t, reports)
	assert.Contains(t, i.Culprit.Name, t.Name())
	requireEpisode(t, i, reports, stop)
}

func TestALoopThatIsBlockedAmongACrowdIsStalled(t *testing.T) {
	l, reports := watched(t, WatchdogConfig{Starved: starvedAfter, Stall: 200 * ms})
	block(t, l)
	crowd(t, workers)
	i := testkit.Receive(t, reports)
	require.Equal(t, Stall, i.Problem, i)
	require.Contains(t, i.At, "stuckHere")
}

func TestALoopThatKeepsComputingAmongACrowdIsStalledInTheEnd(t *testing.T) {
	l, reports := watched(t, WatchdogConfig{Starved: starvedAfter, Stall: 60 * ms})
	post(t, l, func() {
		for t.Context().Err() == nil {
		}
	})
	crowd(t, workers)
	i := testkit.Receive(t, reports)
	if i.Problem == Starved {
		i = testkit.Receive(t, reports)
	}
	require.Equal(t, Stall, i.Problem, i)
	assert.Contains(t, i.Culprit.Name, t.Name())
}

func TestALoopThatComputesAloneIsStalled(t *testing.T) {
	l, reports := watched(t, WatchdogConfig{Starved: starvedAfter, Stall: 200 * ms})
	post(t, l, func() {
		for len(reports) == 0 && t.Context().Err() == nil {
		}
	})
	testkit.Await(t, "there is a report", func() bool { time.Sleep(100 * ms); return len(reports) > 0 })
	require.Equal(t, Stall, (<-reports).Problem)
}

func TestStarvedCanBeTurnedOffOrRaised(t *testing.T) {
	l, reports := watched(t, WatchdogConfig{Starved: starvedAfter})
	for _, limit := range []time.Duration{-1, time.Hour} {
		require.NoError(t, errOf(l.Watch(WatchdogConfig{Starved: limit, OnIncident: func(i Incident) { assert.NotEqual(t, Starved, i.Problem) }})))
	}
	stop := crowd(t, workers)
	i := repeatUntilReport(t, reports, func() { require.NoError(t, l.Call(t.Context(), runtime.Gosched)) })
	requireEpisode(t, i, reports, stop)
}

func TestStarvedEndsWhileTheLoopKeepsWaking(t *testing.T) {
	l, reports := watched(t, WatchdogConfig{Starved: starvedAfter})
	post(t, l, runtime.Gosched, Every(2*ms))
	stop := crowd(t, workers)
	requireEpisode(t, testkit.Receive(t, reports), reports, stop)
}

func TestACrowdFromAHelperIsNamedByItsFunction(t *testing.T) {
	for _, helper := range []string{"WaitGroup", "Go"} {
		t.Run(helper, func(t *testing.T) {
			l, reports := watched(t, WatchdogConfig{Starved: starvedAfter})
			h := NewHandler(l, HandlerConfig{})
			var all sync.WaitGroup
			t.Cleanup(all.Wait)
			crowd(t, 2)
			for range workers {
				if helper == "WaitGroup" {
					all.Go(func() { _, _ = compute(t.Context()) })
				} else {
					require.NoError(t, errOf(Go(t.Context(), h, compute, func(int, error) {})))
				}
			}
			i := repeatUntilReport(t, reports, func() { require.NoError(t, l.Call(t.Context(), runtime.Gosched)) })
			require.Regexp(t, `ByItsFunction|compute`, i.At)
		})
	}
}

func compute(ctx context.Context) (int, error) {
	for ctx.Err() == nil {
	}
	return 0, nil
}

// The loop is preempted before the watchdog wakes, so it is ahead in the queue, and is asleep again when that looks.
func TestOnePreemptionIsReportedAfterwards(t *testing.T) {
	l, reports := watched(t, WatchdogConfig{Starved: starvedAfter})
	stop := nothing
	i := repeatUntilReport(t, reports, func() {
		stop()
		require.NoError(t, l.Call(t.Context(), func() {
			stop = crowd(t, workers)
			runtime.Gosched()
		}))
		for turns := 0; turns < 5 && len(reports) == 0; turns++ {
			runtime.Gosched() // the watchdog has a turn too
		}
	})
	assert.Contains(t, i.Culprit.Name, t.Name())
	requireEpisode(t, i, reports, stop)
}

func TestStarvedIsLoggedWithItsCure(t *testing.T) {
	withProcs(t, 1)
	lines, log := io.Pipe()
	defer func() { require.NoError(t, lines.Close()) }()
	l := start(t, Config{Logger: slog.New(slog.NewTextHandler(log, nil))})
	require.NoError(t, errOf(l.Watch(WatchdogConfig{Starved: starvedAfter})))
	post(t, l, runtime.Gosched, Every(2*ms))
	crowd(t, workers)
	line := testkit.Elsewhere(t, func() string {
		line, _ := bufio.NewReader(lines).ReadString('\n')
		return line
	})
	require.Regexp(t, `WARN msg="mainloop: starved" .* waiting=\d+ .* at="mainloop_test.crowd .* cure=".*ReserveProcessor.*Background`, line)
	require.EqualValues(t, 6, Starved)
}
