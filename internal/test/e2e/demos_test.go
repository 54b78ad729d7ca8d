package e2e

import (
	"bufio"
	"fmt"
	"image"
	"image/color"
	"net"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
	"github.com/uiloop/uiloop/view"
)

const module = "github.com/uiloop/uiloop"

func build(t *testing.T, pkg string) string {
	t.Helper()
	path, err := headless.Build(t.TempDir(), module+"/"+pkg)
	require.NoError(t, err)
	return path
}

// useHello types into the design's example, sees the label follow, and leaves by its button.
func useHello(t *testing.T, d *headless.Display, path string) {
	t.Helper()
	p := run(t, d, d.Command(path))
	at := p.find(color.RGBA(view.LightTheme().Background))
	label := image.Rectangle{Min: at.Min, Max: at.Min.Add(image.Pt(150, 38))}
	before, err := d.WaitStill(label, 100*time.Millisecond)
	require.NoError(t, err)
	p.awaitFocus("Hello")
	d.Type("world")
	_, err = d.WaitChange(before)
	require.NoError(t, err)
	d.Key("tab", "space")
	require.NoError(t, p.Wait())
}

func TestHello(t *testing.T) {
	path := build(t, "demo/hello")
	onBoth(t, func(t *testing.T, d *headless.Display) { useHello(t, d, path) })
}

func TestClassicPlaysAndSleepsWhilePaused(t *testing.T) {
	path := build(t, "demo/classic")
	bat, card := color.RGBA{0x60, 0xc0, 0xff, 0xff}, color.RGBA(view.DarkTheme().Surface)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		for _, args := range [][]string{{"-before"}, nil} {
			p := run(t, d, d.Command(path, args...))
			at := p.find(bat)
			p.awaitFocus("Classic")
			d.KeyDown("right")
			p.until("the bat to move", func() bool { return d.Pixel(at.Min) != bat })
			d.KeyUp("right")
			d.Key("escape")
			if args == nil {
				p.find(card)
				p.assertAsleep()
				d.Key("tab", "space")
			}
			require.NoError(t, p.Wait())
			p.until("the window to go", func() bool {
				return headless.Extent(d.Screenshot(d.Bounds()), func(c color.RGBA) bool { return c == bat }).Empty()
			})
		}
	})
}

func TestHostedRunsInsideGLibWithoutSpinning(t *testing.T) {
	t.Parallel()
	p := run(t, nil, exec.Command(build(t, "demo/hosted")))
	for _, line := range []string{"a post from another goroutine", "a post from the host", "a timer", "20 frames"} {
		p.until(line, func() bool { return strings.Contains(p.Output(), line) })
	}
	p.assertAsleep()
	p.Signal(os.Interrupt)
	assert.Less(t, number(p.expect("turns")), 100)
	require.NoError(t, p.Wait())
}

func TestWorkersCountWordsWithNoCgo(t *testing.T) {
	t.Parallel()
	path := t.TempDir() + "/workers"
	compile := exec.Command("go", "build", "-o", path, module+"/demo/workers")
	compile.Env = append(os.Environ(), "CGO_ENABLED=0")
	out, err := compile.CombinedOutput()
	require.NoError(t, err, "%s", out)

	p := run(t, nil, exec.Command(path))
	conn, err := net.Dial("udp", p.expect("listening on"))
	require.NoError(t, err)
	defer func() { _ = conn.Close() }()
	require.NoError(t, conn.SetDeadline(time.Now().Add(headless.Patience)))
	for _, message := range []string{"to be or not to be", "that is the question", "?"} {
		_, err = fmt.Fprintln(conn, message)
		require.NoError(t, err)
	}
	answer, err := bufio.NewReader(conn).ReadString('\n')
	require.NoError(t, err)
	assert.Equal(t, "10 words, 8 distinct\n", answer)
	p.Signal(os.Interrupt)
	require.NoError(t, p.Wait())
}
