package mainloop

import (
	"context"
	"fmt"
	"runtime/trace"
	"strconv"
	"time"
)

// A Kind says what sort of thing a [Dispatch] is. More may be added.
type Kind uint8

// The kinds of dispatch.
const (
	KindMessage Kind = iota + 1 // a posted function or a sent message
	KindFd                      // an AddFd callback
	KindIdle                    // an idle handler
	KindHook                    // a BeforePoll hook
	KindFrame                   // a choreographer's callback, inside the message that runs it
	KindBarrier                 // a sync barrier, from its posting to its removal
)

func (k Kind) String() string {
	names := [...]string{"none", "message", "fd callback", "idle handler", "poll hook", "frame callback", "barrier"}
	if int(k) < len(names) {
		return names[k]
	}
	return "Kind(" + strconv.Itoa(int(k)) + ")"
}

// A Dispatch describes one piece of the loop's work. Its strings are for
// people, and their form may change.
type Dispatch struct {
	Kind   Kind
	ID     uint64 // of a message or barrier; unique within the looper
	Urgent bool

	Name   string // the function that runs
	Source string // the file and line where it begins, if known
	Detail string // a frame callback's phase (or "slack" or "step"), a send's What, a descriptor

	// Blame names the code inside a slow dispatch that took the time, where a view has run
	// it: a callback and the widget that called it, or a view's type and method. It is
	// empty at the Begin, and if no one piece of such code took a large part of the time.
	Blame string

	Due, Start time.Time
	Duration   time.Duration // zero until the end
	Period     time.Duration // of a message that was posted with Every

	// Where and when it was posted: for barriers, and after RecordOrigins.
	Origin string
	Posted time.Time

	elsewhere bool // it was posted by another goroutine
	plumbing  bool // the function that runs is this module's
}

// String returns the dispatch's kind, name and places on one line.
func (d Dispatch) String() string {
	s := d.Kind.String()
	if d.Blame != "" && d.plumbing { // our own part would tell the reader nothing
		if d.Kind == KindFrame {
			s += " [" + d.Detail + "]"
		}
		return s + ": " + d.Blame
	}
	if d.Detail != "" {
		s += " [" + d.Detail + "]"
	}
	if d.Name != "" {
		s += " " + d.Name
	}
	if d.Source != "" {
		s += " (" + d.Source + ")"
	}
	if d.Origin != "" {
		s += ", posted by " + d.Origin
	}
	if d.Blame != "" {
		s += ": " + d.Blame
	}
	return s
}

func (l *Looper) export(a *activity) Dispatch {
	sym := symbols.get(a.code, symbolOf)
	d := Dispatch{
		Kind: a.kind, ID: a.id, Urgent: a.class == classUrgent,
		Name: sym.name, Source: sym.source, Detail: a.phase, plumbing: !sym.program,
		Due: l.clock.Time(a.due), Start: l.clock.Time(a.start), Period: a.period,
	}
	if a.end > a.start && a.end != never {
		d.Duration = a.end.Sub(a.start)
	}
	if a.send {
		d.Detail = "what " + strconv.Itoa(a.number)
	} else if a.kind == KindFd {
		d.Detail = "fd " + strconv.Itoa(a.number)
	}
	if o := a.origin; o != nil {
		d.Origin, d.Posted, d.elsewhere = o.String(), l.clock.Time(o.at), o.elsewhere
	}
	return d
}

// An Observer is told of every dispatch, on the loop thread. Either function
// may be nil. End comes even if the dispatch panics.
//
// Dispatches do not overlap, except that frame callbacks nest inside a message. A
// barrier can span any number of them. Its Begin and End are called at the loop's first
// chance after it is posted and removed, and carry the times when that happened.
type Observer struct {
	Begin, End func(Dispatch)
}

// Observe adds o until the Hook is removed. It is safe from any goroutine, so
// o may see the End of a dispatch that was under way, or miss the last End.
func (l *Looper) Observe(o Observer) Hook {
	count := func(delta int) {
		l.queue.lock()
		defer l.queue.unlock()
		if l.queue.logBarriers += delta; l.queue.logBarriers == 0 {
			l.queue.barrierLog = nil
		}
	}
	count(1)
	return addHook(l, &l.observers, o, func() { count(-1) })
}

// runObserved runs fn for the observers and the execution tracer to see.
func (l *Looper) runObserved(a *activity, fn func()) {
	l.reportBarriers()
	d := l.export(a)
	if l.tracing {
		defer trace.StartRegion(context.Background(), d.title()).End()
	}
	l.notify(d, false)
	defer func() {
		d.Duration = l.clock.Now().Sub(a.start)
		if d.Blame = describeScope(l.scopes.slowest(d.Duration)); d.Blame != "" && l.tracing {
			trace.Log(context.Background(), "blame", d.Blame)
		}
		l.notify(d, true)
	}()
	fn()
}

// title is a short name for a timeline.
func (d Dispatch) title() string {
	switch {
	case d.Blame != "":
		return d.Blame
	case d.Name == "":
		return d.Kind.String()
	case d.Detail == "":
		return d.Name
	}
	return fmt.Sprintf("%s: %s", d.Detail, d.Name)
}

func (l *Looper) notify(d Dispatch, end bool) {
	for _, o := range l.observers.all() {
		fn := o.Begin
		if end {
			fn = o.End
		}
		if fn != nil {
			l.protect(func() { fn(d) })
		}
	}
}

func (l *Looper) reportBarriers() {
	if !l.observers.any() {
		return
	}
	q := &l.queue
	q.mu.Lock()
	log := q.barrierLog
	q.barrierLog = nil
	q.mu.Unlock()
	for i := range log {
		l.notify(l.export(&log[i]), log[i].end != never)
	}
}

func (l *Looper) logDispatch(d Dispatch) {
	l.log().Debug("mainloop: dispatch", "what", d.String(), "late", d.Start.Sub(d.Due), "took", d.Duration)
}
