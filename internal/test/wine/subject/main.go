//go:build windows

// Subject is the program that the tests under wine drive. It obeys a command on
// each line of its input, and prints what happens to it.
package main

import (
	"bufio"
	"context"
	"flag"
	"fmt"
	"image/color"
	"log"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// A probe is red, with a blue square in its far corner.
type probe struct{ view.Base }

func (p *probe) Draw(c *view.Canvas) {
	b := p.Bounds()
	c.FillRect(b, color.NRGBA{R: 200, G: 40, B: 10, A: 255})
	c.FillRect(view.Rect{X: b.W - 20, Y: b.H - 20, W: 20, H: 20}, color.NRGBA{R: 20, G: 30, B: 220, A: 255})
}

func (p *probe) HandleEvent(event input.Event) bool {
	switch e := event.(type) {
	case input.Key:
		fmt.Printf("key %v %v [%v]\n", e.Kind, e.Code, e.Modifiers)
	case input.Text:
		fmt.Println("text", e.Text)
	case input.Pointer:
		if e.Kind == input.Press || e.Kind == input.Release {
			fmt.Println("pointer", e.Kind, e.Position.X, e.Position.Y)
		}
	}
	return true
}

type subject struct {
	app    *uiloop.App
	window *uiloop.Window
	label  *widget.Label
}

func main() {
	hidden := flag.Bool("hidden", false, "keep the window hidden")
	flag.Parse()
	err := uiloop.Run(context.Background(), uiloop.Config{}, func(app *uiloop.App) (err error) {
		content := new(probe)
		content.SetFocusable(true)
		s := &subject{app: app}
		s.window, err = app.NewWindow(uiloop.WindowConfig{
			Title: "subject", Width: 300, Height: 200, MinWidth: 250, MinHeight: 150, Hidden: *hidden,
		}, content)
		content.RequestFocus()
		go s.serve()
		fmt.Println("started")
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("returned")
}

func (s *subject) serve() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		name, arg, _ := strings.Cut(lines.Text(), " ")
		must(s.app.Looper().Post(func() { s.obey(name, arg) }))
	}
	s.app.Exit(nil)
}

func (s *subject) obey(name, arg string) {
	l := s.app.Looper()
	switch name {
	case "work": // a post has led here; a timer and frames follow
		must(l.Post(func() { s.frames(5) }, mainloop.After(20*time.Millisecond)))
	case "flood":
		must(l.Post(func() { s.obey(name, arg) }, mainloop.Async()))
	case "state":
		width, height := s.window.Size()
		fmt.Println("state", width, height, s.window.Scale(), modalLoop())
	case "focus":
		fmt.Println("focus", focusedTitle())
	case "grid":
		s.window.Choreographer().Post(choreographer.Animation, func(f choreographer.Frame) {
			blank := lastVblank(l.Now)
			off := f.Time.Sub(blank)
			fmt.Println("grid", f.Interval.Microseconds(), (off - off.Round(f.Interval)).Microseconds())
		})
	case "box":
		must(l.Post(func() { fmt.Println("box: the next message") }))
		messageBox("box")
		fmt.Println("box: closed")
	case "copy":
		must(0, s.app.SetClipboard(must(strconv.Unquote(arg))))
		fmt.Printf("copied %q\n", must(sdl.GetClipboardText())) // SDL reads it as it is
	case "paste":
		must(0, sdl.SetClipboardText(must(strconv.Unquote(arg)))) // and writes CR LF
		fmt.Printf("pasted %q\n", must(s.app.Clipboard()))
	case "send":
		sendMessages(arg)
	case "dpi":
		changeDPI(must(strconv.Atoi(arg)))
	case "label":
		s.label = widget.NewLabel(arg)
		must(s.app.NewWindow(uiloop.WindowConfig{Title: "label", Width: 200, Height: 60}, s.label))
	case "form":
		s.openForm(arg)
	case "ime":
		fmt.Println("ime", inputMethodIsOn())
	case "compose":
		compose(arg)
	case "commit":
		commitComposition()
		fmt.Println("committed")
	case "offer":
		offerSlowly(arg)
		fmt.Println("offered")
	case "clipboard":
		text, err := s.app.Clipboard()
		fmt.Printf("clipboard %q %v\n", text, err)
	case "fixed":
		s.window = must(s.app.NewWindow(uiloop.WindowConfig{Title: "fixed", Width: 200, Height: 100, Fixed: true}, new(view.Base)))
	case "drag":
		fmt.Println("dragged", dragWithFrame(int32(must(strconv.Atoi(arg)))))
	case "relabel":
		s.label.SetText(arg)
	case "close":
		s.window.Close()
	case "exit":
		s.app.Exit(nil)
	case "panic":
		panic("boom")
	default:
		log.Fatalf("no command is named %q", name)
	}
}

// openForm opens a window with a password field, which has the focus, and two plain fields.
func (s *subject) openForm(title string) {
	column := widget.NewColumn()
	for i := range 3 {
		f := widget.NewTextField(func(text string) { fmt.Println("typed", title, i, text) })
		if column.Add(f); i == 0 {
			f.SetPassword(true)
			f.RequestFocus()
		}
	}
	must(s.app.NewWindow(uiloop.WindowConfig{Title: title, Width: 200, Height: 160}, column))
}

func (s *subject) frames(n int) {
	if n == 0 {
		fmt.Println("worked", modalLoop())
		return
	}
	s.window.Choreographer().Post(choreographer.Animation, func(choreographer.Frame) { s.frames(n - 1) })
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}
