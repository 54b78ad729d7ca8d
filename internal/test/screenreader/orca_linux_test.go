package screenreader

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

var withOrca = flag.Bool("orca", false, "run the tests that need Orca, of which a user can run only one at a time")

// An orca is a running Orca, and how far its speech has been read.
type orca struct {
	desktop
	process *headless.Process
	log     string
	heard   int
}

func newOrcaDesktop(t *testing.T, kind headless.Kind) desktop {
	if !*withOrca {
		t.Skip("needs -orca")
	}
	return newDesktop(t, kind)
}

// startOrca starts it with more settings, each a line of Python.
func (d desktop) startOrca(more ...string) *orca {
	t, dir := d.t, d.t.TempDir()
	o := &orca{desktop: d, log: filepath.Join(dir, "log")}
	settings, err := os.ReadFile("testdata/orca-customizations.py")
	require.NoError(t, err)
	settings = append(settings, strings.Join(more, "\n")...)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "orca-customizations.py"), settings, 0o600))
	cmd := o.command("orca", "--disable", "braille", "--user-prefs", dir, "--debug-file", o.log)
	cmd.Env = append(cmd.Env, "HOME="+dir)
	if d.Kind() == headless.Weston { // Orca needs an X server for itself, which on a desktop is Xwayland
		x, err := headless.Start(headless.Config{})
		require.NoError(t, err)
		t.Cleanup(x.Close)
		cmd.Env = append(cmd.Env, x.Vars()...)
		cmd.Env = append(cmd.Env, d.session.Vars()...)
	}
	o.process = o.session.Run(cmd)
	o.await("Orca to start", func() bool { return strings.Contains(o.read(), "Starting registry") })
	return o
}

func (o *orca) read() string {
	log, _ := os.ReadFile(o.log) // it is not there at first
	return string(log)
}

func (o *orca) await(what string, cond func() bool) {
	o.t.Helper()
	patience := 2 * headless.Patience // Orca is slow to start, and logs much
	for start := time.Now(); !cond(); time.Sleep(20 * time.Millisecond) {
		if o.process.Ended() || time.Since(start) > patience {
			log := o.read()
			o.t.Fatalf("gave up waiting for %s. Orca printed:\n%s\nIt said:\n%s\nIts log ends:\n%s",
				what, strings.ReplaceAll(o.process.Output(), "idle\n", ""), o.speech(), log[max(0, len(log)-20_000):])
		}
	}
}

var spoken = regexp.MustCompile(`(?m)SPEECH OUTPUT: '(.*?)' ?(?:voice=\w+)? ?(?:\[|\{|None|$)`)

func (o *orca) speech() string {
	var said []string
	for _, m := range spoken.FindAllStringSubmatch(o.read(), -1) {
		said = append(said, m[1])
	}
	return strings.Join(said, " | ")
}

// says presses a key, if one is given, and waits until Orca has said each phrase, in order.
//
// It then waits until Orca is idle, as a listener would. Orca reads an event in the light of
// the latest key and the present state, so the next key would change the meaning of any
// event that was still in its queue.
func (o *orca) says(key string, phrases ...string) {
	o.t.Helper()
	if key != "" {
		o.Key(key)
	}
	for _, phrase := range phrases {
		o.await(fmt.Sprintf("%q after the key %q", phrase, key), func() bool {
			i := strings.Index(o.speech()[o.heard:], phrase)
			if i >= 0 {
				o.heard += i + len(phrase)
			}
			return i >= 0
		})
	}
	o.process.Signal(syscall.SIGUSR1) // see testdata/orca-customizations.py
	o.expect(o.process, "idle")
	o.heard = len(o.speech())
}

