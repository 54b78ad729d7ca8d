package view

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"sync"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/text"
)

// MaxPixels is the greatest width and the greatest height of a [Root], in pixels.
const MaxPixels = 16384

// The range of a root's scale.
const (
	minScale = 0.25
	maxScale = 16
)

// A Root hosts one tree of views: it routes input to it, lays it out, and draws
// it into an image. A window has one, and so has a test. To show views somewhere
// else, make one with [NewRoot], push events into it, and display what it presents.
//
// Its methods are for the loop thread only, and panic on any other while the looper lives.
type Root struct {
	mu sync.Mutex // guards the work of the attached views, and their detaching, against Post

	// These never change.
	looper  *mainloop.Looper
	engine  engine.Looper
	frames  *choreographer.Choreographer
	queue   *input.Queue
	shaper  *text.Shaper
	trimmer mainloop.Hook
	host    RootConfig

	// All that follows is for the loop thread.
	top      Base // as large as the window; its children are the content and then the layers' sheets
	scale    float32
	binding  *Base // the row whose Bind is running, or nil
	retiring *Base // the row that RecycleChild is giving its last events, or nil
	handled  bool  // the latest event was; for Offer
	closed   bool

	// Each of these does one of the root's jobs, and has a file of its own.
	style     style
	deferred  deferredQueue
	pointer   pointer
	keyboard  keyboard
	focus     focus
	textInput textInput
	layers    layerStack
	tooltip   tooltip
	animator  animator
	traversal traversal
	painter   painter
}

// NewRoot attaches content to a new root whose frames come from frames, which it
// should have to itself. It must be called on that choreographer's loop thread.
// The content always fills the root.
func NewRoot(frames *choreographer.Choreographer, content View, c RootConfig) (*Root, error) {
	if frames == nil {
		return nil, errors.New("view: NewRoot with a nil choreographer")
	}
	r := &Root{looper: frames.Looper(), frames: frames, host: c, style: newStyle(c.Theme, c.Appearance)}
	if !r.looper.IsCurrent() {
		return nil, fmt.Errorf("view: NewRoot: %w", mainloop.ErrWrongThread)
	}
	r.engine = engine.Of(r.looper)
	r.top.self = topView{&r.top}
	r.top.root.Store(r)
	if err := cmp.Or(checkSize(c.Width, c.Height, c.Scale), r.top.canAdopt(content)); err != nil {
		return nil, err
	}
	r.host.standInForSelections()
	r.deferred.root, r.keyboard.root, r.layers.root, r.painter.root = r, r, r, r
	r.tooltip.root = r
	r.pointer = pointer{root: r, cursor: CursorArrow}
	r.focus = focus{root: r, active: true}
	r.animator = animator{frames: frames, tickFunc: r.animator.tick}
	r.traversal = traversal{root: r, traverser: frames.NewTraverser(r.traversal.run)}
	r.queue = input.NewQueue(frames, r.route)
	r.shaper = text.NewShaper(text.Config{SystemFonts: c.SystemFonts, OnFonts: r.fontsArrived, Logger: c.Logger})
	r.trimmer = r.looper.AddIdleHandler(func() bool {
		r.shaper.Trim()
		return true
	})
	r.resize(c.Width, c.Height, c.Scale)
	r.top.adopt(content, nil)
	return r, nil
}

func (r *Root) checkThread() {
	if r.looper.IsCurrent() {
		return
	}
	select {
	case <-r.looper.Done(): // the loop has ended, so any goroutine may clean up
	default:
		panic("view: an attached view was touched from another goroutine; " +
			"do it on the loop thread, in a function given to the view's Post or to the looper's Post or Call")
	}
}

// Choreographer returns the source of the root's frames. It is safe from any goroutine.
func (r *Root) Choreographer() *choreographer.Choreographer { return r.frames }

// Content returns the view at the top of the tree, or nil after Close.
func (r *Root) Content() View {
	r.checkThread()
	if b := r.content(); b != nil {
		return b.self
	}
	return nil
}

