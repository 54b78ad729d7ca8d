package platform

/*
#include <stdint.h>

extern int SDL_PeepEvents(void *events, int n, int action, uint32_t first, uint32_t last);
extern void SDL_free(void *p);
*/
import "C"

import (
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
)

// An Event is one of SDL's events, in Go's memory, with what SDL leaves out of it.
type Event struct {
	sdl.Event
	// TouchWindow is the window under a finger, which go-sdl2's type leaves out.
	TouchWindow uint32
	// Cancelled says that a finger was not lifted, but taken over by the desktop.
	Cancelled bool
	// Key is what a keyboard event means.
	Key input.Key
	// Drop is the whole of the drop that this event completes, if more is known of it than SDL's events tell.
	Drop *input.Drop
}

// NewEvent returns e with the meaning that SDL gives it.
func NewEvent(e sdl.Event) Event {
	event := Event{Event: e}
	if key, ok := e.(*sdl.KeyboardEvent); ok {
		event.Key = translateKey(key)
	}
	return event
}

// A Notice is an event for which SDL has no type. Programs do not see it.
type Notice struct {
	sdl.CommonEvent
	Kind      NoticeKind
	WindowID  uint32
	Modifiers input.Modifiers
	Call      func()
}

// NoticeKind says what a [Notice] is about.
type NoticeKind uint8

// The kinds of notice.
const (
	Rescaled  NoticeKind = iota // [Display.Scale] may have changed
	Destroyed                   // another program has destroyed the window
	Changed                     // the window's [State] may have changed
	Modified                    // Modifiers are held from here on
	Answered                    // Call is to be called
)

// LongEdit is SDL_TextEditingExtEvent, for which go-sdl2 has no type.
// Programs get it converted to sdlinput.TextEditingExtEvent, which has the same fields.
type LongEdit struct {
	Type, Timestamp, WindowID uint32
	Text                      string
	Start, Length             int32
}

// GetType implements [sdl.Event].
func (e *LongEdit) GetType() uint32 { return e.Type }

// GetTimestamp implements [sdl.Event].
func (e *LongEdit) GetTimestamp() uint32 { return e.Timestamp }

// A RawEvent is an SDL_Event.
type RawEvent [7]uint64

// batch is where SDL puts the events that are being taken.
var batch [64]RawEvent

// Take implements [Display].
func (g *Generic) Take(events []Event) []Event {
	first := len(events)
	Drain(func(raw *RawEvent) { events = append(events, raw.Decode()) })
	if g.editing {
		events = append(events[:first], dropLateCommits(events[first:])...)
	}
	if mac {
		g.levels.Mend(events[first:], optionTypes)
	} else {
		g.levels.Mend(events[first:], rightAltTypes)
	}
	return events
}

// Drain empties SDL's queue. Unlike SDL_PollEvent it does not pump, and leaves
// no sentinel there. Each event that SDL has made must be decoded, once.
func Drain(take func(*RawEvent)) {
	const queueLimit = 1 << 16 // SDL's own; it bounds the loop against a thread that keeps pushing
	for range queueLimit / len(batch) {
		n := int(C.SDL_PeepEvents(unsafe.Pointer(&batch), C.int(len(batch)), C.int(sdl.GETEVENT), sdl.FIRSTEVENT, sdl.LASTEVENT))
		for i := range max(n, 0) {
			take(&batch[i])
		}
		if n < len(batch) {
			break
		}
	}
}

// Type returns the event's type.
func (raw *RawEvent) Type() uint32 { return (*sdl.CommonEvent)(unsafe.Pointer(raw)).Type }

// The events whose Go types lack C's layout.
type (
	fingerEvent struct {
		_        sdl.CommonEvent
		_        [2]int64
		_        [5]float32
		windowID uint32
	}
	dropEvent struct {
		_        sdl.CommonEvent
		file     *C.char
		windowID uint32
	}
	longEdit struct {
		_             sdl.CommonEvent
		windowID      uint32
		text          *C.char
		start, length int32
	}
)

// Decode copies the event, and frees what it owns.
func (raw *RawEvent) Decode() Event {
	p := unsafe.Pointer(raw)
	common := *(*sdl.CommonEvent)(p)
	switch common.Type {
	case sdl.FINGERDOWN, sdl.FINGERUP, sdl.FINGERMOTION:
		return Event{Event: clone[sdl.TouchFingerEvent](p), TouchWindow: (*fingerEvent)(p).windowID}
	case sdl.DROPFILE, sdl.DROPTEXT, sdl.DROPBEGIN, sdl.DROPCOMPLETE:
		e := (*dropEvent)(p)
		return Event{Event: &sdl.DropEvent{Type: common.Type, Timestamp: common.Timestamp, WindowID: e.windowID, File: takeString(e.file)}}
	case sdl.TEXTEDITING_EXT:
		e := (*longEdit)(p)
		return Event{Event: &LongEdit{common.Type, common.Timestamp, e.windowID, takeString(e.text), e.start, e.length}}
	case sdl.SYSWMEVENT:
		e := *(*sdl.SysWMEvent)(p)
		e.Msg = cloneMessage(e.Msg)
		return Event{Event: &e}
	}
	return NewEvent(decodePlain(common.Type, p))
}

