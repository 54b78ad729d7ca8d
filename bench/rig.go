package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/internal/headless"
)

// A rig runs trials on a private display.
type rig struct {
	dir     string // holds the programs
	display *headless.Display
}

func (r *rig) run(t trial) (figures, error) {
	args := strings.Fields(t.command)
	p, err := headless.Run(r.display.Command(filepath.Join(r.dir, args[0]), args[1:]...))
	if err != nil {
		return nil, err
	}
	defer p.Kill()
	if err := p.Wait(); err != nil {
		return nil, err
	}
	f := figures{}
	return f, f.parse(p.Output())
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