// The tours use only those of Orca's commands whose keys do nothing in the program,
// since on a busy machine Orca's answer can come too late to stop a key.
func TestOrcaReadsTheGallery(t *testing.T) {
	o := newOrcaDesktop(t, headless.Openbox).startOrca()
	o.start(demo) // Orca has switched accessibility on
	o.says("", "uiloop demo frame")
	o.says("tab", "Widgets page tab", "1 of 3")
	o.says("tab", "Log viewer page tab", "2 of 3")
	o.says("tab", "Loop lab page tab")
	o.says("tab", "Overlay check box not checked")
	o.says("tab", "Dark theme check box")
	o.says("tab", "scroll pane")
	o.says("tab", "Click me push button")

	o.says("tab", "Your name entry")
	o.says("shift+a", "A")
	o.says("d", "d")
	o.says("kp_begin", "Ad") // Orca's command to review the current word
	o.says("left", "d")
	o.says("backspace", "backspace", "A")
	o.says("ctrl+a", "entire document selected")

	o.says("tab", "Amount horizontal slider 64")
	o.says("right", "65")
	o.says("tab", "Start push button")
	o.says("tab", "Arrow pad canvas", "The dot follows the arrow keys")
	o.says("tab", "Send notifications check box checked")
	o.says("space", "not checked")
	o.says("tab", "Start with the desktop check box")
	o.says("tab", "Check for updates check box")
	o.says("tab", "Rows", "10000000 rows")
	o.says("down", "Row 1 0x000001", "1 of 10000000")
	o.says("end", "Row 10000000 0x989680", "10000000 of 10000000")
	o.says("kp_begin", "Row")
	o.says("kp_right", "10000000") // the next word

	o.says("tab", "Account read only entry ada-1815")
	o.says("tab", "Email entry", "invalid entry", "An address needs an @")
	o.says("shift+2", "Selection deleted")
	o.says("tab", "Password password text", "Email accepted")
	o.says("shift+tab", "Email entry")
	o.says("x", "Selection deleted")
	o.says("tab", "Password password text", "Email: An address needs an @")
	assert.Equal(t, 1, strings.Count(o.speech(), "Email accepted"))
	assert.Equal(t, 2, strings.Count(o.speech(), "An address needs"))
	o.says("q", "●")
	o.says("tab", "Ticket combo box", "Ticket 1")
	o.says("down", "Ticket 2")
	o.says("space", "Ticket 2", "2 of 10000")
	o.says("down", "Ticket 3")
	o.says("enter", "Ticket combo box", "Ticket 3")

	o.says("tab", "Actions collapsed push button")
	o.says("space", "Actions menu", "Duplicate Ctrl+D", "1 of 4")
	o.says("down", "Move to collapsed")
	o.says("right", "Inbox", "1 of 2")
	o.says("escape", "Move to collapsed")
	o.says("down", "Watch check menu item checked")
	o.says("enter", "Actions collapsed push button")
	o.says("space", "Actions menu")
	o.says("up", "Watch check menu item not checked")
	o.says("escape", "Actions collapsed push button")

	o.says("tab", "Rename… push button")
	o.says("space", "Rename the ticket dialog", "New name entry Ticket 3 selected")
	o.says("tab", "Rename push button")
	o.says("space", "Rename… push button")
	assert.NotRegexp(t, `analytical|event_string=\(q\)`, o.read(), "the password")

	o.says("tab", "Boxes scroll pane")
	o.says("tab", "Orders", "table with 10000 rows 2 columns")
	o.says("down", "No. 1", "237.57", "1 of 10000")
	o.says("right", "Total column header 237.57")
	o.says("alt+down", "of 10000") // which sorts, and so moves the row
	o.says("end", "999.89", "10000 of 10000")
	o.says("ctrl+space", "unselected")

	o.says("tab", "Print it push button")
	o.says("f10", "Letter menu")
	o.says("down", "Print", "1 of 3")
	o.says("right", "View menu")
	o.says("escape", "Print it push button")
	o.says("tab", "Send it push button")
	o.says("tab", "Flag it push button")
	o.says("tab", "What are these? link", "It only writes to the log")
	o.says("tab", "Delivery", "By post", "selected radio button", "1 of 3")
	o.says("down", "By courier", "2 of 3")
	o.says("tab", "Sheet 1 page tab", "1 of 3")
	o.says("right", "Sheet 2 page tab")
	o.says("delete", "Sheet 3 page tab", "2 of 2")
	o.says("tab", "Divider vertical splitter 50")
	o.says("tab", "Divider horizontal splitter 50")
	o.says("down", "61")

	o.says("tab", "Letter", "Dear Ada,")
	o.says("down", "The engine weaves")
	o.says("down", "leaves.")
	assert.NotRegexp(t, `The engine weaves[^|]*leaves`, o.speech(), "a wrapped line is read a row at a time")
	o.says("ctrl+home", "Dear Ada,")
	o.says("right", "e")
	o.says("shift+end", "ear Ada,", "selected")
	o.says("o", "Selection deleted")
	o.says("down", "The engine weaves")
	o.says("kp_begin", "The")
	o.says("kp_right", "engine")
}

func TestOrcaReadsAProgramThatWasRunningOnWayland(t *testing.T) {
	d := newOrcaDesktop(t, headless.Weston)
	d.start(tasks, "flight")
	o := d.startOrca()
	o.says("", "Flight Booker frame")
	o.says("tab", "Flight combo box")
	o.says("tab", "Start date entry")
	o.says("home", "2")
	o.says("shift+tab", "Flight combo box", "one-way flight", "1 of 2")
	o.says("down", "return flight")
	o.says("tab", "Start date entry 27.03.2027 selected")
	o.says("tab", "Return date entry")
	o.says("tab", "Book push button")
	o.says("space", "Booked dialog", "You have booked a return flight on 27.03.2027", "OK push button")
}

func TestOrcaReadsLayersOverAScene(t *testing.T) {
	o := newOrcaDesktop(t, headless.Openbox).startOrca()
	o.startSubject("layers")
	o.says("", "Login frame", "User entry")
	o.says("a", "a")
	o.says("tab", "Password password text")
	o.says("tab", "Log in push button")
}

// The program waits only 100 ms for a screen reader to answer a key.
func TestOrcaSpeaksAMoveOfTheFocusWhenItIsSlowOverTheKey(t *testing.T) {
	o := newOrcaDesktop(t, headless.Openbox).startOrca()
	p := o.startSubject("unfocused")
	o.says("", "Login frame")
	o.process.Signal(syscall.SIGSTOP)
	o.Key("tab")
	o.expect(p, "drawn with the focus")
	o.process.Signal(syscall.SIGCONT)
	o.says("", "Log in push button")
}

func TestOrcasCapsLockCommandsWorkInAPasswordField(t *testing.T) {
	o := newOrcaDesktop(t, headless.Openbox).startOrca(
		"orca.settings.keyboardLayout = orca.settings.GENERAL_KEYBOARD_LAYOUT_LAPTOP",
		"orca.settings.orcaModifierKeys = orca.settings.LAPTOP_MODIFIER_KEYS")
	p := o.startSubject("window")
	o.says("", "Login frame", "User entry")
	o.says("tab", "Password password text")
	o.says("q", "●")
	o.expect(p, "password q")
	o.says("capslock+/", "Login") // the window's title
}
