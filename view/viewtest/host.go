// Package viewtest hosts a tree of views with no window and no cgo, on a virtual clock.
//
// A [Host] runs the real looper, choreographer, input queue and canvas, so a test
// sees the events, the order and the pixels that a window would. Time passes only
// when the test says so, and text uses the built-in fonts alone unless asked
// otherwise, so results do not depend on the machine.
//
// Each method that gives input then lives through one frame, so its effect is on the
// screen when it returns. After changing a view directly, call [Host.Frame].
// Positions are in the window's logical units.
//
// Everything here is for the goroutine that called [New], which is the loop thread.
package viewtest

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
)

// FrameInterval is the time from one of a Host's frames to the next.
const FrameInterval = time.Second / 60

// Config configures a [Host]. The zero value is ready to use.
type Config struct {
	Width, Height float32     // in logical units; 0 means 400 and 300
	Scale         float32     // pixels to a logical unit; 0 means 1
	Theme         *view.Theme // nil means the light one
	SystemFonts   bool        // use installed fonts too; see [Host.WaitFonts]
	// Loop is the loop to run on: the one from [looptest.Test], whose clock
	// goroutines share, or another Host's. Nil means a new one.
	Loop *looptest.Loop
	// CommitComposition has a click or a move of the focus commit the text of an
	// [input.Composition], as a window does. Without it, that text is dropped.
	CommitComposition bool
}

// A Host is a window that exists only in memory.
type Host struct {
	t        looptest.T
	loop     *looptest.Loop
	ownsLoop bool
	frames   *choreographer.Choreographer
	root     *view.Root
	epoch    time.Time // a vsync
	scale    float32

	screen    *image.RGBA // gets only what is presented, as a display would
	before    image.RGBA  // scratch for CheckRedraw
	damage    []image.Rectangle
	presents  int
	cursor    view.Cursor
	clipboard string
	textInput bool
	caret     image.Rectangle
	mouse     view.Point
	modifiers input.Modifiers
}

// New attaches content to a new Host and lives through its first frame.
// The Host is closed when the test ends.
func New(t looptest.T, content view.View, c Config) *Host {
	t.Helper()
	h := &Host{t: t, loop: c.Loop, ownsLoop: c.Loop == nil, scale: cmp.Or(c.Scale, 1), cursor: view.CursorArrow}
	if h.ownsLoop {
		if mainloop.Current() != nil {
			t.Fatalf("viewtest: %v for this goroutine; pass it as Config.Loop", mainloop.ErrAlreadyPrepared)
			return nil
		}
		h.loop = looptest.New(t)
	}
	h.screen = image.NewRGBA(image.Rectangle{})
	h.frames, h.epoch = choreographer.New(h.loop.Looper, choreographer.Config{Interval: FrameInterval}), h.loop.Now()
	var err error
	h.root, err = view.NewRoot(h.frames, content, view.RootConfig{
		Width:        pixels(cmp.Or(c.Width, 400), h.scale),
		Height:       pixels(cmp.Or(c.Height, 300), h.scale),
		Scale:        h.scale,
		Theme:        c.Theme,
		SystemFonts:  c.SystemFonts,
		Present:      h.present,
		SetCursor:    func(c view.Cursor) { h.cursor = c },
		TextInput:    func(on bool, caret image.Rectangle) { h.textInput, h.caret = on, caret },
		Clipboard:    func() (string, error) { return h.clipboard, nil },
		SetClipboard: func(s string) error { h.clipboard = s; return nil },

		CommitComposition: c.CommitComposition,
	})
	h.must(err)
	t.Cleanup(h.Close)
	h.Frame()
	return h
}

func pixels(v, scale float32) int { return int(math.Round(float64(v * scale))) }

func (h *Host) must(err error) {
	if err != nil {
		h.t.Helper()
		h.t.Fatalf("viewtest: %v", err)
	}
}

func (h *Host) present(img *image.RGBA, damage []image.Rectangle) {
	if h.screen.Rect != img.Rect {
		h.screen = image.NewRGBA(img.Rect)
	}
	for _, r := range damage {
		draw.Draw(h.screen, r, img, r.Min, draw.Src)
	}
	h.damage = append(h.damage[:0], damage...)
	h.presents++
}

// Close detaches the tree and, unless it came from the Config, closes the loop,
// after which the goroutine can make another Host. It may be called more than once.
func (h *Host) Close() {
	h.root.Close()
	h.frames.Close()
	if h.ownsLoop {
		h.must(h.loop.Close())
	}
}

// Loop returns the loop and its clock.
func (h *Host) Loop() *looptest.Loop { return h.loop }

// Root returns the root, through which a test can set the theme or push any event.
func (h *Host) Root() *view.Root { return h.root }

// Frame lives until the next vsync, and through the frame there if one is wanted.
func (h *Host) Frame() { h.loop.Advance(FrameInterval - h.loop.Now().Sub(h.epoch)%FrameInterval) }

// Advance lives through d, with all its frames and timers.
func (h *Host) Advance(d time.Duration) { h.loop.Advance(d) }

// settleLimit is far more than any animation or caret should need.
const settleLimit = time.Minute

// Settle lives until the loop would sleep for ever: every animation is at rest and
// every timer has run. It fails the test if that takes over a virtual minute.
// It does not wait for a goroutine's sleep: use [Host.Advance] for that.
func (h *Host) Settle() {
	h.t.Helper()
	for limit := h.loop.Now().Add(settleLimit); ; {
		h.loop.RunUntilIdle()
		due, ok := h.loop.NextDue()
		if !ok {
			return
		}
		if due.After(limit) {
			h.t.Fatalf("viewtest: not at rest after %v: an animation or a timer is still running", settleLimit)
			return
		}
		h.loop.Advance(due.Sub(h.loop.Now()))
	}
}

