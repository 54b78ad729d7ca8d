package wayland

import (
	"image"
	"slices"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

// unseenAfter is how long a compositor may keep a frame callback back before
// the window counts as out of sight, of which it gives no other sign.
const unseenAfter = 500 * time.Millisecond

const (
	surfaceAttach       = 1
	surfaceDamage       = 2
	surfaceFrame        = 3
	surfaceCommit       = 6
	surfaceDamageBuffer = 9
	toplevelSetParent   = 1
	damageBufferSince   = 4
)

// A window has frame callbacks and shared-memory buffers on SDL's wl_surface.
// SDL itself can show pixels only through OpenGL, and only whole frames.
type window struct {
	*platform.GenericWindow
	display *display
	id      uint32
	surface proxy
	owner   *window // may be nil
	owned   []*window
	export  export

	frame    proxy       // the frame callback that is awaited
	onFrame  func(event) // w.framed, bound once
	askedAt  time.Time
	framedAt time.Time // of a callback not yet collected
	unmapped bool      // no callback has come since the program showed it, so it may have nothing to show yet
	stalled  bool      // the callback is overdue: expose the window when it comes

	buffers  [3]buffer
	attached image.Point // the size of the buffer on the surface
	starved  bool        // a frame found no buffer: expose the window when one is free
}

func (d *display) NewWindow(title string, size image.Point, fixed bool) (platform.Window, error) {
	made, err := d.Generic.NewWindow(title, size, fixed)
	if err != nil {
		return nil, err
	}
	return d.wrap(made.SDL()), nil
}

func (d *display) wrap(made *sdl.Window) *window {
	w := &window{GenericWindow: platform.NewGenericWindow(made), display: d}
	_, w.surface = handlesOf(made)
	w.id, _ = made.GetID() // it fails only for a destroyed window
	w.onFrame, d.windows[w.id] = w.framed, w
	return w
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

// restart is for when the surface has no buffer. It then gets no callback until the program presents.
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
	if _, surface := handlesOf(w.SDL()); surface != w.surface { // SDL makes a new one for a new renderer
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

func (w *window) State() platform.State {
	s := w.GenericWindow.State()
	// SDL 3 may go on calling a window minimised that has the focus back.
	const focused = sdl.WINDOW_SHOWN | sdl.WINDOW_INPUT_FOCUS
	s.Pixels, s.Visible = w.DrawableSize(), (s.Visible || w.SDL().GetFlags()&focused == focused) && !w.stalled
	return s
}

func (w *window) Show() {
	if !w.display.alive() { // SDL spins until the compositor answers
		return
	}
	hidden := w.SDL().GetFlags()&sdl.WINDOW_SHOWN == 0
	w.display.reader.nudging(w.display, w.GenericWindow.Show)
	if hidden && !platform.AtLeast(2, 0, 22) { // it waits for the compositor's first word only the first time
		w.surface.request(surfaceCommit)
		w.display.roundtrip()
	}
	w.attachToOwner()
	for _, other := range w.owned {
		other.attachToOwner()
	}
}

// SetOwner leaves the place to the compositor.
func (w *window) SetOwner(owner platform.Window, _ bool) {
	w.owner = owner.(*window)
	w.owner.owned = append(w.owner.owned, w)
}

// attachToOwner is for whenever either has been shown: a hidden window has no part in this.
func (w *window) attachToOwner() {
	if w.owner != nil {
		if own, parent := toplevelOf(w.SDL()), toplevelOf(w.owner.SDL()); own.valid() && parent.valid() {
			own.request(toplevelSetParent, parent.argument())
		}
	}
}

func (w *window) Hide() {
	w.GenericWindow.Hide()
	w.release()
}

func (w *window) Close() {
	if w.owner != nil {
		w.owner.owned = slices.DeleteFunc(w.owner.owned, func(other *window) bool { return other == w })
	}
	w.release()
	delete(w.display.windows, w.id)
	w.GenericWindow.Close()
}

// release lets go of what a compositor drops when the window is hidden.
func (w *window) release() {
	w.unexport()
	w.frame.forget()
	for i := range w.buffers {
		w.buffers[i].free()
	}
	w.attached, w.stalled, w.starved = image.Point{}, false, false
}

// exposeIf asks for the window to be presented again, if it is waiting to be.
func (w *window) exposeIf(waiting *bool) {
	if *waiting {
		*waiting = false
		platform.Push(sdl.WindowEvent{Type: sdl.WINDOWEVENT, WindowID: w.id, Event: sdl.WINDOWEVENT_EXPOSED})
	}
}

func (w *window) framed(event) {
	w.frame.forget()
	w.unmapped = false
	w.framedAt = time.Now() // the compositor's own stamp has no defined base
	w.exposeIf(&w.stalled)
}

func (w *window) commit() {
	if !w.frame.valid() {
		w.frame, w.askedAt = w.surface.make(surfaceFrame, "wl_callback", newID), time.Now()
		w.frame.listen(w.onFrame)
	}
	w.surface.request(surfaceCommit)
	w.display.Flush()
}

// commitDecorations shows the title bar and shadow that libdecor redraws when the focus changes.
// They are subsurfaces, which change only with a commit of their parent, and SDL asks for none.
// Until then libdecor 0.1's first shadow covers the whole window, and takes its clicks.
func (w *window) commitDecorations() {
	if w.attached == w.DrawableSize() { // or a frame at the new size is on its way
		w.surface.request(surfaceCommit)
	}
}

func (w *window) Vsync() (v platform.Vsync, ok bool) {
	if ok = !w.framedAt.IsZero(); ok {
		v.Age, w.framedAt = time.Since(w.framedAt), time.Time{}
	}
	// SDL sets the surface's scale and viewport as events come, and to commit
	// with a buffer of any other size than theirs is a protocol error.
	if w.frame.valid() {
		w.stalled = !w.unmapped && time.Since(w.askedAt) > unseenAfter
	} else if w.attached == w.DrawableSize() {
		w.commit()
	}
	return v, ok
}
