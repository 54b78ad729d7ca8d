package host

import (
	"image"
	"image/color"
	"iter"
	"log/slog"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/assets"
	"github.com/uiloop/uiloop/internal/test/headless"
	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
)

func newWindow(t *testing.T) *Window {
	t.Helper()
	t.Setenv("SDL_VIDEODRIVER", "dummy")
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
	t.Setenv("NO_AT_BRIDGE", "1")
	return openWindow(t, image.Pt(67, 41))
}

func openWindow(t testing.TB, size image.Point) *Window {
	t.Helper()
	l := looptest.New(t)
	display, err := window.Open(l.Looper, window.DisplayConfig{Logger: slog.Default()})
	require.NoError(t, err)
	d := &Desktop{Display: display}
	t.Cleanup(d.Close)
	w, err := d.NewWindow(WindowConfig{Config: window.Config{Size: size, Icon: assets.Icon()}}, new(view.Base))
	require.NoError(t, err)
	l.Advance(time.Second)
	return w
}

func TestPresentCopiesTheDamageAndNothingElse(t *testing.T) {
	w := newWindow(t)
	screen, err := w.SDL().GetSurface()
	require.NoError(t, err)
	img, want := image.NewRGBA(w.image.Rect), image.NewRGBA(w.image.Rect)
	copy(want.Pix, w.image.Pix)
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		damage := image.Rect(random.IntN(80)-5, random.IntN(50)-5, random.IntN(80)-5, random.IntN(50)-5)
		for p := range points(img.Rect) {
			c := color.RGBA{uint8(random.Uint32()), uint8(random.Uint32()), uint8(random.Uint32()), 0xff}
			if img.SetRGBA(p.X, p.Y, c); p.In(damage) {
				want.SetRGBA(p.X, p.Y, c)
			}
		}
		w.present(img, []image.Rectangle{damage})
		for p := range points(img.Rect) {
			if got := color.RGBAModel.Convert(screen.At(p.X, p.Y)); got != want.At(p.X, p.Y) {
				require.Equal(t, want.At(p.X, p.Y), got, "at %v, damage %v", p, damage)
			}
		}
	}
}

func points(r image.Rectangle) iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		for i := 0; i < r.Dx()*r.Dy() && yield(image.Pt(i%r.Dx(), i/r.Dx())); i++ {
		}
	}
}

func TestAFramesPresentAllocatesNothing(t *testing.T) {
	w := newWindow(t)
	damage := []image.Rectangle{image.Rect(1, 2, 30, 20), image.Rect(40, 2, 50, 20)}
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		w.present(w.image, damage)
	}))
}

// BenchmarkPresent times a 1920x1080 frame's way to an X server, which it waits for.
func BenchmarkPresent(b *testing.B) {
	size := image.Pt(1920, 1080)
	display, err := headless.Start(headless.Config{Width: size.X, Height: size.Y})
	require.NoError(b, err)
	b.Cleanup(display.Close)
	for _, v := range display.Vars() {
		name, value, _ := strings.Cut(v, "=")
		b.Setenv(name, value)
	}
	for name, damage := range map[string]image.Rectangle{"whole": {Max: size}, "label": image.Rect(0, 0, 200, 20)} {
		b.Run(name, func(b *testing.B) {
			w, rects := openWindow(b, size), []image.Rectangle{damage}
			b.ReportAllocs()
			for b.Loop() {
				w.present(w.image, rects)
			}
		})
	}
}
