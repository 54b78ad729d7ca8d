package uiloop

import (
	"fmt"

	"github.com/uiloop/uiloop/internal/host"
	"github.com/uiloop/uiloop/internal/window"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

// An App is a running program, as [Run] gives it to the set-up function.
//
// Looper and Exit are safe from any goroutine. The other methods are for the UI
// thread; elsewhere they fail with [mainloop.ErrWrongThread], or panic if they
// return no error.
type App struct {
	// These never change.
	runner  *window.Runner
	display *host.Desktop

	config Config // for the UI thread
}

// Looper returns the main looper.
func (a *App) Looper() *mainloop.Looper { return a.runner.Looper() }

// Exit makes [Run] close the windows and return err. It does not call OnCloseRequest. If
// it is called on the UI thread, no further message runs. Only the first call counts.
func (a *App) Exit(err error) { a.runner.Exit(err) }

// SetTheme gives t to every window, and to those that open later.
func (a *App) SetTheme(t view.Theme) {
	a.checkThread("App.SetTheme")
	a.config.Theme = &t
	for _, w := range a.display.Windows() {
		w.Root().SetTheme(t)
	}
}

// SetScale changes [Config.Scale]. Windows keep their logical size.
func (a *App) SetScale(scale float32) error {
	return a.do("SetScale", func() error { return a.display.SetScale(scale) })
}

// Clipboard returns the text on the clipboard. It waits a second at most for a
// program that owns the text and does not answer.
func (a *App) Clipboard() (text string, err error) {
	err = a.do("Clipboard", func() (err error) {
		text, err = a.display.Clipboard()
		return err
	})
	return text, err
}

// SetClipboard puts text on the clipboard. It refuses more than 15 MiB.
func (a *App) SetClipboard(text string) error {
	return a.do("SetClipboard", func() error { return a.display.SetClipboard(text) })
}

// do runs the body of a method that returns an error, if it may run.
func (a *App) do(method string, body func() error) (err error) {
	switch {
	case !a.Looper().IsCurrent():
		err = mainloop.ErrWrongThread
	case a.runner.Closed():
		err = mainloop.ErrQuit
	default:
		err = body()
	}
	if err != nil {
		return fmt.Errorf("uiloop: %s: %w", method, err)
	}
	return nil
}

// checkThread guards a method that returns no error.
func (a *App) checkThread(method string) {
	if !a.Looper().IsCurrent() {
		panic("uiloop: " + method + " was called off the UI thread; call it in a function given to the looper's Post or Call")
	}
}

// windowClosed ends the app if it has no window. The check is a message of its
// own, so that a handler can close one window and then open the next.
func (a *App) windowClosed() {
	check := func() {
		if len(a.display.Windows()) == 0 {
			a.Exit(nil)
		}
	}
	if _, err := a.Looper().Post(check, mainloop.Urgent()); err != nil {
		check()
	}
}
