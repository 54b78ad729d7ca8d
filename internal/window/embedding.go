package window

import (
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/pick"
)

// An Embedding is a window that the program has made and draws in.
type Embedding struct {
	*Window
	scene Scene
	// Cover is what lies over the scene. It is nil until there is a first layer.
	Cover Cover
	// Drawing says that the program is drawing a frame.
	Drawing bool

	refused bool // the last event was a close request that was vetoed
}

// A Scene is the program's side of an [Embedding].
type Scene struct {
	OnEvent        func(sdl.Event) // gets what the cover does not consume
	Redraw         func()
	OnCloseRequest func() (allow bool) // may be nil
	OnClosing      func()              // a close request has been allowed
}

// A Cover lies over a scene, and is offered its input first.
type Cover interface {
	// Route calls pass with the event, now or later, unless the cover consumes it. The
	// inputs are the event's translation for this window, and are valid only during the
	// call.
	Route(e sdl.Event, inputs []input.Event, pass func(sdl.Event))
	Resized()
	Close()
}

// Embed follows w, on the video that the program has started. Closing the runner leaves w and the video to the program.
func (r *Runner) Embed(w *sdl.Window, scene Scene) (*Embedding, error) {
	p, err := pick.Join(r.looper, true)
	if err != nil {
		return nil, err
	}
	d := &Display{platform: p, looper: r.looper, config: r.displayConfig(0)}
	e := &Embedding{Window: &Window{display: d, config: Config{OnCloseRequest: scene.OnCloseRequest}}, scene: scene}
	d.guest = e.deliver
	if err := d.attach(w); err != nil {
		return nil, err
	}
	e.native, e.content = p.Adopt(w), embedded{e}
	e.id, _ = w.GetID() // attach has checked it
	e.metrics = e.measure(e.native.State())
	e.startFrames()
	d.windows = []*Window{e.Window}
	r.adopt(d)
	e.refresh()
	return e, nil
}

func (e *Embedding) deliver(event sdl.Event, id uint32, inputs []input.Event) {
	d, refused, asked := e.display, e.refused, e.display.asked
	w, _ := event.(*sdl.WindowEvent)
	ours, quit := w != nil && w.WindowID == e.id, event.GetType() == sdl.QUIT
	d.asked, e.refused = ours && w.Event == sdl.WINDOWEVENT_CLOSE, false
	switch notice, private := event.(*platform.Notice); {
	case private:
		d.onNotice(notice)
		return
	case quit && refused: // SDL follows the last window's request with one
		return
	case d.asked, quit && !asked:
		if e.refused = !e.mayClose(); e.refused {
			e.scene.Redraw()
			return
		}
		e.scene.OnClosing()
	case ours:
		e.onEvent(w)
	}
	if id != e.id && id != 0 {
		inputs = nil
	}
	if e.Cover == nil {
		e.scene.OnEvent(event)
	} else {
		e.Cover.Route(event, inputs, e.scene.OnEvent)
	}
}

// embedded is an embedding's [Content].
type embedded struct{ *Embedding }

func (embedded) Input(input.Event) {} // it goes by deliver

func (e embedded) Exposed() { e.scene.Redraw() }

func (e embedded) Resized() {
	if e.Cover != nil {
		e.Cover.Resized()
	}
}

func (e embedded) Close() {
	if e.Cover != nil {
		e.Cover.Close()
	}
}
