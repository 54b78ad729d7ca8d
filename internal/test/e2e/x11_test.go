package e2e

import (
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// An xClient is a connection of the test's own to the X server, with a window.
type xClient struct {
	*xgb.Conn
	t            *testing.T
	root, window xproto.Window
}

func connect(t *testing.T, d *headless.Display) *xClient {
	t.Helper()
	vars := d.Vars()
	name := vars[slices.IndexFunc(vars, func(v string) bool { return strings.HasPrefix(v, "DISPLAY=:") })]
	conn, err := xgb.NewConnDisplay(strings.TrimPrefix(name, "DISPLAY="))
	require.NoError(t, err)
	t.Cleanup(conn.Close)
	c := &xClient{Conn: conn, t: t, root: xproto.Setup(conn).DefaultScreen(conn).Root}
	c.window, err = xproto.NewWindowId(conn)
	require.NoError(t, err)
	xproto.CreateWindow(conn, 0, c.window, c.root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0, xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange})
	return c
}

func (c *xClient) atom(name string) xproto.Atom {
	reply, err := xproto.InternAtom(c.Conn, false, uint16(len(name)), name).Reply()
	require.NoError(c.t, err)
	return reply.Atom
}

// awaitEvent skips events until one of type E is wanted.
func awaitEvent[E xgb.Event](c *xClient, wanted func(E) bool) (e E) {
	c.t.Helper()
	require.NoError(c.t, headless.Until("an X event", func() bool {
		for next, _ := c.PollForEvent(); next != nil; next, _ = c.PollForEvent() {
			var ok bool
			if e, ok = next.(E); ok && wanted(e) {
				return true
			}
		}
		return false
	}))
	return e
}

// now returns the server's time.
func (c *xClient) now() uint32 {
	clock := c.atom("CLOCK")
	xproto.ChangeProperty(c.Conn, xproto.PropModeReplace, c.window, clock, xproto.AtomString, 8, 0, nil)
	return uint32(awaitEvent(c, func(e xproto.PropertyNotifyEvent) bool { return e.Atom == clock }).Time)
}

// ask converts a selection, and leaves the answer in a property of the target's name.
func (c *xClient) ask(selection, target string) *xproto.GetPropertyReply {
	xproto.ConvertSelection(c.Conn, c.window, c.atom(selection), c.atom(target), c.atom(target), 0)
	awaitEvent(c, func(xproto.SelectionNotifyEvent) bool { return true })
	reply, err := xproto.GetProperty(c.Conn, false, c.window, c.atom(target), xproto.GetPropertyTypeAny, 0, 1<<22).Reply()
	require.NoError(c.t, err)
	return reply
}

func TestALongCopyReachesOtherProgramsWhole(t *testing.T) {
	needs(t, transfers)
	d := on(t, headless.Openbox)
	p := start(t, d, "app")
	read := func(script, name string, args ...string) string {
		cmd := d.Command(name, args...)
		cmd.Env, cmd.Stdin = append(cmd.Env, "LC_ALL=C.UTF-8"), strings.NewReader(script)
		out, err := cmd.Output()
		require.NoError(t, err, name)
		return string(out)
	}
	const unit = "1한é2"                                         // of 7 bytes, so pieces end within characters
	for _, n := range []int{36_571, 36_572, 256_000, 715_000} { // around the size of one piece; exactly seven; 5 MB
		require.Equal(t, "<nil>", p.do("copy", unit, n))
		want := strings.Repeat(unit, n)
		for reader, got := range map[string]string{
			"xsel":  read("", "xsel", "--clipboard", "--output"),
			"xclip": d.Clipboard(),
			"Tk":    read("wm withdraw .; puts -nonewline [clipboard get -type UTF8_STRING]; flush stdout; exit\n", "wish"),
		} {
			assert.True(t, got == want, "%s got %d bytes of %d", reader, len(got), len(want))
		}
	}
	p.assertAsleep()

	p.do("copy", unit, 40_000)
	p.open("form")
	d.Key("ctrl+v")
	p.expectText("280000") // its length
}

