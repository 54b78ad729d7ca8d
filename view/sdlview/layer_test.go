package sdlview_test

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/stage"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/sdlview"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

var sceneColor = color.NRGBA{20, 200, 90, 255}

// A rig is a scene of one colour under a panel, which covers the left half of the window.
type rig struct {
	*stage.Stage
	t        *testing.T
	renderer *sdl.Renderer
	layer    *sdlview.Layer
	*panel
	screen *image.RGBA // as last drawn
	scene  []string    // the input that has reached it
	onKey  func()      // may be nil
	draws  int
}

type panel struct {
	*widget.Stack
	field  *widget.TextField
	button *widget.Button
	label  *widget.Label
	clicks int
}

func newPanel() *panel {
	p := &panel{field: widget.NewTextField(nil), label: widget.NewLabel("Score")}
	p.button = widget.NewButton("Go", func() { p.clicks++ })
	column := widget.NewColumn(p.field, p.button)
	column.SetPadding(widget.Even(10))
	box := widget.NewBox(column)
	box.SetSize(100, 100)
	box.SetBackground(color.NRGBA{200, 30, 60, 128})
	p.Stack = widget.NewStack(box, p.label)
	p.SetAlign(box, widget.AlignStart, widget.AlignStart)
	p.SetAlign(p.label, widget.AlignEnd, widget.AlignStart)
	return p
}

// Points of the window.
var onField, onButton, onPanel, beside = image.Pt(50, 25), image.Pt(50, 65), image.Pt(3, 97), image.Pt(150, 80)

func play(t *testing.T, script func(*rig)) {
	r := &rig{t: t, panel: newPanel()}
	r.Stage = stage.New(t, sdlloop.Config{OnEvent: r.record, Draw: r.draw})
	var err error
	r.renderer, err = sdl.CreateRenderer(r.Window, -1, sdl.RENDERER_SOFTWARE)
	require.NoError(t, err)
	r.layer, err = sdlview.New(r.Loop, r.panel)
	require.NoError(t, err)
	require.NoError(t, r.Play(func() {
		r.Do(func() {})
		script(r)
	}))
	assert.Nil(t, r.layer.Root().Content(), "Run closes its layers")
}

func (r *rig) draw(choreographer.Frame) bool {
	r.draws++
	c := sceneColor
	assert.NoError(r.t, r.renderer.SetDrawColor(c.R, c.G, c.B, c.A))
	assert.NoError(r.t, r.renderer.Clear())
	assert.NoError(r.t, r.layer.Draw(r.renderer))
	r.renderer.Present()
	surface, err := r.Window.GetSurface()
	assert.NoError(r.t, err)
	r.screen = image.NewRGBA(image.Rect(0, 0, int(surface.W), int(surface.H)))
	assert.NoError(r.t, sdl.ConvertPixels(surface.W, surface.H, surface.Format.Format, surface.Data(), int(surface.Pitch),
		uint32(sdl.PIXELFORMAT_RGBA32), unsafe.Pointer(&r.screen.Pix[0]), r.screen.Stride))
	return false
}

func (r *rig) record(event sdl.Event) {
	names := map[uint32]string{
		sdl.KEYDOWN: "down", sdl.KEYUP: "up", sdl.TEXTINPUT: "text",
		sdl.MOUSEBUTTONDOWN: "press", sdl.MOUSEBUTTONUP: "release", sdl.MOUSEMOTION: "move", sdl.MOUSEWHEEL: "wheel",
	}
	if name, ok := names[event.GetType()]; ok {
		r.scene = append(r.scene, name)
	}
	if event.GetType() == sdl.KEYDOWN && r.onKey != nil {
		r.onKey()
	}
}

// reaches returns what the scene gets of the events that fn pushes.
func (r *rig) reaches(fn func()) (got string) {
	r.Do(func() { r.scene = nil; fn() })
	r.Do(func() { got = strings.Join(r.scene, " ") })
	return got
}

func (r *rig) mouse(kind uint32, at image.Point) {
	if kind == sdl.MOUSEMOTION {
		stage.Push(sdl.MouseMotionEvent{Type: kind, WindowID: r.ID, X: int32(at.X), Y: int32(at.Y)})
	} else {
		stage.Push(sdl.MouseButtonEvent{Type: kind, WindowID: r.ID, Button: sdl.BUTTON_LEFT, X: int32(at.X), Y: int32(at.Y)})
	}
}

