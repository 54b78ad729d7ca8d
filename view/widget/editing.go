package widget

import (
	"fmt"
	"image/color"
	"log/slog"
	"time"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget/internal/textedit"
)

// The editing files are what a TextField and a TextArea have in common: all that
// they do with input. Each of the two adds how its text is laid out and drawn.

// The caret blinks for a while after each input and then stays on, so that an
// idle program sleeps.
const (
	blinkEvery = 500 * time.Millisecond
	blinkFor   = 10 * time.Second
)

const caretWidth = 1

// editState is the state of an [editing]. Its zero value is ready to use.
type editState struct {
	editor      textedit.Editor
	composing   input.Composition // shown in place of the selection while its Text is not empty
	atRowEnd    bool              // see caretPlace
	placeholder string
	onError     func(error)
	onBlur      func()

	readOnly, password, invalid bool

	drag     textDrag
	menu     *menu // nil while it is closed
	refused  bool  // the latest input failed
	caretOff bool
	blink    mainloop.Task
}

// An editView is a widget that edits text.
type editView interface {
	view.View
	view.TextEditor

	// redraw is called after any change to the text, the selection or the composition.
	// If the user made it, the caret is brought into sight.
	redraw(byUser bool)
	// textEdited is called after an edit by the user, and calls the program if the text has changed.
	textEdited(changed bool)
	// ownKey returns what a key does that only this kind of widget has, or nil.
	ownKey(e input.Key) func()

	// textBox returns the part of the view that shows text.
	textBox() view.Rect
	// hit returns the place for the caret that is nearest to p, and the offset of the character under p.
	hit(p view.Point) (nearest caretPlace, under int)
	// beside returns the place one character to the left or the right of the caret, on the screen.
	beside(right bool) int
	// rowEdge returns the start or the end of the row that the caret is in.
	rowEdge(end bool) caretPlace
	// rightToLeft reports the direction of the paragraph that the caret is in.
	rightToLeft() bool
}

// A caretPlace is where the caret can stand.
type caretPlace struct {
	offset   int
	atRowEnd bool // where a line wraps, it is at the end of the earlier row and not at the start of the later
}

// An editing is a widget together with its editState. It is made afresh for each use,
// so that a zero widget needs no setting up.
type editing struct {
	*view.Base
	*editState
	owner editView
}

func (e editing) handleEvent(event input.Event) (handled bool) {
	switch event := event.(type) {
	case input.Key:
		return event.Kind == input.Press && e.handleKey(event)
	case input.Pointer:
		return e.handlePointer(event)
	case input.Text:
		e.composing = input.Composition{}
		e.insert(event.Text, textedit.Typing)
	case input.Composition:
		if !e.refusesInputMethod() {
			e.composing = event
		}
		if e.isComposing() {
			e.noteInput()
		} else { // input methods send an empty one as the focus comes
			e.noteInputInPlace()
		}
	case input.Drop:
		if event.Text == "" || e.readOnly {
			return false
		}
		e.RequestFocus()
		e.insertPasted(event.Text)
	case input.Focus:
		e.focusChanged(event.Focused)
	default:
		return false
	}
	return true
}

func (e editing) insert(s string, kind textedit.Kind) {
	if s == "" {
		e.noteInput()
		return
	}
	e.replace(e.editor.Anchor(), e.editor.Caret(), s, kind)
}

func (e editing) replace(from, to int, s string, kind textedit.Kind) {
	if e.readOnly {
		return
	}
	changed, err := e.editor.Replace(from, to, s, kind)
	if err != nil {
		e.refuse("insert", err)
		return
	}
	e.edited(changed)
}

func (e editing) undo() { e.edited(!e.readOnly && e.editor.Undo()) }
func (e editing) redo() { e.edited(!e.readOnly && e.editor.Redo()) }

// edited comes last in handling an edit, since onChange may do anything.
func (e editing) edited(changed bool) {
	e.atRowEnd = false
	e.noteInput()
	e.owner.textEdited(changed)
}

// failure returns the error for an action that has been refused.
func (e editing) failure(action string, cause error) error {
	kind := "field"
	if e.editor.Multiline {
		kind = "area"
	}
	return fmt.Errorf("widget: the text %s cannot %s: %w", kind, action, cause)
}

func (e editing) refuse(action string, cause error) {
	e.refused = true
	e.refresh()
	if err := e.failure(action, cause); e.onError != nil {
		callWith(e.owner, e.onError, err)
	} else {
		slog.Warn(err.Error())
	}
}

// noteInput shows the result of something the user did.
func (e editing) noteInput() {
	e.refused = false
	e.owner.redraw(true)
	e.startBlinking()
}

// noteInputInPlace is like noteInput, but does not scroll an area to its caret.
func (e editing) noteInputInPlace() {
	e.refused = false
	e.refresh()
	e.startBlinking()
}

