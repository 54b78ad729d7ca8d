package e2e

import (
	"context"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"strings"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// typed is the state of the typing subject's form.
type typed struct {
	A, B, Secret string
	Submitted    string // field A, at the last Enter there
	Saved        string // field A, at the last click on Save
}

// A watchedField prints its compositions.
type watchedField struct{ *widget.TextField }

func (f *watchedField) HandleEvent(e input.Event) bool {
	if c, ok := e.(input.Composition); ok {
		fmt.Println("composing", c.Text)
	}
	return f.TextField.HandleEvent(e)
}

// typingSubject has a form with two fields, a password and a button, in that order.
// F5 prints "F5": it comes behind all earlier input, so it tells a test when that has arrived.
func typingSubject() error {
	theme := view.LightTheme()
	theme.Background = color.NRGBA(colors["form"])
	return uiloop.Run(context.Background(), uiloop.Config{Theme: &theme}, func(app *uiloop.App) error {
		var state typed
		a, b, secret := &watchedField{widget.NewTextField(nil)}, widget.NewTextField(nil), widget.NewTextField(nil)
		secret.SetPassword(true)
		a.OnSubmit(func(text string) { state.Submitted = text })
		save := widget.NewButton("Save", func() { state.Saved = a.Text() })
		column := widget.NewColumn(a, b, secret, save)
		column.SetShortcut(input.KeyF5, 0, func() { fmt.Println("F5") })
		must(app.NewWindow(uiloop.WindowConfig{
			Title: "typing", Width: 400, Height: 240, OnClose: func() { fmt.Println("closed", a.Text()) },
		}, column))
		a.RequestFocus()
		views := map[string]view.View{"a": a, "b": b, "secret": secret, "save": save}

		go commands{
			"state": func([]string) string {
				state.A, state.B, state.Secret = a.Text(), b.Text(), secret.Text()
				return string(must(json.Marshal(state)))
			},
			"fill":  func(args []string) string { a.SetText(strings.Join(args, " ")); return "" },
			"clear": func([]string) string { a.SetText(""); b.SetText(""); a.RequestFocus(); return "" },
			"focus": func(args []string) string { view.BaseOf(views[args[0]]).RequestFocus(); return "" },
			"hold":  func([]string) string { hold(); return "" },
			"where": func(args []string) string {
				v := view.BaseOf(views[args[0]])
				at, size := v.ToWindow(view.Point{}), v.Bounds()
				return string(must(json.Marshal(image.Rect(int(at.X), int(at.Y), int(at.X+size.W), int(at.Y+size.H)))))
			},
			"env": func(args []string) string { return sdl.GetHint(args[0]) }, // which reads the C library's environment
		}.serve(app.Looper())
		return nil
	})
}
