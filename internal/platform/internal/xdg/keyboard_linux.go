package xdg

import (
	"slices"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/ime"
)

// State is XKB's eight modifiers, with the number of the layout from bit 13 on.
type State uint32

const (
	shiftMask State = 1 << iota
	lockMask
	ctrlMask
	altMask
	numMask
	_
	superMask
	altGrMask

	// LayoutShift is where the layout's number starts in a [State].
	LayoutShift       = 13
	layoutMask  State = 3 << LayoutShift
)

// Modifiers leaves out locks, and the keys that choose a level, such as AltGr.
func (s State) Modifiers() (m input.Modifiers) {
	for i, mask := range [...]State{ctrlMask, altMask, shiftMask, superMask} {
		if s&mask != 0 {
			m |= 1 << i
		}
	}
	return m
}

// A Keycode is a key's number in XKB, which is the kernel's and 8.
type Keycode uint32

// A Keymap returns what a key is in a state.
type Keymap func(Keycode, State) Keysym

// A Stroke is what the display says of a key's going down or up.
type Stroke struct {
	Keycode Keycode
	State   State  // just before
	Time    uint32 // the X server's
	Stale   bool   // it was pressed before the window had the focus
}

// A Keyboard gives SDL's key events the meaning that the layout gives them.
type Keyboard struct {
	Keymap Keymap
	// Filtered says that the keys of a compose sequence come with no [Stroke].
	Filtered bool
	// Method, unless nil, gets every event, and makes all the text. What SDL types is then dropped.
	Method *InputMethod

	types bool      // SDL's text events are off, so we type in its place
	held  []heldKey // the keys that are down
	state State     // at the last press

	composer composer
	sym      Keysym // what the last event types, unless SDL does so next; or 0
	window   uint32 // which that is for
	stroked  bool   // the last event came with a stroke
	late     lateCommit
}

type heldKey struct {
	keycode Keycode // 0 if it came with no stroke
	press   input.Key
	altGr   bool // SDL takes it for Alt, and it is not
}

// Append adds an event that comes with no [Stroke].
func (k *Keyboard) Append(events []platform.Event, e platform.Event) []platform.Event {
	stroked := k.stroked
	if k.stroked = false; k.Method == nil && k.late.drops(e.Event, k.sym.char()) {
		return events
	}
	switch raw := e.Event.(type) {
	case *sdl.TextInputEvent:
		if k.sym = 0; stroked && k.Method != nil {
			return events
		}
	case *sdl.KeyboardEvent: // a dead key, or one that SDL or the program has made up
		altGr := slices.ContainsFunc(k.held, func(h heldKey) bool { return h.altGr })
		if altGr && raw.Keysym.Mod&sdl.KMOD_LALT == 0 {
			e.Key.Modifiers &^= input.ModAlt
		}
		if s := k.guess(raw, altGr); k.types && k.Filtered && e.Key.Kind == input.Press && s.Keycode != 0 {
			events = k.flush(events)
			defer k.press(raw, e.Key, s)
		}
		if i := slices.IndexFunc(k.held, func(h heldKey) bool { return h.press.Scancode == e.Key.Scancode }); e.Key.Kind == input.Release {
			k.release(&e.Key, i)
		} else if i < 0 && modifierOf[e.Key.Code] != 0 { // SDL may have seen it down before its event came
			k.held = append(k.held, heldKey{press: e.Key})
		}
	case *sdl.WindowEvent:
		if raw.Event == sdl.WINDOWEVENT_FOCUS_LOST {
			k.held = k.held[:0]
			k.composer.reset()
		}
	}
	return k.emit(k.flush(events), e, Stroke{}, 0)
}

// emit adds an event, by way of the input method if there is one.
func (k *Keyboard) emit(events []platform.Event, e platform.Event, s Stroke, kind input.Kind) []platform.Event {
	if k.Method == nil {
		return append(events, e)
	}
	var key ime.Key
	if k.stroked = s.Keycode != 0; k.stroked {
		key = ime.Key{
			Keysym: uint32(k.Keymap(s.Keycode, s.State)), Keycode: uint32(s.Keycode), State: uint32(s.State),
			Time: s.Time, Release: kind == input.Release,
		}
	}
	return k.Method.add(events, e, key)
}

// AppendStroke adds a stroke for which SDL has made no key event, because it does not
// know the key. Such a key may still type, as those of an on-screen keyboard do.
func (k *Keyboard) AppendStroke(events []platform.Event, s Stroke, kind input.Kind) []platform.Event {
	if k.Method == nil {
		return events // SDL types it
	}
	return k.emit(events, platform.Event{Event: &platform.Notice{Kind: platform.Modified, Modifiers: k.modifiers(s, kind)}}, s, kind)
}

// modifiers returns those that are held after a stroke.
func (k *Keyboard) modifiers(s Stroke, kind input.Kind) input.Modifiers {
	own := modifierOf[k.Keymap(s.Keycode, s.State).named()]
	if kind == input.Release {
		return s.State.Modifiers() &^ own
	}
	return s.State.Modifiers() | own
}

