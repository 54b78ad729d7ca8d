package portal

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// show has the subject show a dialog, and gives that the keyboard.
func (s *subject) show(command, path string) headless.Window {
	s.d.t.Helper()
	s.tell(command, path)
	w, err := s.d.Window("Pick")
	require.NoError(s.d.t, err)
	w.Focus()
	return w
}

// result waits for the dialog to go, and returns what it gave.
func (s *subject) result(dialog headless.Window) string {
	s.d.t.Helper()
	result := s.expect("result")
	s.d.until("the dialog to close", func() bool { return dialog.Title() == "" })
	return result
}

// selectAtHome goes to the home directory, which has so many rows, and selects them all.
// Before version 1.18 the portal ignores the folder that an Open dialog is to start in.
func (d *desktop) selectAtHome(dialog headless.Window, rows int) {
	d.t.Helper()
	const rowHeight = 24
	list := image.Rectangle{dialog.At(160, 80), dialog.At(400, 300)}
	await := func(what string, rows int, match func(color.RGBA) bool) {
		d.t.Helper()
		d.until(what, func() bool { return headless.Extent(d.Screenshot(list), match).Dy() > (rows-1)*rowHeight+4 })
	}
	selected := func(c color.RGBA) bool { return c == gtkSelection }
	d.Key("alt+home")
	require.NoError(d.t, d.WaitPixel(dialog.At(120, 60), gtkSelection), "Home, in the sidebar")
	await("the rows", rows, func(c color.RGBA) bool { return c.R < 0x80 })
	d.Click(dialog.At(300, 85))
	await("the first row to be selected", 1, selected)
	if rows > 1 {
		d.Key("ctrl+a")
		await("all rows to be selected", rows, selected)
	}
}

var gtkSelection = color.RGBA{0x35, 0x84, 0xe4, 0xff}

// accept clicks the dialog's last button, once that is enabled and so has dark text.
func (s *subject) accept(dialog headless.Window) string {
	s.d.t.Helper()
	button := image.Rect(-70, -32, -30, -14).Add(dialog.Bounds().Max)
	s.d.until("the button", func() bool {
		return !headless.Extent(s.d.Screenshot(button), func(c color.RGBA) bool { return c.R < 0x60 }).Empty()
	})
	s.d.Click(button.Min)
	return s.result(dialog)
}

func TestFileNamesComeBackExactly(t *testing.T) {
	const odd, notUTF8 = "a b+c%41#?日本語.txt", "caf\xe9 +%.txt"
	for command, names := range map[string][]string{"open": {odd}, "several": {odd, notUTF8}, "folder": {notUTF8}, "save": {notUTF8 + "/" + odd}} {
		t.Run(command, func(t *testing.T) {
			d := newDesktop(t, headless.Openbox)
			var paths []string
			for _, name := range names {
				paths = append(paths, filepath.Join(d.home, name))
				if command == "folder" || command == "save" {
					d.write(notUTF8+"/other", "")
				} else {
					d.write(name, "")
					d.write("filtered.png", "")
				}
			}
			d.startPortal()
			s := d.run()
			var dialog headless.Window
			if command == "save" {
				dialog = s.show(command, paths[0])
			} else {
				dialog = s.show(command, d.home)
				d.selectAtHome(dialog, len(names))
			}
			assert.Equal(t, fmt.Sprintf("%q", paths), s.accept(dialog))
			s.assertNothingLeft()
		})
	}
}

func TestADialogBelongsToItsParentWhichRunsOn(t *testing.T) {
	d := newDesktop(t, headless.Openbox)
	d.startPortal()
	for _, args := range [][]string{nil, {"-sdlloop"}} {
		s := d.run(args...)
		dialog := s.show("open", "")
		parent := dialog.Property("WM_TRANSIENT_FOR")
		require.Len(t, parent, 4)
		assert.Equal(t, fmt.Sprintf("x11:%x", binary.NativeEndian.Uint32(parent)), s.ask("handle"))
		s.assertAsleep()
		d.Key("escape")
		assert.Equal(t, "cancelled", s.result(dialog))
	}
}

func TestADialogClosesWithItsContext(t *testing.T) {
	d := newDesktop(t, headless.Openbox)
	d.startPortal()
	s := d.run()
	dialog := s.show("save", "")
	s.tell("cancel", "")
	assert.Equal(t, "ended", s.result(dialog))
	s.assertNothingLeft()
}

func TestAPortalThatHangsOrIsKilledUnderADialog(t *testing.T) {
	d := newDesktop(t, headless.Openbox)
	d.startPortal()
	s := d.run()

	dialog := s.show("open", "")
	d.portal.Signal(syscall.SIGSTOP)
	s.tell("cancel", "")
	assert.Equal(t, "ended", s.expect("result"))
	s.assertNothingLeft()
	d.portal.Signal(syscall.SIGCONT)
	d.until("the dialog to close", func() bool { return dialog.Title() == "" })

	s.show("open", "")
	d.portal.Kill()
	assert.Contains(t, s.expect("result"), "xdg-desktop-portal ended")
	s.tell("open", "")
	assert.Contains(t, s.expect("result"), "install xdg-desktop-portal")
	s.assertNothingLeft()
}

func TestABackEndThatIsKilledIsNoCancel(t *testing.T) {
	d := newDesktop(t, headless.Openbox)
	d.startPortal()
	s := d.run()
	s.show("open", "")
	d.backEnd.Signal(os.Kill)
	assert.Contains(t, s.expect("result"), "back end")
	s.assertNothingLeft()
}

func TestWithNoXdgForeignThereIsNoHandle(t *testing.T) {
	assert.Empty(t, newDesktop(t, headless.Weston).run().ask("handle"))
}
