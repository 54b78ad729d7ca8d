package widget

import (
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// A scrollPair is the two scrollers of a view, one for each axis. It shares the input between them.
// One that has nothing to scroll takes no input, so a view that scrolls one way needs no special case.
type scrollPair struct {
	main, across scroller
}

// init makes main the vertical one. The functions are as a scroller's moved.
func (p *scrollPair) init(owner *view.Base, mainMoved, acrossMoved func(by float64)) {
	p.main.init(owner, mainMoved)
	p.across.init(owner, acrossMoved)
	p.setAxis(vertical)
}

func (p *scrollPair) setAxis(main axis) {
	p.main.setAxis(main)
	p.across.setAxis(!main)
}

func (p *scrollPair) both() [2]*scroller { return [...]*scroller{&p.main, &p.across} }

// canScroll reports whether there is anything to scroll, either way.
func (p *scrollPair) canScroll() bool { return p.main.end() > 0 || p.across.end() > 0 }

// keepCorner says whether the bars leave the corner free, as they must when both show.
func (p *scrollPair) keepCorner(free bool) {
	var corner float32
	if free {
		corner = barBreadth
	}
	for _, s := range p.both() {
		s.repaintBar(func() { s.bar.corner = corner })
	}
}

// pressedBar returns the scroller whose bar e presses, or nil. That one alone gets
// the press, which must not start a drag along the other axis.
func (p *scrollPair) pressedBar(e input.Pointer) *scroller {
	for _, s := range p.both() {
		if e.Kind == input.Press && s.onBar(e) {
			return s
		}
	}
	return nil
}

func (p *scrollPair) handle(event input.Event) bool {
	switch e := event.(type) {
	case input.Key:
		if back, forward := p.across.axis.arrows(); e.Code == back || e.Code == forward {
			return p.across.handle(e)
		}
		return p.main.handle(e)
	case input.Pointer:
		if s := p.pressedBar(e); s != nil {
			return s.handle(e)
		}
	}
	handled := p.main.handle(event)
	return p.across.handle(event) || handled
}

// point is like a scroller's: it handles e, and reports whether e points at the content.
func (p *scrollPair) point(e input.Pointer) bool {
	if s := p.pressedBar(e); s != nil {
		return s.point(e)
	}
	points := p.main.point(e)
	return p.across.point(e) && points
}

func (p *scrollPair) intercept(e input.Pointer) bool {
	if e.Kind == input.Press && (p.main.claims(e) || p.across.claims(e)) {
		return true
	}
	take := p.main.intercept(e)
	return p.across.intercept(e) || take
}

func (p *scrollPair) reveal(r view.Rect) view.Rect { return p.across.reveal(p.main.reveal(r)) }

func (p *scrollPair) drawBars(c *view.Canvas) {
	p.main.drawBar(c)
	p.across.drawBar(c)
}

func (p *scrollPair) dropDrag(a axis) {
	p.main.dropDrag(a)
	p.across.dropDrag(a)
}