func (r *rig) drag(from, to image.Point) func() {
	return func() {
		r.mouse(sdl.MOUSEBUTTONDOWN, from)
		r.mouse(sdl.MOUSEMOTION, to)
		r.mouse(sdl.MOUSEBUTTONUP, to)
	}
}

func (r *rig) click(at image.Point) func() { return r.drag(at, at) }

func (r *rig) tap(key sdl.Scancode, mod uint16, text string) func() {
	return func() {
		r.Key(sdl.KEYDOWN, key, mod)
		if text != "" {
			e := sdl.TextInputEvent{Type: sdl.TEXTINPUT, WindowID: r.ID}
			copy(e.Text[:], text)
			stage.Push(e)
		}
		r.Key(sdl.KEYUP, key, mod)
	}
}

// assertBlended compares the screen with what a window whose background is the scene would show.
func (r *rig) assertBlended(prepare func(*panel)) {
	r.t.Helper()
	var got *image.RGBA
	r.Do(func() { got = r.screen })
	theme, p := view.LightTheme(), newPanel()
	theme.Background = sceneColor
	h := viewtest.New(r.t, p, viewtest.Config{Width: float32(got.Rect.Dx()), Height: float32(got.Rect.Dy()), Theme: &theme})
	defer h.Close()
	prepare(p)
	h.Settle()
	for i, want := range h.Image().Pix {
		if d := int(want) - int(got.Pix[i]); d < -6 || d > 6 { // the software renderer's blending is rough
			assert.Fail(r.t, fmt.Sprintf("pixel %d, %d has %d, not %d", i%got.Stride/4, i/got.Stride, got.Pix[i], want))
			return
		}
	}
}

func TestEdgesAndTextBlendWithTheScene(t *testing.T) {
	play(t, func(r *rig) {
		r.assertBlended(func(*panel) {})
		change := func(p *panel) { p.label.SetText("1") }
		r.Do(func() { change(r.panel) })
		r.assertBlended(change)
		r.Do(func() { stage.Push(sdl.RenderEvent{Type: sdl.RENDER_DEVICE_RESET}) })
		r.assertBlended(change)
		r.Do(func() { r.Window.SetSize(300, 150) })
		r.assertBlended(change)
		r.Do(func() {
			assert.NoError(t, r.renderer.Destroy())
			r.renderer, _ = sdl.CreateRenderer(r.Window, -1, sdl.RENDERER_SOFTWARE)
			r.Redraw()
		})
		r.assertBlended(change)
	})
}

func TestADialogDimsTheSceneAndKeepsItsInput(t *testing.T) {
	play(t, func(r *rig) {
		ask := func(p *panel) {
			_, err := widget.ShowDialog(p, widget.DialogConfig{Title: "?"})
			assert.NoError(t, err)
		}
		r.Do(func() { ask(r.panel) })
		r.assertBlended(ask)
		assert.Empty(t, r.reaches(r.click(image.Pt(199, 99))))
		assert.Empty(t, r.reaches(r.tap(sdl.SCANCODE_W, 0, "w")))
		assert.Empty(t, r.reaches(r.tap(sdl.SCANCODE_ESCAPE, 0, "")))
		assert.Equal(t, "down up", r.reaches(r.tap(sdl.SCANCODE_ESCAPE, 0, "")))
	})
}

func TestPixelsGivesOnlyTheDamage(t *testing.T) {
	var layer *sdlview.Layer
	copied, uploaded := image.NewRGBA(image.Rect(0, 0, stage.Width, stage.Height)), image.Rectangle{}
	s, p := stage.New(t, sdlloop.Config{Draw: func(choreographer.Frame) bool {
		img, damage := layer.Pixels()
		for _, part := range damage {
			draw.Draw(copied, part, img, part.Min, draw.Src)
			uploaded = uploaded.Union(part)
		}
		assert.Equal(t, img.Pix, copied.Pix)
		return false
	}}), newPanel()
	layer, err := sdlview.New(s.Loop, p)
	require.NoError(t, err)
	require.NoError(t, s.Play(func() {
		s.Do(func() {})
		s.Do(func() { uploaded = image.Rectangle{}; p.button.Invalidate() })
		s.Do(func() { assert.Equal(t, image.Pt(80, 32), uploaded.Size()) })
	}))
	assert.Equal(t, color.RGBA{100, 15, 30, 128}, copied.RGBAAt(onPanel.X, onPanel.Y), "premultiplied")
	assert.Zero(t, copied.RGBAAt(beside.X, beside.Y))
}

