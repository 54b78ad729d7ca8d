package uiloop

import (
	"cmp"
	"image"

	"github.com/uiloop/uiloop/assets"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/internal/host"
	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/view"
)

// WindowConfig describes a window. Sizes are in logical units, and each side
// may come to [view.MaxPixels] pixels.
type WindowConfig struct {
	Title string
	// Width and Height are those of the content. Left at 0, they are 640 and 480.
	Width, Height int
	// SizeToContent gives a side that is left at 0 the size that the content wants, as far as the screen has room.
	SizeToContent bool
	// MinWidth and MinHeight are the smallest size that the user can give it.
	MinWidth, MinHeight int
	// Fixed keeps the user from resizing the window.
	Fixed bool
	// Hidden opens the window hidden, until [Window.Show].
	Hidden bool
	// Icon is at most 1024 pixels a side. Nil means uiloop's own. Wayland shows none.
	Icon image.Image

	// Owner is a window that this one stays above. When the owner closes, this
	// window closes too, with no call of its OnCloseRequest.
	Owner *Window
	// Modal stops input and close requests from reaching the owner, and its owners,
	// while this window is shown. Their timers and frames go on.
	Modal bool

	// OnCloseRequest is asked when the user wants the window closed, and can
	// veto that by returning false. Nil allows it. On Windows it is also asked when
	// the user logs off, and false then keeps the session from ending.
	OnCloseRequest func() (allow bool)
	// OnClose is called once the window has closed, for whatever reason.
	OnClose func()
}

// A Window shows a tree of views.
//
// Choreographer and Root are safe from any goroutine. The other methods are for
// the UI thread, as those of [App] are. On a closed window they do nothing.
type Window struct {
	app    *App
	window *host.Window
}

// NewWindow opens a window that content fills.
func (a *App) NewWindow(c WindowConfig, content view.View) (*Window, error) {
	if c.Icon == nil {
		c.Icon = assets.Icon()
	}
	var owner *window.Window
	if c.Owner != nil {
		owner = c.Owner.window.Window
	}
	w := &Window{app: a}
	err := a.do("NewWindow", func() (err error) {
		w.window, err = a.display.NewWindow(host.WindowConfig{
			Theme:    a.config.Theme,
			FitWidth: c.SizeToContent && c.Width == 0, FitHeight: c.SizeToContent && c.Height == 0,
			Config: window.Config{
				Title:   c.Title,
				Size:    image.Pt(cmp.Or(c.Width, 640), cmp.Or(c.Height, 480)),
				MinSize: image.Pt(c.MinWidth, c.MinHeight),
				Fixed:   c.Fixed, Hidden: c.Hidden, Icon: c.Icon,
				Owner: owner, Modal: c.Modal,
				StrictOrder:    a.config.StrictOrder,
				OnCloseRequest: c.OnCloseRequest,
				OnClose: func() {
					defer a.windowClosed()
					if c.OnClose != nil {
						engine.RunCallback(engine.Of(a.Looper()), c.OnClose, c.OnClose)
					}
				},
			},
		}, content)
		return err
	})
	if err != nil {
		return nil, err
	}
	if a.config.Overlay { // otherwise it stays as the content has left it
		w.Root().SetOverlay(true)
	}
	return w, nil
}

// Choreographer returns the source of the window's frames.
func (w *Window) Choreographer() *choreographer.Choreographer { return w.Root().Choreographer() }

// Root returns the root of the window's tree, which has its content, focus, theme
// and overlay. Do not resize, hide or close the root: the window does that.
func (w *Window) Root() *view.Root { return w.window.Root() }

func (w *Window) enter(method string) *host.Window {
	w.app.checkThread(method)
	return w.window
}

// SetTitle changes the title.
func (w *Window) SetTitle(title string) { w.enter("Window.SetTitle").SetTitle(title) }

// Size returns the size of the content in logical units.
func (w *Window) Size() (width, height int) {
	size := w.enter("Window.Size").Size()
	return size.X, size.Y
}

// SetSize asks for a size in logical units. The desktop may choose another.
func (w *Window) SetSize(width, height int) error {
	return w.app.do("SetSize", func() error { return w.window.SetSize(image.Pt(width, height)) })
}

// SizeToContent asks for the size that the content wants, as far as the screen has room.
func (w *Window) SizeToContent() error { return w.app.do("SizeToContent", w.window.SizeToContent) }

// SetMaximized asks the desktop to maximise the window, or to undo that.
// On a hidden window it takes effect when the window is shown.
func (w *Window) SetMaximized(on bool) { w.enter("Window.SetMaximized").SetMaximized(on) }

// Maximized reports whether the desktop has maximised the window.
func (w *Window) Maximized() bool { return w.enter("Window.Maximized").State().Maximized }

// SetFullscreen asks for the window to fill its screen, with no change of resolution,
// or to undo that. On a hidden window it takes effect when the window is shown.
func (w *Window) SetFullscreen(on bool) { w.enter("Window.SetFullscreen").SetFullscreen(on) }

// Fullscreen reports whether the desktop has let the window fill its screen.
func (w *Window) Fullscreen() bool { return w.enter("Window.Fullscreen").State().Fullscreen }

// Scale returns the number of pixels to a logical unit.
func (w *Window) Scale() float32 { return w.enter("Window.Scale").Metrics().Scale }

// Show shows a hidden window. On X11 it also restores a minimised one.
func (w *Window) Show() { w.enter("Window.Show").Show() }

// Hide takes the window off the screen. It stays open, and so keeps the app running.
func (w *Window) Hide() { w.enter("Window.Hide").Hide() }

// Minimize asks the desktop to minimise the window.
func (w *Window) Minimize() { w.enter("Window.Minimize").Minimize() }

// Visible reports whether the window gets frames, as it does unless it is known
// to be hidden, minimised or closed.
func (w *Window) Visible() bool { return w.enter("Window.Visible").Visible() }

// Close closes the window, without asking [WindowConfig.OnCloseRequest], and detaches its views.
func (w *Window) Close() { w.enter("Window.Close").Close() }
