package e2e

import (
	"fmt"
	"image"
	"image/color"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func TestAPasteTakesTextInAnyFormatAndNothingElse(t *testing.T) {
	needs(t, transfers)
	for _, c := range []struct{ format, data, want string }{
		{"STRING", "caf\xe9", "café"},
		{"text/plain;charset=UTF-8", "café", "café"},
		{"text/plain", "caf\xe9", "café"},
		{"image/png", "\x89PNG", ""},
	} {
		t.Run(c.format, func(t *testing.T) {
			onBoth(t, func(t *testing.T, d *headless.Display) {
				if d.Kind().Wayland() && c.data == "caf\xe9" {
					t.Skip("wl-copy also offers any text as UTF-8")
				} else if d.Kind() == headless.Weston && c.want != "" {
					t.Skip("on Weston a paste goes through SDL, which takes one format")
				}
				d.Offer(c.format, c.data)
				p := start(t, d, "app")
				p.open("form")
				d.Key("ctrl+v", "x")
				p.expectText(c.want + "x")
				assert.Equal(t, c.want, p.do("paste"))
				assert.Empty(t, p.lines("refused"))
			})
		})
	}
}

// On Weston a paste goes through SDL, which waits on the loop's thread. SDL 2 waits 14 ms at a
// time, and the loop runs in between. SDL 3 waits 5 s, so there the test is skipped.
func TestASlowOwnerHoldsUpOnlyTheKeysAfterThePaste(t *testing.T) {
	needs(t, transfers)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		needsOn(t, d.Kind(), briefPastes)
		owner := d.SetClipboard("slow")
		p := start(t, d, "app")
		p.do("open", "a")
		p.open("form")
		p.do("ticker")
		owner.Signal(syscall.SIGSTOP)
		d.Key("a", "ctrl+v", "b", "ctrl+v", "c")
		p.expectText("a")
		p.do("animate", "a")
		before := p.stats("a")
		p.until("frames and timers", func() bool {
			now := p.stats("a")
			return now.Ticks > before.Ticks+10 && now.Frames > before.Frames+5
		})
		assert.Equal(t, "a", p.do("field"))
		if d.Kind() == headless.Weston { // whose own copy comes within SDL's 14 ms, as wl-copy's may not
			owner.Kill()
			p.expectText("aslowbslowc")
			owner = d.SetClipboard("silent")
			p.until("the focus", func() bool { return p.stats("form").Focused })
		} else {
			owner.Signal(syscall.SIGCONT)
			p.expectText("aslowbslowc")
		}

		owner.Signal(syscall.SIGSTOP)
		d.Key("ctrl+v", "d")
		assert.Contains(t, p.expect("refused"), "does not answer")
		p.expectText("aslowbslowcd")
	})
}

func TestACopyIsGivenAsItIsAskedFor(t *testing.T) {
	needs(t, transfers)
	d := on(t, headless.Openbox)
	p := start(t, d, "app")
	require.Equal(t, "<nil>", p.do("copy", "café€", 1))
	for target, want := range map[string]headless.Answer{
		"text/plain;charset=utf-8": {Type: "text/plain;charset=utf-8", Data: "café€"},
		"UTF8_STRING":              {Type: "UTF8_STRING", Data: "café€"},
		"TEXT":                     {Type: "UTF8_STRING", Data: "café€"},
		"STRING":                   {Type: "STRING", Data: "caf\xe9?"},
	} {
		want.Target = target
		assert.Equal(t, want, d.Ask(target))
	}
	assert.Zero(t, d.Ask("image/png"))
	p.assertAsleep()
}

func TestACopyOutlivesTheProgram(t *testing.T) {
	needs(t, transfers)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		p := start(t, d, "app")
		p.open("a")
		p.do("copy", "first", 1)
		d.Click(p.find(colors["a"]).Min.Add(image.Pt(5, 5)))
		p.expect("pointer Release")
		p.do("copy", "kept", 1)
		quit := func() { p.tell("close", "a") }
		if d.Kind().Wayland() { // which is its own manager
			quit()
			require.NoError(t, p.Wait())
			assert.Equal(t, "kept", d.Clipboard())
			return
		}
		assert.Equal(t, "kept", d.ManageClipboard(quit))
		require.NoError(t, p.Wait())
	})
}

func TestASlowReaderGetsAllOfALongCopy(t *testing.T) {
	needs(t, transfers)
	d := on(t, headless.Weston)
	p := start(t, d, "app")
	p.open("a")
	p.do("copy", "0123456789abcdef", 1<<16)
	p.until("the copy", func() bool { return d.Clipboard() != "" })
	count, err := d.Command("sh", "-c", "wl-paste --no-newline | { sleep 0.3; wc -c; }").Output()
	require.NoError(t, err)
	assert.Equal(t, strconv.Itoa(1<<20), strings.TrimSpace(string(count)))
}

