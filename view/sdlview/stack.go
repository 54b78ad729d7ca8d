package sdlview

import (
	"slices"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/host"
	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/view"
)

// A stack is the layers over one scene, and its [window.Cover].
type stack struct {
	window   *window.Embedding
	desktop  *host.Desktop
	textures texturePool
	layers   []*Layer // oldest first; replaced, never changed in place, since input may be on its way down

	orphans claims      // presses that closed layers took, whose releases the scene must not get
	lead    []sdl.Event // events that wait for the one that gives them their meaning; see leads
	keyed   bool        // the last event was a key
}

// A parcel is one input on its way down the layers, with the events of SDL's that share its fate.
type parcel struct {
	input  input.Event
	events []sdl.Event
	pass   func(sdl.Event)
}

func (s *stack) Route(e sdl.Event, inputs []input.Event, pass func(sdl.Event)) {
	keyed := s.keyed
	s.keyed = e.GetType() == sdl.KEYDOWN
	switch kind := e.GetType(); {
	case kind == sdl.RENDER_DEVICE_RESET: // the textures have to be made again
		s.textures.forget()
	case kind == sdl.RENDER_TARGETS_RESET: // or only filled again
		for _, l := range s.layers {
			l.texture.release()
		}
	case len(inputs) > 0:
	case kind == sdl.TEXTINPUT && keyed: // what SDL has made of a shortcut goes with its key, and is no text to a view
		inputs = []input.Event{input.Text{}}
	case leads(e):
		s.lead = append(s.lead, e)
		return
	}
	events := append(s.lead, e)
	if s.lead = nil; len(inputs) == 0 {
		s.descend(parcel{events: events, pass: pass}, nil)
	}
	for i, in := range inputs {
		p := parcel{input: s.place(in), pass: pass}
		if i == len(inputs)-1 { // any before it is the mouse coming in
			p.events = events
		}
		s.descend(p, s.layers)
	}
}

// leads reports whether e is one that SDL sends ahead of the event that has its meaning.
func leads(event sdl.Event) bool {
	switch e := event.(type) {
	case *sdl.TextInputEvent:
		return true
	case *sdl.DropEvent:
		return e.Type != sdl.DROPCOMPLETE
	case *sdl.MouseButtonEvent:
		return e.Which == sdl.TOUCH_MOUSEID
	case *sdl.MouseMotionEvent:
		return e.Which == sdl.TOUCH_MOUSEID
	}
	return false
}

// descend offers p to the last of layers, and so on down to the scene.
func (s *stack) descend(p parcel, layers []*Layer) {
	if len(layers) == 0 {
		if p.input == nil || !s.orphans.judge(p.input, false) {
			for _, e := range p.events {
				p.pass(e)
			}
		}
		return
	}
	l, below := layers[len(layers)-1], layers[:len(layers)-1]
	if l.closed || l.claims.passes(p.input) {
		s.descend(p, below)
		return
	}
	decide := func(taken bool) {
		claims := &l.claims
		if l.closed { // by this very input
			claims = &s.orphans
		}
		taken = claims.judge(p.input, taken)
		if press, ok := p.input.(input.Pointer); ok && press.Kind == input.Press {
			if taken {
				blur(below...)
			} else {
				blur(l)
			}
		}
		if !taken {
			s.descend(p, below)
		}
	}
	l.tree.Offer(p.input, decide)
}

func blur(layers ...*Layer) {
	for _, l := range layers {
		if focus := l.Root().Focus(); focus != nil {
			view.BaseOf(focus).ClearFocus()
		}
	}
}

// adopt takes over what a closing layer holds.
func (s *stack) adopt(c *claims) {
	for _, held := range c.held {
		if held.taken {
			s.orphans.held = append(s.orphans.held, held)
		}
	}
}

func (s *stack) Resized() {
	for _, l := range s.layers {
		l.tree.Resized()
	}
}

func (s *stack) Close() {
	for _, l := range slices.Clone(s.layers) {
		defer l.Close() // even if another's view panics
	}
}
