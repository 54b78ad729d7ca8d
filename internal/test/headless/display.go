// Package headless runs programs on a private display and drives them as a
// user would: with input from XTEST, and by looking at the screen.
//
// The display is Xvfb, bare or with openbox or i3, or weston inside it; or it is mutter, which has
// its own ways to both. Positions are pixels of the screen in every case. Each wait ends on a condition, and
// gives up after [Patience].
package headless

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"
)

// Patience is how long a wait lasts before it fails.
const Patience = 30 * time.Second

// Kind is a sort of display.
type Kind string

// The kinds of display.
const (
	Xvfb    Kind = "xvfb"    // X11 with no window manager
	Openbox Kind = "openbox" // X11 with one
	I3      Kind = "i3"      // X11 with one that tiles
	Weston  Kind = "weston"  // Wayland
	Mutter  Kind = "mutter"  // Wayland, as on GNOME, with a touch screen and monitors that change
)

// Wayland reports whether programs talk to a compositor. If so, the methods about X11's windows and selections are of no use.
func (k Kind) Wayland() bool { return k == Weston || k == Mutter }

// Config describes a display. The zero value is a bare Xvfb of 1280x800.
type Config struct {
	Kind          Kind
	Width, Height int // in pixels
	Scale         int // of a compositor's output
	Depth         int // of the screen: 24 or 30
	RefreshRate   int // of Xvfb's Present extension
}

// A Display is a running display server. It is for one goroutine at a time.
//
// The methods that return no error keep their first one for [Display.Err], so
// that a script can be a plain list of actions.
type Display struct {
	socket  string // Xvfb's; empty once it has been removed
	kind    Kind
	dir     string // XDG_RUNTIME_DIR, and the servers' settings
	name    string // such as ":1"
	servers []*Process
	manager *Process // the window manager, if any
	depth   int
	main    *Process // the server that programs talk to
	mutter  *mutter  // if it is that kind, which has no X server
	conn    *xgb.Conn
	root    xproto.Window
	bounds  image.Rectangle
	keys    keyboard
	err     error
}

func init() {
	xgb.Logger = log.New(io.Discard, "", 0) // it remarks on the missing Xauthority file
}

// Start starts a display and waits until programs can use it.
func Start(c Config) (*Display, error) {
	dir, err := os.MkdirTemp("", "headless")
	if err != nil {
		return nil, err
	}
	d := &Display{
		kind:   cmp.Or(c.Kind, Xvfb),
		dir:    dir,
		depth:  cmp.Or(c.Depth, 24),
		bounds: image.Rect(0, 0, cmp.Or(c.Width, 1280), cmp.Or(c.Height, 800)),
	}
	err = d.start(c)
	if err != nil {
		d.Close()
		return nil, fmt.Errorf("headless: %w", err)
	}
	return d, nil
}

func (d *Display) start(c Config) error {
	if d.kind == Mutter {
		return d.startMutter(cmp.Or(c.Scale, 1))
	}
	if err := d.startXvfb(c.RefreshRate); err != nil || d.kind == Xvfb {
		return err
	}
	if d.kind == I3 {
		return d.startI3()
	}
	if err := d.startOpenbox(); err != nil || d.kind == Openbox { // without it, weston gets no keys
		return err
	}
	return d.startWeston(cmp.Or(c.Scale, 1))
}

func (d *Display) startXvfb(rate int) error {
	r, w, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }()
	cmd := exec.Command("Xvfb", "-displayfd", "3", "-nolisten", "tcp", "-noreset", "-s", "0",
		"-screen", "0", fmt.Sprintf("%dx%dx%d", d.bounds.Dx(), d.bounds.Dy(), d.depth))
	if rate != 0 {
		cmd.Args = append(cmd.Args, "-fakescreenfps", strconv.Itoa(rate))
	}
	cmd.ExtraFiles = []*os.File{w}
	d.main, err = d.serve(cmd)
	if err = errors.Join(err, w.Close(), r.SetReadDeadline(time.Now().Add(Patience))); err != nil {
		return err
	}
	number, err := bufio.NewReader(r).ReadString('\n')
	if err != nil {
		return fmt.Errorf("starting Xvfb: %w\n%s", err, d.main.Output())
	}
	d.name = ":" + strings.TrimSpace(number)
	d.socket = "/tmp/.X11-unix/X" + d.name[1:]
	if d.conn, err = xgb.NewConnDisplay(d.name); err != nil {
		return err
	}
	d.root = xproto.Setup(d.conn).DefaultScreen(d.conn).Root
	if err := xtest.Init(d.conn); err != nil {
		return err
	}
	if err := d.keys.load(d.conn); err != nil {
		return err
	}
	d.Move(d.bounds.Max.Sub(image.Pt(1, 1))) // it starts in the middle, where windows open
	return d.err
}

