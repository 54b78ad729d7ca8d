package e2e

import (
	"strconv"
	"testing"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func TestAnAreaTakesKeysAnInputMethodAndTheClipboard(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		d.FillClipboard("from\nelsewhere")
		engine, env := startIBus(t, d)
		p := start(t, d, "area", env...)
		p.find(colors["form"])
		p.awaitFocus("area")
		engine.expect("focus in")
		edited := func(rest string) { t.Helper(); p.expect("edited " + strconv.Quote("caf\xe9\r\n"+rest)) }

		d.Type("ab")
		d.Key("enter", "c", "up", "x")
		edited("axb\r\nc")
		engine.tell("compose", "にほん")
		engine.tell("commit", "日本")
		edited("ax日本b\r\nc")
		d.Key("ctrl+end", "ctrl+v")
		edited("ax日本b\r\ncfrom\nelsewhere")
		d.Key("ctrl+z", "home", "up", "shift+down", "ctrl+x")
		edited("c")
		p.until("the cut", func() bool { return d.Clipboard() == "ax日本b\r\n" })
		d.Key("ctrl+home", "shift+down", "ctrl+c", "down", "end", "ctrl+v")
		edited("ccaf\xe9\r\n")
	})
}