// AppendKey adds a key event that s has caused.
func (k *Keyboard) AppendKey(events []platform.Event, e platform.Event, s Stroke) []platform.Event {
	events = k.flush(events)
	raw, key := e.Event.(*sdl.KeyboardEvent), &e.Key
	if place := scancodeOf(s.Keycode); place != 0 && key.Code >= input.KeyEnter {
		key.Scancode = int(place) // SDL moves such keys with the layout it starts under
	}
	key.Modifiers = s.State.Modifiers()
	k.name(key, s)
	i := slices.IndexFunc(k.held, func(h heldKey) bool {
		return h.keycode == s.Keycode || h.keycode == 0 && h.press.Scancode == key.Scancode
	})
	if key.Kind == input.Release {
		k.release(key, i)
		if !slices.ContainsFunc(k.held, func(h heldKey) bool { return h.press.Code == key.Code }) {
			key.Modifiers &^= modifierOf[key.Code]
		}
		return k.emit(events, e, s, key.Kind)
	}
	key.Modifiers |= modifierOf[key.Code]
	// SDL's flag alone would do, were it not that it may give two keys one scancode.
	if key.Repeat = s.Stale || key.Repeat && i >= 0; i < 0 {
		k.held = append(k.held, heldKey{s.Keycode, *key, (raw.Keysym.Sym == sdl.K_RALT || raw.Keysym.Sym == sdl.K_MODE) && key.Code != input.KeyAlt})
	}
	if raw.Repeat = 0; key.Repeat {
		raw.Repeat = 1
	}
	k.state = s.State
	if k.Method == nil {
		k.press(raw, *key, s)
	}
	return k.emit(events, e, s, key.Kind)
}

// press has a key typed if SDL does not type it next. SDL may believe in a
// modifier that the layout does not, and on Wayland drops text of several characters.
func (k *Keyboard) press(raw *sdl.KeyboardEvent, key input.Key, s Stroke) {
	sym := k.Keymap(s.Keycode, s.State)
	switch {
	case endsSequence(key.Code, key.Modifiers):
		k.composer.reset()
	case k.types || sym.char() != 0 && sdl.IsTextInputActive():
		k.sym, k.window = sym, raw.WindowID
	}
}

// endsSequence reports whether a key types nothing and cancels a dead key, as a shortcut or an arrow does.
func endsSequence(code input.KeyCode, held input.Modifiers) bool {
	return held&^input.ModShift != 0 || code >= input.KeyEnter && modifierOf[code] == 0 && code != input.KeyCapsLock
}

// guess returns the stroke of a key that Xlib has kept to itself, as a part of a sequence.
func (k *Keyboard) guess(e *sdl.KeyboardEvent, altGr bool) Stroke {
	s := Stroke{Keycode: KeycodeOf(e.Keysym.Scancode), State: k.state & (layoutMask | numMask | lockMask)}
	if e.Keysym.Mod&sdl.KMOD_SHIFT != 0 {
		s.State |= shiftMask
	}
	if altGr {
		s.State |= altGrMask
	}
	return s
}

var modifierOf = map[input.KeyCode]input.Modifiers{
	input.KeyCtrl: input.ModCtrl, input.KeyAlt: input.ModAlt, input.KeyShift: input.ModShift, input.KeySuper: input.ModSuper,
}

// name sets the key's codes.
func (k *Keyboard) name(key *input.Key, s Stroke) {
	bare := s.State & (layoutMask | numMask)
	sym, unshifted := k.Keymap(s.Keycode, s.State), k.Keymap(s.Keycode, s.State&^(shiftMask|lockMask|ctrlMask|altMask|superMask))
	key.Fallback = 0
	switch {
	case sym.named() != 0:
		key.Code = sym.named()
	case unshifted.named() != 0 && sym.char() != 0: // as Shift makes digits of the keypad's arrows
		key.Code = input.KeyCode(sym.char())
	case unshifted.named() != 0:
		key.Code = unshifted.named()
	case unshifted != k.Keymap(s.Keycode, bare): // on another level, as with AltGr
		key.Code = input.KeyCode(unshifted.char())
	default:
		key.Code = input.KeyCode(unshifted.char())
		*key = platform.WithFallback(*key, func(letter input.KeyCode) bool {
			for code := range Keycode(len(places)) {
				if k.Keymap(code+8, bare) == Keysym(letter) {
					return true
				}
			}
			return false
		})
	}
}

// release gives key the name that it was pressed under, if it is held at index i.
func (k *Keyboard) release(key *input.Key, i int) {
	if i >= 0 {
		press := k.held[i].press
		key.Code, key.Fallback, key.Scancode = press.Code, press.Fallback, press.Scancode
		k.held = slices.Delete(k.held, i, i+1)
	}
}

func (k *Keyboard) flush(events []platform.Event) []platform.Event {
	if sym := k.sym; sym != 0 {
		k.sym = 0
		events = append(events, textEvents(k.window, k.composer.feed(sym))...)
	}
	return events
}
