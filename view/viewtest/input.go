package viewtest

import (
	"time"
	"unicode"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// Send gives the tree events, and lives through a frame. An event with no Time gets the present one.
func (h *Host) Send(events ...input.Event) {
	for _, e := range events {
		h.root.Push(e)
	}
	h.Frame()
}

// Hold sets the modifiers that later mouse input comes with.
func (h *Host) Hold(m input.Modifiers) { h.modifiers = m }

func (h *Host) mouseEvent(kind input.Kind, p view.Point) input.Pointer {
	h.mouse = p
	e := input.Pointer{Kind: kind, Position: p, Modifiers: h.modifiers}
	if kind != input.Move {
		e.Button = input.ButtonPrimary
	}
	return e
}

// Move moves the mouse to p.
func (h *Host) Move(p view.Point) { h.Send(h.mouseEvent(input.Move, p)) }

// Hover moves the mouse to the middle of v.
func (h *Host) Hover(v view.View) {
	h.t.Helper()
	h.Move(h.Bounds(v).Center())
}

// Press moves the mouse to p and presses its primary button.
func (h *Host) Press(p view.Point) { h.Send(h.mouseEvent(input.Move, p), h.mouseEvent(input.Press, p)) }

// Release lets go of the primary button, where the mouse is.
func (h *Host) Release() { h.Send(h.mouseEvent(input.Release, h.mouse)) }

// ClickAt presses and releases at p.
func (h *Host) ClickAt(p view.Point) {
	h.Press(p)
	h.Release()
}

// Click presses and releases in the middle of v. Whatever is on top there gets the click.
func (h *Host) Click(v view.View) {
	h.t.Helper()
	h.ClickAt(h.Bounds(v).Center())
}

// Drag presses the mouse at from, moves it to to over d with a move in each frame,
// and releases it while still moving. To end at rest, use Press, Move, Advance and Release.
func (h *Host) Drag(from, to view.Point, d time.Duration) {
	h.Move(from)
	h.stroke(from, to, d, h.mouseEvent)
}

// Swipe is like [Host.Drag], with a finger.
func (h *Host) Swipe(from, to view.Point, d time.Duration) {
	h.stroke(from, to, d, func(kind input.Kind, p view.Point) input.Pointer {
		e := input.Pointer{Kind: kind, Source: input.Touch, ID: 1, Position: p}
		if kind != input.Move {
			e.Button = input.ButtonPrimary
		}
		return e
	})
}

func (h *Host) stroke(from, to view.Point, d time.Duration, event func(input.Kind, view.Point) input.Pointer) {
	h.Send(event(input.Press, from))
	steps := max(1, int(d/FrameInterval))
	for i := 1; i < steps; i++ {
		h.Send(event(input.Move, from.Add(to.Sub(from).Mul(float32(i)/float32(steps)))))
	}
	h.Send(event(input.Move, to), event(input.Release, to))
}

// Wheel turns the wheel at p by some notches; positive ones scroll down.
func (h *Host) Wheel(p view.Point, notches float32) {
	h.Send(h.mouseEvent(input.Move, p), input.Wheel{Position: p, Delta: view.Point{Y: notches}, Modifiers: h.modifiers})
}

// Key presses and releases a key. It types no text.
func (h *Host) Key(code input.KeyCode, modifiers ...input.Modifiers) {
	e := input.Key{Kind: input.Press, Code: code}
	for _, m := range modifiers {
		e.Modifiers |= m
	}
	h.Send(e, released(e))
}

// Type types s, a key for each character. While any view has the focus, each key brings
// its text, as in a window. A tab is the Tab key, and a line feed is Enter.
func (h *Host) Type(s string) {
	for _, c := range s {
		e := input.Key{Kind: input.Press, Code: input.KeyCode(unicode.ToLower(c))}
		switch {
		case c == '\t':
			e.Code = input.KeyTab
		case c == '\n':
			e.Code = input.KeyEnter
		case unicode.IsUpper(c):
			e.Modifiers = input.ModShift
		}
		if h.root.Focus() != nil && !unicode.IsControl(c) {
			h.Send(e, input.Text{Text: string(c)}, released(e))
		} else {
			h.Send(e, released(e))
		}
	}
}

func released(e input.Key) input.Key {
	e.Kind = input.Release
	return e
}
