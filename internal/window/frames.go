package window

import (
	"image"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
)

// Frames returns the source of the window's frames, which is paused while it cannot be seen.
func (w *Window) Frames() *choreographer.Choreographer { return w.frames }

func (w *Window) startFrames() {
	w.monitor, _ = w.SDL().GetDisplayIndex() // an error leaves the rate unknown
	w.grid = newGrid(w.refreshRate())
	w.frames = choreographer.New(w.display.looper, choreographer.Config{Interval: w.grid.interval, StrictOrder: w.config.StrictOrder})
	w.frames.SetPaused(true)
	w.frames.OnFrame(w.afterFrame)
}

func (w *Window) refreshRate() int32 {
	mode, _ := sdl.GetCurrentDisplayMode(w.monitor)
	return mode.RefreshRate
}

// followMonitor starts the grid afresh if the window is on another.
func (w *Window) followMonitor() {
	if index, err := w.SDL().GetDisplayIndex(); err == nil && index != w.monitor {
		w.monitor = index
		w.grid = newGrid(w.refreshRate())
		w.frames.SetVsync(w.display.looper.Now(), w.grid.interval)
	}
}

// Lend is [platform.Window.Lend].
func (w *Window) Lend(size image.Point, keep bool) *image.RGBA {
	if !w.usable() {
		return nil
	}
	return w.native.Lend(size, keep)
}

// Present shows the parts of img that have changed, and reports whether it could.
func (w *Window) Present(img *image.RGBA, damage []image.Rectangle) (shown bool) {
	if !w.visible || !w.usable() {
		return false
	}
	err := w.native.Present(img, damage)
	if err != nil && w.usable() {
		w.display.config.Logger.Error("uiloop: cannot show a frame", "error", err)
	}
	return err == nil
}

// afterFrame corrects the frame grid.
func (w *Window) afterFrame(choreographer.Report) {
	if !w.visible || !w.usable() {
		return
	}
	// A remote X server's clock gives an age that makes no sense.
	if v, ok := w.native.Vsync(); ok && v.Age > -w.grid.interval && v.Age < staleAfter {
		if at := w.display.looper.Now().Add(-v.Age); v.Count == 0 {
			w.grid.noticed(at)
		} else {
			w.grid.counted(at, v.Count)
		}
		w.frames.SetVsync(w.grid.at, w.grid.interval)
	}
	if !w.native.State().Visible { // a vsync that is overdue may be the only sign
		w.refresh()
	}
}
