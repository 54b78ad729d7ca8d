package windows

// #include "win.h"
import "C"

import (
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/mainloop"
)

// sampleEvery is how often the compositor is asked for its vsync while frames run.
const sampleEvery = 250 * time.Millisecond

// vblanks follows the compositor's vertical blanks for one window.
type vblanks struct {
	last  time.Time // the last that was reported
	count uint64    // its number
}

// report asks the compositor, which goes by one monitor. A window on a monitor
// with another rate keeps the rate that SDL gives, in whole hertz.
func (v *vblanks) report(l *mainloop.Looper, w *sdl.Window) (platform.Vsync, bool) {
	if l.Now().Sub(v.last) < sampleEvery {
		return platform.Vsync{}, false
	}
	monitor, _ := w.GetDisplayIndex() // an error leaves the rate unknown
	mode, _ := sdl.GetCurrentDisplayMode(monitor)
	blank, now := C.uw_last_vblank(), l.Now()
	age, period, hertz := time.Duration(blank.age), time.Duration(blank.period), int64(mode.RefreshRate)
	if period <= 0 || hertz > 0 && time.Duration(hertz*int64(period)-int64(time.Second)).Abs() > period {
		v.last = now
		return platform.Vsync{}, false
	}
	at := now.Add(-age)
	v.count += uint64(min(at.Sub(v.last), time.Hour).Round(period) / period)
	v.last = at
	return platform.Vsync{Age: age, Count: v.count}, true
}
