package view

import (
	"slices"

	"github.com/uiloop/uiloop/choreographer"
)

// An Animation is a handle on what [Base.Animate] started. The zero value is
// one that has ended. It is for the loop thread only.
type Animation struct {
	a *animation
}

type animation struct {
	owner *Base // nil once it has ended
	row   *Base // if not nil, its next Bind ends this
	step  func(choreographer.Frame) bool
	cut   func() // if not nil, called when detaching ends it
}

// Animate calls step in the animation phase of each frame until it returns false,
// it is stopped or the view is detached. It waits, and asks for no frames, while
// the view is hidden. On a detached view it does nothing.
//
// To move one number, a [Value] is simpler.
func (b *Base) Animate(step func(choreographer.Frame) (more bool)) Animation {
	r := b.enter()
	if step == nil {
		panic("view: Animate with a nil function")
	}
	if r == nil {
		return Animation{}
	}
	a := &animation{owner: b, row: r.boundTo(b), step: step}
	b.animations, r.animator.list = append(b.animations, a), append(r.animator.list, a)
	r.animator.running++
	if b.shown() {
		r.animator.wake()
	}
	return Animation{a}
}

// Running reports whether the animation has yet to end.
func (a Animation) Running() bool {
	if a.a == nil || a.a.owner == nil {
		return false
	}
	a.a.owner.enter()
	return true
}

// Stop ends the animation, and reports whether it was running.
func (a Animation) Stop() bool {
	if !a.Running() {
		return false
	}
	a.a.owner.root.Load().animator.end(a.a)
	return true
}

// An animator runs all of a root's animations from one frame callback.
type animator struct {
	frames   *choreographer.Choreographer
	tickFunc func(choreographer.Frame) // tick, bound once
	list     []*animation              // in the order they began; those that end are swept out later
	running  int
	callback choreographer.Callback
	posted   bool
	ticking  bool
}

// wake asks for a frame, if there is an animation.
func (m *animator) wake() {
	if m.running > 0 && !m.posted && !m.ticking {
		m.posted = true
		m.callback = m.frames.Post(choreographer.Animation, m.tickFunc)
	}
}

func (m *animator) end(a *animation) {
	if a.owner == nil {
		return
	}
	a.owner.animations = slices.DeleteFunc(a.owner.animations, func(o *animation) bool { return o == a })
	*a = animation{}
	if m.running--; m.running == 0 {
		m.posted = false
		m.callback.Cancel()
	}
	if !m.ticking && len(m.list) > 2*m.running {
		m.sweep()
	}
}

func (m *animator) sweep() {
	m.list = slices.DeleteFunc(m.list, func(a *animation) bool { return a.owner == nil })
}

// tick steps every animation. One that panics is ended, and the others go on.
func (m *animator) tick(f choreographer.Frame) {
	var current *animation
	m.posted, m.ticking = false, true
	defer func() {
		if current != nil {
			m.end(current)
		}
		m.ticking = false
		m.sweep()
		if slices.ContainsFunc(m.list, (*animation).shown) {
			m.wake()
		}
	}()
	for _, current = range m.list {
		if more := true; current.shown() {
			if RunCallback(current.owner, current.step, func() { more = current.step(f) }); !more {
				m.end(current)
			}
		}
	}
	current = nil
}

func (a *animation) shown() bool { return a.owner != nil && a.owner.shown() }
