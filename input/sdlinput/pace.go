package sdlinput

import (
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/sdlnative"
	"github.com/uiloop/uiloop/mainloop"
)

const (
	devicePeriod  = 4 * time.Millisecond
	repeatPeriod  = 10 * time.Millisecond
	settlePeriod  = 50 * time.Millisecond
	hotplugPeriod = time.Second

	// settleFor covers the time for which SDL holds focus events back after an
	// X11 display has changed its mode.
	settleFor = 700 * time.Millisecond
)

// pace knows when SDL has work that only a pump does and that no fd announces.
type pace struct {
	polled      bool         // the driver reads its devices in the pump
	hotplug     bool         // [Config.Controllers]
	repeating   sdl.Scancode // the held key that SDL repeats by itself, or 0
	exclusive   bool         // the last window to be resized had set the display's mode
	settleUntil time.Time
}

func newPace(fd int, hotplug bool) pace {
	driver, _ := sdl.GetCurrentVideoDriver() // there is a window, so there is a driver
	return pace{polled: fd < 0 && driver != "dummy" && driver != "offscreen", hotplug: hotplug}
}

func (p *pace) observe(e sdl.Event, now time.Time) {
	switch e := e.(type) {
	case *sdl.KeyboardEvent:
		// SDL lets go of every key when the focus leaves, so a key-up always comes.
		key := e.Keysym.Scancode
		if e.Type == sdl.KEYDOWN && sdlnative.Wayland() && (key < sdl.SCANCODE_LCTRL || key > sdl.SCANCODE_RGUI) {
			p.repeating = key
		} else if e.Type == sdl.KEYUP && key == p.repeating {
			p.repeating = 0
		}
	case *sdl.WindowEvent:
		if e.Event != sdl.WINDOWEVENT_SIZE_CHANGED || !sdlnative.X11() {
			return
		}
		w, err := sdl.GetWindowFromID(e.WindowID)
		exclusive := err == nil && w.GetFlags()&sdl.WINDOW_FULLSCREEN_DESKTOP == sdl.WINDOW_FULLSCREEN
		if exclusive || p.exclusive {
			p.settleUntil = now.Add(settleFor)
		}
		p.exclusive = exclusive
	}
}

// period returns how often to pump, or 0 if events announce themselves.
func (p *pace) period(l *mainloop.Looper) time.Duration {
	switch {
	case p.polled || sdlnative.PadOpen():
		return devicePeriod
	case p.repeating != 0:
		return repeatPeriod
	case l.Now().Before(p.settleUntil):
		return settlePeriod
	case p.hotplug:
		return hotplugPeriod
	}
	return 0
}
