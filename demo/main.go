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

const usage = `Usage: demo [flags] [FILE]
       some-command | demo [flags]

The uiloop demo: a gallery of widgets, a log viewer and the Loop lab. The log
viewer shows FILE, or what is piped in, or else a million sample lines.

Keys (on a Mac, Command in place of Ctrl):
  Ctrl+1, Ctrl+2, Ctrl+3  go to a page
  Ctrl+T                  switch between the light and the dark theme
  Ctrl+O                  show frame times and damage
  Ctrl+F                  filter the log
  Ctrl+G                  with -verbose, collect garbage and print the memory in use
  Ctrl+Q                  quit

Flags:
`

type options struct {
	shell         shell.Config
	logs          logview.Config
	scale         float64
	width, height int
	verbose       bool
}

func main() {
	o := options{width: 1180, height: 704}
	flag.StringVar(&o.shell.Page, "page", "", "the `name` of the first page: widgets, logs or lab (default widgets, or logs if there is input)")
	flag.BoolVar(&o.shell.Dark, "dark", false, "start in the dark theme (default: as the desktop says)")
	flag.BoolVar(&o.shell.Overlay, "overlay", false, "start with frame times and damage drawn over the window")
	flag.Float64Var(&o.scale, "scale", 0, "`pixels` to a logical unit, from 0.5 to 8 (default: as the desktop says)")
	flag.Func("size", fmt.Sprintf("the window's size in logical units, as `WxH` (default %dx%d)", o.width, o.height), o.setSize)
	flag.Func("encoding", "the `name` of the log's encoding, such as gbk (default UTF-8 or UTF-16, and Windows-1252 for stray bytes)", o.setEncoding)
	flag.BoolVar(&o.verbose, "verbose", false, "print each action as it happens, and the frame report on exit")
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, usage)
		flag.PrintDefaults()
	}
	flag.Parse()
	file := flag.Arg(0)
	if flag.NArg() > 1 { // flags may follow the file
		_ = flag.CommandLine.Parse(flag.Args()[1:]) // it exits on an error
		if flag.NArg() > 0 {
			fmt.Fprintf(os.Stderr, "demo: unexpected argument %q; it shows one file at a time\n", flag.Arg(0))
			os.Exit(2)
		}
	}
	if err := run(o, file); err != nil {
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

func (o *options) setEncoding(name string) (err error) {
	o.logs.Encoding, err = logview.EncodingNamed(name)
	return err
}

// openLog returns the file to view, or nil if there is none. It stays open until the program ends.
func openLog(name string) (*os.File, error) {
	if name == "-" || name == "" && logview.Piped(os.Stdin) {
		return os.Stdin, nil
	}
	if name == "" {
		return nil, nil
	}
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder; name a file", name)
	}
	return os.Open(name)
}

func run(o options, file string) (err error) {
	o.shell.Log = func(format string, args ...any) {
		if o.verbose {
			fmt.Printf(format+"\n", args...)
		}
	}
	o.logs.Log = o.shell.Log
	if o.logs.Input, err = openLog(file); err != nil {
		return err
	}
	first := "widgets"
	if o.logs.Input != nil {
		first = "logs"
	}
	if o.shell.Page == "" {
		o.shell.Page = first
	}

	var frames *choreographer.Choreographer
	var logs *logview.Page
	err = uiloop.Run(context.Background(), uiloop.Config{FollowDesktop: true, Scale: float32(o.scale)}, func(app *uiloop.App) (err error) {
		if logs, err = logview.New(app.Looper(), o.logs); err != nil {
			return err
		}
		o.shell.Logs = logs
		content, err := shell.New(o.shell)
		if err != nil {
			return err
		}
		content.SetShortcut('q', input.ModShortcut, func() { app.Exit(nil) })
		if o.verbose {
			content.SetShortcut('g', input.ModShortcut, func() { go logMemory(o.shell.Log) })
		}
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
