// Package windows is the back end for Windows. The loop sleeps on the thread's
// messages, and goes on inside the system's own loops for moving, resizing and
// menus. It works with every SDL from 2.0.12, which go-sdl2 bundles.
//
// Window procedures and hooks are written in C. A callback into Go can move the goroutine's
// stack, which would break a system call of the program's that has a pointer into that stack.
package windows
