package e2e

import (
	"image"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func TestTextAndKeysComeThroughAnInputMethodInOrderAndOnce(t *testing.T) {
	withMethods(t, func(t *testing.T, s *imeServer) {
		s.start()
		p := s.typist()
		p.d.Type("rksk ek.")
		p.expectState(typed{A: "가나 다."})

		p.do("fill", "xyz")
		p.d.Key("n", "backspace")
		p.expectState(typed{A: "xyz"}) // the input method used the Backspace
		p.d.Key("backspace")
		p.expectState(typed{A: "xy"})

		p.do("fill")
		p.d.Type(strings.Repeat("rksk ek.", 30))
		p.d.Key("ctrl+a")
		p.d.Type("gksrmf")
		p.d.Key("enter")
		p.expectState(typed{A: "한글", Submitted: "한글"})
		p.do("focus", "save") // where no caret blinks
		p.assertAsleep()
	})
}

func TestCompoundTextIsDecodedInAnyLocale(t *testing.T) {
	withMethods(t, func(t *testing.T, s *imeServer) {
		s.start()
		p := startTypist(t, s.d, append(s.env(), "LC_ALL=C")...)
		p.d.Type("gksrmf")
		p.expect("composing 글")
		p.click("save")
		p.expectState(typed{A: "한글", Saved: "한글"})
	}, ibusXIM)
}

func TestALongCommitComesWhole(t *testing.T) {
	withMethods(t, func(_ *testing.T, s *imeServer) {
		s.commitWholeWords()
		s.start()
		p := s.typist()
		p.d.Type(strings.Repeat("rksk", 6) + " " + strings.Repeat("gksrmf", 18) + " ")
		p.expectState(typed{A: strings.Repeat("가나", 6) + " " + strings.Repeat("한글", 18) + " "})
	})
}

func TestAPasswordIsNeverComposedHoweverFastItIsTyped(t *testing.T) {
	withMethods(t, func(_ *testing.T, s *imeServer) {
		s.start()
		p := s.typist()
		p.tell("hold") // so that all the keys are read at once
		p.expect("holding")
		p.d.Type("rk")
		p.d.Key("tab")
		p.d.Type("sk")
		p.d.Key("tab")
		p.d.Type("rkEk1")
		p.d.Key("shift+tab")
		p.d.Key("end")
		p.d.Type("ek")
		p.tell()
		p.expectState(typed{A: "가", B: "나다", Secret: "rkEk1"})
	})
}

func TestASlowInputMethodHoldsUpInputButNotTheLoop(t *testing.T) {
	withMethods(t, func(t *testing.T, s *imeServer) {
		s.start()
		p := s.typist()
		p.d.Type("sk ")
		p.awaitA("나 ")
		s.signal(syscall.SIGSTOP)
		p.d.Type("rk ")
		p.click("save")
		for began := time.Now(); time.Since(began) < time.Second; { // SDL would give up after 300 ms
			assert.Equal(t, typed{A: "나 "}, p.state())
		}
		s.signal(syscall.SIGCONT)
		p.expectState(typed{A: "나 가 ", Saved: "나 가 "})
	})
}

func TestAnInputMethodThatHangsLosesNoKey(t *testing.T) {
	withMethods(t, func(_ *testing.T, s *imeServer) {
		s.start()
		p := s.typist()
		p.d.Type("sk ")
		p.awaitA("나 ")
		s.signal(syscall.SIGSTOP)
		p.d.Type("rk ")
		p.expectState(typed{A: "나 rk "})
		s.signal(syscall.SIGCONT)
		p.awaitComposing()
	}, fcitx, ibus, xim)
}

func TestAHungFcitxCanBeReplaced(t *testing.T) {
	withMethods(t, func(_ *testing.T, s *imeServer) {
		s.start()
		p := s.typist()
		p.d.Type("sk ")
		p.awaitA("나 ")
		s.signal(syscall.SIGSTOP)
		p.d.Type("a")
		p.expectState(typed{A: "나 a"})
		s.run("fcitx5", "--replace", "--disable=all", "--enable=keyboard,hangul,xcb,dbus,dbusfrontend")
		p.awaitComposing()
	}, fcitx)
}

func TestAnInputMethodCanStartLateEndAndRestart(t *testing.T) {
	withMethods(t, func(t *testing.T, s *imeServer) {
		p := s.typist()
		for _, sig := range []syscall.Signal{syscall.SIGKILL, syscall.SIGTERM, 0} {
			p.do("fill")
			p.d.Type("rk")
			p.expectState(typed{A: "rk"})
			s.start()
			p.d.Type("rk")
			p.expectState(typed{A: "rk가"})
			if sig != 0 {
				s.end(sig)
			}
		}
		p.do("focus", "save")
		s.end(syscall.SIGKILL)
		p.assertAsleep()
	}, fcitx, ibus, xim)
}

func TestAnInputMethodThatDiesOverAKeyLosesNothing(t *testing.T) {
	withMethods(t, func(_ *testing.T, s *imeServer) {
		s.start()
		p := s.typist()
		p.d.Type("rksk")
		p.expect("composing 나")
		s.signal(syscall.SIGSTOP)
		p.d.Type("ab")
		s.end(syscall.SIGKILL)
		p.expectState(typed{A: "가나ab"})
	}, fcitx, ibus, ximInline)
}

func TestTheInputMethodsPopupStandsAtTheCaret(t *testing.T) {
	withMethods(t, func(t *testing.T, s *imeServer) {
		s.popups = true
		s.start()
		p := s.typist()
		p.window("typing").Move(image.Pt(300, 100))
		p.find(colors["form"])
		p.click("b")
		p.d.Type("gks")
		p.d.Key("f9") // lists the Chinese characters for the syllable
		field := p.where("b")
		near := image.Rect(field.Min.X-10, field.Min.Y+field.Dy()/2, field.Min.X+50, field.Max.Y+10)
		p.until("the popup to be at the caret", func() bool { return p.window("Fcitx5 Input Window").Bounds().Min.In(near) })
	}, fcitx, xim, ximInline)
}

func TestDeadKeysAndComposeWorkBehindAnInputMethod(t *testing.T) {
	withMethods(t, func(_ *testing.T, s *imeServer) {
		s.write("fcitx5/config", "[Behavior]\nActiveByDefault=False\n")
		s.write("glib-2.0/settings/keyfile", "")
		s.start()
		p := s.typist()
		p.d.SetLayout("de", "-option", "compose:caps")
		p.d.Key("=", "e", "capslock", "o", "c", "x")
		p.expectState(typed{A: "é©x"})
	}, fcitx, ibus, xim)
}

func TestDeadKeysWorkInAnyLocale(t *testing.T) {
	needs(t, layouts)
	d := on(t, headless.Openbox)
	d.SetLayout("de")
	for _, locale := range []string{"C", "de_DE@euro", "en_US", "xx_YY.UTF-8"} {
		p := startTypist(t, d, "LC_ALL="+locale)
		d.Key("=", "e")
		p.expectState(typed{A: "é"})
		assert.NotContains(t, p.Output(), "xkbcommon", locale)
		p.window("typing").RequestClose()
		require.NoError(t, p.Wait())
	}
}

func TestCapsLockAndKeysThatSDLDoesNotKnowType(t *testing.T) {
	needs(t, layouts)
	p := startTypist(t, on(t, headless.Openbox))
	p.d.SetLayout("fr")
	p.d.Key("capslock", "2", "e", "capslock", "2")
	p.expectState(typed{A: "ÉEé"})
	tapSpareKey(t, p.d, 0x1000000+'☃')
	p.expectState(typed{A: "ÉEé☃"})
	p.d.SetLayout("de")
	p.d.Key("=", "capslock", "e", "capslock")
	p.expectState(typed{A: "ÉEé☃É"}) // Caps Lock does not cancel a dead key
}

// tapSpareKey types a keysym as an on-screen keyboard does: it puts it on a key that no keyboard has.
func tapSpareKey(t *testing.T, d *headless.Display, sym xproto.Keysym) {
	t.Helper()
	const spare = 248
	conn := connect(t, d).Conn
	require.NoError(t, xtest.Init(conn))
	require.NoError(t, xproto.ChangeKeyboardMappingChecked(conn, 1, spare, 1, []xproto.Keysym{sym}).Check())
	for _, kind := range []byte{xproto.KeyPress, xproto.KeyRelease} {
		require.NoError(t, xtest.FakeInputChecked(conn, kind, spare, 0, 0, 0, 0, 0).Check())
	}
}

func TestTheEnvironmentStaysAsItWas(t *testing.T) {
	p := startTypist(t, on(t, headless.Openbox), "XMODIFIERS=@im=fcitx")
	for name, want := range map[string]string{"XMODIFIERS": "@im=fcitx", "SDL_IM_MODULE": "", "IBUS_ADDRESS": ""} {
		assert.Equal(t, want, p.do("env", name), name)
	}
}

func TestLeavingAFieldKeepsItsCompositionExactlyOnce(t *testing.T) {
	withMethods(t, func(t *testing.T, s *imeServer) {
		s.start()
		other := start(t, s.d, "app", s.env()...)
		other.open("form")
		other.window("form").Move(image.Pt(0, 520))
		p := s.typist()
		for _, c := range []struct {
			name  string
			leave func()
		}{
			{"a click on Save", func() { p.click("save"); p.click("b") }},
			{"Tab", func() { p.d.Key("tab") }},
			{"a click on another field", func() { p.click("b") }},
			{"another window", func() {
				p.expect("composing 글") // a server has one focus, and would take it from keys that still wait
				other.window("form").Focus()
				p.awaitA("한글")
				p.d.Type("sk ")
				other.expectText("나 ")
				p.window("typing").Focus()
				p.click("b")
			}},
		} {
			t.Log("leaving by", c.name)
			p.do("clear")
			p.d.Type("gksrmf")
			c.leave()
			p.d.Type("rmf ") // the same syllable again, which is no late copy of the first
			p.expectState(typed{A: "한글", B: "글 ", Saved: "한글"})
		}

		p.do("clear")
		p.d.Type("gksrmf")
		p.awaitA("한")
		p.window("typing").RequestClose()
		assert.Equal(t, "한글", p.expect("closed"))
	}, fcitx, ibus, ximInline) // a composition that Fcitx draws itself, it also throws away
}

func TestAProgramThatMovesTheFocusKeepsTheCompositionAndTheKeysThatWait(t *testing.T) {
	withMethods(t, func(_ *testing.T, s *imeServer) {
		s.start()
		p := s.typist()
		p.d.Type("gksrmf")
		p.expect("composing 글")
		s.signal(syscall.SIGSTOP)
		p.d.Type("rk")
		p.do("focus", "b")
		s.signal(syscall.SIGCONT)
		p.expectState(typed{A: "한글", B: "가"})
	}, fcitx, ibus, ximInline)
}
