package sdlnative

// #include "native.h"
import "C"

import (
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"
)

// An Event is one of SDL's events, in Go's memory.
type Event struct {
	sdl.Event
	// TouchWindow is the window under a finger, which go-sdl2's type leaves out.
	TouchWindow uint32
}

// LongEdit is SDL_TextEditingExtEvent, for which go-sdl2 has no type.
type LongEdit struct {
	sdl.CommonEvent
	WindowID      uint32
	Text          string
	Start, Length int32
}

// Take empties SDL's queue onto the end of events. It does not pump.
func Take(events []Event) []Event {
	const queueLimit = 1 << 16 // SDL's own; it bounds the loop against a thread that keeps pushing
	for range queueLimit / C.UL_BATCH {
		n := int(C.ul_take())
		for i := range n {
			events = append(events, decode(unsafe.Pointer(&C.ul_batch[i])))
		}
		if n < C.UL_BATCH {
			break
		}
	}
	return events
}

// decode copies an SDL_Event, and frees what it owns.
func decode(p unsafe.Pointer) Event {
	common := *(*sdl.CommonEvent)(p)
	switch common.Type {
	case sdl.FINGERDOWN, sdl.FINGERUP, sdl.FINGERMOTION:
		return Event{Event: clone[sdl.TouchFingerEvent](p), TouchWindow: uint32((*C.SDL_TouchFingerEvent)(p).windowID)}
	case sdl.DROPFILE, sdl.DROPTEXT, sdl.DROPBEGIN, sdl.DROPCOMPLETE:
		e := (*C.SDL_DropEvent)(p)
		return Event{Event: &sdl.DropEvent{Type: common.Type, Timestamp: common.Timestamp, WindowID: uint32(e.windowID), File: takeString(e.file)}}
	case sdl.TEXTEDITING_EXT:
		e := (*longEdit)(p)
		return Event{Event: &LongEdit{common, e.windowID, takeString(e.text), e.start, e.length}}
	case sdl.SYSWMEVENT:
		e := &sdl.SysWMEvent{Type: common.Type, Timestamp: common.Timestamp}
		if msg := (*C.SDL_SysWMEvent)(p).msg; msg != nil { // SDL uses it again at the next call
			var whole [C.sizeof_SDL_SysWMmsg/8 + 1]uint64
			C.SDL_memcpy(unsafe.Pointer(&whole), unsafe.Pointer(msg), C.sizeof_SDL_SysWMmsg)
			e.Msg = (*sdl.SysWMmsg)(unsafe.Pointer(&whole))
		}
		return Event{Event: e}
	}
	return Event{Event: decodePlain(common.Type, p)}
}

// longEdit spells out SDL_TextEditingExtEvent, which headers before 2.0.22 lack.
type longEdit struct {
	_             sdl.CommonEvent
	windowID      uint32
	text          *C.char
	start, length int32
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