func TestAReaderThatStopsHalfwayHoldsUpNoOther(t *testing.T) {
	needs(t, transfers)
	d := on(t, headless.Openbox)
	p, c := start(t, d, "app"), connect(t, d)
	p.do("copy", "first", 100_000)
	require.Equal(t, c.atom("INCR"), c.ask("CLIPBOARD", "UTF8_STRING").Type)
	p.do("copy", "second", 100_000)
	assert.True(t, d.Clipboard() == strings.Repeat("second", 100_000), "the other reader's text")

	var text []byte
	for property := c.atom("UTF8_STRING"); ; {
		xproto.DeleteProperty(c.Conn, c.window, property)
		awaitEvent(c, func(e xproto.PropertyNotifyEvent) bool { return e.State == xproto.PropertyNewValue })
		piece, err := xproto.GetProperty(c.Conn, false, c.window, property, xproto.GetPropertyTypeAny, 0, 1<<22).Reply()
		require.NoError(t, err)
		if text = append(text, piece.Value...); len(piece.Value) == 0 {
			break
		}
	}
	assert.True(t, string(text) == strings.Repeat("first", 100_000), "the first reader gets the text that it asked for")
}

func TestEachSelectionKeepsTheTimeAtWhichItWasTaken(t *testing.T) {
	needs(t, transfers)
	d := on(t, headless.Openbox)
	p, c := start(t, d, "app"), connect(t, d)
	p.open("form")
	p.do("fill", "text")
	since := func(selection string) uint32 { return xgb.Get32(c.ask(selection, "TIMESTAMP").Value) }
	before := c.now()
	p.do("copy", "copied", 1)
	copied, after := since("CLIPBOARD"), c.now()
	assert.True(t, before <= copied && copied <= after, "%d is not within %d and %d", copied, before, after)

	p.until("the clock to move", func() bool { return c.now() > after })
	p.press("", "ctrl+a")
	assert.Greater(t, since("PRIMARY"), after)
	assert.Equal(t, copied, since("CLIPBOARD"))

	// The server takes a change of owner only at the present owner's time, or later.
	owner := func(at uint32) xproto.Window {
		xproto.SetSelectionOwner(c.Conn, c.window, c.atom("CLIPBOARD"), xproto.Timestamp(at))
		reply, err := xproto.GetSelectionOwner(c.Conn, c.atom("CLIPBOARD")).Reply()
		require.NoError(t, err)
		return reply.Owner
	}
	assert.NotEqual(t, c.window, owner(copied-1))
	assert.Equal(t, c.window, owner(copied))
}

func TestAWindowIsRaisedAsAnApplicationsAtTheTimeOfThePress(t *testing.T) {
	needs(t, windows)
	d := on(t, headless.Openbox)
	p, c := start(t, d, "app"), connect(t, d)
	at := p.open("a")
	p.do("own", "modal")
	p.window("b").Move(image.Pt(10, 10))
	p.find(colors["b"])
	xproto.ChangeWindowAttributes(c.Conn, c.root, xproto.CwEventMask, []uint32{xproto.EventMaskSubstructureNotify})
	activate, before := c.atom("_NET_ACTIVE_WINDOW"), c.now()
	d.Click(at.Max.Sub(image.Pt(5, 5)))
	request := awaitEvent(c, func(e xproto.ClientMessageEvent) bool { return e.Type == activate }).Data.Data32
	assert.EqualValues(t, 1, request[0], "the source")
	assert.True(t, before <= request[1] && request[1] <= c.now(), "the time is %d, and was %d before the press", request[1], before)
	p.until("the modal window to have the focus", func() bool { return p.stats("b").Focused })
}

func TestAProgramsOwnCallsEndItAfterOurPumpHasMetADeadServer(t *testing.T) {
	needs(t, outliving)
	d := on(t, headless.Openbox)
	p := startGame(t, d, "RENDER=software")
	p.settle()
	p.tell("hold")
	p.expect("holding")
	d.Crash()
	p.tell()
	assert.Contains(t, p.expect("returned"), "lost")
	assert.ErrorContains(t, p.Wait(), "exit status 1", "by Xlib, in the deferred calls")
}
