package input_test

import (
	"context"
	"fmt"
	"log"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
)

func ExampleQueue() {
	looper, err := mainloop.Prepare(mainloop.Config{})
	if err != nil {
		log.Fatal(err)
	}
	ctx, stop := context.WithCancel(context.Background())
	frames := choreographer.New(looper, choreographer.Config{})

	queue := input.NewQueue(frames, func(e input.Event) {
		if p, ok := e.(input.Pointer); ok {
			fmt.Println(p.Kind, "to", p.Position, "by way of", len(p.History), "others")
			stop()
		}
	})
	for x := range 100 {
		queue.Push(input.Pointer{Kind: input.Move, Position: input.Point{X: float32(x)}})
	}

	fmt.Println(looper.Run(ctx))
	// Output:
	// Move to {99 0} by way of 99 others
	// context canceled
}

func ExampleDrag() {
	drag := input.Drag{
		Axes:   input.Horizontal,
		OnDrag: func(delta input.Point) { fmt.Println("moved by", delta.X) },
		OnEnd:  func(cancelled bool) { fmt.Println("cancelled:", cancelled) },
	}

	// A view would do this from its HandleEvent.
	drag.Handle(input.Pointer{Kind: input.Press, Button: input.ButtonPrimary})
	drag.Handle(input.Pointer{Kind: input.Move, Position: input.Point{X: 2}})
	drag.Handle(input.Pointer{Kind: input.Move, Position: input.Point{X: 30, Y: 9}})
	drag.Handle(input.Pointer{Kind: input.Cancel})
	// Output:
	// moved by 30
	// cancelled: true
}
