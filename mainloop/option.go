package mainloop

import "time"

// An Option says when or how a post runs. Options are plain values, so a post
// allocates nothing. The zero Option changes nothing.
//
// Options combine, except that these are [ErrInvalid]: more than one of After,
// At and Front; Every with Front, in a Call, or with a period that is not
// positive; Token in a Send; and a second Every or Token.
type Option struct {
	kind optionSet
	d    time.Duration
	t    time.Time
	obj  any
}

type optionSet uint8

const (
	optAfter optionSet = 1 << iota
	optAt
	optFront
	optEvery
	optToken
	optAsync
	optUrgent

	optTiming = optAfter | optAt | optFront
)

// After delays a post by d. A negative d counts as zero.
func After(d time.Duration) Option { return Option{kind: optAfter, d: d} }

// At makes a post due at t. A time in the past is not rounded up to now, so the post
// goes ahead of those that fell due after it. Take times from [Looper.Now], and the code
// will work on a virtual clock too.
//
// The looper's clock may stand still while the machine is suspended, and the post
// is then late by that long. For a time of day, post in short steps and look at the date.
func At(t time.Time) Option { return Option{kind: optAt, t: t} }

// Every repeats a post once each period, with no drift, until it is cancelled. The first
// run comes after one period, or when After or At says. After a stall the post runs
// once, skips the other runs that it has missed, and keeps to its old schedule.
func Every(period time.Duration) Option { return Option{kind: optEvery, d: period} }

// Front puts a post ahead of everything: barriers, urgent messages and earlier
// Front posts too.
func Front() Option { return Option{kind: optFront} }

// Async lets a post pass sync barriers. It gives no other priority.
func Async() Option { return Option{kind: optAsync} }

// Urgent makes a post async and lets it overtake the backlog once it is due.
// Urgent messages keep their order among themselves. When they have kept
// runnable ordinary work waiting for 8 ms, that work gets the next 4 ms.
func Urgent() Option { return Option{kind: optUrgent} }

// Token marks a posted function for [Handler.RemoveAll].
func Token(obj any) Option { return Option{kind: optToken, obj: obj} }

// A request is a post on its way into the queue.
type request struct {
	fn      func() // nil for a send
	handler *Handler
	msg     Message // for a function, Obj is its token

	set     optionSet
	delay   time.Duration
	at      instant
	period  time.Duration
	exempt  bool // from MaxPending
	lasting bool // see node
	paced   bool // barriers block it even if its handler is async
}

// apply checks opts and records them in r.
func (r *request) apply(clock clock, opts []Option) error {
	for i := range opts {
		o := &opts[i]
		switch {
		case o.kind&optTiming != 0 && r.set&optTiming != 0:
			return invalid("more than one of After, At and Front")
		case o.kind&r.set&(optEvery|optToken) != 0:
			return invalid("Every or Token given twice")
		case o.kind == optAfter:
			r.delay = max(o.d, 0)
		case o.kind == optAt:
			r.at = clock.Instant(o.t)
		case o.kind == optEvery && o.d <= 0:
			return invalid("Every needs a positive period, not " + o.d.String())
		case o.kind == optEvery:
			r.period = o.d
		case o.kind == optToken && r.fn == nil:
			return invalid("Token in a Send; a message is known by its Obj")
		case o.kind == optToken:
			r.msg.Obj = o.obj
		}
		r.set |= o.kind
	}
	if r.period > 0 && r.set&optFront != 0 {
		return invalid("Every with Front")
	}
	if r.set&optTiming == 0 {
		r.delay = r.period
	}
	return nil
}

func (r *request) class() class {
	switch {
	case r.set&optFront != 0:
		return classFront
	case r.set&optUrgent != 0:
		return classUrgent
	case r.set&optAsync != 0, r.handler != nil && r.handler.async && !r.paced:
		return classAsync
	}
	return classSync
}
