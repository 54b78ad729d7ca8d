package conformance

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

const (
	interval    = 10
	numHandlers = 4
)

// TestRandomScriptsMatchTheModel covers what Android has no traces for: Urgent
// and its fairness, Every, Handler.Close, MaxPending, urgent frames, Hurry, and
// Go, Latest and Receive.
func TestRandomScriptsMatchTheModel(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	testkit.Check(t, "2000", func(t *rapid.T) {
		limit := rapid.SampledFrom([]int{3, 10, 1000}).Draw(t, "MaxPending")
		actions := rapid.SliceOfN(actionsOf(2), 10, 60).Draw(t, "actions")
		want, got := &script{MaxPending: limit}, &script{MaxPending: limit}
		want.play(newModel(want), actions)
		got.play(newProduct(t, got), actions)
		require.Equal(t, want.log, got.log)
	})
}

// An action is a step of a script. When what it posted runs, that does Then
// (the first time only) and is busy for Work.
type action struct {
	Kind                   string
	Handler, Phase, Target int
	Offset, Every, Work    int
	Front, Async, Urgent   bool
	Then                   []*action
}

func actionsOf(depth int) *rapid.Generator[*action] {
	kinds := []string{"post", "post", "post", "post", "post", "callback", "traverse", "hurry", "cancel", "cancel", "barrier", "close"}
	kinds = append(kinds, "go", "set", "set", "receive", "clear")
	if depth == 2 {
		kinds = append(kinds, "advance", "advance")
	}
	return rapid.Custom(func(t *rapid.T) *action {
		one := func(of ...int) int { return rapid.SampledFrom(of).Draw(t, "") }
		a := &action{Kind: rapid.SampledFrom(kinds).Draw(t, "kind"), Work: one(0, 1, 3, 5, 9, 24)}
		switch a.Kind {
		case "post":
			a.Handler, a.Async, a.Urgent = one(0, 1, 2, 3), one(0, 0, 1) == 1, one(0, 0, 1) == 1
			if a.Front = one(0, 0, 0, 0, 0, 0, 1) == 1; !a.Front {
				a.Offset, a.Every = one(0, 0, 0, 1, 7, 10, -3), one(0, 0, 0, 0, 0, 10, 17)
			}
		case "go", "set":
			a.Handler = one(1, 2)
		case "receive":
			a.Handler, a.Async = one(1, 2), true
		case "callback":
			a.Phase = one(0, 1, 2, 3)
		case "traverse":
			a.Phase = int(choreographer.Traversal)
		case "cancel":
			a.Target = rapid.IntRange(0, 8).Draw(t, "target")
			return a
		case "close", "clear":
			a.Handler = one(2, 3)
			return a
		default:
			return a
		}
		if depth > 0 {
			a.Then = rapid.SliceOfN(actionsOf(depth-1), 0, 3).Draw(t, "then")
		}
		return a
	})
}

// A system is the product or the model.
type system interface {
	now() int
	busy(d int)
	advance(d int)
	post(*action) (result string)
	start(*action) (result string) // a Go whose work is done at once
	set(*action)
	receive(*action) (result string) // from a closed channel with one value
	clearHandler(int)
	barrier(*action)
	callback(*action)
	traverse(*action)
	cancel(*action) bool
	closeHandler(int)
	hurry()
}

// A script plays actions on a system and logs all that can be seen of it.
type script struct {
	MaxPending int
	played     []*action
	ids        map[*action]int
	hasRun     map[*action]bool
	log        []string
}

func (s *script) play(on system, actions []*action) {
	s.ids, s.hasRun = map[*action]int{}, map[*action]bool{}
	s.do(on, actions)
	on.advance(200)
}

func (s *script) do(on system, actions []*action) {
	for _, a := range actions {
		s.ids[a] = len(s.played)
		s.played = append(s.played, a)
		switch a.Kind {
		case "post":
			s.log = append(s.log, fmt.Sprint("post ", s.ids[a], " ", on.post(a)))
		case "go":
			s.log = append(s.log, fmt.Sprint("go ", s.ids[a], " ", on.start(a)))
		case "set":
			on.set(a)
		case "receive":
			s.log = append(s.log, fmt.Sprint("receive ", s.ids[a], " ", on.receive(a)))
		case "clear":
			on.clearHandler(a.Handler)
		case "cancel":
			target := s.played[max(len(s.played)-2-a.Target, 0)]
			s.log = append(s.log, fmt.Sprint("cancel ", s.ids[target], on.cancel(target)))
		case "barrier":
			on.barrier(a)
		case "callback":
			on.callback(a)
		case "traverse":
			on.traverse(a)
		case "close":
			on.closeHandler(a.Handler)
		case "hurry":
			on.hurry()
		case "advance":
			on.advance(a.Work)
		}
	}
}

