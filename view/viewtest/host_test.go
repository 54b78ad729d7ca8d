package viewtest_test

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

// A spy keeps the failure that would end a test.
type spy struct {
	*testing.T
	failure string
}

func (s *spy) Fatalf(format string, args ...any) { s.failure = fmt.Sprintf(format, args...) }

type recorder struct {
	view.Base
	events []input.Event
}

func (r *recorder) HandleEvent(e input.Event) bool {
	r.events = append(r.events, e)
	return true
}

func (*recorder) Caret() view.Rect { return view.Rect{} }

func TestCheckRedrawFindsAMissingInvalidate(t *testing.T) {
	s, l := &spy{T: t}, new(lamp)
	h := viewtest.New(s, l, viewtest.Config{})
	h.CheckRedraw()
	assert.Empty(t, s.failure)
	l.lit = true
	h.CheckRedraw()
	assert.Contains(t, s.failure, "pixel 0,0 was")
}

func TestSettleReportsAnEndlessAnimation(t *testing.T) {
	s, v := &spy{T: t}, new(view.Base)
	h := viewtest.New(s, v, viewtest.Config{})
	v.Animate(func(choreographer.Frame) bool { return true })
	h.Settle()
	assert.Contains(t, s.failure, "not at rest")
}

func TestTypeBringsTextOnlyWhileTextInputIsOn(t *testing.T) {
	r := new(recorder)
	h := viewtest.New(t, r, viewtest.Config{})
	h.Type("no")
	r.RequestFocus()
	h.Type("Né\n")
	typed := ""
	for _, e := range r.events {
		if e, ok := e.(input.Text); ok {
			typed += e.Text
		}
	}
	assert.Equal(t, "Né", typed)
}

func TestDragTakesItsTimeAndEndsAtItsGoal(t *testing.T) {
	r := new(recorder)
	h := viewtest.New(t, r, viewtest.Config{})
	h.Hover(r)
	h.Hold(input.ModShift)
	r.events = nil
	h.Drag(view.Point{X: 10}, view.Point{X: 130}, 200*time.Millisecond)
	press, release := r.events[1].(input.Pointer), r.events[len(r.events)-1].(input.Pointer)
	assert.Equal(t, []input.Kind{input.Press, input.Release}, []input.Kind{press.Kind, release.Kind})
	assert.Equal(t, view.Point{X: 130}, release.Position)
	assert.Equal(t, input.ModShift, release.Modifiers)
	assert.Equal(t, 12*viewtest.FrameInterval, release.Time.Sub(press.Time))
}

func TestTwoHostsShareALoopButNotAClipboard(t *testing.T) {
	a, b := new(lamp), new(lamp)
	first := viewtest.New(t, a, viewtest.Config{})
	second := viewtest.New(t, b, viewtest.Config{Loop: first.Loop()})
	second.SetClipboard("second")
	require.NoError(t, a.SetClipboard("first"))
	s, err := b.Clipboard()
	require.NoError(t, err)
	assert.Equal(t, []string{"first", "second"}, []string{first.Clipboard(), s})

	second.Close()
	first.Click(a)
	assert.True(t, a.lit)
}

func TestSavePNGWritesThePixels(t *testing.T) {
	path := filepath.Join(t.TempDir(), "screen.png")
	h := viewtest.New(t, new(lamp), viewtest.Config{Width: 10, Height: 20, Scale: 1.5})
	h.SavePNG(path)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	img, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	assert.Equal(t, h.Image(), img)
	assert.Equal(t, 30, img.Bounds().Dy())
}