// SetContent detaches the tree and attaches another. It refuses what [AddChild]
// would, and then keeps the old one.
func (r *Root) SetContent(content View) error {
	r.checkThread()
	if r.closed {
		return fmt.Errorf("view: SetContent: %w", mainloop.ErrClosed)
	}
	if content != nil && content.base() == r.content() {
		return nil
	}
	if err := r.top.canAdopt(content); err != nil {
		return err
	}
	r.removeContent()
	r.top.adopt(content, r.top.first)
	return nil
}

func (r *Root) removeContent() {
	for r.content() != nil {
		r.top.disown(r.content())
	}
}

// content returns the view under the layers, or nil.
func (r *Root) content() *Base {
	if b := r.top.first; b != nil && !b.isSheet() {
		return b
	}
	return nil
}

// Size returns the size in pixels.
func (r *Root) Size() (width, height int) {
	r.checkThread()
	return r.top.frame.Dx(), r.top.frame.Dy()
}

// Resize sets the size in pixels, each from 0 to [MaxPixels], and the number of
// pixels to a logical unit, from 0.25 to 16; a scale of 0 means 1. Any number of
// calls in a frame cost one layout. After an error nothing has changed.
func (r *Root) Resize(width, height int, scale float32) error {
	r.checkThread()
	if err := checkSize(width, height, scale); err != nil {
		return err
	}
	r.resize(width, height, scale)
	return nil
}

func checkSize(width, height int, scale float32) error {
	if min(width, height) < 0 || max(width, height) > MaxPixels {
		return fmt.Errorf("view: a size of %dx%d pixels is out of range; each side may be 0 to %d", width, height, MaxPixels)
	}
	if scale != 0 && !(scale >= minScale && scale <= maxScale) {
		return fmt.Errorf("view: a scale of %v is out of range; it may be %v to %v", scale, minScale, maxScale)
	}
	return nil
}

func (r *Root) resize(width, height int, scale float32) {
	frame, scale := image.Rect(0, 0, width, height), cmp.Or(scale, 1)
	if frame == r.top.frame && scale == r.scale {
		return
	}
	r.top.rect, r.top.frame = logicalRect(frame, scale), frame
	if scale != r.scale {
		r.scale = scale
		r.top.relayoutAll(scale)
	}
	r.top.cache = r.top.cache[:0]
	r.top.requestArrange()
	r.painter.damageEverything()
}

// SetVisible says whether the window can be seen. While it cannot, the
// choreographer is paused: there are no frames, and no barrier stands.
func (r *Root) SetVisible(visible bool) {
	r.checkThread()
	r.frames.SetPaused(!visible)
}

// Theme returns a copy of the theme, with the sizes that the [Appearance] gives it.
// It can be changed and given to SetTheme, which does not scale it a second time.
func (r *Root) Theme() Theme {
	r.checkThread()
	return r.style.theme
}

// SetTheme has every view measured, laid out and drawn again with t.
// From then on the [Appearance] no longer chooses the colours.
func (r *Root) SetTheme(t Theme) {
	r.checkThread()
	before := r.style.theme
	if r.style = newStyle(&t, r.style.appearance); r.style.theme != before {
		r.redoEverything()
	}
}

func (r *Root) redoEverything() {
	r.top.relayoutAll(r.scale)
	r.painter.damageEverything()
}

// Close first takes the focus away, as if the window had lost it, so that an editor can
// store its text while it is still attached. It then detaches the tree, which ends its
// gestures, posted work and animations. It leaves the choreographer open.
//
// It may be called more than once, from inside a handler, and after the looper has ended.
func (r *Root) Close() {
	r.checkThread()
	if !r.closed {
		r.engine.WhileClosing(r.close) // so that the last OnBlur can start a save
	}
}

func (r *Root) close() {
	r.closed = true
	r.painter.releaseBuffer()
	if r.looper.IsCurrent() { // otherwise the looper has ended, and has dropped all of this
		r.traversal.unschedule()
		r.queue.Close()
	}
	r.trimmer.Remove()
	r.SetOverlay(false)
	r.tooltip.dismiss()
	defer r.removeContent() // even if a view panics
	r.asHandler(func() { r.focus.setActive(false) })
	r.deliverFor(&r.top) // inside a handler too, or the window's OnClose would come first
}
