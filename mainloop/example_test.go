package mainloop_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/uiloop/uiloop/mainloop"
)

func check(_ mainloop.Task, err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// The main looper runs until its owner cancels the context.
func ExamplePrepareMain() {
	l, err := mainloop.PrepareMain(mainloop.Config{})
	if err != nil {
		log.Fatal(err)
	}
	ctx, stop := context.WithCancel(context.Background())
	ticks := 0
	check(l.Post(func() {
		ticks++
		fmt.Println("tick", ticks)
		if ticks == 2 {
			stop()
		}
	}, mainloop.Every(time.Millisecond)))
	fmt.Println(l.Run(ctx))
	// Output:
	// tick 1
	// tick 2
	// context canceled
}

// State that one looper owns needs no lock.
func ExampleStart() {
	l, err := mainloop.Start(mainloop.Config{Name: "counter"})
	if err != nil {
		log.Fatal(err)
	}
	total := 0
	h := mainloop.NewHandler(l, mainloop.HandlerConfig{
		Handle: func(m mainloop.Message) { total += m.Arg1 },
	})
	check(h.Send(mainloop.Message{Arg1: 2}))
	check(h.Send(mainloop.Message{Arg1: 3}))
	if err := l.Call(context.Background(), func() { fmt.Println(total) }); err != nil {
		log.Fatal(err)
	}
	fmt.Println(l.Close())
	// Output:
	// 5
	// <nil>
}

func ExampleLooper_PostSyncBarrier() {
	l, err := mainloop.Prepare(mainloop.Config{})
	if err != nil {
		log.Fatal(err)
	}
	barrier := l.PostSyncBarrier()
	check(l.Post(func() { fmt.Println("held") }))
	check(l.Post(func() {
		fmt.Println("async")
		barrier.Remove()
	}, mainloop.Async()))
	l.AddIdleHandler(func() (keep bool) {
		fmt.Println("idle:", l.Quit())
		return false
	})
	fmt.Println(l.Run(context.Background()))
	// Output:
	// async
	// held
	// idle: <nil>
	// <nil>
}

func ExampleBackground() {
	l, err := mainloop.Start(mainloop.Config{})
	if err != nil {
		log.Fatal(err)
	}
	h := mainloop.NewHandler(l, mainloop.HandlerConfig{})
	check(mainloop.Background(context.Background(), h,
		func(context.Context) (int, error) { return 6 * 7, nil },
		func(n int, err error) {
			fmt.Println(n, err, l.IsCurrent())
			_ = l.Quit()
		}))
	<-l.Done()
	// Output: 42 <nil> true
}

func ExampleLooper_Watch() {
	l, err := mainloop.Start(mainloop.Config{})
	if err != nil {
		log.Fatal(err)
	}
	reports := make(chan mainloop.Incident, 2)
	_, err = l.Watch(mainloop.WatchdogConfig{
		Barrier:    10 * time.Millisecond,
		OnIncident: func(i mainloop.Incident) { reports <- i },
	})
	if err != nil {
		log.Fatal(err)
	}
	l.PostSyncBarrier() //uivet:ignore it is never removed
	fmt.Println((<-reports).Problem, l.Close())
	// Output: stuck barrier <nil>
}