// WaitFonts waits, in real time, until the system fonts that text has asked for
// have arrived and been drawn. It fails the test after a minute.
func (h *Host) WaitFonts() {
	h.t.Helper()
	for start := time.Now(); h.root.FontsLoading(); h.Frame() {
		if time.Since(start) > time.Minute {
			h.t.Fatalf("viewtest: system fonts did not arrive within a minute")
			return
		}
		time.Sleep(time.Millisecond)
	}
}

// Resize sets the size in logical units and the scale, and lives through a frame.
// A scale of 0 keeps the present one.
func (h *Host) Resize(width, height, scale float32) {
	h.t.Helper()
	scale = cmp.Or(scale, h.scale)
	h.must(h.root.Resize(pixels(width, scale), pixels(height, scale), scale))
	h.scale = scale
	h.Frame()
}

// Image returns a copy of the screen.
func (h *Host) Image() *image.RGBA {
	img := image.NewRGBA(h.screen.Rect)
	copy(img.Pix, h.screen.Pix)
	return img
}

// Pixel returns the colour of the screen at p.
func (h *Host) Pixel(p view.Point) color.NRGBA {
	// The screen is opaque, so premultiplying changes nothing.
	return color.NRGBA(h.screen.RGBAAt(int(p.X*h.scale), int(p.Y*h.scale)))
}

// SavePNG writes the screen to a file.
func (h *Host) SavePNG(path string) {
	h.t.Helper()
	var buf bytes.Buffer
	h.must(png.Encode(&buf, h.screen))
	h.must(os.WriteFile(path, buf.Bytes(), 0o600))
}

// CheckRedraw lives through a frame's worth of pending changes, then has the whole
// tree measured, laid out and drawn again, and fails the test if any pixel changes.
// That finds a missing Invalidate or RequestLayout, and names the view. No time passes
// between the two pictures, so animations may be running. It then lives through another frame.
func (h *Host) CheckRedraw() {
	h.t.Helper()
	h.Frame()
	h.compareRedraw()
	h.Frame()
}

func (h *Host) compareRedraw() {
	h.t.Helper()
	// Draw what has changed since the frame, as by a post that its barrier had blocked,
	// and what that drawing asks for in turn.
	for range 3 {
		h.root.Traverse()
	}
	if h.before.Rect != h.screen.Rect {
		h.before = *image.NewRGBA(h.screen.Rect)
	}
	before, appearance := &h.before, h.root.Appearance()
	copy(before.Pix, h.screen.Pix)
	other := appearance
	other.Dark = !other.Dark
	h.root.SetAppearance(other)
	h.root.SetAppearance(appearance)
	if h.root.Traverse(); bytes.Equal(before.Pix, h.screen.Pix) {
		return
	}
	var first image.Point
	var changed image.Rectangle
	for i := range before.Pix {
		if before.Pix[i] != h.screen.Pix[i] {
			px := image.Pt(i%before.Stride/4, i/before.Stride)
			if changed.Empty() {
				first = px
			}
			changed = changed.Union(image.Rectangle{px, px.Add(image.Pt(1, 1))})
		}
	}
	h.t.Fatalf("viewtest: pixel %d,%d was %v, and a full redraw makes it %v; is an Invalidate or a RequestLayout missing in %s?",
		first.X, first.Y, before.RGBAAt(first.X, first.Y), h.screen.RGBAAt(first.X, first.Y), h.viewsAround(changed, first))
}

// viewsAround names the innermost view at a pixel, and its ancestors as far as the first that holds all of area.
func (h *Host) viewsAround(area image.Rectangle, px image.Point) string {
	var inner view.View
	var search func(v view.View)
	search = func(v view.View) {
		if b := view.BaseOf(v); !b.Hidden() && px.In(view.InfoOf(v).Bounds) {
			inner = v
			for child := range b.Children() {
				search(child)
			}
		}
	}
	search(h.root.Content())
	for _, l := range h.root.Layers() {
		search(l.Content())
	}
	var names []string
	for _, v := range lineage(inner) {
		if names = append(names, "the "+called(v)); area.In(view.InfoOf(v).Bounds) {
			break
		}
	}
	return strings.Join(names, ", or in ")
}

// Presents returns how many frames have changed the screen.
func (h *Host) Presents() int { return h.presents }

// Damage returns the pixels that the latest of those frames presented.
func (h *Host) Damage() []image.Rectangle { return slices.Clone(h.damage) }

// Cursor returns the shape of the mouse pointer.
func (h *Host) Cursor() view.Cursor { return h.cursor }

// Clipboard returns the text on the clipboard.
func (h *Host) Clipboard() string { return h.clipboard }

// SetClipboard puts s on the clipboard, as another program would.
func (h *Host) SetClipboard(s string) { h.clipboard = s }

// TextInput reports whether text input is on, and the pixels of the caret that an
// input method would be told of.
func (h *Host) TextInput() (on bool, caret image.Rectangle) { return h.textInput, h.caret }

// Bounds returns v's rectangle in the window.
func (h *Host) Bounds(v view.View) view.Rect {
	h.t.Helper()
	b := view.BaseOf(v)
	if b.Root() != h.root {
		h.t.Fatalf("viewtest: the %T is not in this host's tree", v)
	}
	return b.Bounds().Add(b.ToWindow(view.Point{}))
}
