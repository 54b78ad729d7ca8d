// Package conformance tests the looper and the choreographer together, through
// their public API: against traces recorded from Android (testdata/README.md
// has the format and provenance), against a model, and under faults.
package conformance

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

type scenario struct {
	Name    string
	Period  int
	Start   []op
	Outside []struct {
		At int
		Do []op
	}
	Trace []string
}

type op struct {
	Op, Phase                  string
	ID, H, What, Obj, Runs, Ms int
	Delay, At                  *int
	Async, Front               bool
	Do                         []op
}

func TestTracesMatch(t *testing.T) {
	for file, count := range map[string]int{"queue.jsonl": 305, "frames.jsonl": 153} {
		scenarios := load(t, file)
		require.Len(t, scenarios, count)
		for _, s := range scenarios {
			t.Run(file+"/"+s.Name, func(t *testing.T) {
				require.Equal(t, s.Trace, replay(t, &s))
			})
		}
	}
}

func load(t *testing.T, file string) (all []scenario) {
	f, err := os.Open(filepath.Join("testdata", file))
	require.NoError(t, err)
	defer func() { require.NoError(t, f.Close()) }()
	d := json.NewDecoder(f)
	d.DisallowUnknownFields()
	for d.More() {
		var s scenario
		require.NoError(t, d.Decode(&s))
		all = append(all, s)
	}
	return all
}

// A player runs one scenario.
type player struct {
	t        *testing.T
	loop     *looptest.Loop
	zero     time.Time
	frames   *choreographer.Choreographer
	handlers [3]*mainloop.Handler
	trace    []string

	sent      map[int]op
	tasks     map[int]mainloop.Task
	barriers  map[int]mainloop.Barrier
	idlers    map[int]mainloop.Hook
	callbacks map[int]choreographer.Callback
	traverser *choreographer.Traverser
	traversal *op // the one that is scheduled
}

func replay(t *testing.T, s *scenario) []string {
	loop := looptest.New(t)
	p := &player{
		t: t, loop: loop, zero: loop.Now(),
		frames: choreographer.New(loop.Looper, choreographer.Config{Interval: ms(s.Period), StrictOrder: true}),
		sent:   map[int]op{}, tasks: map[int]mainloop.Task{}, barriers: map[int]mainloop.Barrier{},
		idlers: map[int]mainloop.Hook{}, callbacks: map[int]choreographer.Callback{},
	}
	for i := range p.handlers {
		p.handlers[i] = mainloop.NewHandler(loop.Looper, mainloop.HandlerConfig{
			Async:  i == 2,
			Handle: func(m mainloop.Message) { p.ran(p.sent[m.Arg1]) },
		})
	}
	p.traverser = p.frames.NewTraverser(func(f choreographer.Frame) {
		o := p.traversal
		p.traversal = nil
		p.logf("traversal frame=%d", p.millis(f.Time))
		p.run(o.Do)
	})

	loop.Busy(time.Second)
	p.run(s.Start)
	for _, event := range s.Outside {
		loop.Advance(p.zero.Add(ms(event.At)).Sub(loop.Now()))
		p.run(event.Do)
	}
	for {
		loop.RunUntilIdle()
		due, ok := loop.NextDue()
		if !ok {
			break
		}
		loop.Advance(due.Sub(loop.Now()))
	}
	select {
	case <-loop.Done():
		p.logf("exit")
	default:
		p.logf("asleep")
	}
	return p.trace
}

func ms(n int) time.Duration { return time.Duration(n) * time.Millisecond }

func (p *player) millis(t time.Time) int64 { return t.Sub(p.zero).Milliseconds() }

func (p *player) logf(format string, args ...any) {
	p.trace = append(p.trace, fmt.Sprintf("%d %s", p.millis(p.loop.Now()), fmt.Sprintf(format, args...)))
}

func (p *player) ran(o op) {
	p.logf("run %d", o.ID)
	p.run(o.Do)
}

func (p *player) run(ops []op) {
	for _, o := range ops {
		p.step(o)
	}
}

var phases = map[string]choreographer.Phase{
	"input": choreographer.Input, "animation": choreographer.Animation,
	"traversal": choreographer.Traversal, "commit": choreographer.Commit,
}

func (p *player) step(o op) {
	h := p.handlers[o.H]
	switch o.Op {
	case "send", "post":
		p.post(o)
	case "cancel":
		p.tasks[o.ID].Cancel()
	case "removeMessages":
		h.Remove(o.What, o.object())
	case "removeAll":
		h.RemoveAll(o.object())
	case "has":
		p.logf("has %t", h.Has(o.What, o.object()))
	case "isIdle":
		p.logf("isIdle %t", p.loop.IsIdle())
	case "barrier":
		p.barriers[o.ID] = p.loop.PostSyncBarrier()
	case "unbarrier":
		if !p.barriers[o.ID].Remove() {
			p.logf("unbarrier %d error", o.ID)
		}
	case "idle":
		runs := 0
		p.idlers[o.ID] = p.loop.AddIdleHandler(func() bool {
			p.logf("idle %d", o.ID)
			if runs++; runs == 1 {
				p.run(o.Do)
			}
			return runs < o.Runs
		})
	case "removeIdle":
		p.idlers[o.ID].Remove()
	case "work":
		p.loop.Busy(ms(o.Ms))
	case "quit":
		require.NoError(p.t, p.loop.Quit())
	case "quitSafely":
		require.NoError(p.t, p.loop.QuitSafely())
	case "callback":
		p.callbacks[o.ID] = p.frames.PostDelayed(phases[o.Phase], o.delay(), func(f choreographer.Frame) {
			p.logf("callback %d frame=%d", o.ID, p.millis(f.Time))
			p.run(o.Do)
		})
	case "cancelCallback":
		p.callbacks[o.ID].Cancel()
	case "traverse":
		if p.traversal == nil {
			p.traversal = &o
		}
		p.traverser.Schedule()
	case "untraverse":
		p.traversal = nil
		p.traverser.Unschedule()
	default:
		p.t.Fatalf("unknown op %q", o.Op)
	}
}

func (p *player) post(o op) {
	var opts []mainloop.Option
	switch {
	case o.Front:
		opts = append(opts, mainloop.Front())
	case o.At != nil:
		opts = append(opts, mainloop.At(p.zero.Add(ms(*o.At))))
	case o.Delay != nil:
		opts = append(opts, mainloop.After(o.delay()))
	}
	if o.Async {
		opts = append(opts, mainloop.Async())
	}
	var err error
	if o.Op == "send" {
		p.sent[o.ID] = o
		_, err = p.handlers[o.H].Send(mainloop.Message{What: o.What, Arg1: o.ID, Obj: o.object()}, opts...)
	} else {
		if o.Obj != 0 {
			opts = append(opts, mainloop.Token(o.object()))
		}
		p.tasks[o.ID], err = p.handlers[o.H].Post(func() { p.ran(o) }, opts...)
	}
	if err != nil {
		require.ErrorIs(p.t, err, mainloop.ErrQuit)
		p.logf("refused %d", o.ID)
	}
}

func (o op) object() any {
	if o.Obj == 0 {
		return nil
	}
	return o.Obj
}

func (o op) delay() time.Duration {
	if o.Delay == nil {
		return 0
	}
	return ms(*o.Delay)
}
