package headless

import (
	"os"
	"os/exec"
	"slices"
	"strings"
)

// inherited lists the prefixes of the only variables that programs get from this process. A desktop
// session has too many others to name: I3SOCK alone would have a test switch the user's workspace.
var inherited = []string{"PATH=", "TMPDIR=", "USER=", "LOGNAME=", "LD_LIBRARY_PATH=", "LIBDECOR_PLUGIN_DIR=", "UILOOP_", "GO"}

var noBuses = []string{"DBUS_SESSION_BUS_ADDRESS=disabled:", "DBUS_SYSTEM_BUS_ADDRESS=disabled:"}

// NoDisplayEnv returns an environment that has nothing of the user's session: no
// display, bus, input method, locale, toolkit settings or home directory.
func NoDisplayEnv() []string {
	env := slices.DeleteFunc(os.Environ(), func(v string) bool {
		return !slices.ContainsFunc(inherited, func(prefix string) bool { return strings.HasPrefix(v, prefix) })
	})
	return slices.Concat(env, noBuses, []string{"LANG=C.UTF-8", "HOME=/nonexistent"})
}

// env adds the display's home directory to NoDisplayEnv. The cache stays
// the user's, or each program would index the system's fonts again.
func (d *Display) env(vars ...string) []string {
	cache, _ := os.UserCacheDir() // if it is empty, the new home has one
	return slices.Concat(NoDisplayEnv(), []string{"HOME=" + d.dir, "XDG_CACHE_HOME=" + cache}, vars)
}

// x11Env is the environment of a client of Xvfb, such as the window manager or weston.
func (d *Display) x11Env() []string { return d.env("DISPLAY="+d.name, "XDG_RUNTIME_DIR="+d.dir) }

// Vars returns the NAME=value settings that lead a program to this display,
// for a process that sets them on itself.
func (d *Display) Vars() []string {
	vars := slices.Concat(noBuses, []string{"AT_SPI_BUS_ADDRESS=", "XDG_RUNTIME_DIR=" + d.dir})
	if d.kind.Wayland() {
		return append(vars, "SDL_VIDEODRIVER=wayland", "WAYLAND_DISPLAY=wayland")
	}
	return append(vars, "SDL_VIDEODRIVER=x11", "DISPLAY="+d.name)
}

// Command returns a command whose environment leads to this display.
func (d *Display) Command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Env = d.env(d.Vars()...)
	return cmd
}

// XServer returns the name of the X display that shows everything, even under weston.
func (d *Display) XServer() string { return d.name }
