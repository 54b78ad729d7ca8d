package e2e

import (
	"fmt"
	"image"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func TestFastMovesAreMergedAndClicksStayInPlace(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		at := p.open("a").Min
		before := p.stats("a")
		const moves, every = 8000, 400
		var want []string
		for i := range moves {
			x, y := 70+i%97, 60+i%83
			d.Move(at.Add(image.Pt(x, y)))
			if i%every == every-1 {
				d.ButtonDown(headless.Left)
				d.ButtonUp(headless.Left)
				want = append(want, fmt.Sprint("Press ", x, y, false), fmt.Sprint("Release ", x, y, false))
				p.expect("pointer Release") // a compositor drops a client that falls far behind
			}
		}
		after := p.stats("a")
		assert.Equal(t, want, p.lines("pointer"))
		assert.LessOrEqual(t, after.Moves-before.Moves, after.Frames-before.Frames+len(want), "one a frame, and one before each click")
		assert.Greater(t, after.Samples-before.Samples, moves*9/10, "positions kept as history")
	})
}

func TestLosingTheFocusCancelsKeysAndDrags(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		d.Move(p.open("a").Min.Add(image.Pt(5, 5)))
		d.KeyDown("ctrl")
		d.KeyDown("k")
		d.ButtonDown(headless.Left)
		p.expect("pointer Press")
		p.expect("repeat K")

		other := start(t, d, "app")
		other.do("open", "b")
		p.until("the cancels", func() bool { return len(p.lines("key Cancel")) == 2 })
		p.until("the pointer's cancel", func() bool { return strings.Contains(p.Output(), "pointer Cancel") })
		repeats := len(p.lines("repeat"))
		d.ButtonUp(headless.Left)
		p.assertAsleep()
		d.KeyUp("k")
		d.KeyUp("ctrl")
		assert.Len(t, p.lines("repeat"), repeats)
		assert.Empty(t, p.lines("key Release"))
		assert.Empty(t, p.lines("pointer Release"))

		other.Kill()
		p.until("the focus", func() bool { return p.stats("a").Focused })
		d.Move(p.find(colors["a"]).Min.Add(image.Pt(6, 6)))
		d.Scroll(1)
		assert.Equal(t, "1 ", p.expect("wheel"), "a notch down, with no modifier")
	})
}

func TestTapsWithinOneLongFrameAllArrive(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		at := p.open("a").Min.Add(image.Pt(5, 5))
		p.tell("hold")
		p.expect("holding")
		d.Key("x", "x")
		d.Click(at)
		d.Click(at)
		p.tell()
		p.expect("pointer Release")
		p.expect("pointer Release")
		assert.Equal(t, []string{"Press X", "Release X", "Press X", "Release X"}, p.lines("key"))
		assert.Equal(t, []string{"Press 5 5 false", "Release 5 5 false", "Press 5 5 false", "Release 5 5 false"}, p.lines("pointer"))
	})
}

func (p *program) expectText(want string) {
	p.t.Helper()
	p.until(fmt.Sprintf("the text %q", want), func() bool {
		texts := p.lines("text")
		return len(texts) > 0 && texts[len(texts)-1] == want
	})
}

func TestPasteEditTabAndSpace(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		d.FillClipboard("Grüße שלום مرحبا 日本語 👩‍👩‍👧")
		p := start(t, d, "app")
		p.open("form")
		d.Key("ctrl+v")
		p.expectText("Grüße שלום مرحبا 日本語 👩‍👩‍👧")
		d.Key("backspace", "home", "delete")
		d.Type("Hi! g")
		const edited = "Hi! grüße שלום مرحبا 日本語 "
		p.expectText(edited)
		d.Key("ctrl+a", "ctrl+c", "tab", "space")
		p.expect("clicked")
		p.expectText(edited)
		p.until("the copy", func() bool { return d.Clipboard() == edited })
		assert.Equal(t, edited, p.do("paste"), "from itself")
	})
}

func TestTextTypedRightAfterTheFocusMovesIsKept(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("form")
		d.Key("tab", "space")
		p.expect("clicked")
		p.tell("hold")
		p.expect("holding")
		d.Key("alt+/") // whose own "/" is not for the field
		d.Type("quick")
		p.tell()
		p.expectText("quick")
	})
}

func TestAPasteThatComesInPiecesIsWhole(t *testing.T) {
	needs(t, transfers)
	d := on(t, headless.Openbox)
	text := strings.Repeat("0123456789abcdé", 1<<17)
	d.FillClipboard(text)
	p := start(t, d, "app")
	assert.Equal(t, digest(text), p.do("digest"))
	d.FillClipboard(text[:1<<20])
	p.open("form")
	d.Key("ctrl+v")
	p.expectText(strconv.Itoa(1 << 20))
}
