package xdg

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/ime"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

const backspaceSym, tabSym = 0xff08, 0xff09

// A typingRig is an InputMethod, with a scripted server on one side and a log of its events on the other.
type typingRig struct {
	*InputMethod
	loop   *looptest.Loop
	later  chan func()
	paused bool
	log    []string

	report  func(ime.Event)
	answers map[rune][]ime.Event // to the presses that the server consumes
	onBlur  []ime.Event
	gate    chan struct{} // unless nil, each key waits for it to be closed
	offered string        // the presses and releases
}

func newTypingRig(t *testing.T, answers map[rune][]ime.Event) *typingRig {
	r := &typingRig{loop: looptest.New(t), later: make(chan func(), 100), answers: answers}
	r.InputMethod = &InputMethod{
		Looper: r.loop.Looper, Expected: true,
		Later:  func(fn func()) { r.later <- fn },
		Locate: func(uint32, sdl.Rect) ime.Caret { return ime.Caret{} },
		Paused: func() bool { return r.paused },
		Dial: func(ctx context.Context, report func(ime.Event)) (ime.Conn, error) {
			r.report = report
			return scriptedConn{r, ctx.Done()}, nil
		},
	}
	t.Cleanup(r.Close)
	r.Start(sdl.Rect{})
	r.send(&sdl.WindowEvent{Type: sdl.WINDOWEVENT, Event: sdl.WINDOWEVENT_FOCUS_GAINED, WindowID: 1})
	r.result()
	return r
}

type scriptedConn struct {
	r    *typingRig
	done <-chan struct{}
}

func (scriptedConn) Focus(ime.Caret) error   { return nil }
func (scriptedConn) Move(ime.Caret) error    { return nil }
func (c scriptedConn) Done() <-chan struct{} { return c.done }

func (c scriptedConn) Blur() error {
	for _, e := range c.r.onBlur {
		c.r.report(e)
	}
	return nil
}

func (c scriptedConn) Key(k ime.Key) (bool, error) {
	if c.r.offered += string(rune(k.Keysym)); k.Release {
		return false, nil
	}
	if c.r.gate != nil {
		<-c.r.gate
	}
	events, used := c.r.answers[rune(k.Keysym)]
	for _, e := range events {
		c.r.report(e)
	}
	return used, nil
}

func (r *typingRig) send(e sdl.Event) { r.receive(r.add(nil, platform.Event{Event: e}, ime.Key{})) }

func (r *typingRig) tap(syms ...rune) {
	for _, sym := range syms {
		key := input.Key{Code: Keysym(sym).named(), Scancode: int(sym)}
		if key.Code == 0 {
			key.Code = input.KeyCode(sym)
		}
		for _, key.Kind = range []input.Kind{input.Press, input.Release} {
			e := platform.Event{Event: &sdl.KeyboardEvent{}, Key: key}
			r.receive(r.add(nil, e, ime.Key{Keysym: uint32(sym), Keycode: 9, Release: key.Kind == input.Release}))
		}
	}
}

func (r *typingRig) receive(events []platform.Event) {
	for _, event := range events {
		switch e := event.Event.(type) {
		case *platform.Notice:
			e.Call()
		case *sdl.KeyboardEvent:
			r.log = append(r.log, map[input.Kind]string{input.Press: "+", input.Release: "-"}[event.Key.Kind]+event.Key.Code.String())
		case *sdl.TextInputEvent:
			r.log = append(r.log, fmt.Sprintf("%q", e.GetText()))
		case *platform.LongEdit:
			r.log = append(r.log, "["+e.Text+"]")
		case *sdl.MouseButtonEvent:
			r.log = append(r.log, "click")
		}
	}
}

// result runs until only the gate or a pause holds things up, and returns what has been delivered since the last time.
func (r *typingRig) result() string {
	for {
		for len(r.later) > 0 {
			(<-r.later)()
		}
		events := r.Advance(nil)
		r.receive(events)
		if s := r.server; s != nil && s.calling && (r.gate == nil || r.verdict != awaited && !s.stale) {
			(<-r.later)()
		} else if len(events) == 0 {
			defer func() { r.log = nil }()
			return strings.Join(r.log, " ")
		}
	}
}

func (r *typingRig) openGate() {
	close(r.gate)
	for r.server.calling {
		(<-r.later)()
	}
	r.gate = nil
}

var click = &sdl.MouseButtonEvent{Type: sdl.MOUSEBUTTONDOWN}

func TestAKeyComesBehindTheCommitThatItCauses(t *testing.T) {
	r := newTypingRig(t, map[rune][]ime.Event{
		'a': {ime.Preedit{Text: "α"}},
		'b': {ime.Commit("α"), ime.Preedit{}, ime.Key{Keysym: 'b'}},
		'c': {ime.Key{Keysym: backspaceSym}, ime.Key{Keysym: backspaceSym, Release: true}, ime.Commit("ç")},
	})
	r.tap('a', 'b', 'c', 'd')
	assert.Equal(t, `[α] [] "α" +B "b" -B +Backspace -Backspace "ç" +D "d" -D`, r.result())
}