const westonSettings = `[shell]
panel-position=none
background-color=0xff102030
startup-animation=none
close-animation=none
locking=false
[input-method]
path=
`

func (d *Display) startWeston(scale int) error {
	settings := filepath.Join(d.dir, "weston.ini")
	if err := os.WriteFile(settings, []byte(westonSettings), 0o600); err != nil {
		return err
	}
	// SIGPIPE is ignored, as under systemd. Otherwise weston dies if a program gives up on a paste that weston itself serves.
	cmd := exec.Command("sh", "-c", `trap "" PIPE; exec weston "$@"`, "weston",
		"--backend=x11-backend.so", "--use-pixman", "--socket=wayland", "--idle-time=0",
		"--config="+settings, "--scale="+strconv.Itoa(scale),
		"--width="+strconv.Itoa(d.bounds.Dx()/scale), "--height="+strconv.Itoa(d.bounds.Dy()/scale))
	cmd.Env = d.x11Env()
	var err error
	if d.main, err = d.serve(cmd); err != nil {
		return err
	}
	w, err := d.Window("Weston Compositor")
	if err != nil {
		return fmt.Errorf("%w\n%s", err, d.main.Output())
	}
	d.tellManager(w.id, "_NET_WM_STATE", 1, uint32(d.atom("_NET_WM_STATE_FULLSCREEN")))
	w.Focus()
	return Until("weston's desktop", func() bool {
		return d.Pixel(image.Pt(0, 0)) == Desktop && d.Pixel(d.bounds.Max.Sub(image.Pt(50, 1))) == Desktop
	})
}

func (d *Display) serve(cmd *exec.Cmd) (*Process, error) {
	p, err := Run(cmd)
	if err == nil {
		d.servers = append(d.servers, p)
	}
	return p, err
}

// Kind returns the sort of display.
func (d *Display) Kind() Kind { return d.kind }

// Bounds returns the screen's rectangle.
func (d *Display) Bounds() image.Rectangle { return d.bounds }

// Err returns the first failure of a method that has no error result.
func (d *Display) Err() error { return d.err }

func (d *Display) check(err error) bool {
	if d.err == nil && err != nil {
		d.err = fmt.Errorf("headless: %w", err)
	}
	return err == nil
}

// SetDPI sets Xft.dpi, as a desktop's settings would.
func (d *Display) SetDPI(dpi int) {
	text := fmt.Appendf(nil, "Xcursor.size:\t24\nXft.dpi:\t%d\n", dpi)
	d.check(xproto.ChangePropertyChecked(d.conn, xproto.PropModeReplace, d.root,
		xproto.AtomResourceManager, xproto.AtomString, 8, uint32(len(text)), text).Check())
}

// Crash kills the X server or the compositor. Only Close may follow.
func (d *Display) Crash() {
	d.hangUp()
	if d.kind != Weston {
		d.removeSocket()
	}
	d.main.Kill()
}

// removeSocket comes before Xvfb is killed, after which the name may be another
// server's. Asked to end, Xvfb would free the name first, and could remove that one's.
func (d *Display) removeSocket() {
	if d.socket != "" {
		_ = os.Remove(d.socket)
		d.socket = ""
	}
}

func (d *Display) hangUp() {
	if d.mutter != nil && d.mutter.bus != nil {
		_ = d.mutter.bus.Close()
	}
	if d.conn != nil {
		d.conn.Close()
		d.conn = nil
	}
}

// Close stops the servers and removes their files.
func (d *Display) Close() {
	d.hangUp()
	for i := len(d.servers) - 1; i > 0; i-- {
		d.servers[i].Kill()
	}
	if len(d.servers) > 0 {
		d.removeSocket()
		d.servers[0].Kill()
	}
	d.servers = nil
	_ = os.RemoveAll(d.dir)
}

// Until waits for cond to hold. The error says that it waited for what.
func Until(what string, cond func() bool) error {
	deadline := time.Now().Add(Patience)
	for pause := time.Millisecond; !cond(); pause = min(2*pause, 16*time.Millisecond) {
		if time.Now().After(deadline) {
			return fmt.Errorf("gave up waiting for %s", what)
		}
		time.Sleep(pause)
	}
	return nil
}
