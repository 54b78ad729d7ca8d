package main

import (
	"flag"
	"testing"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/monkey"
)

var (
	sessions = flag.Int("sessions", 5, "the monkey's sessions with each task")
	seed     = flag.Uint64("seed", 1, "the monkey's seed")
)

func TestMonkey(t *testing.T) {
	for name, task := range tasks {
		t.Run(name, func(t *testing.T) {
			c := monkey.Config{Sessions: *sessions, Seed: *seed, Width: 560, Height: 440, Words: []string{"27.03.2030", "1e999", "NaN", "Em"}}
			monkey.Run(t, c, func(*monkey.Session) view.View { return task.build() })
		})
	}
}
