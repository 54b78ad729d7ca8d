// Package sdlinput brings SDL's events onto a looper, so that a program that
// draws with go-sdl2 can sleep until something happens. Package sdlloop is a
// whole loop on top of it, and the shorter way for most programs.
//
// Create a window, call [Attach] on the looper's thread, and stop calling
// sdl.PollEvent, sdl.WaitEvent and sdl.PumpEvents. Each event then comes as an
// urgent asynchronous message: it overtakes a backlog and passes sync barriers,
// and events keep their order. They can be had as SDL made them, translated to
// the types of package input, or both.
//
// # When the loop wakes
//
// On X11 and Wayland the looper watches the display's socket, and that of an
// input method on D-Bus. A timer runs only for what SDL has to poll: a held key
// on Wayland, an open game controller, and a driver with no socket, such as
// kmsdrm. The dummy and offscreen drivers have no input and need none.
//
// sdl.PushEvent works on the loop's thread. From any other it does not wake the
// loop: use [Source.Push].
package sdlinput
