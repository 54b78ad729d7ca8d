package host

import (
	"slices"

	"github.com/uiloop/uiloop/internal/platform/ime"
	"github.com/uiloop/uiloop/internal/platform/ime/busime"
)

// serveInputMethods equips a back end that talks to input methods itself. The
// D-Bus clients come from here, so that a program with no views does not link them.
func (d *Desktop) serveInputMethods() {
	if client, ok := d.Platform().(ime.Client); ok {
		client.SetHost(ime.Host{Fcitx: busime.Fcitx, IBus: busime.IBus, Paused: d.inputPaused})
	}
}

func (d *Desktop) inputPaused() bool {
	return slices.ContainsFunc(d.trees, func(t *Tree) bool { return t.pauses > 0 })
}
