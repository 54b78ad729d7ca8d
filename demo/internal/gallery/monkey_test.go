package gallery

import (
	"flag"
	"testing"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/monkey"
	"github.com/uiloop/uiloop/view/widget"
)

var (
	sessions = flag.Int("sessions", 8, "the monkey's sessions")
	seed     = flag.Uint64("seed", 1, "the monkey's seed")
)

func TestMonkey(t *testing.T) {
	monkey.Run(t, monkey.Config{Sessions: *sessions, Steps: 50, Seed: *seed, Width: 860, Height: 600}, func(*monkey.Session) view.View {
		return widget.NewScroll(New(func(string, ...any) {}))
	})
}
