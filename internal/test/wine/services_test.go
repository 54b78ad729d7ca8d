//go:build linux && wine

package wine

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// These tests drive package desktop, through the program that the portal's tests use.

var buildServices = sync.OnceValue(func() error {
	cmd := exec.Command(filepath.Join(root, ".ci/wine"), "build", "-ldflags", "-w", "-o", exe("services"))
	if dll == "" {
		cmd.Args = append(cmd.Args, "-tags", "static")
	}
	cmd.Args = append(cmd.Args, module+"/internal/test/portal/subject")
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	return nil
})

func runServices(t *testing.T, args ...string) *program {
	require.NoError(t, buildServices())
	p := run(t, "services", args...)
	p.expect("started")
	return p
}

func windowsPath(path string) string { return "Z:" + strings.ReplaceAll(path, "/", `\`) }

// showDialog has the program show a file dialog, and waits until that is drawn.
func (p *program) showDialog(command, path string) headless.Window {
	p.t.Helper()
	p.tell(fmt.Sprintf("%s %q", command, path))
	dialog, err := display.Window("Pick")
	require.NoError(p.t, err)
	p.until("the dialog's buttons", func() bool { return hasText(image.Rect(-15, -5, 15, 5).Add(dialog.Bounds().Max.Add(acceptButton))) })
	return dialog
}

// hasText reports whether a part of the screen has both light and dark pixels.
func hasText(r image.Rectangle) bool {
	shot := display.Screenshot(r)
	return !headless.Extent(shot, func(c color.RGBA) bool { return c.R > 0xe0 }).Empty() &&
		!headless.Extent(shot, func(c color.RGBA) bool { return c.R < 0x80 }).Empty()
}

// The buttons of wine's file dialog, from its bottom right corner.
var acceptButton, cancelButton = image.Pt(-98, -17), image.Pt(-35, -17)

func click(dialog headless.Window, button image.Point) {
	display.Click(dialog.Bounds().Max.Add(button))
}

// dialogResult waits for the dialog and its goroutine to go, and returns what it gave.
func (p *program) dialogResult(dialog headless.Window) string {
	p.t.Helper()
	result := p.expect("result")
	p.until("the dialog to close", func() bool { return dialog.Title() == "" })
	p.until("its goroutine to end", func() bool { return p.ask("goroutines", "goroutines") == "0 0" })
	return result
}

func TestFileDialogs(t *testing.T) {
	dir := t.TempDir()
	const odd = "a b+c%41#日本語.txt"
	for _, name := range []string{odd, "one.txt", "two.txt"} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), nil, 0o600))
	}
	require.NoError(t, os.Mkdir(filepath.Join(dir, "folder 日本語"), 0o700))
	in := func(name string) string { return windowsPath(filepath.Join(dir, name)) }
	p := runServices(t)
	for _, c := range []struct {
		command, path string
		want          []string
	}{
		{"open", in(odd), []string{in(odd)}},
		{"save", in("new " + odd), []string{in("new " + odd)}},
		{"several", in(`"one.txt" "two.txt"`), []string{in("one.txt"), in("two.txt")}},
		{"folder", in(""), []string{in("folder 日本語")}},
	} {
		dialog := p.showDialog(c.command, c.path)
		if c.command == "folder" { // wine does not accept the folder that it shows
			row := image.Rectangle{dialog.At(175, 42), dialog.At(200, 56)}
			p.until("the first row", func() bool { return hasText(row) })
			display.Click(dialog.At(185, 49))
		}
		click(dialog, acceptButton)
		assert.Equal(t, fmt.Sprintf("%q", c.want), p.dialogResult(dialog), c.command)
	}
}

func TestAFileDialogHasAnOwnerAndClosesWithItsContext(t *testing.T) {
	existing := filepath.Join(t.TempDir(), "old.txt")
	require.NoError(t, os.WriteFile(existing, nil, 0o600))
	for _, args := range [][]string{nil, {"-sdlloop"}} {
		t.Run(fmt.Sprint(args), func(t *testing.T) {
			p := runServices(t, args...)
			dialog := p.showDialog("open", "")
			assert.NotEmpty(t, dialog.Property("WM_TRANSIENT_FOR"))
			assert.Regexp(t, "^windows:[0-9a-f]+$", p.ask("handle", "handle"), "the loop runs on")
			click(dialog, cancelButton)
			assert.Equal(t, "cancelled", p.dialogResult(dialog))

			dialog = p.showDialog("save", windowsPath(existing))
			click(dialog, acceptButton)
			p.until("the question about replacing the file", func() bool {
				const takesInput = 4 // in WM_HINTS; wine clears it for a window that waits for another
				hints := dialog.Property("WM_HINTS")
				return len(hints) > takesInput && hints[takesInput] == 0
			})
			p.tell("cancel")
			assert.Equal(t, "ended", p.dialogResult(dialog))

			p.tell("open\ncancel") // before there is a window to close
			assert.Equal(t, "ended", p.expect("result"))
		})
	}
}

func deleteRegistry(key string) { _ = wineCommand("wine", "reg", "delete", key, "/f").Run() } // it may not exist

func TestALinkIsOneArgumentOfItsHandler(t *testing.T) {
	const key = `HKCR\uiloop-test`
	record := filepath.Join(t.TempDir(), "link")
	t.Cleanup(func() { deleteRegistry(key) })
	require.NoError(t, setRegistry(key, "/v", "URL Protocol", "/d", ""))
	require.NoError(t, setRegistry(key+`\shell\open\command`, "/ve", "/d", windowsPath(exe("services"))+` -record `+windowsPath(record)+` "%1"`))
	p := runServices(t)
	assert.Equal(t, "[]", p.ask(fmt.Sprintf("url %q", `uiloop-test://host/a" --b c&d?e=日本\`), "result"))
	var got []byte
	p.until("the handler to run", func() bool {
		got, _ = os.ReadFile(record)
		return len(got) > 0
	})
	assert.Equal(t, `["uiloop-test://host/a%22%20--b%20c&d?e=日本%5C"]`, string(got))
}

func TestANotificationShowsABalloon(t *testing.T) {
	p := runServices(t)
	assert.Equal(t, "[]", p.ask(`notify "<b>plain</b>"`, "result"))
	tray, err := display.Window("Wine System Tray")
	require.NoError(t, err)
	p.until("a balloon under the icon", func() bool {
		return !headless.Extent(display.Screenshot(image.Rect(10, 35, 40, 65).Add(tray.At(0, 0))), func(c color.RGBA) bool { return c.R > 0xe0 }).Empty()
	})
	screenshot(t, "balloon")
	p.until("its icon's goroutine to end", func() bool { return p.ask("goroutines", "goroutines") == "0 0" })
}

func TestAWindowFollowsTheSettings(t *testing.T) {
	const theme, text = `HKCU\Software\Microsoft\Windows\CurrentVersion\Themes\Personalize`, `HKCU\Software\Microsoft\Accessibility`
	forget := func() {
		deleteRegistry(theme)
		deleteRegistry(text)
	}
	forget()
	t.Cleanup(forget)
	p := runServices(t, "-follow")
	assert.Regexp(t, "^dark=false .* text=14", p.expect("drawn"))
	require.NoError(t, setRegistry(theme, "/v", "AppsUseLightTheme", "/t", "REG_DWORD", "/d", "0"))
	p.expect("drawn dark=true")
	require.NoError(t, setRegistry(text, "/v", "TextScaleFactor", "/t", "REG_DWORD", "/d", "150"))
	assert.Regexp(t, "^dark=true .* text=21", p.expect("drawn"))
	p.assertAsleep()
	assert.Regexp(t, "^dark=true .* text=21", runServices(t, "-follow").expect("drawn"), "the first frame")
}
