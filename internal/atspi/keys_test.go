package atspi

import (
	"fmt"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// offline returns a window on a virtual clock, whose link has no bus: the test reads its offers.
func offline(t *testing.T, content view.View) (*viewtest.Host, *Window) {
	h := viewtest.New(t, content, viewtest.Config{})
	l := &link{worlds: timeline{changes: newSignals()}, offers: make(chan offer, maxOffers)}
	w := &Window{root: h.Root(), link: l, bridge: new(bridge)}
	w.bridge.windows = []*Window{w}
	return h, w
}

var pressA = input.Key{Kind: input.Press, Code: 'a', Scancode: 4}

func TestAKeyWaitsForItsAnswerButNotForLong(t *testing.T) {
	h, w := offline(t, new(view.Base))
	var answers []bool
	record := func(taken bool) { answers = append(answers, taken) }
	for _, taken := range []bool{false, true} {
		require.True(t, w.Offer(pressA, "a", record))
		h.Advance(maxWait - time.Millisecond)
		(<-w.link.offers).answer(taken)
		h.Advance(time.Second)
	}
	assert.Equal(t, []bool{false, true}, answers)

	answers = nil
	queued := pressA
	queued.Time = w.looper().Now()
	require.True(t, w.Offer(pressA, "a", record))
	h.Advance(maxWait)
	assert.Equal(t, []bool{false}, answers, "the reader is slow")
	assert.False(t, w.Offer(queued, "a", record), "a key that was queued behind it has waited enough")
	(<-w.link.offers).answer(true)
	h.Advance(time.Second)
	assert.Equal(t, []bool{false}, answers, "a late answer changes nothing")

	for range 2 * maxOffers {
		assert.False(t, w.Offer(input.Key{Kind: input.Release, Code: 'a'}, "", record))
	}
	assert.False(t, w.Offer(pressA, "a", record), "nothing waits for a reader that has hung")
}

func TestAKeysEffectsDoNotOvertakeIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		_, w := offline(t, new(view.Base))
		worlds := &w.link.worlds
		for n := 1; n <= 3; n++ { // each key opens a window
			w.Offer(pressA, "a", func(bool) {})
			worlds.publish(make(world, n))
		}
		assert.Empty(t, worlds.current())
		(<-w.link.offers).answer(false)
		assert.Len(t, worlds.current(), 1)
		time.Sleep(maxPin)
		synctest.Wait()
		assert.Len(t, worlds.current(), 3, "a reader that never answers")
	})
}

func TestKeysAreToldAsX11HasThem(t *testing.T) {
	var k keyboard
	for _, c := range []struct {
		kind      input.Kind
		code      input.KeyCode
		scancode  int
		modifiers input.Modifiers
		typed     string
		secret    bool
		want      string // release, keysym, keycode, modifiers, text
	}{
		{input.Press, input.KeyTab, 43, input.ModShift, "", false, "0 fe20 23 1 ISO_Left_Tab"},
		{input.Press, 'ф', 4, 0, "ф", false, "0 1000444 38 0 ф"},
		{input.Press, input.KeyF12, 69, input.ModCtrl | input.ModAlt, "", false, "0 ffc9 96 c F12"},
		{input.Press, input.KeyUp, 96, 0, "", false, "0 ff97 80 0 KP_Up"},
		{input.Press, '8', 96, 0, "8", false, "0 38 80 4000 8"},
		{input.Press, input.KeyMenu, 101, 0, "", false, "0 ff67 135 0 Menu"},
		{input.Press, 'p', 19, input.ModShift, "P", true, "0 2a 255 0 *"},
		{input.Release, 'p', 19, 0, "", false, "1 2a 255 0 *"}, // the focus has moved on
		{input.Press, '´', 46, 0, "", true, "0 2a 255 0 *"},
		{input.Press, '8', 96, 0, "8", true, "0 2a 255 0 *"},
		{input.Press, 'a', 4, input.ModCtrl, "", true, "0 61 38 4 a"},
		{input.Press, input.KeyInsert, 73, 0, "", true, "0 ff63 118 0 Insert"},
		{input.Press, 't', 23, 0, "t", true, "0 74 28 0 t"},
		{input.Cancel, input.KeyInsert, 73, 0, "", true, "1 ff63 118 0 Insert"},
		{input.Press, 't', 23, 0, "t", true, "0 2a 255 0 *"},
		{input.Press, input.KeyCapsLock, 57, 0, "", true, "0 ffe5 66 0 Caps_Lock"},
		{input.Press, 't', 23, 0, "t", true, "0 74 28 0 t"},
		{input.Press, 't', 23, input.ModShift, "T", true, "0 54 28 1 T"},
		{input.Release, input.KeyCapsLock, 57, 0, "", true, "1 ffe5 66 0 Caps_Lock"},
		{input.Press, 't', 23, 0, "t", true, "0 2a 255 0 *"},
		{input.Press, '¥', 137, 0, "¥", false, "0 a5 255 0 ¥"}, // a Japanese keyboard's own key
	} {
		e := k.eventFor(input.Key{Kind: c.kind, Code: c.code, Scancode: c.scancode, Modifiers: c.modifiers}, c.typed, c.secret)
		assert.Equal(t, c.want, fmt.Sprintf("%d %x %d %x %s", e.Release, e.Symbol, e.Keycode, e.Modifiers, e.Text))
	}
}

func TestCapsLockUnmasksAKeyOnlyAsTheReadersModifier(t *testing.T) {
	field := widget.NewTextField(nil)
	field.SetPassword(true)
	field.RequestFocus()
	h, w := offline(t, field)
	press := func(key input.Key, typed string, taken bool) string {
		w.Offer(key, typed, func(bool) {})
		o := <-w.link.offers
		w.link.unanswered.Add(-1)
		o.answer(taken)
		h.Advance(time.Second)
		return o.event.Text
	}
	capsLock := input.Key{Kind: input.Press, Code: input.KeyCapsLock, Scancode: 57}
	press(capsLock, "", false)
	assert.Equal(t, "*", press(pressA, "A", false), "a capital, typed before Caps Lock came up")
	for _, caseless := range []string{"7", "!", "한"} {
		assert.Equal(t, "*", press(pressA, caseless, false))
	}
	press(capsLock, "", true)
	assert.Equal(t, "A", press(pressA, "A", false), "a command")
	w.bridge.keys.focusLost()
	assert.Equal(t, "*", press(pressA, "a", false))
}
