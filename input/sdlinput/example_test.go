package sdlinput_test

import (
	"context"
	"fmt"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input/sdlinput"
	"github.com/uiloop/uiloop/mainloop"
)

func Example() {
	looper, err := mainloop.Prepare(mainloop.Config{})
	check(err)
	check(sdl.Init(sdl.INIT_VIDEO))
	window, err := sdl.CreateWindow("Example", sdl.WINDOWPOS_UNDEFINED, sdl.WINDOWPOS_UNDEFINED, 320, 240, 0)
	check(err)

	ctx, stop := context.WithCancelCause(context.Background())
	defer stop(nil)
	source, err := sdlinput.Attach(looper, window, sdlinput.Config{
		OnEvent: func(e sdl.Event, _ time.Time) {
			if e.GetType() == sdl.QUIT {
				fmt.Println("asked to quit")
				check(looper.Quit())
			}
		},
		OnDisconnect: stop,
	})
	check(err)

	go func() { check(source.Push(&sdl.QuitEvent{Type: sdl.QUIT})) }()
	check(looper.Run(ctx))
	check(source.Close())
	sdl.Quit()
	// Output: asked to quit
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
