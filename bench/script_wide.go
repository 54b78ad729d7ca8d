package main

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/bench/internal/scene"
	"github.com/uiloop/uiloop/internal/test/headless"
)

// The scripts for the grid of controls. They watch a pixel of its last lines, which are the last to arrive.

func (s *session) openGrid() (bounds image.Rectangle, err error) {
	if err := s.focus(); err != nil {
		return bounds, err
	}
	bounds = s.window.Bounds()
	corner := image.Rect(0, 0, 400, 200).Add(bounds.Min)
	if err := headless.Until("the grid", func() bool { return hasText(s.display.Screenshot(corner)) }); err != nil {
		return bounds, err
	}
	time.Sleep(settle)
	s.eye, err = openEye(s.display)
	return bounds, err
}

// timePixel returns how long it is from the start of act until the screen has a colour at p that is wanted.
func (s *session) timePixel(act func(), p image.Point, wanted func(color.RGBA) bool) (time.Duration, error) {
	return s.eye.time(act, image.Rectangle{p, p.Add(image.Pt(1, 1))}, func(image.Rectangle) bool { return wanted(s.display.Pixel(p)) })
}

// sampleGrid reports what n calls of step measure, after a few to warm up.
func (s *session) sampleGrid(name string, n int, step func(i int) (time.Duration, error)) error {
	const warmUp = 4
	var samples []time.Duration
	for i := range warmUp + n {
		took, err := step(i)
		if err != nil {
			return err
		}
		samples = append(samples, took)
		time.Sleep(frame + rand.N(frame))
	}
	s.figures[name] = float64(meter.Percentile(samples[warmUp:], 50))
	s.figures[name+"99"] = float64(meter.Percentile(samples[warmUp:], 99))
	if !strings.Contains(s.process.Output(), "ready\n") {
		return nil // a peer, which does not time its own frames
	}
	if err := s.cue(); err != nil {
		return err
	}
	return s.process.Wait()
}

func (s *session) changingTheme() error {
	bounds, err := s.openGrid()
	if err != nil {
		return err
	}
	return s.sampleThemes(bounds.Max)
}

// changingThemeOnWayland finds the window by its mark, since the compositor does not say where it is.
func (s *session) changingThemeOnWayland() (err error) {
	var corner image.Point
	find := func() bool {
		screen := s.display.Screenshot(s.display.Bounds())
		i := bytes.LastIndex(screen.Pix, []byte{scene.Mark.R, scene.Mark.G, scene.Mark.B, scene.Mark.A})
		corner = image.Pt(i%screen.Stride/4+1, i/screen.Stride+1)
		return i >= 0
	}
	if err := headless.Until("the last window to go", func() bool { return !find() }); err != nil {
		return err
	}
	if err := s.start(); err != nil {
		return err
	}
	if err := headless.Until("the grid", find); err != nil {
		return errors.Join(err, errors.New(s.process.Output()))
	}
	time.Sleep(settle)
	if s.eye, err = openEye(s.display); err != nil {
		return err
	}
	return s.sampleThemes(corner)
}

// sampleThemes times keys in the grid whose far corner is given.
func (s *session) sampleThemes(corner image.Point) error {
	p := corner.Sub(image.Pt(4*scene.GridMargin, 4))
	return s.sampleGrid("key", 30, func(int) (time.Duration, error) {
		defer s.display.KeyUp("t")
		before := s.display.Pixel(p)
		return s.timePixel(func() { s.display.KeyDown("t") }, p, func(c color.RGBA) bool { return c != before })
	})
}

// resizing drags the corner in and out, and waits at each step for the mark to follow.
func (s *session) resizing() error {
	const step, steps = 2 * scene.MarkSide * scene.WideScale, 10
	bounds, err := s.openGrid()
	if err != nil {
		return err
	}
	return s.sampleGrid("resize", 100, func(i int) (time.Duration, error) {
		in := (i + 1) % (2 * steps)
		size := bounds.Size().Sub(image.Pt(step, step).Mul(min(in, 2*steps-in)))
		return s.timePixel(func() { s.window.Resize(size.X, size.Y) }, bounds.Min.Add(size).Sub(image.Pt(3, 3)),
			func(c color.RGBA) bool { return c == color.RGBA(scene.Mark) })
	})
}
