package uiloop_test

import (
	"context"
	"fmt"
	"log"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/view/widget"
)

func ExampleRun() {
	err := uiloop.Run(context.Background(), uiloop.Config{}, func(app *uiloop.App) error {
		status := widget.NewLabel("Working")
		window, err := app.NewWindow(uiloop.WindowConfig{Title: "Example", Width: 320, Height: 160}, status)
		if err != nil {
			return err
		}
		go func() {
			answer := 6 * 7 // slow work stays off the UI thread, and posts its result
			_, _ = app.Looper().Post(func() {
				status.SetText(fmt.Sprint("The answer is ", answer))
				fmt.Println(status.Text())
				window.Close()
			})
		}()
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output: The answer is 42
}

func ExampleWindowConfig_veto() {
	err := uiloop.Run(context.Background(), uiloop.Config{}, func(app *uiloop.App) error {
		unsaved := false
		field := widget.NewTextField(func(string) { unsaved = true })
		save := widget.NewButton("Save", func() { unsaved = false })
		_, err := app.NewWindow(uiloop.WindowConfig{
			Title:          "Editor",
			OnCloseRequest: func() (allow bool) { return !unsaved },
		}, widget.NewColumn(field, save))
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
}
