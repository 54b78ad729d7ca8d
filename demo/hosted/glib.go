//go:build !windows

package main

/*
#cgo LDFLAGS: -ldl
#include <stdint.h>

int glib_load(void);
void glib_watch(int fd, uintptr_t handle);
void glib_after(unsigned milliseconds, uintptr_t handle);
void glib_run(void);
void glib_quit(void);
*/
import "C"

import (
	"errors"
	"runtime/cgo"
	"time"
)

// glib is GLib's default main loop.
type glib struct{}

func loadGLib() (glib, error) {
	if C.glib_load() == 0 {
		return glib{}, errors.New("cannot load libglib-2.0.so.0")
	}
	return glib{}, nil
}

// watch calls fn whenever fd is readable.
func (glib) watch(fd int, fn func()) { C.glib_watch(C.int(fd), C.uintptr_t(cgo.NewHandle(fn))) }

// after calls fn once, from a timer of GLib's.
func (glib) after(d time.Duration, fn func()) {
	C.glib_after(C.uint(d.Milliseconds()), C.uintptr_t(cgo.NewHandle(fn)))
}

func (glib) run()  { C.glib_run() }
func (glib) quit() { C.glib_quit() }

//export callGo
func callGo(handle C.uintptr_t) {
	if fn, ok := cgo.Handle(handle).Value().(func()); ok {
		fn()
	}
}