func (e editing) startBlinking() {
	e.stopBlinking()
	if !e.caretWanted() {
		return
	}
	left := blinkFor / blinkEvery
	// Should the post fail, the caret just stays on.
	e.blink, _ = e.Post(func() {
		e.caretOff = !e.caretOff
		e.InvalidateRect(e.owner.Caret())
		left--
		if left == 0 {
			e.blink.Cancel()
		}
	}, mainloop.Every(blinkEvery))
}

func (e editing) stopBlinking() {
	e.blink.Cancel()
	if e.caretOff {
		e.caretOff = false
		e.InvalidateRect(e.owner.Caret())
	}
}

// refresh shows a change that the user did not make, with a steady caret.
func (e editing) refresh() {
	e.blink.Cancel()
	e.caretOff = false
	e.owner.redraw(false)
}

// startOver ends all that the user was doing, since the program has replaced the text.
func (e editing) startOver() {
	e.composing, e.atRowEnd = input.Composition{}, false
	e.endDrag()
	e.refresh()
}

// recycle forgets the selection and what could be undone.
func (e editing) recycle() {
	e.editor.Forget()
	e.refused, e.drag.counter = false, input.ClickCounter{}
	e.startOver()
}

// dropComposition makes way for an edit that comes from neither the keys nor the input method.
func (e editing) dropComposition() {
	e.composing = input.Composition{}
	e.DiscardComposition()
}

func (e editing) setMode(mode *bool, on bool) {
	e.CheckThread()
	if *mode != on {
		*mode, e.composing = on, input.Composition{}
		e.refresh()
		if e.Focused() {
			e.RequestFocus() // tells the host now, or keys would reach the input method until the next frame
		}
	}
}

func (s *editState) refusesInputMethod() bool { return s.password || s.readOnly }

func (s *editState) isComposing() bool { return s.composing.Text != "" }

// composingCaret returns the caret's offset in the composition.
func (s *editState) composingCaret() int {
	return min(max(s.composing.Start, 0), len(s.composing.Text))
}

func (e editing) caretWanted() bool {
	if e.isComposing() {
		return e.Focused() && e.composing.Start == e.composing.End
	}
	return e.Focused() && e.editor.Anchor() == e.editor.Caret()
}

// active reports whether the widget or its own menu has the focus.
func (e editing) active() bool { return e.Focused() || e.menu != nil }

func (e editing) focusChanged(focused bool) {
	e.composing = input.Composition{}
	e.noteInputInPlace()
	if !focused && e.menu == nil {
		call(e.owner, e.onBlur)
	}
}

// describe returns what a screen reader is told, but for the text itself and where it is.
func (e editing) describe() view.Description {
	t := &view.Text{Anchor: e.editor.Anchor(), Caret: e.editor.Caret(), Select: func(anchor, caret int) {
		e.selectByUser(anchor, caretPlace{offset: caret})
	}}
	d := view.Description{Role: view.RoleField, Text: t}
	if e.placeholder != view.NameOf(e.owner) {
		d.Hint = e.placeholder
	}
	if !e.readOnly {
		t.Replace = func(start, end int, s string) (ok bool) {
			e.dropComposition()
			e.replace(start, end, s, textedit.Single)
			return !e.refused
		}
	}
	return d
}

// A frameLook is the box that is drawn around the text.
type frameLook struct {
	fill, edge color.NRGBA
	width      float32
}

func (e editing) frame() frameLook {
	t := e.Theme()
	fill, edge, width := t.Surface, t.Outline, float32(1)
	if e.readOnly || !e.Enabled() {
		fill = view.Mix(t.Background, t.Control, 0.5)
	}
	switch {
	case !e.Enabled():
		edge = t.Border
	case e.refused:
		edge, width = t.Danger, 2
	case e.invalid:
		fill, edge = view.Mix(fill, t.Danger, 0.08), t.Danger
		if e.active() {
			width = 2
		}
	case e.drag.clicks > 0 && !e.editor.Multiline: // a whole page would flash
		fill, edge, width = view.Mix(fill, t.Accent, 0.04), t.Focus, 2
	case e.active():
		edge, width = t.Focus, 2
	case e.Hovered():
		edge = view.Mix(t.Outline, t.Text, 0.6)
	}
	return frameLook{fill, edge, width}
}

func (e editing) drawFrame(c *view.Canvas) {
	look, radius := e.frame(), e.Theme().Radius
	c.FillRoundRect(e.Bounds(), radius, look.fill)
	c.StrokeRoundRect(e.Bounds(), radius, look.width, look.edge)
}

// inks returns the colours of the text, of the placeholder, and of what is behind selected text.
func (e editing) inks() (ink, hint, selection color.NRGBA) {
	switch t := e.Theme(); {
	case !e.Enabled():
		return t.TextDisabled, t.TextDisabled, color.NRGBA{}
	case e.active():
		return t.Text, t.TextMuted, t.Selection
	case e.editor.Multiline: // it has to be found in a page, as when the focus is in a search field
		return t.Text, t.TextMuted, view.Mix(t.Control, t.Text, 0.12)
	default:
		return t.Text, t.TextMuted, t.Control
	}
}
