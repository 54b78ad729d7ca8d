package e2e

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// startIBus starts a session bus, a real IBus and an engine that the test
// scripts. It returns the engine, and the settings that lead SDL to them.
func startIBus(t *testing.T, d *headless.Display) (engine *program, env []string) {
	t.Helper()
	if generic { // SDL talks to the input method
		needsOn(t, d.Kind(), busInput)
	}
	dir, err := os.MkdirTemp("", "ibus") // shorter than t.TempDir, for the sockets' sake
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, os.RemoveAll(dir)) })
	session, address := "unix:path="+filepath.Join(dir, "bus"), filepath.Join(dir, "address")
	command := func(name string, args ...string) *exec.Cmd {
		cmd := exec.Command(name, args...)
		cmd.Env = append(headless.NoDisplayEnv(), "DBUS_SESSION_BUS_ADDRESS="+session, "IBUS_ADDRESS_FILE="+address,
			"HOME="+dir, "XDG_CONFIG_HOME="+dir, "XDG_CACHE_HOME="+dir, "IBUS_COMPONENT_PATH="+dir, "GSETTINGS_BACKEND=memory")
		return cmd
	}
	settings := filepath.Join(dir, "bus.conf") // with no services to start
	require.NoError(t, os.WriteFile(settings, []byte(`<busconfig><type>session</type><listen>`+session+`</listen>
		<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`), 0o600))
	run(t, d, command("dbus-daemon", "--nofork", "--print-address", "--config-file="+settings)).expect("unix:")
	run(t, d, command("ibus-daemon", "--single", "--panel=disable", "--config=disable", "--emoji-extension=disable",
		"--address=unix:path="+filepath.Join(dir, "ibus-socket"))).until("IBus's address", func() bool {
		text, _ := os.ReadFile(address)
		return strings.Contains(string(text), "IBUS_DAEMON_PID")
	})
	engine = run(t, d, command("/usr/bin/python3", "testdata/engine.py")) // the system's, which has IBus's bindings
	engine.expect("ready")
	// SDL takes IBUS_ADDRESS for the name of the file.
	return engine, []string{"DBUS_SESSION_BUS_ADDRESS=" + session, "IBUS_ADDRESS=" + address, "XMODIFIERS=@im=ibus"}
}

func TestIBusTextArrivesWholeWithNoKey(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		engine, env := startIBus(t, d)
		p := start(t, d, "app", env...)
		p.open("editor")
		engine.expect("focus in")
		p.assertAsleep()

		japanese := strings.Repeat("日本語を書く", 6) // 108 bytes
		for _, n := range []int{3, 30, 33, len(japanese)} {
			if !has(longCompositions) {
				t.Log("not checked:", longCompositions)
				break
			}
			engine.tell("compose", japanese[:n])
			assert.Equal(t, fmt.Sprint(japanese[:n], " ", n), p.expect("composition"))
		}
		engine.tell("commit", japanese)
		assert.Equal(t, japanese, p.expect("text"))
		engine.tell("commit", strings.Repeat(japanese, 100)) // more than one pump reads
		assert.Equal(t, strings.Repeat(japanese, 100), p.expect("text"))
		p.assertAsleep()
	})
}

func TestLeavingAFieldEndsItsComposition(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		engine, env := startIBus(t, d)
		p := start(t, d, "app", env...)
		at := p.open("form")
		engine.expect("focus in")
		d.Type("a")
		p.expectText("a")
		engine.tell("commit", "日本語")
		p.expectText("a日本語")

		inked := func() bool { // to the right of the text, where the caret does not blink
			right := d.Screenshot(image.Rect(at.Min.X+200, at.Min.Y, at.Max.X, at.Max.Y))
			return !headless.Extent(right, func(c color.RGBA) bool { return c.R < 80 && c.B < 80 }).Empty()
		}
		require.False(t, inked())
		composed := strings.Repeat("w", 20)
		engine.tell("compose", composed)
		p.until("the composition", inked)
		resets := strings.Count(engine.Output(), "reset")
		d.Key("tab")
		p.expectText("a日本語" + composed)
		p.until("the engine to be reset", func() bool { return strings.Count(engine.Output(), "reset") > resets })
		d.Key("space")
		p.expect("clicked")
		engine.tell("commit", composed) // as an engine does that is slow to answer a reset
		engine.expect("committed " + composed)
		p.press("", "shift+tab", "end", "z")
		if has(layouts) {
			assert.Equal(t, "a日本語"+composed+"z", p.do("field"))
		}
		if d.Kind() != headless.Weston && has(imeOff) { // where SDL offers it every key
			assert.NotContains(t, engine.lines("key"), "32", "the space bar went to the input method")
		}
	})
}

func TestAPasswordIsTypedPastTheInputMethod(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		engine, env := startIBus(t, d)
		p := start(t, d, "app", env...)
		p.open("form")
		engine.expect("focus in")
		p.do("password", true)
		d.Type("aB!")
		p.expectText("aB!")
		p.do("password", false)
		d.Type("z")
		p.expectText("aB!z")
		p.until("the input method to be back", func() bool { return slices.Contains(engine.lines("key"), "122") })
		if d.Kind() != headless.Weston && has(imeOff) { // where SDL offers it every key
			assert.NotContains(t, engine.lines("key"), "97")
		}
	})
}

func TestTheCandidateRectangleFollowsTheScale(t *testing.T) {
	d := on(t, headless.Openbox)
	engine, env := startIBus(t, d)
	p := start(t, d, "app", env...)
	p.open("editor")
	for _, scale := range []float32{1, 1.5, 2} {
		p.do("scale", scale)
		var caret image.Rectangle
		p.until(fmt.Sprint("the caret at scale ", scale), func() bool {
			caret = p.find(colors["mark"])
			return caret.Dy() == int(mark.H*scale)
		})
		d.Key("x")
		p.until("the input method to know of it", func() bool {
			return slices.Contains(engine.lines("caret"), fmt.Sprint(caret.Min.X, caret.Min.Y, caret.Dy()))
		})
	}
}
