package wayland

import (
	"time"

	"github.com/uiloop/uiloop/internal/platform"
)

// unseenAfter is how late a frame callback may be before the window counts
// as out of sight. A compositor gives no other sign of that.
const unseenAfter = 500 * time.Millisecond

const (
	surfaceFrame  = 3
	surfaceCommit = 6
)

// commit shows what has been attached, and asks for a frame callback.
func (w *window) commit() {
	if !w.frame.valid() {
		// On the surface that shows: a compositor sends none for one that is covered.
		w.frame, w.askedAt = w.front().make(surfaceFrame, "wl_callback", newID), time.Now()
		w.frame.listen(w.onFrame)
	}
	if w.canvas.valid() {
		w.canvas.request(surfaceCommit) // which takes effect with its parent's
	}
	w.surface.request(surfaceCommit)
	w.display.Flush()
}

// fits reports whether SDL's surface may be committed as it is. SDL sets its scale and viewport
// as events come, and a commit with a buffer of any other size is a protocol error.
func (w *window) fits() bool { return w.attached == w.DrawableSize() }

// commitDecorations shows the title bar and shadow that libdecor redraws when the focus changes.
// They are subsurfaces, which change only with a commit of their parent, and SDL asks for none.
// Until then libdecor 0.1's first shadow covers the whole window, and takes its clicks.
func (w *window) commitDecorations() {
	if w.fits() && handlesOf(w.SDL()).surface == w.surface { // a program may have had SDL replace the surface
		w.surface.request(surfaceCommit)
	}
}

func (w *window) framed(event) {
	w.frame.forget()
	w.unmapped = false
	w.framedAt = time.Now() // the compositor's own stamp has no defined base
	if w.stalled {
		w.stalled = false
		w.expose()
	}
}

func (w *window) Vsync() (v platform.Vsync, ok bool) {
	if ok = !w.framedAt.IsZero(); ok {
		v.Age, w.framedAt = time.Since(w.framedAt), time.Time{}
	}
	if w.frame.valid() {
		w.stalled = !w.unmapped && time.Since(w.askedAt) > unseenAfter
	} else if w.fits() {
		w.commit()
	}
	return v, ok
}
