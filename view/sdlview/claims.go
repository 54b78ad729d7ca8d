package sdlview

import (
	"slices"

	"github.com/uiloop/uiloop/input"
)

// claims remembers which presses a layer has taken and which went on to the scene, so
// that the moves, repeats, text and release of each go to the same place.
type claims struct {
	held   []claim
	typing bool // the last input that was judged was a key that the layer took
	// The last input that arrived was a repeat of the scene's key. While the
	// layer's input is paused, that may be later than the last that was judged.
	repeating bool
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

// passes reports whether the layer must not see an event, because it belongs to a press
// that went on to the scene: a move in that drag, or a repeat of that key and its text.
func (c *claims) passes(event input.Event) bool {
	scenes := func(h holder) bool { i := c.find(h); return i >= 0 && !c.held[i].taken }
	repeating := c.repeating
	c.repeating = false
	switch e := event.(type) {
	case input.Pointer:
		return e.Kind == input.Move && scenes(holder{true, e.Source, e.ID})
	case input.Key:
		c.repeating = e.Repeat && scenes(holder{id: e.Scancode})
		return c.repeating
	case input.Text:
		return repeating
	}
	return false
}

// judge reports whether an event stops at this layer, given whether a view consumed it.
func (c *claims) judge(event input.Event, taken bool) bool {
	typing := c.typing
	c.typing = false
	switch e := event.(type) {
	case input.Key:
		c.typing = c.follow(holder{id: e.Scancode}, e.Kind, input.ButtonPrimary, taken && !e.Repeat, !e.Repeat)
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

// follow tracks one key or pointer, and reports whether the layer took its press. A fresh
// press is decided by itself; a repeat or a further button goes where the first press went.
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
