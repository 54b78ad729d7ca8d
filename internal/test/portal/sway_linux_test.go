package portal

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// startSway moves the desktop's programs to a sway with no screen. Unlike weston, it has xdg-foreign.
func (d *desktop) startSway() {
	dir, err := os.MkdirTemp("", "sway")
	require.NoError(d.t, err)
	d.t.Cleanup(func() { _ = os.RemoveAll(dir) })
	settings := filepath.Join(dir, "config")
	require.NoError(d.t, os.WriteFile(settings, []byte("xwayland disable\n"), 0o644))
	args := []string{"sway", "-c", settings}
	if os.Geteuid() == 0 { // which sway refuses
		require.NoError(d.t, os.Chown(dir, 65534, 65534))
		args = append([]string{"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", "--pdeathsig=keep"}, args...)
	}
	cmd := d.Command(args[0], args[1:]...)
	cmd.Env = append(headless.NoDisplayEnv(), "XDG_RUNTIME_DIR="+dir, "WLR_BACKENDS=headless", "WLR_RENDERER=pixman", "WLR_LIBINPUT_NO_DEVICES=1")
	d.session.Run(cmd)
	socket := filepath.Join(dir, "wayland-1")
	d.until("sway", func() bool {
		_, err := os.Stat(socket)
		return err == nil
	})
	d.vars = append(d.vars, "DISPLAY=", "WAYLAND_DISPLAY="+socket, "SDL_VIDEODRIVER=wayland", "GDK_BACKEND=wayland")
}

func TestADialogHasItsParentOnWayland(t *testing.T) {
	for _, loop := range []string{"-sdlloop=false", "-sdlloop"} {
		t.Run(loop, func(t *testing.T) {
			d := newDesktop(t, headless.Xvfb)
			d.startSway()
			d.startPortal("WAYLAND_DEBUG=client")
			s := d.run(loop)
			first := s.ask("handle")
			require.Regexp(t, "^wayland:.", first)
			assert.Equal(t, first, s.ask("handle"))
			s.tell("hide", "")
			assert.Empty(t, s.ask("handle"))
			s.tell("show", "")
			handle := strings.TrimPrefix(s.ask("handle"), "wayland:")
			require.NotEmpty(t, handle)

			s.tell("open", "")
			adopted := regexp.MustCompile(`(?s)\.import\w*\([^)]*"` + regexp.QuoteMeta(handle) + `"\).*\.set_parent_of\(.*wl_callback.\d+\.done`)
			d.until("the back end to make the window its dialog's parent", func() bool { return adopted.MatchString(d.backEnd.Output()) })
			assert.NotRegexp(t, `zxdg_imported_v.*\.destroyed\(`, d.backEnd.Output(), "sway knows no such handle")
			s.tell("cancel", "")
			assert.Equal(t, "ended", s.expect("result"))
		})
	}
}
