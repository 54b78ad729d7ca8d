package procs

import (
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A model is a process with two processors and one loop, which a policy samples.
type model struct {
	policy
	now         time.Time
	procs       int
	awake       int
	collections int
	changes     []int
}

const modelBase = 2

func newModel() *model { return &model{now: time.Unix(0, 0), procs: modelBase} }

// run has that many goroutines compute for d.
func (m *model) run(workers int, d time.Duration) {
	for end := m.now.Add(d); m.now.Before(end); m.now = m.now.Add(period) {
		all := workers + 1 + m.awake
		running := min(all, m.procs)
		l := Load{Procs: m.procs, Running: running, Waiting: all - running, goroutines: 1 << 20, collections: m.collections}
		if n := m.next(m.now, l, modelBase, loops{all: 1, awake: m.awake}); n != m.procs {
			m.procs, m.changes = n, append(m.changes, n)
		}
	}
}

func TestACrowdGetsOneRaiseAndOneReturn(t *testing.T) {
	for _, workers := range []int{2, 8, 64} {
		m := newModel()
		m.run(workers, 2*period)
		require.Greater(t, m.procs*3/4, workers, "a processor is free even during a collection")
		m.run(workers, time.Minute)
		m.run(1, 2*minStay+period)
		assert.Len(t, m.changes, 2)
		assert.Equal(t, modelBase, m.procs)
	}
}

func TestWhatIsNoCrowd(t *testing.T) {
	m := newModel()
	for range 100 {
		m.run(1000, period) // a burst of short goroutines
		m.run(0, period)
	}
	m.awake = 1
	m.run(modelBase-1, time.Minute) // Background's jobs beside a busy loop
	assert.Empty(t, m.changes)
}

func TestTimersThatWakeWithTheSamplerAreNoCrowd(t *testing.T) {
	m := newModel()
	m.run(8, time.Second)
	for range 20 {
		m.run(1, 5*period)
		m.run(2, 4*period)
		m.run(5, period)
	}
	assert.Contains(t, m.changes, modelBase)
}

func TestTheCap(t *testing.T) {
	m := newModel()
	m.run(10_000, time.Minute)
	assert.Equal(t, []int{maxProcs}, m.changes)
	assert.Equal(t, 2*maxProcs, enough(10_000, 2*maxProcs, loops{all: 1}), "it never goes under the base")
}

func TestAGrowingCrowdTakesFewSteps(t *testing.T) {
	m := newModel()
	for workers := range 200 {
		m.run(workers, 5*period)
		require.Greater(t, m.procs, workers)
	}
	assert.LessOrEqual(t, len(m.changes), 11)
}

func TestACrowdThatShrinksKeepsLess(t *testing.T) {
	m := newModel()
	m.run(100, time.Second)
	m.run(50, time.Minute)
	m.run(3, time.Minute)
	assert.Equal(t, []int{152, 7}, m.changes)
}

func TestACrowdThatComesAndGoesDoesNotFlap(t *testing.T) {
	for _, gap := range []time.Duration{50 * time.Millisecond, 900 * time.Millisecond, 2 * time.Second, 3500 * time.Millisecond} {
		m := newModel()
		for range 100 {
			m.run(8, 100*time.Millisecond)
			m.run(0, gap)
		}
		assert.LessOrEqual(t, len(m.changes), 5, "with gaps of %v", gap)
		m.run(0, 2*maxStay+period)
		assert.Equal(t, modelBase, m.procs)
	}
}

func TestTheCollectorsWorkersAreNoCrowd(t *testing.T) {
	m := newModel()
	m.run(8, time.Second)
	for range 20 {
		m.run(1, 8*period)
		m.run(m.procs-1, 3*period) // they take whatever is free
		m.collections++
	}
	assert.Equal(t, []int{14, modelBase}, m.changes)
}

func TestACrowdThatWaitsForTheCollectorIsStillThere(t *testing.T) {
	m := newModel()
	for range 100 {
		m.run(64, 3*period)
		m.run(3, 7*period)
		m.collections++
	}
	assert.Len(t, m.changes, 1)
}

func TestLongestWait(t *testing.T) {
	for waiting, want := range map[int]time.Duration{0: 0, 1: MaxTurn, 2: MaxTurn, 63: 32 * MaxTurn} {
		assert.Equal(t, want, Load{Procs: 2, Waiting: waiting}.LongestWait(), waiting)
	}
}

func TestTheRuntimeHasEveryMetric(t *testing.T) {
	runtime.GC()
	l := Read()
	assert.Equal(t, runtime.GOMAXPROCS(0), l.Procs)
	assert.Positive(t, l.Running)
	assert.Positive(t, l.collections)
	assert.Zero(t, testing.AllocsPerRun(10, func() { Read() }))
}
