package main

import (
	"bytes"
	"errors"
	"image"
	"math/rand/v2"
	"os/exec"
	"strings"
	"syscall"
	"time"

	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/internal/test/headless"
)

// A script is what the runner does to a program, and measures from outside it.
type script int

const (
	unattended script = iota // the program measures itself, and exits
	startUp
	typing
	idling
	typingBehindBacklog
	floodOfKeys
	changingTheme
	changingThemeOnWayland
	resizing
	typingInCrowd
	firstKeyInCrowd
	watchingCrowd
	editing
	sorting
)

func (sc script) play(s *session) error {
	return [...]func() error{
		unattended:             s.unattended,
		startUp:                s.startUp,
		typing:                 s.typing,
		idling:                 s.idling,
		typingBehindBacklog:    s.typingBehindBacklog,
		floodOfKeys:            s.floodOfKeys,
		changingTheme:          s.changingTheme,
		changingThemeOnWayland: s.changingThemeOnWayland,
		resizing:               s.resizing,
		typingInCrowd:          s.typingInCrowd,
		firstKeyInCrowd:        s.firstKeyInCrowd,
		watchingCrowd:          s.watchingCrowd,
		editing:                s.editing,
		sorting:                s.sorting,
	}[sc]()
}

// settle is long enough for a window to finish what its last input started.
const settle = 300 * time.Millisecond

// repeatDelay is how long a key can be held before the X server may repeat it.
const repeatDelay = 500 * time.Millisecond

// A session is one run of a program.
type session struct {
	display *headless.Display
	cmd     *exec.Cmd
	figures figures

	process *headless.Process // after start
	eye     *eye              // after startUp or focus
	window  headless.Window   // after focus
}

func (s *session) start() (err error) {
	s.process, err = headless.Run(s.cmd)
	return err
}

func (s *session) close() {
	if s.eye != nil {
		s.eye.close()
	}
	if s.process != nil {
		s.process.Kill()
	}
}

func (s *session) cpu() time.Duration { return meter.CPU(s.process.Pid()) }

func (s *session) unattended() error {
	if err := s.start(); err != nil {
		return err
	}
	return s.process.Wait()
}

// firstFrame starts the program, and returns how long it takes to show text.
func (s *session) firstFrame() (took time.Duration, err error) {
	// The last program's window goes a moment after the program.
	err = headless.Until("an empty screen", func() bool { return !hasText(s.display.Screenshot(s.display.Bounds())) })
	if err != nil {
		return 0, err
	}
	if s.eye, err = openEye(s.display); err != nil {
		return 0, err
	}
	var startErr error
	took, err = s.eye.time(func() { startErr = s.start() }, s.display.Bounds(), func(changed image.Rectangle) bool {
		return hasText(s.display.Screenshot(changed))
	})
	if err != nil && startErr == nil {
		s.process.Kill()
		err = errors.Join(err, s.process.Wait())
	}
	return took, errors.Join(startErr, err)
}

// hasText reports whether img has the many shades of smoothed glyphs.
func hasText(img *image.RGBA) bool {
	var seen [256]bool
	shades := 0
	for i := 0; i < len(img.Pix) && shades < 16; i += 4 {
		if red := img.Pix[i]; !seen[red] {
			seen[red] = true
			shades++
		}
	}
	return shades == 16
}

func (s *session) startUp() error {
	took, err := s.firstFrame()
	if err != nil {
		return err
	}
	s.figures["start"], s.figures["start.cpu"] = float64(took), float64(s.cpu())
	time.Sleep(settle)
	resident, own := meter.Memory(s.process.Pid())
	s.figures["resident"], s.figures["own"] = float64(resident), float64(own)
	return nil
}

// focus starts the program and gives its window the keyboard.
func (s *session) focus() (err error) {
	if err := s.start(); err != nil {
		return err
	}
	if s.window, err = s.display.Window("Hello"); err != nil {
		return errors.Join(err, errors.New(s.process.Output()))
	}
	s.window.Focus()
	return nil
}

