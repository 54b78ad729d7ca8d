package sdlwindow

import (
	"image"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/sdlnative"
)

func (w *Window) refreshRate() int32 {
	index, _ := w.sdl.GetDisplayIndex() // an error leaves the rate unknown
	mode, _ := sdl.GetCurrentDisplayMode(index)
	return mode.RefreshRate
}

func (w *Window) updateVisible() {
	visible := !w.unseen && w.sdl.GetFlags()&(sdl.WINDOW_SHOWN|sdl.WINDOW_MINIMIZED) == sdl.WINDOW_SHOWN
	if visible == w.visible {
		return
	}
	w.visible, w.behind = visible, true
	w.root.SetVisible(visible)
	if visible {
		w.catchUp()
		w.frames.Hurry()
	}
}

// catchUp shows the last frame again, unless a resize has made another due.
func (w *Window) catchUp() {
	if w.behind && w.image != nil && w.image.Rect.Max == w.metrics.pixels {
		w.present(w.image, nil)
	}
}

func (w *Window) present(img *image.RGBA, damage []image.Rectangle) {
	w.image = img
	if !w.visible || !usable() {
		w.behind = true
		return
	}
	if whole := [...]image.Rectangle{img.Rect}; w.behind {
		damage = whole[:]
	}
	err := w.surface.Present(img, damage)
	if w.behind = err != nil; w.behind && usable() {
		w.display.config.Logger.Error("uiloop: cannot show a frame", "error", err)
	}
}

// afterFrame corrects the frame grid. The display is asked for its vsync only
// from here, so it is never asked while no frames are wanted.
func (w *Window) afterFrame(choreographer.Report) {
	if !w.visible || !usable() {
		return
	}
	now, wayland := w.display.looper.Now(), sdlnative.Wayland()
	// A remote X server's clock gives an age that makes no sense.
	if age, count, ok := w.surface.CollectVsync(); ok && age > -w.grid.interval && age < staleAfter {
		if wayland {
			w.grid.noticed(now.Add(-age))
		} else {
			w.grid.counted(now.Add(-age), count)
		}
		w.frames.SetVsync(w.grid.at, w.grid.interval)
	}
	if w.unseen = w.surface.Stalled(unseenAfter); w.unseen {
		w.updateVisible()
	} else if wayland || now.Sub(w.asked) >= sampleEvery {
		w.asked = now
		w.surface.AskVsync()
	}
}
