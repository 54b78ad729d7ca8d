package main

import (
	"bytes"
	"errors"
	"image"
	"math/rand/v2"
	"time"

	"github.com/uiloop/uiloop/bench/internal/scene"
)

// The scripts for the large document and table, whose windows fill the screen.

func (s *session) openLarge() (err error) {
	if err := s.focus(); err != nil {
		return err
	}
	if _, err := s.process.Expect("ready"); err != nil {
		return err
	}
	time.Sleep(2 * settle)
	s.eye, err = openEye(s.display)
	return err
}

// timeChange returns how long it is from the start of act until area looks different.
func (s *session) timeChange(act func(), area image.Rectangle) (time.Duration, error) {
	before := s.display.Screenshot(area)
	return s.eye.time(act, area, func(changed image.Rectangle) bool {
		now := s.display.Screenshot(changed)
		for y := changed.Min.Y; y < changed.Max.Y; y++ {
			line := func(img *image.RGBA) []byte { return img.Pix[img.PixOffset(changed.Min.X, y):][:4*changed.Dx()] }
			if !bytes.Equal(line(now), line(before)) {
				return true
			}
		}
		return false
	})
}

// lastLines is where both the document and the table have text, near the end of the window.
var lastLines = image.Rect(0, scene.Height-100, 120, scene.Height-40)

// editing opens the document, and then adds and deletes a letter at the start of a paragraph.
func (s *session) editing() error {
	const keys = 30
	if err := s.openLarge(); err != nil {
		return err
	}
	used := s.cpu()
	took, err := s.eye.time(func() { s.display.Key("f1") }, lastLines, func(image.Rectangle) bool {
		return hasText(s.display.Screenshot(lastLines))
	})
	if err != nil {
		return err
	}
	time.Sleep(settle) // work that was put off counts as CPU
	s.figures["open"], s.figures["open.cpu"] = float64(took), float64(s.cpu()-used)

	s.display.Key("f2")
	time.Sleep(2 * settle)
	moved := image.Rect(100, 0, 140, scene.Height) // the rest of the line moves, clear of the caret
	name, next := "x", "backspace"
	key := func() (time.Duration, error) {
		took, err := s.timeChange(func() { s.display.KeyDown(name) }, moved)
		s.display.KeyUp(name)
		name, next = next, name
		time.Sleep(100*time.Millisecond + rand.N(frame))
		return took, err
	}
	return s.typeWhile(key, func(n int) bool { return n < keys })
}

// sorting clicks the titles of two columns, neither of which is in any order by then.
func (s *session) sorting() error {
	if err := s.openLarge(); err != nil {
		return err
	}
	for i, figure := range []string{"text", "number"} {
		title := image.Pt((i+1)*scene.ColumnWidth+scene.ColumnWidth/2, 12)
		s.display.Move(title)
		time.Sleep(settle)
		var clicked time.Time
		used := s.cpu()
		took, err := s.timeChange(func() {
			clicked = time.Now()
			s.display.Click(title)
		}, lastLines)
		if err != nil {
			return err
		}
		seen := s.display.Screenshot(lastLines)
		s.figures[figure+"All"] = float64(s.busyUntil().Sub(clicked))
		if !bytes.Equal(seen.Pix, s.display.Screenshot(lastLines).Pix) {
			return errors.New("the rows changed again after they were timed")
		}
		s.figures[figure], s.figures[figure+"All.cpu"] = float64(took), float64(s.cpu()-used)
	}
	return nil
}

// busyUntil waits for the program to come to rest, and returns when it did, to a few milliseconds.
func (s *session) busyUntil() time.Time {
	const step = 5 * time.Millisecond
	last := time.Now()
	for time.Since(last) < settle {
		used := s.cpu()
		if time.Sleep(step); s.cpu()-used > step/2 {
			last = time.Now()
		}
	}
	return last
}
