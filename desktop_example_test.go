package uiloop_test

import (
	"context"
	"errors"
	"log"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/desktop"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/widget"
)

// A file dialog that belongs to a window.
func ExampleWindow_Handle() {
	ctx := context.Background()
	err := uiloop.Run(ctx, uiloop.Config{FollowDesktop: true}, func(app *uiloop.App) (err error) {
		var window *uiloop.Window
		label := widget.NewLabel("No file yet")
		opened := func(path string, err error) {
			switch {
			case errors.Is(err, desktop.ErrCancelled):
			case err != nil:
				label.SetText(err.Error())
			default:
				label.SetText(path)
			}
		}
		button := widget.NewButton("Open…", func() {
			dialog := desktop.FileDialog{Parent: window.Handle(), Title: "Open a note"}
			ask := func(ctx context.Context) (string, error) { return desktop.OpenFile(ctx, dialog) }
			_, err := mainloop.Go(ctx, label.Handler(), ask, opened)
			if err != nil {
				log.Print(err)
			}
		})
		window, err = app.NewWindow(uiloop.WindowConfig{Title: "Notes"}, widget.NewColumn(button, label))
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
}
