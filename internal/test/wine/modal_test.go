//go:build linux && wine

package wine

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// unmanaged starts the subject in a frame that wine draws, and whose modal loops
// wine runs, as Windows does. It returns where the content is.
func unmanaged(t *testing.T) (*program, image.Rectangle) {
	t.Helper()
	p := run(t, "unmanaged-subject")
	var at image.Rectangle
	p.until("the first frame", func() bool {
		at = p.find(fill)
		return at.Size() == image.Pt(300, 200)
	})
	return p, at
}

func caption(content image.Rectangle) image.Point { return content.Min.Add(image.Pt(150, -10)) }

// hold presses the left button on the frame, and waits for the modal loop.
func (p *program) hold(at image.Point) {
	p.t.Helper()
	display.Move(at)
	display.ButtonDown(headless.Left)
	p.await("nested")
}

func (p *program) await(loop string) {
	p.t.Helper()
	p.until("the loop to be "+loop, func() bool { return strings.HasSuffix(p.ask("state", "state"), loop) })
}

func (p *program) openSystemMenu(content image.Rectangle) {
	p.t.Helper()
	display.Move(caption(content))
	display.ButtonDown(headless.Right)
	display.ButtonUp(headless.Right)
	p.await("nested")
}

func TestWorkGoesOnWhileTheWindowIsMoved(t *testing.T) {
	p, at := unmanaged(t)
	p.hold(caption(at))
	require.Equal(t, "nested", p.ask("work", "worked"))

	p.tell("flood") // which must not keep the mouse from being heard
	by := image.Pt(40, 30)
	display.Move(caption(at).Add(by))
	p.until("the window to follow", func() bool { return p.find(corner).Max == at.Max.Add(by) })
	display.ButtonUp(headless.Left)
	p.await("plain")
}

func TestTheContentFollowsAResizeAsItHappens(t *testing.T) {
	p, at := unmanaged(t)
	grip := at.Max.Add(image.Pt(1, 1))
	p.hold(grip)
	for _, by := range [...]image.Point{{60, 40}, {120, 90}, {-20, -10}} {
		display.Move(grip.Add(by))
		p.until("the square to be in the new corner", func() bool {
			return p.find(corner) == image.Rectangle{at.Max.Sub(image.Pt(20, 20)), at.Max}.Add(by)
		})
	}
	require.Equal(t, "280 190 1 nested", p.ask("state", "state"))
	display.ButtonUp(headless.Left)
	p.await("plain")
	p.assertAsleep()
}

func TestAGameGoesOnWhileItsWindowIsHeld(t *testing.T) {
	p := run(t, "unmanaged-classic")
	field := func() image.Rectangle { return p.find(color.RGBA{0x20, 0x24, 0x30, 0xff}) }
	p.find(bat)
	at := field()
	display.Move(caption(at))
	display.ButtonDown(headless.Left)
	by := 0
	p.until("the window to follow the mouse", func() bool {
		by = by%40 + 10
		display.Move(caption(at).Add(image.Pt(by, 0)))
		return field().Min.X > at.Min.X
	})
	for range 10 { // more than the moves so far could account for
		_, err := display.WaitChange(display.Screenshot(at))
		require.NoError(t, err)
	}
}

func TestWorkGoesOnWhileTheSystemMenuIsOpen(t *testing.T) {
	p, at := unmanaged(t)
	p.openSystemMenu(at)
	require.Equal(t, "nested", p.ask("work", "worked"))
	if dll == "" { // from 2.30, SDL runs a timer of its own in a modal loop
		p.assertAsleep()
	}
	require.Equal(t, "nested", p.ask("work", "worked"))
}

func TestAltSpaceOpensTheSystemMenu(t *testing.T) {
	p, _ := subject(t)
	display.Key("alt+space")
	p.await("nested")
	display.Key("escape", "escape")
	p.await("plain")
}

func TestAMessageThatOpensABoxIsNotInterrupted(t *testing.T) {
	for _, inMenu := range []bool{false, true} {
		p, at := unmanaged(t)
		if inMenu {
			p.openSystemMenu(at)
		}
		p.tell("box")
		box, err := display.Window("box")
		require.NoError(t, err)
		p.tell("work")
		p.until("the watchdog to see the message stuck", func() bool { return strings.Contains(p.Output(), "MessageBox") })
		box.RequestClose()
		require.Equal(t, "closed", p.expect("box:"))
		require.Equal(t, "the next message", p.expect("box:"))
		p.expect("worked")
		p.tell("exit")
		require.NoError(t, p.Wait())
	}
}

func TestTheProgramCanEndInAModalLoop(t *testing.T) {
	for _, command := range []string{"exit", "close", "panic"} {
		t.Run(command, func(t *testing.T) {
			p, at := unmanaged(t)
			p.hold(caption(at))
			p.tell(command)
			if command == "panic" {
				p.expect("panic: boom")
			} else {
				require.NoError(t, p.Wait())
			}
		})
	}
}
