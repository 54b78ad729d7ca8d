package monkey

import (
	"unicode"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

// perform does what a step says. The plan has made sure that its control or its job is there.
func (s *Session) perform(st step, on *screen) {
	h := s.host
	switch st.verb {
	case verbPress:
		s.press(st.key)
	case verbResize:
		h.Resize(float32(st.width), float32(st.height), 0)
	case verbSwitch:
		h.Send(input.Focus{Focused: false})
		h.Send(input.Focus{Focused: true})
	case verbWait:
		s.advance(st.duration)
	case verbStart:
		s.startJob(s.allJobs()[st.job.number-1])
	case verbFinish:
		j := s.allJobs()[st.job.number-1]
		s.release(j)
		s.await(j, quietTime) // the result of a slower one arrives during later steps
	case verbRest:
		s.rest()
	case verbType, verbFill:
		s.write(st, on)
	default:
		s.point(st, on)
	}
}

// aim scrolls c into sight, and returns where to point at it. It returns false if c is covered.
func (s *Session) aim(on *screen, c *control, at *spot) (view.Point, bool) {
	middle, ok := on.reach(c)
	if !ok {
		b := view.BaseOf(c.view)
		b.Reveal(b.Bounds())
		s.host.Frame()
		middle, ok = on.reach(c)
	}
	if at == nil {
		at = &middle
	}
	return on.point(c, *at), ok
}

// point performs a step with the mouse.
func (s *Session) point(st step, on *screen) {
	h, c := s.host, on.find(st.target)
	p, ok := s.aim(on, c, st.at)
	if !ok {
		return
	}
	hit := on.controlAt(p)
	s.update(func(o *outcome) { o.steps[len(o.steps)-1].hit = hit })
	defer h.Hold(0)
	switch st.verb {
	case verbHover:
		h.Move(p)
	case verbRightClick:
		h.RightClickAt(p)
	case verbScroll:
		h.Wheel(p, float32(st.notches))
	case verbDrag:
		h.Drag(p, on.point(c, *st.to), 6*viewtest.FrameInterval)
	case verbDoubleClick:
		h.ClickAt(p)
		h.ClickAt(p)
	case verbCtrlClick:
		h.Hold(input.ModShortcut)
		h.ClickAt(p)
	case verbShiftClick:
		h.Hold(input.ModShift)
		h.ClickAt(p)
	default:
		h.ClickAt(p)
	}
}

// write types a key at a time, or replaces all the text at once, as a paste would.
func (s *Session) write(st step, on *screen) {
	h, c := s.host, on.find(st.target)
	focused := func() bool { return c.view != nil && view.BaseOf(c.view).Focused() }
	if !focused() {
		if p, ok := s.aim(on, c, nil); ok {
			h.ClickAt(p)
		}
		if !focused() {
			return
		}
		h.Key(input.KeyEnd)
	}
	if st.verb == verbType {
		for _, r := range st.text {
			s.expect(0)
			h.Type(string(r))
		}
		return
	}
	if h.Key('a', input.ModShortcut); st.text == "" {
		h.Key(input.KeyBackspace)
	} else {
		h.Send(input.Text{Text: st.text})
	}
}

// press presses a key, which brings its text if it has any.
func (s *Session) press(c chord) {
	if r := rune(c.code); c.modifiers == 0 && unicode.IsPrint(r) {
		s.host.Type(string(r))
	} else {
		s.host.Key(c.code, c.modifiers)
	}
}
