package mainloop_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"runtime/trace"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

func TestObserverSeesEachDispatch(t *testing.T) {
	r := newRig(t, Config{OnPanic: func(*PanicError) {}})
	var ended []Dispatch
	observer := r.Observe(Observer{
		Begin: func(d Dispatch) { r.note("+" + d.Kind.String())() },
		End:   func(d Dispatch) { r.note("-")(); ended = append(ended, d) },
	})
	var hook Hook
	hook = r.BeforePoll(func() { hook.Remove() })
	r.AddIdleHandler(func() bool { return false })
	b := r.PostSyncBarrier()
	h := NewHandler(nil, HandlerConfig{Handle: func(Message) { r.Busy(2 * ms); b.Remove() }})
	require.NoError(t, errOf(h.Send(Message{What: 7}, Urgent(), After(ms))))
	r.post(explode)
	r.Advance(10 * ms)
	r.expect("+barrier@0 +poll hook@0 -@0 +message@1 -@3 -@3 +message@3 -@3 +idle handler@3 -@3")

	send, barrier, held := ended[1], ended[2], ended[3]
	require.Equal(t, "what 7", send.Detail)
	require.True(t, send.Urgent)
	require.Equal(t, 2*ms, send.Duration)
	require.Equal(t, 3*ms, barrier.Duration)
	require.Contains(t, barrier.Origin, "diagnostics_test.go")
	require.Equal(t, "mainloop_test.explode", held.Name)
	require.Equal(t, 3*ms, held.Start.Sub(held.Due))
	require.Empty(t, held.Origin)

	origins := r.RecordOrigins()
	r.post(nothing)
	r.RunUntilIdle()
	require.Contains(t, ended[5].Origin, "mainloop_test.post (")
	require.True(t, origins.Remove() && observer.Remove())
	r.post(nothing)
	r.RunUntilIdle()
	require.Len(t, ended, 6)
}

func TestDumpIsBoundedAndWorksWhileStuck(t *testing.T) {
	l := start(t, Config{Name: "ui"})
	block(t, l)
	l.PostSyncBarrier() //uivet:ignore never removed, on purpose
	post(t, l, explode, After(time.Hour))
	for range 10_000 {
		post(t, l, nothing)
	}
	require.NoError(t, errOf(NewHandler(l, HandlerConfig{}).Send(Message{What: 9}, At(time.Time{}), Async())))
	l.AddIdleHandler(func() bool { return true })
	got := dump(t, l)
	for _, want := range []string{
		`looper "ui": awake`, `running for .*: message mainloop_test.block.func1`,
		`pending messages: 10002\n  due for .*: async message \[what 9\]\n  due for .*: sync message mainloop_test.nothing`,
		`and 9952 more`, `barriers: 1\n  standing for .*diagnostics_test.go`, `messages held: 10000`, `idle handlers: 1\n`,
	} {
		require.Regexp(t, want, got)
	}
	require.Less(t, strings.Count(got, "\n"), 70)
	require.NoError(t, l.Quit())
}

func TestRecorderWritesAChromeTrace(t *testing.T) {
	const name = "\"</script>\\\n\u2028"
	r := newRig(t, Config{Name: name})
	rec := r.Record(3)
	for i := range 10 {
		r.post(func() { r.Busy(ms) }, After(time.Duration(10*i)*ms))
	}
	r.Advance(time.Second)
	r.PostSyncBarrier() //uivet:ignore never removed, on purpose
	r.RunUntilIdle()
	rec.Stop()
	r.post(nothing, Async())
	r.RunUntilIdle()

	var out bytes.Buffer
	n, err := rec.WriteTo(&out)
	require.NoError(t, err)
	require.EqualValues(t, out.Len(), n)
	var file struct {
		TraceEvents []struct {
			Ph, Cat string
			Ts, Dur float64
			ID      int
			Args    map[string]string
		}
	}
	require.NoError(t, json.Unmarshal(out.Bytes(), &file))
	require.Equal(t, name, file.TraceEvents[0].Args["name"])
	var got []string
	for _, e := range file.TraceEvents[2:] {
		got = append(got, fmt.Sprintf("%s %s %.0f+%.0f #%d", e.Ph, e.Cat, e.Ts, e.Dur, e.ID))
	}
	require.Len(t, got, 3*4+1)
	require.Equal(t, []string{"X post 0+0 #0", "s post 0+0 #1", "X message 70000+1000 #0", "f post 70000+0 #1"}, got[:4])
	require.Equal(t, "b barrier 1000000+0 #4", got[12])
}

func TestDispatchesAreRegionsInTheExecutionTrace(t *testing.T) {
	r := newRig(t, Config{})
	var out bytes.Buffer
	require.NoError(t, trace.Start(&out))
	h := NewHandler(nil, HandlerConfig{Handle: func(Message) {}})
	require.NoError(t, errOf(h.Send(Message{What: 4711})))
	r.RunUntilIdle()
	trace.Stop()
	require.True(t, bytes.Contains(out.Bytes(), []byte("what 4711: mainloop_test.")))
}