func TestNoKeyIsOfferedWhileTheViewsHaveInputQueued(t *testing.T) {
	r := newTypingRig(t, map[rune][]ime.Event{'a': {ime.Preedit{Text: "α"}}})
	r.send(click)
	r.paused = true
	r.tap('a')
	assert.Equal(t, "click", r.result())
	r.Stop() // the click was on a password field
	r.paused = false
	assert.Equal(t, `+A "a" -A`, r.result())
	assert.Empty(t, r.offered)
}

func TestAReleaseIsOfferedOnlyIfItsPressWas(t *testing.T) {
	r := newTypingRig(t, nil)
	r.Stop()
	r.receive(r.add(nil, platform.Event{Event: &sdl.KeyboardEvent{}}, ime.Key{Keysym: 'x', Keycode: 10}))
	r.result()
	r.Start(sdl.Rect{})
	r.receive(r.add(nil, platform.Event{Event: &sdl.KeyboardEvent{}}, ime.Key{Keysym: 'x', Keycode: 10, Release: true}))
	r.tap('a')
	r.result()
	assert.Equal(t, "aa", r.offered)
}

func TestNoKeyWaitsToConnectToAServerThatIsNotExpected(t *testing.T) {
	r := newTypingRig(t, nil)
	r.Close()
	r.Expected, r.Dial = false, func(ctx context.Context, _ func(ime.Event)) (ime.Conn, error) {
		<-ctx.Done()
		return nil, ctx.Err()
	}
	r.Stop()
	r.Start(sdl.Rect{})
	r.receive(r.Advance(nil))
	r.receive(r.Advance(nil))
	assert.NotNil(t, r.server, "the attempt to connect")
	r.tap('a')
	assert.Equal(t, []string{"+A", `"a"`, "-A"}, r.log)
}

func TestNothingOfADiscardedCompositionIsDelivered(t *testing.T) {
	r := newTypingRig(t, map[rune][]ime.Event{'a': {ime.Preedit{Text: "α"}}})
	r.onBlur = []ime.Event{ime.Commit("α")}
	r.tap('a')
	assert.Equal(t, "[α]", r.result())
	r.Stop()
	r.Start(sdl.Rect{})
	assert.Empty(t, r.result())
	r.Stop()
	r.result()
	r.report(ime.Commit("α"))
	assert.Empty(t, r.result())
}

func TestACompositionThatTheServerDrawsIsCommittedBeforeAClick(t *testing.T) {
	r := newTypingRig(t, map[rune][]ime.Event{'a': nil})
	r.onBlur = []ime.Event{ime.Commit("α")}
	r.tap('a')
	r.send(click)
	r.send(click)
	assert.Equal(t, `"α" click click`, r.result())
}

func TestInputWaitsForAHungServerOnlySoLong(t *testing.T) {
	r := newTypingRig(t, map[rune][]ime.Event{'a': {ime.Preedit{Text: "α"}}, 'b': {ime.Commit("αβ")}})
	r.tap('a')
	assert.Equal(t, "[α]", r.result())
	r.gate = make(chan struct{})
	r.tap('b', tabSym)
	r.send(click)
	assert.Empty(t, r.result())
	r.loop.Advance(answerTime - 1)
	assert.Empty(t, r.result())
	r.loop.Advance(1)
	assert.Equal(t, `[] "α" +B "b" -B +Tab -Tab click`, r.result())
	r.openGate()
	r.tap('a')
	assert.Equal(t, "[α]", r.result(), "the late answer is dropped")
}

func TestALateCommitThroughSDLIsDroppedOnceAndOnlyThat(t *testing.T) {
	long := strings.Repeat("한글", 10)
	var l lateCommit
	typed := func(text string, key rune) (kept string) {
		for _, e := range textEvents(1, text) {
			if !l.drops(e.Event, key) {
				kept += e.Event.(*sdl.TextInputEvent).GetText()
			}
		}
		return kept
	}
	discard := func(text string) {
		l.drops(&platform.LongEdit{Text: text}, 0)
		l.discard()
	}
	discard(long)
	assert.Empty(t, typed(long, 'x'))
	assert.Equal(t, long, typed(long, 0))

	discard("ni hao")
	assert.Empty(t, typed("nihao", 0))
	assert.Equal(t, " ", typed(" ", 0))

	discard("a")
	assert.Equal(t, "a", typed("a", 'a'), "a key's own text")
	l.drops(&platform.LongEdit{Text: "a"}, 0)
	assert.Equal(t, "a", typed("a", 0), "composed anew")
}
