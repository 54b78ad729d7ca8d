package e2e

import (
	"context"
	"fmt"
	"image/color"
	"strconv"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// areaSubject has a text area, and prints its text after each edit.
func areaSubject() error {
	theme := view.LightTheme()
	theme.Surface = color.NRGBA(colors["form"])
	return uiloop.Run(context.Background(), uiloop.Config{Theme: &theme}, func(app *uiloop.App) error {
		var area *widget.TextArea
		area = widget.NewTextArea(func() { fmt.Println("edited", strconv.Quote(area.Text())) })
		area.SetText("caf\xe9\r\n")
		area.RequestFocus()
		must(app.NewWindow(uiloop.WindowConfig{Title: "area", Width: 400, Height: 240}, area))
		go commands{}.serve(app.Looper())
		return nil
	})
}
