package sdlinput

import (
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

func (r *rig) key(kind uint32, sym sdl.Keycode, mod uint16) {
	queue(r.t, sdl.KeyboardEvent{Type: kind, WindowID: r.id, Keysym: sdl.Keysym{Sym: sym, Mod: mod}})
}

func (r *rig) windowEvent(event uint8) {
	queue(r.t, sdl.WindowEvent{Type: sdl.WINDOWEVENT, WindowID: r.id, Event: event})
}

func TestTheMouseCarriesModifiersAndItsPlace(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	r.key(sdl.KEYDOWN, sdl.K_LSHIFT, sdl.KMOD_LSHIFT|sdl.KMOD_CAPS)
	r.windowEvent(sdl.WINDOWEVENT_ENTER)
	queue(t, sdl.MouseMotionEvent{Type: sdl.MOUSEMOTION, WindowID: r.id, X: 3, Y: 4})
	queue(t, sdl.MouseButtonEvent{Type: sdl.MOUSEBUTTONDOWN, WindowID: r.id, Button: sdl.BUTTON_RIGHT, X: 3, Y: 4})
	queue(t, sdl.MouseWheelEvent{Type: sdl.MOUSEWHEEL, WindowID: r.id, PreciseX: 0.5, PreciseY: 0.25})
	r.windowEvent(sdl.WINDOWEVENT_LEAVE)
	l.RunUntilIdle()

	now, at, shift := l.Now(), input.Point{X: 3, Y: 4}, input.ModShift
	assert.Equal(t, []input.Event{
		input.Key{Time: now, Kind: input.Press, Code: input.KeyShift, Modifiers: shift},
		input.Pointer{Time: now, Kind: input.Enter, Position: at, Modifiers: shift},
		input.Pointer{Time: now, Kind: input.Move, Position: at, Modifiers: shift},
		input.Pointer{Time: now, Kind: input.Press, Button: input.ButtonSecondary, Position: at, Modifiers: shift},
		input.Wheel{Time: now, Position: at, Delta: input.Point{X: 0.5, Y: -0.25}, Modifiers: shift},
		input.Pointer{Time: now, Kind: input.Leave, Position: at, Modifiers: shift},
	}, r.inputs)
}

func TestFingersKeepTheirIDsAndAreNotDoubled(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	// C's struct has the window where go-sdl2's has padding.
	touch := func(kind uint32, device sdl.TouchID, id sdl.FingerID) {
		e := &padded[sdl.TouchFingerEvent]{event: sdl.TouchFingerEvent{Type: kind, TouchID: device, FingerID: id, X: 0.25, Y: 0.5}}
		*(*uint32)(unsafe.Add(unsafe.Pointer(&e.event.Pressure), 4)) = r.id
		_, err := sdl.PushEvent(&e.event)
		require.NoError(t, err)
	}
	touch(sdl.FINGERDOWN, 7, 900)
	queue(t, sdl.MouseButtonEvent{Type: sdl.MOUSEBUTTONDOWN, WindowID: r.id, Which: sdl.TOUCH_MOUSEID, Button: sdl.BUTTON_LEFT})
	queue(t, sdl.MouseMotionEvent{Type: sdl.MOUSEMOTION, WindowID: r.id, Which: sdl.TOUCH_MOUSEID})
	touch(sdl.FINGERDOWN, -1, 0) // what SDL makes up from the mouse
	touch(sdl.FINGERDOWN, 7, 901)
	touch(sdl.FINGERUP, 7, 900)
	touch(sdl.FINGERMOTION, 7, 900) // after its end
	touch(sdl.FINGERMOTION, 7, 901)
	touch(sdl.FINGERDOWN, 7, 902)
	l.RunUntilIdle()

	finger := func(kind input.Kind, id int, button input.Buttons) input.Event {
		return input.Pointer{Time: l.Now(), Kind: kind, Source: input.Touch, ID: id, Button: button, Position: input.Point{X: 50, Y: 50}}
	}
	assert.Equal(t, []input.Event{
		finger(input.Press, 1, input.ButtonPrimary), finger(input.Press, 2, input.ButtonPrimary),
		finger(input.Release, 1, input.ButtonPrimary), finger(input.Move, 2, 0), finger(input.Press, 1, input.ButtonPrimary),
	}, r.inputs)
}

func TestKeysLetGoByAFocusLossAreCancelled(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	r.key(sdl.KEYUP, 'a', 0)
	r.key(sdl.KEYDOWN, 'b', 0)
	r.key(sdl.KEYUP, 'b', 0)
	r.key(sdl.KEYUP, 'c', 0)
	r.windowEvent(sdl.WINDOWEVENT_FOCUS_LOST)
	l.RunUntilIdle()
	now := l.Now()
	assert.Equal(t, []input.Event{
		input.Key{Time: now, Kind: input.Release, Code: 'a'}, input.Key{Time: now, Kind: input.Press, Code: 'b'},
		input.Key{Time: now, Kind: input.Cancel, Code: 'b'}, input.Key{Time: now, Kind: input.Cancel, Code: 'c'},
		input.Focus{Time: now},
	}, r.inputs)
}

func TestTextInPiecesComesWhole(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	piece := sdl.TextInputEvent{Type: sdl.TEXTINPUT, WindowID: r.id}
	copy(piece.Text[:], "日本語を書く")
	for range 6 {
		queue(t, piece)
	}
	l.RunUntilIdle()
	assert.Len(t, r.events, 6)
	assert.Equal(t, []input.Event{input.Text{Time: l.Now(), Text: strings.Repeat("日本語を書く", 6)}}, r.inputs)
}

func TestTheFilesOfADropComeTogether(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	for _, e := range []sdl.DropEvent{
		{Type: sdl.DROPBEGIN}, {Type: sdl.DROPFILE, File: "/a"}, {Type: sdl.DROPFILE, File: "/b"}, {Type: sdl.DROPCOMPLETE},
		{Type: sdl.DROPBEGIN}, {Type: sdl.DROPCOMPLETE},
		{Type: sdl.DROPBEGIN}, {Type: sdl.DROPTEXT, File: "one"}, {Type: sdl.DROPTEXT, File: "two"}, {Type: sdl.DROPCOMPLETE},
	} {
		e.WindowID = r.id
		require.NoError(t, r.Push(&e))
	}
	l.RunUntilIdle()
	assert.Equal(t, []input.Event{input.Drop{Time: l.Now(), Files: []string{"/a", "/b"}}, input.Drop{Time: l.Now(), Text: "one\ntwo"}}, r.inputs)
}

func TestALongCompositionKeepsItsTypeAndIsTranslated(t *testing.T) {
	l := looptest.New(t)
	r := newRig(t, l.Looper, Config{})
	e := &TextEditingExtEvent{Type: sdl.TEXTEDITING_EXT, WindowID: r.id, Text: "a日本", Start: 1, Length: 1}
	require.NoError(t, r.Push(e))
	l.RunUntilIdle()
	assert.Equal(t, []sdl.Event{e}, r.events)
	assert.Equal(t, []input.Event{input.Composition{Time: l.Now(), Text: "a日本", Start: 1, End: 4}}, r.inputs)
}
