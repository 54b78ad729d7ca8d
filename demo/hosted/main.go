//go:build !windows

// Hosted runs a looper inside another loop, GLib's, which owns the thread.
//
// It prints each kind of work as it arrives, and then sleeps until Ctrl+C.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/signal"
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
)

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	host, err := loadGLib()
	if err != nil {
		return err
	}
	looper, err := mainloop.Prepare(mainloop.Config{Name: "guest"})
	if err != nil {
		return err
	}
	defer func() { _ = looper.Close() }()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, func() { _ = looper.Quit() })
	giveWork(host, looper)

	turns := 0
	host.watch(looper.Fd(), func() {
		turns++
		if err = looper.RunOnce(0); err != nil {
			host.quit()
		}
	})
	host.run()
	fmt.Println("turns", turns)
	if errors.Is(err, mainloop.ErrQuit) {
		return nil
	}
	return err
}

func giveWork(host glib, looper *mainloop.Looper) {
	say := func(what string, opts ...mainloop.Option) {
		if _, err := looper.Post(func() { fmt.Println(what) }, opts...); err != nil {
			log.Print(err)
		}
	}
	go say("a post from another goroutine")
	say("a timer", mainloop.After(50*time.Millisecond))
	host.after(100*time.Millisecond, func() { say("a post from the host") })

	frames, count := choreographer.New(looper, choreographer.Config{}), 0
	var animate func(choreographer.Frame)
	animate = func(choreographer.Frame) {
		if count++; count < 20 {
			frames.Post(choreographer.Animation, animate)
		} else {
			fmt.Println(count, "frames")
		}
	}
	frames.Post(choreographer.Animation, animate)
}
