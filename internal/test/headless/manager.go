package headless

import (
	"os"
	"os/exec"
	"path/filepath"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// openboxSettings takes no key and no button from a program. Click-to-focus
// would hold each press for a moment, so that keys overtook it and a quick
// second click was lost. With no binding at all, openbox would use its defaults.
const openboxSettings = `<openbox_config xmlns="http://openbox.org/3.4/rc">
<theme><animateIconify>no</animateIconify></theme>
<keyboard><keybind key="W-F12"><action name="Reconfigure"/></keybind></keyboard>
<mouse><context name="Titlebar"><mousebind button="Left" action="Press">
<action name="Focus"/><action name="Raise"/></mousebind></context></mouse>
</openbox_config>`

func (d *Display) startOpenbox() error {
	settings := filepath.Join(d.dir, "rc.xml")
	if err := os.WriteFile(settings, []byte(openboxSettings), 0o600); err != nil {
		return err
	}
	cmd := exec.Command("openbox", "--sm-disable", "--config-file", settings, "--startup", "echo ready")
	cmd.Env = d.x11Env()
	var err error
	d.manager, err = d.serve(cmd)
	if err != nil {
		return err
	}
	if _, err = d.manager.Expect("ready"); err != nil {
		return err
	}
	// Only an answer shows that it has reached its main loop.
	probe, err := xproto.NewWindowId(d.conn)
	if err != nil {
		return err
	}
	xproto.CreateWindow(d.conn, 0, probe, d.root, 0, 0, 1, 1, 0, xproto.WindowClassInputOutput, 0, 0, nil)
	defer xproto.DestroyWindow(d.conn, probe)
	return Until("openbox to answer", func() bool {
		d.tellManager(probe, "_NET_REQUEST_FRAME_EXTENTS")
		return len(d.property(probe, "_NET_FRAME_EXTENTS")) > 0
	})
}

const i3Settings = `# i3 config file (v4)
font fixed
default_border none
focus_follows_mouse no
`

func (d *Display) startI3() error {
	settings := filepath.Join(d.dir, "i3.conf")
	err := os.WriteFile(settings, []byte(i3Settings), 0o600)
	if err != nil {
		return err
	}
	cmd := exec.Command("i3", "-c", settings, "--shmlog-size=0")
	cmd.Env = d.x11Env()
	if d.manager, err = d.serve(cmd); err != nil {
		return err
	}
	return Until("i3 to answer", func() bool { return d.Command("i3-msg", "nop").Run() == nil })
}

// Manager returns the window manager's process.
func (d *Display) Manager() *Process { return d.manager }

// SwitchWorkspace has the user go to a workspace, counted from 0.
func (d *Display) SwitchWorkspace(n int) {
	if d.kind == I3 {
		d.check(d.Command("i3-msg", "workspace", string(rune('1'+n))).Run())
		return
	}
	d.tellManager(d.root, "_NET_CURRENT_DESKTOP", uint32(n))
	d.check(Until("the workspace", func() bool { return d.property(d.root, "_NET_CURRENT_DESKTOP")[0] == byte(n) }))
}

// Managed returns the titles in the window manager's task list.
func (d *Display) Managed() (titles []string) {
	for _, w := range d.managed() {
		titles = append(titles, w.Title())
	}
	return titles
}

func (d *Display) managed() (windows []Window) {
	for list := d.property(d.root, "_NET_CLIENT_LIST"); len(list) >= 4; list = list[4:] {
		windows = append(windows, Window{d, xproto.Window(xgb.Get32(list))})
	}
	return windows
}

// Restore has the user pick a window from the task list.
func (d *Display) Restore(title string) {
	for _, w := range d.managed() {
		if w.Title() == title {
			w.Focus()
		}
	}
}

// Maximize asks the window manager to maximise the window.
func (w Window) Maximize() {
	w.d.tellManager(w.id, "_NET_WM_STATE", 1, uint32(w.d.atom("_NET_WM_STATE_MAXIMIZED_HORZ")), uint32(w.d.atom("_NET_WM_STATE_MAXIMIZED_VERT")))
}
