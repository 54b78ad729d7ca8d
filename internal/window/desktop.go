package window

import (
	"math"
	"runtime"
)

// Handle returns the name by which the desktop's services know the window, or "".
func (w *Window) Handle() string {
	if !w.usable() {
		return ""
	}
	return w.native.Handle()
}

// ScaleIncludes reports whether the windows' scale has the desktop's text scale in it already.
// On X11, GNOME and its relatives set Xft.dpi to the text scale times a whole number.
func (d *Display) ScaleIncludes(textScale float32) bool {
	fromXft := runtime.GOOS != "windows" && d.config.Scale == 0 && d.desktop != 1 // on Wayland and macOS it is 1
	times := float64(d.desktop / textScale)
	return fromXft && math.Abs(times-math.Round(times)) < 0.02 // Xft.dpi may be rounded
}
