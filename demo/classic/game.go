package main

import (
	"math"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
)

// The court, in the renderer's logical units.
const (
	width, height    = 480, 360
	ballSide         = 16
	batWidth, batTop = 80, height - 24
	batSpeed         = 420 // units a second
	step             = time.Second / 120
)

// A game is a ball to be kept up with a bat. It moves only in steps, so it plays alike at any frame rate.
type game struct {
	held   func(sdl.Scancode) bool
	speed  float64 // of the ball, in units a second along each axis
	x, y   float64 // the ball's centre
	dx, dy float64 // its direction: 1 or -1
	bat    float64 // the bat's centre
	rally  int
	best   int

	steps   choreographer.Callback
	playing bool
}

func newGame(held func(sdl.Scancode) bool) *game {
	return &game{held: held, speed: 160, x: width / 2, y: ballSide, dx: 1, dy: 1, bat: width / 2}
}

// play starts or stops the steps. With none, the loop can sleep.
func (g *game) play(frames *choreographer.Choreographer, on bool) {
	g.steps.Cancel()
	if g.playing = on; on {
		g.steps = frames.Step(step, g.step)
	}
}

func (g *game) step(time.Time) {
	if g.held(sdl.SCANCODE_LEFT) || g.held(sdl.SCANCODE_A) {
		g.bat = max(g.bat-batSpeed*step.Seconds(), batWidth/2)
	}
	if g.held(sdl.SCANCODE_RIGHT) || g.held(sdl.SCANCODE_D) {
		g.bat = min(g.bat+batSpeed*step.Seconds(), width-batWidth/2)
	}
	const r = ballSide / 2
	g.x += g.dx * g.speed * step.Seconds()
	g.y += g.dy * g.speed * step.Seconds()
	if g.x < r || g.x > width-r {
		g.dx = math.Copysign(1, width/2-g.x)
	}
	switch {
	case g.y < r:
		g.dy = 1
	case g.y > height+r:
		g.y, g.rally = r, 0
	case g.dy > 0 && math.Abs(g.y+r-batTop) < r && math.Abs(g.x-g.bat) < batWidth/2+r:
		g.dy, g.rally = -1, g.rally+1
		g.best = max(g.best, g.rally)
	}
}
