// Package desktop uses the desktop's own file dialogs, opens links, shows
// notifications, and reports dark mode, reduced motion and the text size.
// It needs no cgo and no window, and connects to nothing until it is called.
//
// # Threads
//
// Every function but [WatchAppearance] waits, so it is work for [mainloop.Go].
// On the main looper's thread it fails at once, with an error that wraps
// [mainloop.ErrWrongThread]. All are safe from any other goroutine.
//
// # Errors
//
// A function whose context ends returns an error that wraps the context's.
// Bad arguments give [mainloop.ErrInvalid]. Where the desktop has no such service,
// the error wraps [errors.ErrUnsupported] and says what to install.
//
// # Systems
//
// On Linux, dialogs, links and the appearance go through xdg-desktop-portal, and
// notifications to the session's notification server. Windows has all four built in.
// On macOS only [OpenURL] is supported, and on other systems nothing is.
package desktop
