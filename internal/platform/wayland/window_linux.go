package wayland

import (
	"errors"
	"image"
	"slices"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

const toplevelSetParent = 1

// A window is one of SDL's, with our frame callbacks and shared-memory buffers.
// SDL itself can show pixels only through OpenGL, and only whole frames.
type window struct {
	*platform.GenericWindow
	display *display
	id      uint32
	surface proxy   // SDL's
	owner   *window // may be nil
	owned   []*window
	export  export

	// These are set only if we scale the window ourselves.
	scale   float64
	outputs []*output // that it is on
	canvas  canvas

	frame    proxy       // the frame callback that is awaited
	onFrame  func(event) // w.framed, bound once
	askedAt  time.Time
	framedAt time.Time // of a callback that Vsync has not yet reported
	unmapped bool      // no callback has come since the program showed it, so it may have nothing to show yet
	stalled  bool      // the callback is overdue: expose the window when it comes

	buffers  [3]buffer
	attached image.Point // the size of the buffer on SDL's surface
	shown    image.Point // the size of the last frame
	starved  bool        // a frame found no buffer: expose the window when one is free

	lent       image.RGBA // what Lend last returned
	lentBuffer *buffer    // whose memory that is; nil if it is empty
}

func (d *display) NewWindow(title string, size image.Point, fixed bool) (platform.Window, error) {
	if d.updateDisplays(); !d.guard.safe() {
		return nil, errors.New("there is no monitor, and SDL before 2.30 cannot make a window without one")
	}
	flags := platform.WindowFlags(fixed)
	if needsGuard() { // with this flag, it crashes when a window enters the monitor that replaces the only one
		flags &^= sdl.WINDOW_ALLOW_HIGHDPI
	}
	made, err := sdl.CreateWindow(title, sdl.WINDOWPOS_UNDEFINED, sdl.WINDOWPOS_UNDEFINED, int32(size.X), int32(size.Y), flags)
	if err != nil {
		return nil, err
	}
	return d.wrap(made), nil
}

func (d *display) wrap(made *sdl.Window) *window {
	w := &window{GenericWindow: platform.NewGenericWindow(made), display: d, surface: handlesOf(made).surface}
	w.id, _ = made.GetID() // it fails only for a destroyed window
	w.scale = chooseScale(0, nil, d.outputs)
	w.onFrame, d.windows[w.id] = w.framed, w
	return w
}

func (w *window) State() platform.State {
	s := w.GenericWindow.State()
	// SDL 3 may go on calling a window minimised after it has the focus back.
	const focused = sdl.WINDOW_SHOWN | sdl.WINDOW_INPUT_FOCUS
	s.Pixels, s.Visible = w.pixels(s.Size), (s.Visible || w.SDL().GetFlags()&focused == focused) && !w.stalled
	return s
}

func (w *window) Show() { w.display.guardedWait(w.show) }

func (w *window) show() {
	d := w.display
	if !d.alive() { // SDL spins until the compositor answers
		return
	}
	// SDL before 2.0.22 waits for a configure event only the first time that a window is shown.
	// It has to come before any maximising, or libdecor leaves no room for the title bar.
	if w.SDL().GetFlags()&sdl.WINDOW_SHOWN == 0 && !platform.AtLeast(2, 0, 22) {
		w.SDL().Show()
		w.surface.request(surfaceCommit)
		d.roundtrip()
	}
	d.reader.nudging(d, w.GenericWindow.Show)
	d.guard.watch(w.SDL())
	if w.GenericWindow.State().Maximized {
		d.roundtrip() // for the new size: if the first frame has the old one, mutter may keep that
	}
	w.attachToOwner()
}

// SetOwner leaves the place to the compositor.
func (w *window) SetOwner(owner platform.Window, _ bool) {
	w.owner = owner.(*window)
	w.owner.owned = append(w.owner.owned, w)
}

// attachToOwner is called when the window is shown, and again when its owner
// gets its first frame: the protocol ignores a parent that is not yet mapped.
func (w *window) attachToOwner() {
	if w.owner == nil || w.owner.attached == (image.Point{}) {
		return
	}
	if own, parent := handlesOf(w.SDL()).toplevel, handlesOf(w.owner.SDL()).toplevel; own.valid() && parent.valid() {
		own.request(toplevelSetParent, parent.argument())
	}
}

func (w *window) Resize(size, least image.Point, center bool) {
	w.display.guarded(func() { w.GenericWindow.Resize(size, least, center) })
}

func (w *window) SetMaximized(on bool) {
	w.display.guardedWait(func() { w.GenericWindow.SetMaximized(on) })
}

func (w *window) SetFullscreen(on bool) {
	w.display.guardedWait(func() { w.GenericWindow.SetFullscreen(on) })
}

func (w *window) Minimize() { w.display.guardedWait(w.GenericWindow.Minimize) }

func (w *window) Hide() {
	w.display.guardedWait(func() {
		w.GenericWindow.Hide()
		w.release()
	})
}

func (w *window) Close() {
	if w.owner != nil {
		w.owner.owned = slices.DeleteFunc(w.owner.owned, func(other *window) bool { return other == w })
	}
	delete(w.display.windows, w.id)
	w.Hide() // apart from Close, so that the configure events that it brings are handled while the window exists
	w.takeBack()
	w.display.guarded(w.freeBuffers)
	w.display.guarded(w.GenericWindow.Close)
}

// release frees what a hidden window has no use for.
func (w *window) release() {
	w.unexport()
	w.frame.forget()
	w.canvas.close()
	w.freeBuffers()
	w.outputs, w.attached, w.stalled, w.starved = nil, image.Point{}, false, false
}

// freeBuffers frees all but the one that is lent, in which views may be drawing.
func (w *window) freeBuffers() {
	for i := range w.buffers {
		if b := &w.buffers[i]; b != w.lentBuffer {
			b.free()
		}
	}
}

// expose has the window measured and presented again.
func (w *window) expose() {
	platform.Push(sdl.WindowEvent{Type: sdl.WINDOWEVENT, WindowID: w.id, Event: sdl.WINDOWEVENT_EXPOSED})
}

// An adopted window has our frame callbacks, and the program's buffers.
type adopted struct {
	*window
	paced bool // SDL, not EGL, waits for the vsync
}

func (d *display) Adopt(w *sdl.Window) platform.Window {
	a := &adopted{window: d.wrap(w)}
	a.restart()
	return a
}

// restart is for an adopted window whose surface has lost its buffer. It gets no frame callback until the program presents.
func (w *window) restart() {
	w.release()
	w.unmapped = true
}

func (*adopted) Resize(_, _ image.Point, _ bool) {}

func (w *adopted) Close() {
	w.release()
	delete(w.display.windows, w.id)
}

func (w *adopted) Vsync() (platform.Vsync, bool) {
	if surface := handlesOf(w.SDL()).surface; surface != w.surface { // SDL makes a new one for a new renderer
		w.restart()
		w.surface, w.paced = surface, false
	}
	if !w.surface.valid() {
		return platform.Vsync{}, false
	}
	// Until an interval is set, a swap waits in EGL: for ever, if the window is out of sight.
	if !w.paced && w.SDL().GetFlags()&sdl.WINDOW_OPENGL != 0 {
		interval, _ := sdl.GLGetSwapInterval() // with no context, setting it fails too
		w.paced = sdl.GLSetSwapInterval(interval) == nil
	}
	w.attached = w.DrawableSize() // the program has just presented
	return w.window.Vsync()
}
