package sdlinput_test

import (
	"context"
	"fmt"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input/sdlinput"
	"github.com/uiloop/uiloop/mainloop"
)

// Package sdlloop does this, and more.
func Example_frames() {
	check(sdl.Init(sdl.INIT_VIDEO))
	defer sdl.Quit()
	window, err := sdl.CreateWindow("Example", sdl.WINDOWPOS_UNDEFINED, sdl.WINDOWPOS_UNDEFINED, 320, 240, 0)
	check(err)
	ctx, stop := context.WithCancelCause(context.Background())
	left := 3
	draw := func(time.Time) (more bool) {
		fmt.Println("a frame")
		if left--; left == 0 {
			stop(nil)
		}
		return left > 0
	}
	handle := func(sdl.Event) {}

	looper, err := mainloop.Prepare(mainloop.Config{})
	check(err)
	frames := choreographer.New(looper, choreographer.Config{})
	wanted := false
	var redraw func()
	redraw = func() {
		if wanted { // any number of calls give one frame
			return
		}
		wanted = true
		frames.Post(choreographer.Traversal, func(f choreographer.Frame) {
			if wanted = false; draw(f.Time) {
				redraw()
			}
		})
	}
	source, err := sdlinput.Attach(looper, window, sdlinput.Config{
		OnEvent:      func(e sdl.Event, _ time.Time) { handle(e); redraw() },
		OnDisconnect: stop,
	})
	check(err)
	redraw()
	fmt.Println(looper.Run(ctx))
	check(source.Close())
	// Output:
	// a frame
	// a frame
	// a frame
	// context canceled
}
