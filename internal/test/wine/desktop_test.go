//go:build linux && wine

package wine

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// The subject's colours.
var fill, corner = color.RGBA{200, 40, 10, 255}, color.RGBA{20, 30, 220, 255}

// subject starts it, and waits until it has the keyboard.
func subject(t *testing.T) (*program, headless.Window) {
	t.Helper()
	p := run(t, "subject")
	p.find(corner)
	return p, p.window("subject")
}

func TestLeftAloneItSleepsAndInputWakesIt(t *testing.T) {
	p, w := subject(t)
	p.assertAsleep()
	display.Type("a")
	p.expect("key Press A")
	p.expect("text a")
	display.Click(w.At(30, 40))
	p.expect("pointer Press 30 40")
	require.Equal(t, "plain", p.ask("work", "worked"))
	p.assertAsleep()
	w.RequestClose()
	require.NoError(t, p.Wait())
}

func TestADragGoesOnOutsideTheWindow(t *testing.T) {
	p, w := subject(t)
	display.Move(w.At(30, 40))
	display.ButtonDown(headless.Left)
	p.expect("pointer Press 30 40")
	display.Move(w.At(350, 40))
	display.ButtonUp(headless.Left)
	p.expect("pointer Release 350 40")
}

func TestCtrlCInTheConsoleEndsRun(t *testing.T) {
	p, _ := subject(t)
	p.Signal(os.Interrupt) // which wine turns into the console's event
	p.expect("returned")
	require.NoError(t, p.Wait())
}

func TestLinesEndWithCRLFOnlyOnTheClipboard(t *testing.T) {
	p, _ := subject(t)
	require.Equal(t, `"a\r\nb\r\nç😀"`, p.ask(`copy "a\nb\r\nç😀"`, "copied"))
	require.Equal(t, `"c\nd\n😀"`, p.ask(`paste "c\r\nd\r\n😀"`, "pasted"))
}

// Wine has a way of its own with AltGr, so the subject sends itself what Windows would.
func TestAltGrTypesAndIsNoShortcut(t *testing.T) {
	const (
		altGrDown, altGrUp = " 0x100,0x11,0x001d0001 0x100,0x12,0x21380001", " 0x101,0x11,0xc01d0001 0x101,0x12,0xc1380001"
		qDown, qUp         = " 0x100,0x51,0x20100001", " 0x101,0x51,0xe0100001"
		typeAt, typeDead   = " 0x102,0x40,0", " 0x103,0x5e,0"
	)
	p, _ := subject(t)
	p.tell("send" + altGrDown + qDown + typeAt + altGrUp + qUp)
	p.expect("key Press @ []")
	p.expect("text @")
	p.expect("key Release @")

	p.tell("send" + altGrDown + qDown + qUp + altGrUp) // in a layout where it types nothing
	p.expect("key Press Q [Ctrl+Alt]")

	p.tell("send" + altGrDown + qDown + typeDead)
	p.expect("key Press Unknown []")
}

func TestACharacterInTwoHalvesComesWhole(t *testing.T) {
	p, _ := subject(t)
	p.tell("send 0x102,0xd83d,0")
	require.Equal(t, "😀", p.ask("send 0x102,0xde00,0", "text"))
}

func TestScaleFollowsTheMonitor(t *testing.T) {
	const desktop = `HKCU\Control Panel\Desktop`
	setDPI := func(dpi string) {
		require.NoError(t, setRegistry(desktop, "/v", "LogPixels", "/t", "REG_DWORD", "/d", dpi))
	}
	setDPI("192")
	t.Cleanup(func() { setDPI("96") })
	p, w := subject(t)
	shows := func(size image.Point, side int) { // pixels that were stretched would blur the square's edge
		t.Helper()
		p.until("the square to be in its corner", func() bool {
			b := w.Bounds()
			return b.Size() == size && p.find(corner) == image.Rectangle{b.Max.Sub(image.Pt(side, side)), b.Max}
		})
	}
	shows(image.Pt(600, 400), 40)
	require.Equal(t, "300 200 2 plain", p.ask("state", "state"))
	display.Click(w.At(60, 80))
	p.expect("pointer Press 30 40")
}

func TestAWindowKeepsItsLogicalSizeOnAnotherMonitor(t *testing.T) {
	p, _ := subject(t)
	var width, height, scale int
	moveTo := func(dpi int) {
		p.tell(fmt.Sprint("dpi ", dpi))
		p.until("the new scale", func() bool {
			_, err := fmt.Sscan(p.ask("state", "state"), &width, &height, &scale)
			return err == nil && scale == dpi/96
		})
	}
	moveTo(192)
	require.InDelta(t, 300, width, 2)
	require.InDelta(t, 200, height, 12, "the message leaves wine's frame at its old size")
	moveTo(96) // to fewer pixels than its least size had
	require.Equal(t, []int{300, 200}, []int{width, height})
}

func TestAFixedWindowKeepsItsSizeWhereItsFrameIsOfAnotherThickness(t *testing.T) {
	if dll != "" {
		t.Skip("from 2.24 SDL works the frame out from the monitor's DPI, which wine cannot vary")
	}
	for _, thinner := range []string{"2", "-6"} {
		p := run(t, "unmanaged-subject", "-hidden")
		p.tell("fixed")
		p.until("the focus", func() bool { return strings.HasPrefix(p.ask("focus", "focus"), "fixed") })
		require.Equal(t, "[0 0]", p.ask("drag "+thinner, "dragged"))
		p.tell("exit")
		require.NoError(t, p.Wait())
	}
}

func TestFramesKeepStepWithTheCompositor(t *testing.T) {
	p, _ := subject(t)
	p.until("frames at 60 Hz, and on its vertical blanks", func() bool {
		var interval, off int // microseconds
		_, err := fmt.Sscan(p.ask("grid", "grid"), &interval, &off)
		return err == nil && interval > 16_600 && interval < 16_730 && max(off, -off) < 200
	})
}

func TestTheSystemsFontsAreTheFallback(t *testing.T) {
	installed := filepath.Join(prefix, "drive_c/windows/Fonts/NotoSansThai-Regular.ttf")
	font, err := os.ReadFile("/usr/share/fonts/truetype/noto/" + filepath.Base(installed))
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(installed, font, 0o600))
	t.Cleanup(func() { require.NoError(t, os.Remove(installed)) })

	p, _ := subject(t)
	p.tell("label กกก")
	w := p.window("label")
	inked := func() image.Rectangle {
		return headless.Extent(w.Screenshot(), func(c color.RGBA) bool { return c.G < 128 })
	}
	var narrow image.Rectangle
	p.until("the text", func() bool { narrow = inked(); return narrow.Dx() > 0 && narrow.Dx() < 100 })
	p.tell("relabel ฒฒฒ") // with no font for them, these would be the same three boxes
	p.until("wider letters", func() bool { return inked().Dx() > narrow.Dx() })
}
