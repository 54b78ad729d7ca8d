package wayland

import (
	"strings"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

// A composition drops the commit of a composition that has been interrupted.
//
// When its editor or its window loses the focus, the host commits an open composition itself.
// Some input methods then commit it too, and no event says whether one will. So the commit
// is known by its text, less the spaces that an input method shows between syllables.
type composition struct {
	open        string // what is being composed
	interrupted string // what may still be committed
	afterKey    bool   // the last event was a key press, so text is that key's own
}

func (c *composition) interrupt() {
	if c.open != "" {
		c.open, c.interrupted = "", c.open
	}
}

// passes follows one of SDL's events, and reports whether to deliver it.
func (c *composition) passes(event sdl.Event) bool {
	afterKey := c.afterKey
	c.afterKey = event.GetType() == sdl.KEYDOWN
	switch e := event.(type) {
	case *sdl.TextEditingEvent:
		c.edit(e.GetText())
	case *platform.LongEdit:
		c.edit(e.Text)
	case *sdl.TextInputEvent:
		if afterKey {
			return true
		}
		// SDL splits a long commit over several events.
		piece := withoutSpaces(e.GetText())
		rest, late := strings.CutPrefix(c.interrupted, piece)
		if late && piece != "" {
			c.interrupted = rest
			return false
		}
		c.open, c.interrupted = "", ""
	}
	return true
}

func (c *composition) edit(text string) {
	if c.open = withoutSpaces(text); c.open != "" {
		c.interrupted = ""
	}
}

func withoutSpaces(text string) string { return strings.ReplaceAll(text, " ", "") }

func (d *display) StopTextInput() {
	d.composition.interrupt()
	d.Desktop.StopTextInput()
}
