package screenreader

import (
	"context"
	"fmt"
	"syscall"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// subjects are the programs that this one turns into.
var subjects = map[string]func() error{"window": windowSubject, "quiet": quietSubject}

// login is a form that prints what is done with it.
func login(submitted func()) view.View {
	user := widget.NewTextField(func(s string) { fmt.Println("user", s) })
	password := widget.NewTextField(func(s string) { fmt.Println("password", s) })
	password.SetPassword(true)
	user.RequestFocus()
	form := widget.NewForm()
	form.Add("User", user)
	form.Add("Password", password)
	form.Add("", widget.NewButton("Log in", func() {
		fmt.Println("submitted")
		submitted()
	}))
	return form
}

func windowSubject() error {
	return uiloop.Run(context.Background(), uiloop.Config{}, func(app *uiloop.App) (err error) {
		var w *uiloop.Window
		w, err = app.NewWindow(uiloop.WindowConfig{Title: "Login", Width: 400, Height: 200}, login(func() { w.SetTitle("Welcome") }))
		fmt.Println("ready")
		return err
	})
}

// quietSubject has no caret to blink, and tells which thread its loop is on.
func quietSubject() error {
	return uiloop.Run(context.Background(), uiloop.Config{}, func(app *uiloop.App) error {
		user := widget.NewTextField(nil)
		user.SetName("User")
		_, err := app.NewWindow(uiloop.WindowConfig{}, user)
		fmt.Println("ready\nthread", syscall.Gettid())
		return err
	})
}
