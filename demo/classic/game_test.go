package main

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view/viewtest"
)

func TestTheGameKeepsItsSpeedAtAnyFrameRate(t *testing.T) {
	for _, rate := range []time.Duration{30, 60, 144} {
		t.Run(fmt.Sprint(int(rate)), func(t *testing.T) {
			l := looptest.New(t)
			frames := choreographer.New(l.Looper, choreographer.Config{Interval: time.Second / rate})
			g, drawn := newGame(func(key sdl.Scancode) bool { return key == sdl.SCANCODE_RIGHT }), 0
			var draw func(choreographer.Frame)
			draw = func(choreographer.Frame) {
				drawn++
				frames.Post(choreographer.Traversal, draw)
			}
			frames.Post(choreographer.Traversal, draw)
			g.play(frames, true)
			l.Advance(time.Second)
			assert.EqualValues(t, rate, drawn)
			assert.InDelta(t, width/2+160, g.x, 0.001)
			assert.InDelta(t, width-batWidth/2, g.bat, 0)

			g.play(frames, false)
			l.Advance(time.Minute)
			assert.InDelta(t, width/2+160, g.x, 0.001, "while paused")
		})
	}
}

func TestTheMenuSetsTheSpeedAndResumes(t *testing.T) {
	g := newGame(nil)
	m := newMenu(g, func() { g.playing = true }, nil)
	h := viewtest.New(t, m, viewtest.Config{Width: width, Height: height})
	m.follow(g)
	h.Settle()
	h.CheckAccessible()
	h.MustClick(h.Find("Speed"))
	assert.InDelta(t, 240, g.speed, 1)
	h.MustClick(h.Find("Resume"))
	assert.True(t, g.playing)
}
