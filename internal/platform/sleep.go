package platform

/*
#include <stdint.h>

extern int SDL_PeepEvents(void *events, int n, int action, uint32_t first, uint32_t last);
extern int SDL_WaitEventTimeout(void *event, int milliseconds);
*/
import "C"

import (
	"sync"
	"time"
	"unsafe"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/engine"
)

// A Waker is a [Display] with no descriptor, whose events can wake the loop all the same.
type Waker interface {
	// WakeLoop says whether they do. While it is on, events must not be left waiting.
	WakeLoop(on bool) error
}

// Event types of ours that pass through SDL's queue. They are the last that
// SDL would give out: a program may use the first without asking for it.
const (
	wakeEvent = sdl.LASTEVENT - 1 - iota
	// NativeEvent is for a back end's own use.
	NativeEvent
)

// napTime outlasts a 60 Hz frame. See the Windows poller for why a sleep starts with a nap.
const napTime = 20 * time.Millisecond

// sleeping is the generic back end, with the loop asleep inside SDL in place of a timer.
type sleeping struct {
	*Generic
	anchor *sdl.Window // SDL blocks only while it has a window

	mu     sync.Mutex // held across a push, so that none comes after its sleep has been cleared up
	asleep bool
	woken  bool // since the last sleep ended
}

// Sleeping returns g with a wait inside SDL, or as it is where SDL would only poll.
func Sleeping(g *Generic) Display {
	if g.Unseen() || !AtLeast(2, 0, 16) {
		return g
	}
	return &sleeping{Generic: g}
}

// Connect adds no window to a program's own, since SDL would no longer send a
// quit event when the last of those is closed.
func (s *sleeping) Connect(w *sdl.Window, pump func()) (fd int, err error) {
	if fd, err = s.Generic.Connect(w, pump); err == nil && s.Owned {
		s.anchor, err = sdl.CreateWindow("", 0, 0, 1, 1, sdl.WINDOW_HIDDEN)
	}
	return fd, err
}

func (s *sleeping) Disconnect() {
	if s.anchor != nil {
		_ = s.anchor.Destroy() // the error is whichever SDL had last
		s.anchor = nil
	}
	s.Generic.Disconnect()
}

func (*sleeping) Period() time.Duration { return 0 }

func (s *sleeping) WakeLoop(on bool) error {
	var in engine.Sleeper
	if on {
		in = s
	}
	return engine.Of(s.Looper).Waiting().SleepIn(in)
}

// Sleep leaves SDL's events in its queue, for the pump that follows.
func (s *sleeping) Sleep() {
	s.mu.Lock()
	s.asleep = !s.woken
	sleep := s.asleep
	s.mu.Unlock()
	if sleep && C.SDL_WaitEventTimeout(nil, C.int(napTime.Milliseconds())) == 0 {
		C.SDL_WaitEventTimeout(nil, -1)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.asleep && s.woken {
		sdl.FlushEvent(wakeEvent)
	}
	s.asleep, s.woken = false, false
}

// Wake adds an event to the queue itself: SDL_PushEvent would show it to the
// program's event filter, which could drop it.
func (s *sleeping) Wake() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.asleep && !s.woken {
		C.SDL_PeepEvents(unsafe.Pointer(&wake), 1, C.int(sdl.ADDEVENT), 0, 0) // a queue that is full wakes it too
	}
	s.woken = true
}

var wake = struct {
	sdl.CommonEvent
	_ [unsafe.Sizeof(RawEvent{}) - unsafe.Sizeof(sdl.CommonEvent{})]byte
}{CommonEvent: sdl.CommonEvent{Type: wakeEvent}}