// watch logs the rig's incidents, and returns where they collect.
func (r *rig) watch(c WatchdogConfig) *[]Incident {
	all := new([]Incident)
	c.OnIncident = func(i Incident) {
		*all = append(*all, i)
		r.note(fmt.Sprintf("%v,%v,%v", i.Problem, i.Ended, i.Duration))()
	}
	require.NoError(r.t, errOf(r.Watch(c)))
	return all
}

func TestWatchdogReportsAStallOnceAndItsEnd(t *testing.T) {
	for kind, add := range map[Kind]func(*rig, func()){
		KindMessage: func(r *rig, fn func()) { r.post(fn) },
		KindIdle:    func(r *rig, fn func()) { r.AddIdleHandler(func() bool { fn(); return false }) },
		KindHook: func(r *rig, fn func()) {
			var h Hook
			h = r.BeforePoll(func() { fn(); h.Remove() })
		},
	} {
		t.Run(kind.String(), func(t *testing.T) {
			r := newRig(t, Config{})
			all := r.watch(WatchdogConfig{})
			r.post(nothing, After(ms))
			add(r, func() {
				for range 20 {
					r.Busy(100 * ms)
				}
			})
			r.Advance(time.Minute)
			r.expect("stall,false,500ms@500 stall,true,2s@2000")
			require.Equal(t, kind, (*all)[0].Culprit.Kind)
			require.Contains(t, (*all)[0].Stack, "Busy")
		})
	}
}

func TestWatchdogNamesALeakedBarrier(t *testing.T) {
	r := newRig(t, Config{})
	all := r.watch(WatchdogConfig{Barrier: 100 * ms})
	b := r.PostSyncBarrier()
	r.post(nothing)
	r.post(nothing, After(ms))
	r.Advance(99 * ms)
	r.expect("")
	r.Advance(ms)
	r.Advance(5 * time.Second)
	b.Remove()
	r.RunUntilIdle()
	r.expect("stuck barrier,false,100ms@100 stuck barrier,true,5.1s@5100")
	require.Regexp(t, `holding 2 messages: barrier, posted by mainloop_test.TestWatchdogNamesALeakedBarrier \(.*diagnostics_test.go:\d+\)`, (*all)[0])
}

func TestWatchdogReportsABacklog(t *testing.T) {
	for name, option := range map[string]Option{"ordinary": {}, "urgent": Urgent()} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, Config{})
			all := r.watch(WatchdogConfig{Late: 50 * ms, Pending: 60})
			for range 100 {
				r.post(func() { r.Busy(ms) }, option)
			}
			r.Advance(time.Second)
			r.expect("long queue,false,0s@1 late delivery,false,50ms@50 long queue,true,69ms@70 late delivery,true,100ms@100")
			require.Equal(t, 99, (*all)[0].Pending)
			require.Contains(t, (*all)[1].Culprit.Name, "TestWatchdogReportsABacklog")
		})
	}
}

func TestWatchdogChecksCanBeTurnedOff(t *testing.T) {
	r := newRig(t, Config{})
	r.watch(WatchdogConfig{Stall: -1, Barrier: -1, Late: -1, Pending: -1})
	r.post(func() { r.Busy(time.Hour) })
	r.post(nothing)
	r.PostSyncBarrier() //uivet:ignore never removed, on purpose
	r.RunUntilIdle()
	r.expect("")
}

func TestWatchdogLogsByDefault(t *testing.T) {
	logger, logged := newLogger()
	r := newRig(t, Config{Logger: logger})
	require.NoError(t, errOf(r.Watch(WatchdogConfig{})))
	r.post(func() { r.Busy(time.Second) })
	r.RunUntilIdle()
	require.Regexp(t, `level=WARN msg="mainloop: stall" .* at="mainloop_test.TestWatchdogLogsByDefault\S+ \(.*diagnostics_test.go:\d+\)" stack="goroutine .*\n.*level=INFO msg="mainloop: stall ended"`, logged.String())
}

func TestWatchdogOnTheRealClock(t *testing.T) {
	l := start(t, Config{})
	incidents := make(chan Incident, 1000)
	require.NoError(t, errOf(l.Watch(WatchdogConfig{Stall: 50 * ms, Barrier: 50 * ms, Late: -1, OnIncident: func(i Incident) { incidents <- i }})))
	next := func(p Problem, ended bool) Incident {
		i := testkit.Receive(t, incidents)
		require.Equal(t, p, i.Problem)
		require.Equal(t, ended, i.Ended)
		require.GreaterOrEqual(t, i.Duration, 50*ms)
		return i
	}
	release := block(t, l)
	stall := next(Stall, false)
	require.Contains(t, stall.Stack, "mainloop_test.stuckHere(")
	require.Contains(t, stall.At, "mainloop_test.stuckHere (")
	release()
	next(Stall, true)

	awaitDump(t, l, "asleep")
	b := l.PostSyncBarrier()
	next(StuckBarrier, false)
	b.Remove()
	next(StuckBarrier, true)
}
