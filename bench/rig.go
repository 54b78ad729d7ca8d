package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/internal/test/headless"
)

// A rig runs trials on a private display.
type rig struct {
	dir     string // holds the programs
	display *headless.Display
}

// sampleOnDisplay samples g, with the programs in dir, on a display of its own.
func (g group) sampleOnDisplay(dir string) (samples, error) {
	screen := headless.Config{Width: 1920, Height: 1080}
	if g.family == wide {
		screen.Width, screen.Height = 3840, 2160
	}
	if g.name == onWayland {
		screen.Kind = headless.Weston
	}
	display, err := headless.Start(screen)
	if err != nil {
		return nil, err
	}
	defer display.Close()
	return g.sample((&rig{dir, display}).run)
}

// parse adds the figures that a program has printed.
func (f figures) parse(output string) error {
	for line := range strings.Lines(output) {
		if rest, ok := strings.CutPrefix(line, meter.Prefix+" "); ok {
			var name string
			var value float64
			if _, err := fmt.Sscan(rest, &name, &value); err != nil {
				return fmt.Errorf("reading %q: %w", line, err)
			}
			f[name] = value
		}
	}
	return nil
}

func (r *rig) run(t trial) (figures, error) {
	args := strings.Fields(t.command)
	s := &session{display: r.display, figures: figures{}}
	s.cmd = r.display.Command(filepath.Join(r.dir, args[0]), args[1:]...)
	defer s.close()
	if err := t.script.play(s); err != nil {
		return nil, err
	}
	return s.figures, errors.Join(r.display.Err(), s.figures.parse(s.process.Output()))
}
