package main

import (
	"cmp"
	"fmt"
	"image"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// A tour is a run of the demo. After its first failure its steps do nothing,
// so that a script is a plain list.
type tour struct {
	*headless.Display
	demo   *headless.Process
	window headless.Window
	out    io.Writer
	folder string
	scale  int
	err    error
}

// run starts the demo, with input as its standard input, and follows script.
func (t *tour) run(input io.Reader, script func()) error {
	if t.scale < 1 || t.scale > 4 {
		return fmt.Errorf("the scale may be 1 to 4, not %d", t.scale)
	}
	dir, err := os.MkdirTemp("", "uiloop-tour")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // at worst a temporary file stays
	exe, err := headless.Build(dir, "github.com/uiloop/uiloop/demo")
	if err != nil {
		return err
	}
	if t.Display, err = headless.Start(headless.Config{Kind: headless.Openbox, Width: 1280 * t.scale, Height: 800 * t.scale}); err != nil {
		return err
	}
	defer t.Close()
	cmd := t.Command(exe, "-verbose", "-scale", strconv.Itoa(t.scale))
	cmd.Stdin = input
	if t.demo, err = headless.Run(cmd); err != nil {
		return err
	}
	defer t.demo.Kill()
	if t.window, t.err = t.Window("uiloop demo"); t.err == nil {
		t.window.Focus()
		script()
	}
	if err := cmp.Or(t.err, t.Err()); err != nil {
		if path := filepath.Join(t.folder, "failed.png"); t.folder != "" && headless.SavePNG(path, t.Screenshot(t.Bounds())) == nil {
			err = fmt.Errorf("%w\nthe screen is in %s", err, path)
		}
		out := t.demo.Output()
		return fmt.Errorf("%w\nthe demo's output ends:\n%s", err, out[max(0, len(out)-2000):])
	}
	return nil
}

func (t *tour) say(format string, args ...any) {
	if t.err == nil {
		_, t.err = fmt.Fprintf(t.out, format+"\n", args...)
	}
}

// at returns the screen position of a point of the window, in logical units.
func (t *tour) at(p image.Point) image.Point { return t.window.At(p.X*t.scale, p.Y*t.scale) }

// step does something, and waits for the demo to print lines with these starts.
func (t *tour) step(what string, act func(), want ...string) {
	if t.say("  %s", what); t.err != nil {
		return
	}
	act()
	for _, start := range want {
		rest := t.want(start)
		t.say("      -> %s", strings.TrimSpace(start+" "+rest))
	}
}

// want waits for the demo to print a line with this start, and returns the rest of it.
func (t *tour) want(start string) (rest string) {
	if t.err == nil {
		rest, t.err = t.demo.Expect(start)
	}
	return rest
}

func (t *tour) until(what string, cond func() bool) {
	if t.err == nil {
		t.err = headless.Until(what, cond)
	}
}

func (t *tour) click(what string, p image.Point, want ...string) {
	t.step("click "+what, func() { t.Click(t.at(p)) }, want...)
}

func (t *tour) press(keys string, want ...string) {
	t.step("press "+keys, func() { t.Key(strings.Fields(keys)...) }, want...)
}

// change does something that the demo answers only on the screen.
func (t *tour) change(what string, act func()) {
	t.step(what, func() {
		before := t.window.Screenshot()
		act()
		_, t.err = t.WaitChange(before)
	})
}

// rest waits for the picture to stand still.
func (t *tour) rest() {
	if t.err == nil {
		_, t.err = t.WaitStill(t.window.Bounds(), 300*time.Millisecond)
	}
}

func (t *tour) shoot(name string) {
	if t.err == nil {
		path := filepath.Join(t.folder, name+".png")
		t.err = headless.SavePNG(path, t.window.Screenshot())
		t.say("  saved %s", path)
	}
}

// sleeps waits for a whole second in which the demo's threads hardly run. The
// allowance is for Go's runtime.
func (t *tour) sleeps() {
	t.step("leave it alone", func() {
		var switches int
		t.until("the demo to sleep", func() bool {
			before := t.demo.Usage().Switches
			time.Sleep(time.Second)
			switches = t.demo.Usage().Switches - before
			return switches <= 2
		})
		t.say("      -> asleep: %d context switches in a second", switches)
	})
}

func (t *tour) quit() {
	t.step("close the window", func() {
		t.window.RequestClose()
		t.err = t.demo.Wait()
	})
	_, report, _ := strings.Cut(t.demo.Output(), "frame report: ")
	t.say("\nFrame report, with the trouble made in the lab:\n%s", strings.TrimSpace(report))
}
