package uiloop

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/desktop"
)

// The real desktop is tested in internal/test/portal.
func TestTheStartWaitsBrieflyForTheAppearance(t *testing.T) {
	const ms = time.Millisecond
	for _, c := range []struct {
		sdl, answer, want time.Duration
		dark              bool
	}{{20 * ms, 5 * ms, 20 * ms, true}, {20 * ms, 60 * ms, 60 * ms, true}, {20 * ms, time.Hour, 100 * ms, false}, {300 * ms, 200 * ms, 300 * ms, true}} {
		for range 20 { // a select that could go either way
			synctest.Test(t, func(t *testing.T) {
				start, changes := time.Now(), make(chan desktop.Appearance, 1)
				f := &follower{changes: changes, late: time.After(appearanceWait)}
				defer time.AfterFunc(c.answer, func() { changes <- desktop.Appearance{Dark: true} }).Stop()
				time.Sleep(c.sdl)
				a, _ := f.first()
				assert.Equal(t, c.dark, a.Dark, c)
				assert.Equal(t, c.want, time.Since(start), c)
			})
		}
	}
}
