// Demo shows what uiloop can do: a gallery of widgets, a log viewer, and a lab
// that charts the loop as it runs. Run it with -help for its flags and keys.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/demo/internal/logview"
	"github.com/uiloop/uiloop/demo/internal/shell"
	"github.com/uiloop/uiloop/input"
)

const usage = `Usage: demo [flags]
       some-command | demo [flags]

The uiloop demo: a gallery of widgets, a log viewer and the Loop lab. The log
viewer shows what is piped or redirected in, or else a million sample lines.

Keys:
  Ctrl+1, Ctrl+2, Ctrl+3  go to a page
  Ctrl+T                  switch between the light and the dark theme
  Ctrl+O                  show frame times and damage
  Ctrl+F                  filter the log
  Ctrl+Q                  quit

Flags:
`

type options struct {
	shell         shell.Config
	scale         float64
	width, height int
	verbose       bool
}

func main() {
	o := options{width: 1180, height: 704}
	flag.StringVar(&o.shell.Page, "page", "", "the `name` of the first page: widgets, logs or lab (default widgets, or logs if there is input)")
	flag.BoolVar(&o.shell.Dark, "dark", false, "start in the dark theme")
	flag.BoolVar(&o.shell.Overlay, "overlay", false, "start with frame times and damage drawn over the window")
	flag.Float64Var(&o.scale, "scale", 0, "`pixels` to a logical unit, from 0.5 to 8 (default: as the desktop says)")
	flag.Func("size", fmt.Sprintf("the window's size in logical units, as `WxH` (default %dx%d)", o.width, o.height), o.setSize)
	flag.BoolVar(&o.verbose, "verbose", false, "print each action as it happens, and the frame report on exit")
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, usage)
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "demo: unexpected argument %q; to view a file, redirect it: demo < FILE\n", flag.Arg(0))
		os.Exit(2)
	}
	if err := run(o); err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		if errors.Is(err, uiloop.ErrNoDisplay) {
			fmt.Fprintln(os.Stderr, "With no display, 'make demo' tours it on one of its own.")
		}
		os.Exit(1)
	}
}

func (o *options) setSize(s string) error {
	if _, err := fmt.Sscanf(s+"\n", "%dx%d\n", &o.width, &o.height); err != nil || min(o.width, o.height) <= 0 {
		return errors.New("want a width and a height, such as 800x600")
	}
	return nil
}

func run(o options) error {
	o.shell.Log = func(format string, args ...any) {
		if o.verbose {
			fmt.Printf(format+"\n", args...)
		}
	}
	source := logview.Config{Log: o.shell.Log}
	first := "widgets"
	if logview.Piped(os.Stdin) {
		source.Input, first = os.Stdin, "logs"
	}
	if o.shell.Page == "" {
		o.shell.Page = first
	}

	var frames *choreographer.Choreographer
	var logs *logview.Page
	err := uiloop.Run(context.Background(), uiloop.Config{Scale: float32(o.scale)}, func(app *uiloop.App) (err error) {
		if logs, err = logview.New(app.Looper(), source); err != nil {
			return err
		}
		o.shell.Logs = logs
		content, err := shell.New(o.shell)
		if err != nil {
			return err
		}
		content.SetShortcut('q', input.ModCtrl, func() { app.Exit(nil) })
		window, err := app.NewWindow(uiloop.WindowConfig{
			Title: "uiloop demo", Width: o.width, Height: o.height, MinWidth: 380, MinHeight: 340,
		}, content)
		if err == nil {
			frames = window.Choreographer()
		}
		return err
	})
	if logs != nil {
		logs.Close()
	}
	if frames != nil {
		o.shell.Log("frame report: %v", frames.Stats())
	}
	return err
}
