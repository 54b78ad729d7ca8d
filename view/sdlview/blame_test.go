package sdlview_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/test/stage"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/sdlview"
	"github.com/uiloop/uiloop/view/widget"
)

// A stuck is a view whose Draw waits for the watchdog, once.
type stuck struct {
	view.Base
	wait func()
}

func (s *stuck) Draw(*view.Canvas) {
	if wait := s.wait; wait != nil {
		s.wait = nil
		wait()
	}
}

func TestAStallInALayerNamesTheProgramsCode(t *testing.T) {
	var layer *sdlview.Layer
	reports, culprits := make(chan string, 100), make(chan string, 3)
	awaitReport := func() {
		//uivet:ignore a wait, on purpose
		for report := range reports { // a busy machine may have stalled something else before
			if strings.Contains(report, "TestAStall") || strings.Contains(report, "stuck") {
				culprits <- report
				return
			}
		}
	}
	s := stage.New(t, sdlloop.Config{
		OnEvent: func(e sdl.Event) {
			if e.GetType() == sdl.USEREVENT {
				awaitReport()
			}
		},
		Draw: func(choreographer.Frame) bool { layer.Pixels(); return false },
		Watchdog: mainloop.WatchdogConfig{Stall: 200 * time.Millisecond, OnIncident: func(i mainloop.Incident) {
			if i.Problem == mainloop.Stall && !i.Ended {
				reports <- i.Culprit.String()
			}
		}},
	})
	save, picture := widget.NewButton("Save", awaitReport), new(stuck)
	layer, err := sdlview.New(s.Loop, widget.NewStack(picture, save))
	require.NoError(t, err)
	require.NoError(t, s.Play(func() {
		s.Do(func() { save.RequestFocus(); s.Key(sdl.KEYDOWN, sdl.SCANCODE_RETURN, 0) })
		s.Do(func() { picture.wait = awaitReport; picture.Invalidate() })
		s.Do(func() { stage.Push(sdl.UserEvent{Type: sdl.USEREVENT}) })
	}))
	assert.Regexp(t, `^message: sdlview_test.TestAStallInALayer\S+ \(\S+blame_test.go:\d+\), called by widget.Button "Save"$`, <-culprits)
	assert.Regexp(t, `: sdlview_test.\(\*stuck\).Draw \(\S+blame_test.go:\d+\)$`, <-culprits)
	assert.Regexp(t, `^message: sdlview_test.TestAStallInALayer\S+ \(\S+blame_test.go:\d+\)$`, <-culprits)
}
