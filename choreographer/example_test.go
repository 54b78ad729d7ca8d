package choreographer_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
)

// An animation moves things by the frame time, asks for a traversal, and posts
// itself again until it is done.
func Example() {
	l, err := mainloop.Prepare(mainloop.Config{})
	if err != nil {
		log.Fatal(err)
	}
	frames := choreographer.New(l, choreographer.Config{})

	start, progress := l.Now(), 0.0
	redraw := frames.NewTraverser(func(choreographer.Frame) {
		if progress == 1 {
			fmt.Println("drew the last frame")
			_ = l.Quit()
		}
	})
	var step func(choreographer.Frame)
	step = func(f choreographer.Frame) {
		progress = min(float64(f.Time.Sub(start))/float64(50*time.Millisecond), 1)
		redraw.Schedule()
		if progress < 1 {
			frames.Post(choreographer.Animation, step)
		}
	}
	frames.Post(choreographer.Animation, step)

	if err := l.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	// Output: drew the last frame
}

func ExampleChoreographer_PostSlack() {
	l, err := mainloop.Start(mainloop.Config{})
	if err != nil {
		log.Fatal(err)
	}
	frames := choreographer.New(l, choreographer.Config{})

	next, sum := 0, 0
	frames.PostSlack(func(deadline time.Time) (more bool) {
		for ; next < 1000 && l.Now().Before(deadline); next++ {
			sum += next
		}
		if next == 1000 {
			_ = l.Quit()
		}
		return next < 1000
	})
	<-l.Done()
	fmt.Println(sum)
	// Output: 499500
}

// A simulation takes the same steps at any frame rate, and asks for a frame
// when it has something to show.
func ExampleChoreographer_Step() {
	l, err := mainloop.Prepare(mainloop.Config{})
	if err != nil {
		log.Fatal(err)
	}
	frames := choreographer.New(l, choreographer.Config{})

	const dt = 5 * time.Millisecond
	height, speed := 0.05, 0.0
	var falling choreographer.Callback
	falling = frames.Step(dt, func(time.Time) {
		speed += 9.8 * dt.Seconds()
		if height -= speed * dt.Seconds(); height <= 0 {
			falling.Cancel()
			frames.Post(choreographer.Traversal, func(choreographer.Frame) {
				fmt.Printf("landed at %.2f m/s\n", speed)
				_ = l.Quit()
			})
		}
	})

	if err := l.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	// Output: landed at 0.98 m/s
}
