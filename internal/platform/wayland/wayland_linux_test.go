package wayland

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
)

func TestAnOutputsScale(t *testing.T) {
	for name, c := range map[string]struct {
		output
		fractions bool
		want      float64
	}{
		"a rounded logical size": {output{factor: 2, mode: 2560, logical: 1707}, true, 1.5},
		"GNOME's whole scales":   {output{factor: 2, mode: 3840, logical: 3840}, true, 2},
		"no xdg-output":          {output{factor: 3, mode: 3840}, true, 3},
		"no viewporter":          {output{factor: 2, mode: 2560, logical: 1707}, false, 2},
	} {
		assert.InDelta(t, c.want, c.pendingScale(c.fractions), 0, name)
	}
}

func TestAWindowsScale(t *testing.T) {
	one, two, gone := &output{scale: 1}, &output{scale: 2}, &output{}
	for name, c := range map[string]struct {
		current float64
		on, all []*output
		want    float64
	}{
		"new":                      {0, nil, []*output{one, two}, 2},
		"on one":                   {2, []*output{one}, []*output{one, two}, 1},
		"across both":              {1, []*output{one, two}, []*output{one, two}, 2},
		"minimised":                {1, nil, []*output{one, two}, 1},
		"its monitor was replaced": {1, []*output{gone}, []*output{two}, 2},
		"there is no monitor":      {2, nil, nil, 2},
	} {
		assert.InDelta(t, c.want, chooseScale(c.current, c.on, c.all), 0, name)
	}
}

// In a script, a letter puts a finger down, its capital lifts it, and a digit cancels that many.
// In the result, "!" marks a cancelled finger.
func TestCancelledFingersEndOnce(t *testing.T) {
	for name, c := range map[string]struct{ script, want string }{
		"SDL lifts it at the next touch": {"ab2AaA", "abA!B!aA"},
		"SDL lifts it after our note":    {"ab2ABaA", "abA!B!aA"},
		"SDL lifts it before our note":   {"abAB2aA", "abA!B!aA"},
		"a true lift just before":        {"abAB1", "abAB!"},
		"a true lift, and an old SDL":    {"abA1", "abAB!"},
	} {
		var touches touches
		var events []platform.Event
		for _, step := range c.script {
			finger := &sdl.TouchFingerEvent{Type: sdl.FINGERDOWN, FingerID: sdl.FingerID(step - 'a')}
			if step < 'A' {
				events = touches.appendCancels(events, int(step-'0'))
				continue
			} else if step < 'a' {
				finger.Type, finger.FingerID = sdl.FINGERUP, sdl.FingerID(step-'A')
			}
			events = touches.appendFinger(events, platform.Event{Event: finger})
		}
		var got []byte
		for _, e := range events {
			finger := e.Event.(*sdl.TouchFingerEvent)
			got = append(got, map[uint32]byte{sdl.FINGERDOWN: 'a', sdl.FINGERUP: 'A'}[finger.Type]+byte(finger.FingerID))
			if e.Cancelled {
				got = append(got, '!')
			}
		}
		assert.Equal(t, c.want, string(got), name)
	}
}
