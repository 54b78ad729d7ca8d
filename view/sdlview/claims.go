package sdlview

import (
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// claims remembers which presses a layer has taken and which it has let by, so
// that what follows from each goes the same way.
type claims struct {
	held   []claim
	typing bool // the last input was a key that was taken
	letBy  bool // or one that was not

	// As of the last input that was on its way in, which may be ahead while input is held:
	key, repeating bool // it was a key's press; a repeat of one that was let by
	focus          view.View
}

// A claim is a key, the mouse or a finger that is down.
type claim struct {
	of      holder
	buttons input.Buttons
	taken   bool
}

type holder struct {
	pointer bool
	source  input.Source
	id      int // a finger's, or a key's scancode
}

func (c *claims) find(h holder) int {
	return slices.IndexFunc(c.held, func(held claim) bool { return held.of == h })
}

// passes reports whether e comes of a press that the layer has let by, and is not for it to see: a
// move in that drag, a repeat of that key and its text, or the text of a key that has moved the focus.
func (c *claims) passes(event input.Event, focus view.View) bool {
	letBy := func(h holder) bool { i := c.find(h); return i >= 0 && !c.held[i].taken }
	repeating, key := c.repeating, c.key
	c.repeating, c.key = false, false
	switch e := event.(type) {
	case input.Pointer:
		return e.Kind == input.Move && letBy(holder{true, e.Source, e.ID})
	case input.Key:
		c.key, c.focus = e.Kind == input.Press, focus
		c.repeating = e.Repeat && letBy(holder{id: e.Scancode})
		return c.repeating
	case input.Text:
		return repeating || key && c.letBy && focus != c.focus
	}
	return false
}

// judge returns whether e goes no further, given what the views have made of it by itself.
func (c *claims) judge(event input.Event, taken bool) bool {
	typing := c.typing
	c.typing, c.letBy = false, false
	switch e := event.(type) {
	case input.Key:
		c.typing = c.follow(holder{id: e.Scancode}, e.Kind, input.ButtonPrimary, taken && !e.Repeat, !e.Repeat)
		c.letBy = !c.typing
		return c.typing
	case input.Pointer:
		return e.Kind != input.Enter && e.Kind != input.Leave && c.follow(holder{true, e.Source, e.ID}, e.Kind, e.Button, taken, false)
	case input.Text:
		return taken || typing
	case input.Focus:
		if !e.Focused {
			c.held = c.held[:0]
		}
		return false
	}
	return taken
}

// follow keeps track of one holder. A fresh press starts anew, where another joins those before it.
func (c *claims) follow(h holder, kind input.Kind, button input.Buttons, taken, fresh bool) bool {
	i := c.find(h)
	switch {
	case kind == input.Press && i < 0:
		c.held = append(c.held, claim{h, button, taken})
		return taken
	case i < 0:
		return false
	case kind == input.Press && (fresh || h.pointer && c.held[i].buttons&button != 0): // its release was lost
		c.held[i] = claim{h, button, taken}
	case kind == input.Press:
		c.held[i].buttons |= button
	case kind == input.Release || kind == input.Cancel:
		c.held[i].buttons &^= button
	}
	taken = c.held[i].taken
	if c.held[i].buttons == 0 {
		c.held = slices.Delete(c.held, i, i+1)
	}
	return taken
}
