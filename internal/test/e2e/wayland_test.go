package e2e

import (
	"image"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// Neither weston nor mutter draws title bars. A libdecor plugin does, if one is installed.
func TestTheFirstClickArrivesWithOrWithoutATitleBar(t *testing.T) {
	t.Parallel()
	for name, env := range map[string][]string{"installed plugins": nil, "no plugin": {"LIBDECOR_PLUGIN_DIR=" + t.TempDir()}} {
		t.Run(name, func(t *testing.T) {
			p := start(t, onWayland(t), "app", env...)
			p.d.Click(p.open("a").Min.Add(image.Pt(5, 6)))
			assert.Equal(t, "5 6 false", p.expect("pointer Release"))
		})
	}
}

// A trace is libwayland's log of a program's requests and events.
type trace struct {
	t    *testing.T
	path string
}

// startTraced starts the app with its trace in a file, where that cannot break into a line of its output.
func startTraced(t *testing.T, d *headless.Display) (*program, trace) {
	t.Helper()
	log, err := os.Create(filepath.Join(t.TempDir(), "trace"))
	require.NoError(t, err)
	defer func() { _ = log.Close() }()
	cmd := d.Command(os.Args[0])
	cmd.Env, cmd.Stderr = append(cmd.Env, subjectVar+"=app", "WAYLAND_DEBUG=client"), log
	p := run(t, d, cmd)
	p.expect("ready")
	return p, trace{t, log.Name()}
}

func (tr trace) String() string {
	text, err := os.ReadFile(tr.path)
	require.NoError(tr.t, err)
	return string(text)
}

// last waits for a pattern, and returns the group in its last match.
func (tr trace) last(pattern string) string {
	tr.t.Helper()
	var all [][]string
	require.NoError(tr.t, headless.Until(pattern, func() bool {
		all = regexp.MustCompile(pattern).FindAllStringSubmatch(tr.String(), -1)
		return all != nil
	}))
	return all[len(all)-1][1]
}

// The patterns of the serials in a trace.
const (
	buttonSerial = `wl_pointer.\d+\.button\((\d+), \d+, \d+, 1\)`
	touchSerial  = `wl_touch.\d+\.down\((\d+),`
	copySerial   = `wl_data_device.\d+\.set_selection\(wl_data_source.\d+, (\d+)\)`
)

func TestACopyByMouseAloneHasThePressesSerial(t *testing.T) {
	d := onWayland(t)
	p, tr := startTraced(t, d)
	d.Click(p.open("a").Min.Add(image.Pt(5, 5)))
	p.expect("pointer Release")
	p.do("copy", "clicked", 1)
	assert.Equal(t, tr.last(buttonSerial), tr.last(copySerial))
	p.until("the copy", func() bool { return d.Clipboard() == "clicked" })
}

// A compositor may take only one copy for each input event.
func TestTheLastOfSeveralCopiesForOneClickIsKept(t *testing.T) {
	d := onWayland(t)
	p := start(t, d, "app")
	d.Click(p.open("a").Min.Add(image.Pt(5, 5)))
	p.expect("pointer Release")
	for _, text := range []string{"one", "two", "three", "four", "five"} {
		p.do("copy", text, 1)
		assert.Equal(t, text, p.do("paste"))
	}
	if d.Kind() == headless.Weston { // which keeps the text of a copy only if it has taken it
		d.Key("x")
		p.expect("key Release X")
	}
	p.tell("close", "a")
	require.NoError(t, p.Wait())
	assert.Equal(t, "five", d.Clipboard())
}

func TestADropIsFinishedAfterItsAction(t *testing.T) {
	d := onWayland(t)
	p, tr := startTraced(t, d)
	at := p.openMaximized("a")
	theirs := startGTK(t, d)
	theirs.do("offer", "text/plain", "dropped")
	theirs.dragAndDrop(theirs.find(peerColor).Min.Add(image.Pt(10, 10)), p.spotOf(at, "a"))
	assert.Contains(t, p.expect("drop"), "dropped")
	offer := tr.last(`(wl_data_offer.\d+)\.finish\(`)
	assert.Regexp(t, `(?s)`+offer+`\.action\(1\).*`+offer+`\.finish\(`, tr.String())
}

func TestAnOwnerIsNamedOnlyOnceItIsMapped(t *testing.T) {
	p, tr := startTraced(t, onWayland(t))
	p.open("a")
	p.do("own")
	p.find(colors["b"])
	before := len(tr.String())
	p.do("together", "a", "hide", "show")
	p.until("its first frame, and then set_parent", func() bool {
		return regexp.MustCompile(`(?s)\.damage\(.*set_parent\(xdg_toplevel`).MatchString(tr.String()[before:])
	})
}

func TestAProgramThatOwnsSDLSharesItsClipboardWithItsViews(t *testing.T) {
	d := onWayland(t)
	d.FillClipboard("theirs")
	p := startGame(t, d, "RENDER=opengl")
	// SDL 2 gives the owner 14 ms, which on a busy machine is not always enough.
	p.until("SDL to read the clipboard", func() bool { return p.do("paste") == "theirs" })

	d.Click(p.findPanel(1).Min.Add(image.Pt(30, 30)))
	d.Key("ctrl+v", "1")
	p.expectText("theirs1")
	d.Key("ctrl+a", "ctrl+x", "2", "ctrl+v")
	p.expectText("2theirs1")
	if has(sharedCopies) {
		assert.Equal(t, "theirs1", p.do("paste"), "a field's copy, read through SDL")
	}

	d.Key("3") // SDL before 2.30 takes a serial only from a click or a key that types
	p.expectText("2theirs13")
	require.Equal(t, "<nil>", p.do("copy", "own"))
	p.until("the program's copy", func() bool { return strings.TrimSuffix(d.Clipboard(), "\x00") == "own" }) // SDL 2.0.20 adds one
	p.untilGameFocused()
	d.Key("ctrl+a", "ctrl+v")
	p.expectText("own")
}

func TestAFieldInAProgramThatOwnsSDLCopiesByShortcutsAlone(t *testing.T) {
	d := onWayland(t)
	p := startGame(t, d, "RENDER=opengl")
	d.Click(p.findPanel(1).Min.Add(image.Pt(30, 30)))
	d.Type("abc")
	p.expectText("abc")
	for _, c := range []struct{ cut, left string }{{"c", "ab"}, {"b", "a"}} {
		d.FillClipboard("theirs")
		p.untilGameFocused()
		p.until("SDL to read the other program's text", func() bool { return p.do("paste") == "theirs" })
		d.Key("shift+left", "ctrl+x")
		p.expectText(c.left)
		if has(sharedCopies) {
			assert.Equal(t, c.cut, p.do("paste"))
		}
		p.until("the cut", func() bool { return d.Clipboard() == c.cut })
	}
}
