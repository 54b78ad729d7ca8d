package screenreader

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

var withOrca = flag.Bool("orca", false, "run the tests that need Orca, of which a user can run only one at a time")

// An orca is Orca, and how far its speech has been read.
type orca struct {
	desktop
	process *headless.Process
	log     string
	heard   int
	err     error // the first wait that failed; after it the others do nothing
}

// tour runs a script on a desktop of its own. Orca passes over what has changed again by
// the time that it looks, which on a starved machine can be anything; so a script
// gets three tries, and has to get through one of them whole.
func tour(t *testing.T, kind headless.Kind, script func(*testing.T, desktop) *orca) {
	if !*withOrca {
		t.Skip("needs -orca")
	}
	var err error
	for try := 1; try <= 3; try++ {
		t.Run(fmt.Sprint("try ", try), func(t *testing.T) { err = script(t, newDesktop(t, kind)).err })
		if err == nil {
			return
		}
		t.Log(err)
	}
	t.Fail()
}

func (d desktop) startOrca() *orca {
	t, dir := d.t, d.t.TempDir()
	o := &orca{desktop: d, log: filepath.Join(dir, "log")}
	settings, err := os.ReadFile("testdata/orca-customizations.py")
	require.NoError(t, err)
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
	patience := 2 * headless.Patience // Orca is slow to start, and logs much
	for start := time.Now(); o.err == nil && !cond(); time.Sleep(50 * time.Millisecond) {
		if o.process.Ended() || time.Since(start) > patience {
			o.err = fmt.Errorf("gave up waiting for %s. Orca printed:\n%s\nand said:\n%s", what, o.process.Output(), o.speech())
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

// says presses keys, and waits until Orca has said each phrase, in order.
func (o *orca) says(keys string, phrases ...string) {
	if o.err != nil {
		return
	}
	o.Key(strings.Fields(keys)...)
	for _, phrase := range phrases {
		o.await(fmt.Sprintf("%q after the keys %q", phrase, keys), func() bool {
			i := strings.Index(o.speech()[o.heard:], phrase)
			if i >= 0 {
				o.heard += i + len(phrase)
			}
			return i >= 0
		})
	}
}

func TestOrcaReadsTheGallery(t *testing.T) { tour(t, headless.Openbox, readGallery) }

func readGallery(t *testing.T, d desktop) *orca {
	o := d.startOrca()
	o.start(demo) // Orca has switched accessibility on
	o.says("", "uiloop demo frame")
	o.says("tab", "tab") // if it is slow over its first key, it moves to the focus without a word
	o.says("tab", "Log viewer page tab", "2 of 3")
	o.says("tab tab", "Overlay check box not checked")
	o.says("tab tab tab", "Click me push button")

	o.says("tab", "Your name entry")
	o.says("shift+a", "A")
	o.says("d", "d")
	o.says("kp_up", "Ad") // one of Orca's own commands, to review the line
	o.says("left", "d")
	o.says("backspace", "backspace", "A")
	o.says("ctrl+a", "entire document selected")

	o.says("tab", "Amount horizontal slider 64")
	o.says("right", "65")
	o.says("tab", "Start push button")
	o.says("tab", "Arrow pad canvas", "The dot follows the arrow keys")
	o.says("tab", "Send notifications check box checked")
	o.says("space", "not checked")
	o.says("tab tab tab", "Rows", "10000000 rows")
	o.says("down", "Row 1 0x000001", "1 of 10000000")
	o.says("end", "Row 10000000 0x989680", "10000000 of 10000000")
	o.says("kp_up", "Row 10000000")

	o.says("tab", "Account read only entry ada-1815")
	o.says("tab", "Email entry", "invalid entry")
	o.says("tab", "Password password text")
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
	return o
}

func TestOrcaReadsAProgramThatWasRunningOnWayland(t *testing.T) { tour(t, headless.Weston, readFlight) }

func readFlight(_ *testing.T, d desktop) *orca {
	d.start(tasks, "flight")
	o := d.startOrca()
	o.says("", "Flight Booker frame")
	o.says("tab", "tab")
	o.says("tab", "Start date entry")
	o.says("home", "2")
	o.says("shift+tab", "Flight combo box", "one-way flight", "1 of 2")
	o.says("down", "return flight")
	o.says("tab", "Start date entry 27.03.2027 selected")
	o.says("tab", "Return date entry")
	o.says("tab", "Book push button")
	o.says("space", "Booked dialog", "You have booked a return flight on 27.03.2027", "OK push button")
	return o
}

func TestOrcaReadsLayersOverAScene(t *testing.T) {
	tour(t, headless.Openbox, func(_ *testing.T, d desktop) *orca {
		o := d.startOrca()
		d.startSubject("layers")
		o.says("", "Login frame")
		o.says("a", "a")
		o.says("tab", "Password password text")
		o.says("tab", "Log in push button")
		return o
	})
}
