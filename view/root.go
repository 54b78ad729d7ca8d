package view

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"log/slog"
	"sync"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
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

// RootConfig holds a [Root]'s settings and its host's services. Any may be left
// out. The functions are called on the loop thread.
type RootConfig struct {
	// Width, Height and Scale are as for [Root.Resize].
	Width, Height int
	Scale         float32
	// Theme is copied. Nil means [LightTheme].
	Theme *Theme
	// SystemFonts lets installed fonts supply the characters that the built-in ones lack.
	SystemFonts bool
	// Logger is told of fonts that cannot be read. Nil means slog.Default().
	Logger *slog.Logger

	// Present shows the parts of img that a traversal has changed, which may
	// overlap. The image is opaque and must not be written to. It stays as it is
	// until the next traversal, and so can be shown again; damage is valid only
	// during the call.
	Present func(img *image.RGBA, damage []image.Rectangle)
	// SetCursor changes the mouse pointer, which starts as [CursorArrow].
	// It is never given CursorDefault.
	SetCursor func(Cursor)
	// TextInput turns text input on, with the caret's place in pixels, or off.
	// It is called again when the caret moves.
	TextInput func(on bool, caret image.Rectangle)
	// Clipboard and SetClipboard reach the system's clipboard. Without them the
	// root keeps one of its own.
	Clipboard    func() (string, error)
	SetClipboard func(string) error
}

// A Root hosts one tree of views: it routes input to it, lays it out, and draws
// it into an image. A window has one, and so has a test.
//
// Its methods are for the loop thread only, and panic on any other while the looper lives.
type Root struct {
	mu sync.Mutex // guards the work of the attached views, and their detaching, against Post

	// These never change.
	looper    *mainloop.Looper
	frames    *choreographer.Choreographer
	traverser *choreographer.Traverser
	queue     *input.Queue
	shaper    *text.Shaper
	trimmer   mainloop.Hook
	host      RootConfig

	// All that follows is for the loop thread.
	top       Base // as large as the window; its children are the content and then the layers' sheets
	layers    []*Layer
	scale     float32
	theme     Theme
	clipboard string // used if the host has none
	closed    bool

	frameState
	inputState
	animator animator

	stack []*Base // scratch for walks of the tree
}

// NewRoot attaches content to a new root whose frames come from frames, which it
// should have to itself. It must be called on that choreographer's loop thread.
// The content always fills the root.
func NewRoot(frames *choreographer.Choreographer, content View, c RootConfig) (*Root, error) {
	if frames == nil {
		return nil, errors.New("view: NewRoot with a nil choreographer")
	}
	r := &Root{looper: frames.Looper(), frames: frames, host: c, theme: *cmp.Or(c.Theme, lightTheme())}
	if !r.looper.IsCurrent() {
		return nil, fmt.Errorf("view: NewRoot: %w", mainloop.ErrWrongThread)
	}
	r.top.self = desk{&r.top}
	r.top.root.Store(r)
	if err := cmp.Or(checkSize(c.Width, c.Height, c.Scale), r.top.canAdopt(content)); err != nil {
		return nil, err
	}
	r.inputState = inputState{active: true, mouseOutside: true, cursor: CursorArrow}
	r.animator = animator{frames: frames, tickFunc: r.animator.tick}
	r.traverser = frames.NewTraverser(r.traverse)
	r.queue = input.NewQueue(frames, r.deliver)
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
	case <-r.looper.Done(): // whoever is left may tidy up
	default:
		panic("view: an attached view was touched from another goroutine; " +
			"do it on the loop thread, in a function given to the view's Post or to the looper's Post or Call")
	}
}

// Choreographer returns the source of the root's frames. It is safe from any goroutine.
func (r *Root) Choreographer() *choreographer.Choreographer { return r.frames }

// Push takes an event from the host, in the window's logical units, as [input.Queue.Push] does.
func (r *Root) Push(e input.Event) {
	r.checkThread()
	if !r.closed {
		r.queue.Push(e)
	}
}

// SetUnbuffered has moves delivered as they come, as [input.Queue.SetUnbuffered] does.
func (r *Root) SetUnbuffered(unbuffered bool) {
	r.checkThread()
	r.queue.SetUnbuffered(unbuffered)
}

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

// Focus returns the view that has the keyboard focus, or nil.
func (r *Root) Focus() View {
	r.checkThread()
	if r.focus == nil {
		return nil
	}
	return r.focus.self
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
	r.damageEverything()
}

// SetVisible says whether the window can be seen. While it cannot, the
// choreographer is paused: there are no frames, and no barrier stands.
func (r *Root) SetVisible(visible bool) {
	r.checkThread()
	r.frames.SetPaused(!visible)
}

// Theme returns a copy of the theme.
func (r *Root) Theme() Theme {
	r.checkThread()
	return r.theme
}

// SetTheme has every view measured, laid out and drawn again with t.
func (r *Root) SetTheme(t Theme) {
	r.checkThread()
	if t != r.theme {
		r.theme = t
		r.redoEverything()
	}
}

// Close detaches the tree, which ends its gestures, posted work and animations.
// It leaves the choreographer open. It may be called more than once, from inside
// a handler, and after the looper has ended.
func (r *Root) Close() {
	r.checkThread()
	if r.closed {
		return
	}
	r.closed = true
	r.giveBack()
	if r.looper.IsCurrent() { // otherwise the looper has ended, and has dropped all of this
		r.unschedule()
		r.queue.Close()
	}
	r.trimmer.Remove()
	r.SetOverlay(false)
	r.removeContent()
}

// Clipboard returns the text on the clipboard, or [ErrDetached].
func (b *Base) Clipboard() (string, error) {
	switch r := b.enter(); {
	case r == nil:
		return "", ErrDetached
	case r.host.Clipboard == nil:
		return r.clipboard, nil
	default:
		return r.host.Clipboard()
	}
}

// SetClipboard puts s on the clipboard, or returns [ErrDetached].
func (b *Base) SetClipboard(s string) error {
	switch r := b.enter(); {
	case r == nil:
		return ErrDetached
	case r.host.SetClipboard == nil:
		r.clipboard = s
		return nil
	default:
		return r.host.SetClipboard(s)
	}
}