func TestEachCopyReachesTheClipboardWithNoClickOrTyping(t *testing.T) {
	onBoth(t, func(t *testing.T, d *headless.Display) {
		d.FillClipboard("old")
		p := start(t, d, "app")
		p.open("form")
		p.do("fill", "cut")
		d.Key("ctrl+a", "ctrl+x")
		p.expectText("")
		p.until("the cut", func() bool { return d.Clipboard() == "cut" })
		for _, text := range []string{"one", "two"} {
			p.do("copy", text, 1)
			assert.Equal(t, text, p.do("paste"))
			p.until(text, func() bool { return d.Clipboard() == text })
		}
	})
}

var peerColor = color.RGBA{0, 200, 200, 255}

// startGTK starts a GTK program, and waits until it has the focus.
func startGTK(t *testing.T, d *headless.Display) *program {
	t.Helper()
	cmd := d.Command("/usr/bin/python3", "testdata/peer.py")
	cmd.Env = append(cmd.Env, "NO_AT_BRIDGE=1", "GSETTINGS_BACKEND=memory", "LC_ALL=C.UTF-8")
	p := run(t, d, cmd)
	p.expect("focus in")
	return p
}

func TestCopyAndPasteBothWaysWithGTK(t *testing.T) {
	needs(t, transfers)
	onBoth(t, func(t *testing.T, d *headless.Display) {
		theirs := startGTK(t, d)
		d.Key("x") // a compositor lets only the user copy
		theirs.expect("key")
		theirs.do("copy", "clipboard", "Grüße 日本")
		primary := d.Kind() != headless.Weston // which has none
		if primary {
			theirs.do("copy", "primary", "chosen")
		}
		p := start(t, d, "app")
		at := p.open("form")
		d.Key("ctrl+v", "1")
		want := "Grüße 日本1"
		p.expectText(want)
		if primary {
			d.Move(image.Pt(at.Max.X-40, at.Min.Y+60))
			d.ButtonDown(headless.Middle)
			d.ButtonUp(headless.Middle)
			want += "chosen"
			p.expectText(want)
		}
		p.press("text", "ctrl+a", "ctrl+c")
		p.do("hide", "form")
		d.Click(theirs.find(peerColor).Min.Add(image.Pt(10, 10))) // a compositor lets only the focus paste
		p.until("GTK to paste it", func() bool { return theirs.do("paste", "clipboard") == want })
		if primary {
			assert.Equal(t, want, theirs.do("paste", "primary"))
		}
	})
}

// dragAndDrop drags what the GTK program offers. It lets go only once GTK has heard that the target accepts it.
func (p *program) dragAndDrop(from, to image.Point) {
	p.t.Helper()
	p.d.Move(from)
	p.d.ButtonDown(headless.Left)
	p.expect("pressed")
	p.d.Move(from.Add(image.Pt(15, 15)))
	p.d.Move(from.Add(image.Pt(25, 25)))
	p.expect("began")
	for _, near := range []int{2, 1, 0} {
		p.do("wait", "here")
		p.d.Move(to.Sub(image.Pt(near, 0)))
	}
	p.until("the target to accept", func() bool { return p.do("accepted", "yet") == "True" })
	p.d.ButtonUp(headless.Left)
	p.expect("ended")
}

func TestDropsFromGTKComeWholeAndInTheirPlace(t *testing.T) {
	needs(t, transfers)
	for subject, open := range map[string]func(*program) image.Rectangle{
		"app":   func(p *program) image.Rectangle { return p.open("a") },
		"input": func(p *program) image.Rectangle { return p.find(colors["a"]) },
	} {
		t.Run(subject, func(t *testing.T) {
			onBoth(t, func(t *testing.T, d *headless.Display) {
				if subject == "input" {
					needsOn(t, d.Kind(), guestDrops)
				}
				p := start(t, d, subject)
				at := open(p)
				theirs := startGTK(t, d)
				from := theirs.find(peerColor).Min.Add(image.Pt(10, 10))
				to := p.spotOf(at, "a")
				for _, c := range []struct{ format, data, want string }{
					{"text/plain;charset=utf-8", "Grüße||日本", `"Grüße\r\n\r\n日本" []`},
					{"text/uri-list", "https://example.com/a%20b|", `"https://example.com/a%20b" []`},
					{"text/uri-list", "# two|file:///tmp/a%20b|file://localhost/c|", `"" ["/tmp/a b" "/c"]`},
				} {
					theirs.do("offer", c.format, c.data)
					drops := len(p.lines("drop"))
					theirs.dragAndDrop(from, to)
					p.until("the drop", func() bool { return len(p.lines("drop")) > drops })
					place := to.Sub(at.Min) // GTK may leave the last moves out
					assert.Regexp(t, fmt.Sprintf(`^%s \{(%d|%d|%d) %d\}$`, regexp.QuoteMeta(c.want), place.X, place.X-1, place.X-2, place.Y), p.lines("drop")[drops])
				}
				if subject == "input" {
					assert.Subset(t, p.lines("dropped"), []string{"Grüße", "/tmp/a b", "/c"}, "SDL's own events")
				}
			})
		})
	}
}
