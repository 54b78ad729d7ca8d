package view

import (
	"math"
	"time"

	"github.com/uiloop/uiloop/choreographer"
)

// A Value is a number that can move over time, on the frame time. At rest it asks
// for no frames. The zero value is 0, at rest. It must not be copied once used,
// and while it moves it is for its view's loop thread only.
type Value struct {
	// OnChange, if set, is called as a movement changes the value. If it is nil
	// the moving view is invalidated instead.
	OnChange func(value float64)

	value, velocity float64
	curve           curve     // of the movement under way
	start, last     time.Time // of the movement, and of its latest frame
	animation       Animation
	notifying       bool // OnChange is running
}

// Get returns the value as of the latest frame.
func (v *Value) Get() float64 { return v.value }

// Velocity returns how fast the value is changing, in units a second.
func (v *Value) Velocity() float64 { return v.velocity }

// Moving reports whether a movement is under way.
func (v *Value) Moving() bool { return v.animation.Running() }

// Target returns where the value will come to rest.
func (v *Value) Target() float64 {
	if v.Moving() {
		return v.curve.to
	}
	return v.value
}

// Stop ends any movement where it is.
func (v *Value) Stop() { v.Set(v.value) }

// Set ends any movement and sets the value. It neither calls OnChange nor invalidates.
func (v *Value) Set(value float64) {
	v.animation.Stop()
	v.value, v.velocity = value, 0
}

// MoveTo moves the value to target, in place of any movement under way; a
// [Spring] keeps that movement's velocity. If owner is detached, now or on the
// way, the value goes straight there. So it does under [Appearance.ReducedMotion].
func (v *Value) MoveTo(owner View, target float64, m Motion) {
	if m == nil {
		panic("view: MoveTo with a nil Motion")
	}
	v.move(BaseOf(owner), m.curve(v.value, v.velocity, target))
}

// Fling throws the value with a velocity in logical units a second, and lets
// friction stop it as Android's does. It stops short at lo or hi, and where it
// is if owner is detached.
func (v *Value) Fling(owner View, velocity, lo, hi float64) {
	v.move(BaseOf(owner), flingCurve(v.value, velocity, lo, hi))
}

// maxFrameGap is the oldest that a frame can be and still count as the latest.
const maxFrameGap = 50 * time.Millisecond

func (v *Value) move(owner *Base, c curve) {
	r := owner.enter()
	if math.IsNaN(c.to) || math.IsInf(c.to, 0) {
		panic("view: a Value cannot move to a target that is not a finite number")
	}
	moving := v.Moving()
	v.animation.Stop()
	v.curve = c
	skip := func() bool { return r.style.appearance.ReducedMotion && !c.coasting }
	// An OnChange that starts the next movement would recurse for ever, so that one is skipped in the next frame.
	if r == nil || c.to == v.value && v.velocity == 0 || skip() && !v.notifying {
		v.finish(owner)
		return
	}
	// A movement that is given a new target in every frame must still advance.
	if now := r.looper.Now(); !moving || now.Sub(v.last) > maxFrameGap {
		v.last = now
	}
	v.start = v.last
	v.animation = owner.Animate(func(f choreographer.Frame) bool {
		v.last = f.Time
		value, velocity, done := c.at(max(0, f.Time.Sub(v.start).Seconds()))
		if done = done || skip(); done {
			v.finish(owner)
		} else {
			v.update(owner, value, velocity)
		}
		return !done
	})
	v.animation.a.row = nil // the next Bind may leave the value as it is
	v.animation.a.cut = func() {
		if !v.Moving() {
			v.finish(owner)
		}
	}
}

// finish brings the value to rest.
func (v *Value) finish(owner *Base) {
	v.animation.Stop()
	if v.curve.coasting && owner.root.Load() == nil {
		v.velocity = 0
		return
	}
	v.update(owner, v.curve.to, 0)
}

func (v *Value) update(owner *Base, value, velocity float64) {
	changed := value != v.value
	v.value, v.velocity = value, velocity
	switch {
	case !changed:
	case v.OnChange != nil:
		defer func(was bool) { v.notifying = was }(v.notifying)
		v.notifying = true
		RunCallback(owner, v.OnChange, func() { v.OnChange(value) })
	default:
		owner.Invalidate()
	}
}