// typist starts the program and returns a function that adds or deletes a
// letter, and times the change of the label above the field, and then pauses.
func (s *session) typist(pause time.Duration) (key func() (time.Duration, error), err error) {
	if err := s.focus(); err != nil {
		return nil, err
	}
	label := image.Rect(0, 0, 120, 34).Add(s.window.Bounds().Min) // clear of the caret
	if err := headless.Until("the label", func() bool { return hasText(s.display.Screenshot(label)) }); err != nil {
		return nil, err
	}
	if s.eye, err = openEye(s.display); err != nil {
		return nil, err
	}
	time.Sleep(settle)
	name, next := "x", "backspace"
	key = func() (time.Duration, error) {
		before := s.display.Screenshot(label)
		took, err := s.eye.time(func() { s.display.KeyDown(name) }, label, func(image.Rectangle) bool {
			return !bytes.Equal(s.display.Screenshot(label).Pix, before.Pix)
		})
		s.display.KeyUp(name)
		name, next = next, name
		time.Sleep(pause + rand.N(frame)) // so that keys fall anywhere in a frame
		return took, err
	}
	for range 2 { // each glyph's first use
		if _, err := key(); err != nil {
			return nil, err
		}
	}
	return key, nil
}

// typeWhile times keys for as long as more, given their number so far, returns true.
func (s *session) typeWhile(key func() (time.Duration, error), more func(keys int) bool) error {
	var samples []time.Duration
	for len(samples) == 0 || more(len(samples)) {
		took, err := key()
		if err != nil {
			return err
		}
		if samples = append(samples, took); took > repeatDelay {
			break // the field is full of repeats, and another key would not show
		}
	}
	s.figures["key"] = float64(meter.Percentile(samples, 50))
	s.figures["key99"] = float64(meter.Percentile(samples, 99))
	return nil
}

func (s *session) typing() error {
	const keys = 30
	key, err := s.typist(100 * time.Millisecond) // as a person types, so that caches are as cold
	if err != nil {
		return err
	}
	used := s.cpu()
	if err := s.typeWhile(key, func(n int) bool { return n < keys }); err != nil {
		return err
	}
	s.figures["key.cpu"] = float64(s.cpu()-used) / keys
	return nil
}

// idling counts context switches once Tab has left the field, whose caret would blink.
func (s *session) idling() error {
	const seconds = 2
	if _, err := s.typist(frame); err != nil {
		return err
	}
	s.display.Key("tab")
	time.Sleep(time.Second)
	switches, used := s.process.Usage().Switches, s.cpu()
	time.Sleep(seconds * time.Second)
	s.figures["wakeups"] = float64(s.process.Usage().Switches-switches) / seconds
	s.figures["wakeups.cpu"] = float64(s.cpu()-used) / seconds
	return nil
}

// cue tells the window program to begin.
func (s *session) cue() error {
	_, err := s.process.Expect("ready")
	s.process.Signal(syscall.SIGUSR1)
	return err
}

func (s *session) typingBehindBacklog() error {
	key, err := s.typist(20 * time.Millisecond)
	if err != nil {
		return err
	}
	if err := s.cue(); err != nil {
		return err
	}
	if _, err := s.process.Expect("started"); err != nil {
		return err
	}
	time.Sleep(2 * frame) // past a frame that was asked for before the backlog
	if err := s.typeWhile(key, func(int) bool { return !strings.Contains(s.process.Output(), "\ndone\n") }); err != nil {
		return err
	}
	_, err = s.process.Expect("done")
	return err
}

func (s *session) floodOfKeys() error {
	if err := s.focus(); err != nil {
		return err
	}
	if err := s.cue(); err != nil {
		return err
	}
	for start := time.Now(); !s.process.Ended() && time.Since(start) < headless.Patience; {
		s.display.Type("abcdefghijklmnopqrstuvwxyz0123456789") // many keys, since each has to rest between presses
	}
	return s.process.Wait()
}
