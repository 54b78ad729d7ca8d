package sdlevents

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

// Most of this package is tested through package sdlinput.

func open(t *testing.T) (*looptest.Loop, *Source) {
	t.Helper()
	t.Setenv("SDL_VIDEODRIVER", "dummy")
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
	require.NoError(t, sdl.Init(sdl.INIT_VIDEO))
	t.Cleanup(sdl.Quit)
	w, err := sdl.CreateWindow("", 0, 0, 200, 100, 0)
	require.NoError(t, err)
	l := looptest.New(t)
	s, err := Open(l.Looper, platform.NewGeneric(platform.Config{Looper: l.Looper}), w, Config{
		Deliver: func(sdl.Event, time.Time, uint32, []input.Event) {},
	})
	require.NoError(t, err)
	t.Cleanup(s.Close)
	l.RunUntilIdle()
	return l, s
}

// polled is a display that reads its devices in the pump, as kmsdrm does, which needs a console.
type polled struct{ platform.Display }

func (polled) Period() time.Duration { return new(platform.Generic).Period() }

func TestADriverWithNoFdIsPolled(t *testing.T) {
	l, s := open(t)
	s.display = polled{s.display}
	l.RunUntilIdle()
	due, _ := l.NextDue()
	assert.Equal(t, platform.DevicePeriod, due.Sub(l.Now()))
}

func TestAnEmptyPumpAllocatesNothing(t *testing.T) {
	_, s := open(t)
	assert.Zero(t, testing.AllocsPerRun(100, s.pump))
}

func TestACompositionsRangeIsInBytes(t *testing.T) {
	for _, c := range []struct {
		start, length int32
		from, to      int
	}{{0, 0, 0, 0}, {1, 1, 1, 4}, {1, -1, 1, 1}, {2, 9, 4, 7}, {3, 0, 7, 7}, {9, 0, 7, 7}, {-1, -1, 7, 7}, {-1, 2, 7, 7}} {
		assert.Equal(t, input.Composition{Text: "a日本", Start: c.from, End: c.to}, composition(time.Time{}, "a日本", c.start, c.length), "%v", c)
	}
}
