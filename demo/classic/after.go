package main

import (
	"context"
	"errors"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input/sdlinput"
	"github.com/uiloop/uiloop/mainloop"
)

// after sleeps until there is an event, and draws only while something changes.
func after(window *sdl.Window, s *scene) error {
	looper, err := mainloop.PrepareMain(mainloop.Config{})
	if err != nil {
		return err
	}
	defer func() { _ = looper.Close() }()
	ctx, stop := context.WithCancelCause(context.Background())
	defer stop(nil)

	frames := choreographer.New(looper, choreographer.Config{})
	var redraw *choreographer.Traverser
	redraw = frames.NewTraverser(func(f choreographer.Frame) {
		if err := s.draw(f.Time); err != nil {
			stop(err)
		} else if s.moving {
			redraw.Schedule()
		}
	})

	source, err := sdlinput.Attach(looper, window, sdlinput.Config{
		OnEvent: func(e sdl.Event, _ time.Time) {
			s.handle(e)
			redraw.Schedule() // any number of these give one frame
			if s.quit {
				stop(nil)
			}
		},
		OnDisconnect: stop,
	})
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()

	redraw.Schedule()
	if err := looper.Run(ctx); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}
