//go:build linux && wine

package wine

import (
	"debug/pe"
	"fmt"
	"image"
	"image/color"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/view"
)

func TestHelloNeedsNoConsoleAndNoDLL(t *testing.T) {
	file, err := pe.Open(exe("hello"))
	require.NoError(t, err)
	defer func() { _ = file.Close() }()
	require.EqualValues(t, pe.IMAGE_SUBSYSTEM_WINDOWS_GUI, file.OptionalHeader.(*pe.OptionalHeader64).Subsystem)
	imports, err := file.ImportedSymbols()
	require.NoError(t, err)
	require.Equal(t, dll != "", strings.Contains(strings.Join(imports, " "), "SDL2.dll"))

	p := run(t, "hello")
	w := p.window("Hello")
	require.NoError(t, display.WaitPixel(w.At(300, 150), color.RGBA(view.LightTheme().Background)))
	label := image.Rectangle{w.At(0, 0), w.At(150, 38)}
	before, err := display.WaitStill(label, 100*time.Millisecond)
	require.NoError(t, err)
	display.Type("world")
	_, err = display.WaitChange(before)
	require.NoError(t, err)
	screenshot(t, "hello")
	display.Key("tab", "space")
	require.NoError(t, p.Wait())
}

func TestTheDemoReadsAPipeAndShowsEveryPage(t *testing.T) {
	p := run(t, "demo", "-verbose")
	w := p.window("uiloop demo")
	for i := range 1000 {
		p.tell(fmt.Sprintf("2026-01-02T03:04:05Z INFO line %d of a log from Windows\r", i))
	}
	require.NoError(t, p.stdin.Close())
	require.Equal(t, "1000 lines, then EOF", p.expect("input:"))
	press := func(keys, want string) {
		t.Helper()
		display.Key(keys)
		p.expect(want)
	}
	shoot := func(page string) {
		_, err := display.WaitStill(w.Bounds(), 300*time.Millisecond)
		require.NoError(t, err)
		screenshot(t, "demo-"+page)
	}
	press("ctrl+1", "page: widgets")
	shoot("widgets")

	press("ctrl+2", "page: logs")
	display.Key("ctrl+f")
	display.Type("line 99")
	require.Equal(t, "is in 11 lines", p.expect(`filter: "line 99"`))
	shoot("logs")

	press("ctrl+3", "page: lab")
	_, err := display.WaitChange(w.Screenshot())
	require.NoError(t, err)
	screenshot(t, "demo-lab")
	display.Key("ctrl+q")
	require.NoError(t, p.Wait())
	require.Contains(t, p.Output(), "frame report:")
}

// The colours of the classic demo's bat, and of its menu.
var bat, card = color.RGBA{0x60, 0xc0, 0xff, 0xff}, color.RGBA(view.DarkTheme().Surface)

// pausedGame starts the classic demo, plays a little, and pauses it.
func pausedGame(t *testing.T) *program {
	t.Helper()
	p := run(t, "classic")
	at := p.find(bat)
	p.window("Classic")
	display.KeyDown("right")
	p.until("the bat to move", func() bool { return display.Pixel(at.Min) != bat })
	display.KeyUp("right")
	display.Key("escape")
	p.find(card)
	p.assertAsleep()
	return p
}

func TestClassicPlaysAndSleepsWhilePaused(t *testing.T) {
	p := pausedGame(t)
	screenshot(t, "classic")
	display.Key("tab", "space")
	require.NoError(t, p.Wait())
}

// The program has started SDL itself, which then takes the console's signal.
func TestCtrlCEndsAProgramThatIsAsleep(t *testing.T) {
	p := pausedGame(t)
	p.Signal(os.Interrupt)
	require.NoError(t, p.Wait())
}