func TestPressesGoToWhatIsUnderThemAndReleasesFollow(t *testing.T) {
	play(t, func(r *rig) {
		assert.Empty(t, r.reaches(r.click(onButton)))
		assert.Empty(t, r.reaches(r.drag(onPanel, beside)), "drawn, though not handled")
		assert.Equal(t, "press move release", r.reaches(r.drag(beside, onButton)))
		assert.Equal(t, "move", r.reaches(func() { r.mouse(sdl.MOUSEMOTION, onField) }))
		r.Do(func() {
			assert.True(t, r.field.Hovered())
			assert.Nil(t, r.layer.Root().Focus())
			assert.Equal(t, 1, r.clicks)
		})
		wheel := func() { stage.Push(sdl.MouseWheelEvent{Type: sdl.MOUSEWHEEL, WindowID: r.ID, Y: 1}) }
		assert.Empty(t, r.reaches(wheel))
		assert.Equal(t, "move wheel", r.reaches(func() { r.mouse(sdl.MOUSEMOTION, beside); wheel() }))
	})
}

func TestTypingInAFieldDoesNotMoveThePlayer(t *testing.T) {
	play(t, func(r *rig) {
		assert.Equal(t, "down", r.reaches(func() { r.Key(sdl.KEYDOWN, sdl.SCANCODE_D, 0) }))
		r.Do(r.click(onField))
		assert.Equal(t, "up", r.reaches(func() { r.Key(sdl.KEYUP, sdl.SCANCODE_D, 0) }), "where its press went")
		assert.Empty(t, r.reaches(r.tap(sdl.SCANCODE_W, 0, "w")))
		assert.Empty(t, r.reaches(r.tap(sdl.SCANCODE_LSHIFT, sdl.KMOD_LSHIFT, "")))
		assert.Empty(t, r.reaches(r.tap(sdl.SCANCODE_A, sdl.KMOD_LCTRL, "a")))
		assert.Equal(t, "down text up", r.reaches(r.tap(sdl.SCANCODE_S, sdl.KMOD_LALT, "s")))
		assert.Equal(t, "down up", r.reaches(r.tap(sdl.SCANCODE_ESCAPE, 0, "")))
		r.Do(func() { r.Key(sdl.KEYDOWN, sdl.SCANCODE_LEFT, 0) })
		r.Do(func() { assert.False(t, r.KeyDown(sdl.SCANCODE_LEFT)) })
		r.Do(r.click(beside))
		assert.Empty(t, r.reaches(func() { r.Key(sdl.KEYUP, sdl.SCANCODE_LEFT, 0) }))
		assert.Equal(t, "down text up", r.reaches(r.tap(sdl.SCANCODE_W, 0, "w")))
		r.Do(func() { assert.Equal(t, "w", r.field.Text()) })
	})
}

func TestAKeyThatTheSceneHasGotTypesNothingIntoAField(t *testing.T) {
	play(t, func(r *rig) {
		r.Do(func() { r.onKey = r.field.RequestFocus })
		assert.Equal(t, "down text up", r.reaches(r.tap(sdl.SCANCODE_T, 0, "t")), "the key that opens a chat")
		r.Do(func() { r.onKey = nil; r.field.ClearFocus(); r.Key(sdl.KEYDOWN, sdl.SCANCODE_W, 0) })
		r.Do(r.click(onField))
		assert.Equal(t, "down text", r.reaches(func() {
			stage.Push(sdl.KeyboardEvent{Type: sdl.KEYDOWN, WindowID: r.ID, Repeat: 1, Keysym: sdl.Keysym{Scancode: sdl.SCANCODE_W, Sym: 'w'}})
			stage.Push(sdl.TextInputEvent{Type: sdl.TEXTINPUT, WindowID: r.ID, Text: [32]byte{'w'}})
		}))
		r.Do(func() { assert.Empty(t, r.field.Text()) })
	})
}

