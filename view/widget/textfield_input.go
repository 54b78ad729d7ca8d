package widget

import (
	"time"
	"unicode"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

func (f *TextField) handleKey(e input.Key) (handled bool) {
	action := f.keyAction(e)
	switch {
	case action == nil:
		// A key that types must not also be some ancestor's shortcut.
		return e.Modifiers&^input.ModShift == 0 && unicode.IsGraphic(rune(e.Code))
	case !f.isComposing(): // or else the key was meant for the input method
		action()
	}
	return true
}

// keyAction returns what a key does, or nil.
func (f *TextField) keyAction(e input.Key) func() {
	const none, shortcut, shift = input.Modifiers(0), input.ModShortcut, input.ModShift
	switch is := e.Matches; {
	case is('a', shortcut):
		return func() { f.selectByKey(0, len(f.editor.Text())) }
	case is('c', shortcut), is(input.KeyInsert, shortcut):
		return func() { f.copySelection() }
	case is('x', shortcut), is(input.KeyDelete, shift):
		return f.cut
	case is('v', shortcut), is(input.KeyInsert, shift):
		return f.paste
	case is('z', shortcut):
		return func() { f.edited(!f.readOnly && f.editor.Undo()) }
	case is('y', shortcut), is('z', shortcut|shift):
		return func() { f.edited(!f.readOnly && f.editor.Redo()) }
	case is(input.KeyEnter, none):
		if f.onSubmit != nil {
			return func() { callWith(f, f.onSubmit, f.editor.Text()) }
		}
	}
	if word := wordModifier(); e.Modifiers&^(word|shift) == 0 {
		return f.motion(e.Code, e.Modifiers&word != 0, e.Modifiers&shift != 0)
	}
	if macKeys {
		return f.macAction(e)
	}
	return nil
}

// motion returns what a key that moves the caret or deletes does, or nil.
func (f *TextField) motion(code input.KeyCode, byWord, extend bool) func() {
	switch code {
	case input.KeyLeft, input.KeyRight:
		return func() { f.moveTo(f.sideways(code == input.KeyRight, byWord, extend), extend) }
	case input.KeyHome:
		return func() { f.moveTo(0, extend) }
	case input.KeyEnd:
		return func() { f.moveTo(len(f.editor.Text()), extend) }
	case input.KeyBackspace, input.KeyDelete:
		return func() { f.erase(code == input.KeyDelete, byWord) }
	default:
		return nil
	}
}

// step returns the offset one character or word from the caret, in reading order.
func (f *TextField) step(forward, byWord bool) int {
	s, at := f.editor.Text(), f.editor.Caret()
	switch {
	case byWord && f.password && forward:
		return len(s)
	case byWord && f.password:
		return 0
	case forward && byWord:
		return textedit.NextWord(s, at)
	case forward:
		return textedit.NextGrapheme(s, at)
	case byWord:
		return textedit.PrevWord(s, at)
	}
	return textedit.PrevGrapheme(s, at)
}

// sideways returns where an arrow key takes the caret. Characters are passed
// in their order on the screen, and words in the line's reading order.
func (f *TextField) sideways(right, byWord, extend bool) int {
	shown := f.shape()
	forward := right != shown.layout.RightToLeft()
	start, end := f.editor.Selection()
	collapse, at := start != end && !extend, shown.inLayout(f.editor.Caret())
	switch {
	case byWord:
		return f.step(forward, true)
	case collapse && forward:
		return end
	case collapse:
		return start
	case right:
		return shown.inText(shown.layout.Right(at))
	}
	return shown.inText(shown.layout.Left(at))
}

func (f *TextField) moveTo(offset int, extend bool) {
	anchor := offset
	if extend {
		anchor = f.editor.Anchor()
	}
	f.selectByKey(anchor, offset)
}

func (f *TextField) selectByKey(anchor, caret int) {
	f.selectByUser(anchor, caret)
	f.offerSelection()
}

func (f *TextField) selectByUser(anchor, caret int) {
	f.editor.Select(anchor, caret)
	f.noteInput()
}

func (f *TextField) erase(forward, byWord bool) {
	if start, end := f.editor.Selection(); start != end {
		f.replace(start, end, "", textedit.Single)
	} else {
		f.replace(start, f.step(forward, byWord), "", textedit.Deleting)
	}
}

// A fieldDrag is a selection being made with a pointer.
type fieldDrag struct {
	counter    input.ClickCounter
	clicks     int // 1 selects characters, 2 words, 3 all; 0 while there is no drag
	start, end int // what the press selected
	x          float32
	scroll     mainloop.Task // repeats while x is beyond the text
}

const dragScrollEvery = 30 * time.Millisecond

func (f *TextField) handlePointer(e input.Pointer) (handled bool) {
	switch e.Kind {
	case input.Enter, input.Leave:
		f.Invalidate()
	case input.Press:
		if e.Button == input.ButtonMiddle {
			f.IfPressUnhandled(func() { f.pastePrimary(e.Position.X) })
		}
		if e.Button != input.ButtonPrimary {
			return false
		}
		f.startDrag(e)
	case input.Move:
		if f.drag.clicks == 0 {
			return false
		}
		f.moveDrag(e.Position.X)
	case input.Release, input.Cancel:
		f.endDrag()
		f.offerSelection()
	}
	return true
}

func (f *TextField) startDrag(e input.Pointer) {
	if f.isComposing() {
		return // the input method would go on, but in another place
	}
	if e.Source == input.Mouse {
		f.KeepGesture() // a finger may still be starting to scroll
	}
	d := &f.drag
	d.clicks = min(d.counter.Count(e), 3)
	d.start, d.end = f.unitAt(e.Position.X)
	if e.Modifiers&input.ModShift != 0 {
		d.start, d.end = f.editor.Anchor(), f.editor.Anchor()
	}
	f.dragTo(e.Position.X)
}

// unitAt returns the edges of what a click at x selects.
func (f *TextField) unitAt(x float32) (start, end int) {
	shown, s := f.shape(), f.editor.Text()
	x -= shown.x
	at := shown.inText(shown.layout.OffsetAt(x, 0))
	switch {
	case f.drag.clicks <= 1:
		return at, at
	case f.drag.clicks == 2 && !f.password:
		// The nearest caret may be on the far side of the character under x.
		before := textedit.PrevGrapheme(s, at)
		for box := range shown.layout.Selection(before-shown.start, at-shown.start) {
			if box.X <= x && x < box.X+box.Width {
				at = before
			}
		}
		return textedit.WordAt(s, at)
	}
	return 0, len(s)
}

func (f *TextField) dragTo(x float32) {
	if start, end := f.unitAt(x); start < f.drag.start {
		f.selectByUser(f.drag.end, start)
	} else {
		f.selectByUser(f.drag.start, max(end, f.drag.end))
	}
}

// moveDrag selects up to x. Beyond the text's box it keeps scrolling, faster
// the further x is, until there is no more to select.
func (f *TextField) moveDrag(x float32) {
	d, box := &f.drag, f.textBox()
	inside := min(max(x, box.X), box.X+box.W)
	f.dragTo(inside)
	d.x = x
	if x == inside {
		d.stopScroll()
	} else if d.scroll == (mainloop.Task{}) {
		d.scroll, _ = f.Post(func() { // should it fail, the next move tries again
			before := f.editor.Caret()
			if f.dragTo(d.x); f.editor.Caret() == before {
				d.stopScroll()
			}
		}, mainloop.Every(dragScrollEvery))
	}
}

func (d *fieldDrag) stopScroll() {
	d.scroll.Cancel()
	d.scroll = mainloop.Task{}
}

func (f *TextField) endDrag() {
	f.drag.stopScroll()
	f.drag.clicks = 0
	f.Invalidate()
}
