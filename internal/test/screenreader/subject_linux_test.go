package screenreader

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"syscall"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/sdlview"
	"github.com/uiloop/uiloop/view/widget"
)

// subjects are the programs that this one turns into.
var subjects = map[string]func() error{"window": windowSubject, "layers": layersSubject, "quiet": quietSubject, "unfocused": unfocusedSubject}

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

// layersSubject has the form over a scene, and under another layer that every key has to pass.
func layersSubject() error {
	runtime.LockOSThread()
	window, err := sdl.CreateWindow("Login", sdl.WINDOWPOS_CENTERED, sdl.WINDOWPOS_CENTERED, 400, 200, 0)
	if err != nil {
		return err
	}
	renderer, err := sdl.CreateRenderer(window, -1, 0)
	if err != nil {
		return err
	}
	var layers [2]*sdlview.Layer
	loop, err := sdlloop.New(window, sdlloop.Config{Draw: func(choreographer.Frame) (more bool) {
		if err := errors.Join(renderer.Clear(), layers[0].Draw(renderer), layers[1].Draw(renderer)); err != nil {
			fmt.Println("failed", err)
		}
		renderer.Present()
		return false
	}})
	if err != nil {
		return err
	}
	defer loop.Close()
	score := widget.NewLabel("Playing")
	for i, content := range []view.View{login(func() { score.SetText("Welcome") }), score} {
		if layers[i], err = sdlview.New(loop, content); err != nil {
			return err
		}
	}
	fmt.Println("ready")
	return loop.Run(context.Background())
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

// unfocusedSubject starts with the focus on no view, and says when a frame has shown it on its button.
func unfocusedSubject() error {
	return uiloop.Run(context.Background(), uiloop.Config{}, func(app *uiloop.App) error {
		button := widget.NewButton("Log in", nil)
		w, err := app.NewWindow(uiloop.WindowConfig{Title: "Login"}, widget.NewColumn(button))
		if err != nil {
			return err
		}
		w.Choreographer().OnFrame(func(choreographer.Report) {
			if button.Focused() {
				fmt.Println("drawn with the focus")
			}
		})
		fmt.Println("ready")
		return nil
	})
}
