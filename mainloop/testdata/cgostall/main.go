// Cgostall prints where the watchdog finds a stall in C, and one in a library.
package main

// #include <unistd.h>
import "C"

import (
	"context"
	"fmt"
	"log"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/mainloop"
)

var reported atomic.Bool

func direct() {
	for !reported.Load() {
		C.usleep(100_000)
	}
}

func throughALibrary() {
	for !reported.Load() {
		_, _ = unix.Poll(nil, 100)
	}
}

func main() {
	for _, stall := range []func(){direct, throughALibrary} {
		reported.Store(false)
		l, err := mainloop.Start(mainloop.Config{})
		if err != nil {
			log.Fatal(err)
		}
		if _, err := l.Watch(mainloop.WatchdogConfig{Stall: 20 * time.Millisecond, OnIncident: func(i mainloop.Incident) {
			if !i.Ended {
				fmt.Println(i.At)
				reported.Store(true)
			}
		}}); err != nil {
			log.Fatal(err)
		}
		if err := l.Call(context.Background(), stall); err != nil {
			log.Fatal(err)
		}
	}
}