// cloneMessage copies an SDL_SysWMmsg, which SDL uses again at the next call.
func cloneMessage(msg *sdl.SysWMmsg) *sdl.SysWMmsg {
	if msg == nil {
		return nil
	}
	const head, word = 8, unsafe.Sizeof(uintptr(0))
	size := uintptr(head)
	switch msg.Subsystem {
	case sdl.SYSWM_X11:
		size += 24 * word // an XEvent
	case sdl.SYSWM_WINDOWS:
		size += 4 * word
	}
	whole := unsafe.Pointer(new([1 + 24]uint64))
	copy(unsafe.Slice((*byte)(whole), size), unsafe.Slice((*byte)(unsafe.Pointer(msg)), size))
	return (*sdl.SysWMmsg)(whole)
}

// decodePlain copies an event whose Go type has C's layout.
func decodePlain(kind uint32, p unsafe.Pointer) sdl.Event {
	if copyOf, ok := plainEvents[kind]; ok {
		return copyOf(p)
	}
	if kind >= sdl.USEREVENT {
		return clone[sdl.UserEvent](p)
	}
	return clone[sdl.CommonEvent](p)
}

var plainEvents = map[uint32]func(unsafe.Pointer) sdl.Event{
	sdl.QUIT:                     clone[sdl.QuitEvent],
	sdl.DISPLAYEVENT:             clone[sdl.DisplayEvent],
	sdl.WINDOWEVENT:              clone[sdl.WindowEvent],
	sdl.KEYDOWN:                  clone[sdl.KeyboardEvent],
	sdl.KEYUP:                    clone[sdl.KeyboardEvent],
	sdl.TEXTEDITING:              clone[sdl.TextEditingEvent],
	sdl.TEXTINPUT:                clone[sdl.TextInputEvent],
	sdl.MOUSEMOTION:              clone[sdl.MouseMotionEvent],
	sdl.MOUSEBUTTONDOWN:          clone[sdl.MouseButtonEvent],
	sdl.MOUSEBUTTONUP:            clone[sdl.MouseButtonEvent],
	sdl.MOUSEWHEEL:               clone[sdl.MouseWheelEvent],
	sdl.JOYAXISMOTION:            clone[sdl.JoyAxisEvent],
	sdl.JOYBALLMOTION:            clone[sdl.JoyBallEvent],
	sdl.JOYHATMOTION:             clone[sdl.JoyHatEvent],
	sdl.JOYBUTTONDOWN:            clone[sdl.JoyButtonEvent],
	sdl.JOYBUTTONUP:              clone[sdl.JoyButtonEvent],
	sdl.JOYDEVICEADDED:           clone[sdl.JoyDeviceAddedEvent],
	sdl.JOYDEVICEREMOVED:         clone[sdl.JoyDeviceRemovedEvent],
	sdl.CONTROLLERAXISMOTION:     clone[sdl.ControllerAxisEvent],
	sdl.CONTROLLERBUTTONDOWN:     clone[sdl.ControllerButtonEvent],
	sdl.CONTROLLERBUTTONUP:       clone[sdl.ControllerButtonEvent],
	sdl.CONTROLLERDEVICEADDED:    clone[sdl.ControllerDeviceEvent],
	sdl.CONTROLLERDEVICEREMOVED:  clone[sdl.ControllerDeviceEvent],
	sdl.CONTROLLERDEVICEREMAPPED: clone[sdl.ControllerDeviceEvent],
	sdl.AUDIODEVICEADDED:         clone[sdl.AudioDeviceEvent],
	sdl.AUDIODEVICEREMOVED:       clone[sdl.AudioDeviceEvent],
	sdl.MULTIGESTURE:             clone[sdl.MultiGestureEvent],
	sdl.DOLLARGESTURE:            clone[sdl.DollarGestureEvent],
	sdl.DOLLARRECORD:             clone[sdl.DollarGestureEvent],
	sdl.SENSORUPDATE:             clone[sdl.SensorEvent],
	sdl.RENDER_TARGETS_RESET:     clone[sdl.RenderEvent],
	sdl.RENDER_DEVICE_RESET:      clone[sdl.RenderEvent],
	sdl.CLIPBOARDUPDATE:          clone[sdl.ClipboardEvent],
}

func clone[T any, P interface {
	*T
	sdl.Event
}](p unsafe.Pointer) sdl.Event {
	return P(new(*(*T)(p)))
}

// takeString copies and frees a string that SDL has allocated.
func takeString(s *C.char) string {
	defer C.SDL_free(unsafe.Pointer(s))
	return C.GoString(s)
}

// Push adds e, which has the layout of one of SDL's events and holds no pointer, to SDL's queue.
func Push[E any](e E) {
	raw := new(RawEvent)
	*(*E)(unsafe.Pointer(raw)) = e
	C.SDL_PeepEvents(unsafe.Pointer(raw), 1, C.int(sdl.ADDEVENT), 0, 0)
}
