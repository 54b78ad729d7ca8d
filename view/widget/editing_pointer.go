package widget

import (
	"time"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

// A textDrag is a selection being made with a pointer.
type textDrag struct {
	counter    input.ClickCounter
	clicks     int // 1 selects characters, 2 words, 3 lines; 0 while there is no drag
	start, end int // what the press selected
	at         view.Point
	reached    caretPlace    // what the pointer was last nearest to
	scroll     mainloop.Task // repeats while at is beyond the text
}

const dragScrollEvery = 30 * time.Millisecond

func (e editing) handlePointer(p input.Pointer) (handled bool) {
	switch p.Kind {
	case input.Enter, input.Leave:
		e.Invalidate()
	case input.Press:
		if p.Button == input.ButtonMiddle {
			e.IfPressUnhandled(func() { e.pastePrimary(p.Position) })
		}
		if p.Button != input.ButtonPrimary {
			return false
		}
		e.startDrag(p)
	case input.Move:
		if e.drag.clicks == 0 {
			return false
		}
		e.moveDrag(p.Position)
	case input.Release, input.Cancel:
		e.endDrag()
		e.offerSelection()
	}
	return true
}

func (e editing) startDrag(p input.Pointer) {
	if e.isComposing() {
		return // the input method would go on, but in another place
	}
	if p.Source == input.Mouse {
		e.KeepGesture() // a finger may still be starting to scroll
	}
	d := &e.drag
	d.clicks = min(d.counter.Count(p), 3)
	d.start, d.end = e.unitAt(e.owner.hit(p.Position))
	if p.Modifiers&input.ModShift != 0 {
		d.start, d.end = e.editor.Anchor(), e.editor.Anchor()
	}
	e.dragTo(p.Position)
}

// unitAt returns the edges of what a click selects, given what it has hit.
func (e editing) unitAt(nearest caretPlace, under int) (start, end int) {
	switch {
	case e.drag.clicks <= 1:
		return nearest.offset, nearest.offset
	case e.drag.clicks == 2 && !e.password:
		return e.editor.Rope().WordAt(under)
	}
	start, _, end = e.editor.Rope().Line(nearest.offset)
	return start, end
}

func (e editing) dragTo(p view.Point) {
	d := &e.drag
	nearest, under := e.owner.hit(p)
	start, end := e.unitAt(nearest, under)
	anchor, caret := d.start, max(end, d.end)
	if start < d.start {
		anchor, caret = d.end, start
	}
	d.reached = nearest
	e.selectByUser(anchor, caretPlace{caret, nearest.atRowEnd && caret == nearest.offset})
}

// moveDrag selects up to p. Beyond the text's box it keeps scrolling, faster
// the further p is, until there is no more to select.
func (e editing) moveDrag(p view.Point) {
	d, box := &e.drag, e.owner.textBox()
	inside := p
	inside.X = min(max(p.X, box.X), box.X+box.W)
	if e.editor.Multiline {
		inside.Y = min(max(p.Y, box.Y), box.Y+box.H-1)
	}
	e.dragTo(inside)
	d.at = p
	if p == inside {
		d.stopScroll()
	} else if d.scroll == (mainloop.Task{}) {
		d.scroll, _ = e.Post(func() { // should it fail, the next move tries again
			before := d.reached
			e.dragTo(d.at)
			if d.reached == before {
				d.stopScroll()
			}
		}, mainloop.Every(dragScrollEvery))
	}
}

func (d *textDrag) stopScroll() {
	d.scroll.Cancel()
	d.scroll = mainloop.Task{}
}

func (e editing) endDrag() {
	e.drag.stopScroll()
	e.drag.clicks = 0
	if !e.editor.Multiline { // a field shows that it is pressed
		e.Invalidate()
	}
}