func (s *script) ran(on system, a *action, frameTime int) {
	s.log = append(s.log, fmt.Sprint("run ", s.ids[a], " at ", on.now(), " frame ", frameTime))
	if !s.hasRun[a] {
		s.hasRun[a] = true
		s.do(on, a.Then)
	}
	on.busy(a.Work)
}

func (s *script) drained(on system, a *action) {
	s.log = append(s.log, fmt.Sprint("drained ", s.ids[a], " at ", on.now()))
}

// product is the real thing, through its public API.
type product struct {
	*script
	loop      *looptest.Loop
	zero      time.Time
	frames    *choreographer.Choreographer
	handlers  [numHandlers]*mainloop.Handler
	setters   [numHandlers]func(*action)
	undo      map[*action]func() bool
	traverser *choreographer.Traverser
	traversal *action
}

func newProduct(t *rapid.T, s *script) *product {
	loop := looptest.NewWith(t, mainloop.Config{MaxPending: s.MaxPending})
	p := &product{script: s, loop: loop, zero: loop.Now(), undo: map[*action]func() bool{}}
	p.frames = choreographer.New(loop.Looper, choreographer.Config{Interval: ms(interval)})
	p.traverser = p.frames.NewTraverser(func(f choreographer.Frame) {
		a := p.traversal
		p.traversal = nil
		p.ran(p, a, p.millis(f.Time))
	})
	for i := range p.handlers {
		p.handlers[i] = mainloop.NewHandler(loop.Looper, mainloop.HandlerConfig{})
		p.setters[i] = mainloop.Latest(p.handlers[i], func(a *action) { p.ran(p, a, 0) })
	}
	return p
}

func (p *product) millis(t time.Time) int { return int(t.Sub(p.zero).Milliseconds()) }
func (p *product) now() int               { return p.millis(p.loop.Now()) }
func (p *product) busy(d int)             { p.loop.Busy(ms(d)) }
func (p *product) advance(d int)          { p.loop.Advance(ms(d)) }
func (p *product) barrier(a *action)      { p.undo[a] = p.loop.PostSyncBarrier().Remove }
func (p *product) cancel(a *action) bool  { return p.undo[a] != nil && p.undo[a]() }
func (p *product) closeHandler(h int)     { p.handlers[h].Close() }
func (p *product) clearHandler(h int)     { p.handlers[h].RemoveAll(nil) }
func (p *product) set(a *action)          { p.setters[a.Handler](a) }
func (p *product) hurry()                 { p.frames.Hurry() }

func (p *product) post(a *action) string {
	var opts []mainloop.Option
	with := func(wanted bool, o mainloop.Option) {
		if wanted {
			opts = append(opts, o)
		}
	}
	with(a.Front, mainloop.Front())
	with(a.Async, mainloop.Async())
	with(a.Urgent, mainloop.Urgent())
	with(a.Every > 0, mainloop.Every(ms(a.Every)))
	with(a.Offset > 0, mainloop.After(ms(a.Offset)))
	with(a.Offset < 0, mainloop.At(p.loop.Now().Add(ms(a.Offset))))
	task, err := p.handlers[a.Handler].Post(func() { p.ran(p, a, 0) }, opts...)
	return p.result(a, task, err)
}

func (p *product) start(a *action) string {
	task, err := mainloop.Go(context.Background(), p.handlers[a.Handler],
		func(context.Context) (*action, error) { return a, nil },
		func(a *action, _ error) { p.ran(p, a, 0) })
	p.loop.WaitBackground()
	return p.result(a, task, err)
}

func (p *product) receive(a *action) string {
	c := make(chan *action, 1)
	c <- a
	close(c)
	task, err := mainloop.Receive(p.handlers[a.Handler], c, func(got *action, ok bool) {
		if ok {
			p.ran(p, got, 0)
		} else {
			p.drained(p, a)
		}
	})
	return p.result(a, task, err)
}

func (p *product) result(a *action, task mainloop.Task, err error) string {
	p.undo[a] = task.Cancel
	switch {
	case errors.Is(err, mainloop.ErrClosed):
		return "closed"
	case errors.Is(err, mainloop.ErrFull):
		return "full"
	case err != nil:
		return err.Error()
	}
	return "ok"
}

func (p *product) callback(a *action) {
	p.undo[a] = p.frames.Post(choreographer.Phase(a.Phase), func(f choreographer.Frame) { p.ran(p, a, p.millis(f.Time)) }).Cancel
}

func (p *product) traverse(a *action) {
	if p.traversal == nil {
		p.traversal = a
	}
	p.traverser.Schedule()
}