func TestTheKeyThatClosesALayerStaysWithIt(t *testing.T) {
	play(t, func(r *rig) {
		r.Do(func() { r.SetShortcut('q', 0, r.layer.Close) })
		assert.Empty(t, r.reaches(r.tap(sdl.SCANCODE_Q, 0, "q")))
		assert.Equal(t, "press move release", r.reaches(r.click(onButton)))
		r.Do(func() { assert.Equal(t, color.RGBA(sceneColor), r.screen.RGBAAt(onPanel.X, onPanel.Y)) })
	})
}

func TestTheNewestLayerIsAskedFirst(t *testing.T) {
	play(t, func(r *rig) {
		top := newPanel()
		r.Do(r.click(onField))
		r.Do(func() {
			_, err := sdlview.New(r.Loop, top)
			assert.NoError(t, err)
		})
		assert.Empty(t, r.reaches(r.click(onButton)))
		r.Do(func() {
			assert.Equal(t, [2]int{1, 0}, [2]int{top.clicks, r.clicks})
			assert.Nil(t, r.layer.Root().Focus())
		})
	})
}

func TestALogicalSizeMovesNeitherThePixelsNorTheClicks(t *testing.T) {
	play(t, func(r *rig) {
		clip := sdl.Rect{X: 1, Y: 2, W: 10, H: 10}
		r.Do(func() {
			assert.NoError(t, r.renderer.SetLogicalSize(25, 25))
			assert.NoError(t, r.renderer.SetClipRect(&clip))
			r.Redraw()
		})
		r.assertBlended(func(*panel) {})
		r.Do(func() {
			w, h := r.renderer.GetLogicalSize()
			assert.Equal(t, [2]int32{25, 25}, [2]int32{w, h})
			assert.Equal(t, sdl.Rect{X: 12, W: 25, H: 25}, r.renderer.GetViewport())
			assert.Equal(t, clip, r.renderer.GetClipRect())
		})
		assert.Empty(t, r.reaches(r.click(image.Pt(20, onButton.Y))), "in the bar beside the scene")
		assert.Equal(t, "press move release", r.reaches(r.click(image.Pt(104, 80))))
		r.Do(func() { assert.Equal(t, 1, r.clicks) })
	})
}

func TestAChangeAsksForOneFrameAndNoneFollows(t *testing.T) {
	play(t, func(r *rig) {
		r.Do(func() { r.draws = 0; r.label.SetText("2") })
		r.Do(func() {})
		r.Do(func() { assert.Equal(t, 1, r.draws) })
		assert.Equal(t, "down up", r.reaches(func() {
			r.layer.Root().Push(input.Focus{})
			r.SetHidden(true)
			r.tap(sdl.SCANCODE_TAB, 0, "")()
		}), "Tab with nowhere to go")
	})
}

func TestAChangeHoldsNoMessageUntilItsFrame(t *testing.T) {
	play(t, func(r *rig) {
		drawsBefore := -1
		r.Do(func() {
			r.Choreographer().SetVsync(r.Looper().Now(), time.Second)
			r.draws = 0
			r.label.SetText("2")
			_, err := r.Looper().Post(func() { drawsBefore = r.draws })
			assert.NoError(t, err)
		})
		r.Do(func() { assert.Zero(t, drawsBefore) })
	})
}

func TestMisuseIsRefused(t *testing.T) {
	_, err := sdlview.New(nil, newPanel())
	assert.ErrorIs(t, err, mainloop.ErrInvalid)
	var loop *sdlloop.Loop
	play(t, func(r *rig) {
		loop = r.Loop
		_, err := sdlview.New(loop, newPanel())
		assert.ErrorIs(t, err, mainloop.ErrWrongThread)
		assert.ErrorIs(t, r.layer.Draw(r.renderer), mainloop.ErrWrongThread)
		r.Do(func() {
			assert.ErrorIs(t, r.layer.Draw(nil), mainloop.ErrInvalid)
			_, err := sdlview.New(loop, nil)
			assert.Error(t, err)
		})
	})
	_, err = sdlview.New(loop, newPanel())
	assert.ErrorIs(t, err, mainloop.ErrQuit)
}
