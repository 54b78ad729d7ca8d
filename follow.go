package uiloop

import (
	"context"
	"time"

	"github.com/uiloop/uiloop/desktop"
	"github.com/uiloop/uiloop/internal/host"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

// appearanceWait is how long Run waits for the desktop's appearance, counted from before SDL starts.
const appearanceWait = 100 * time.Millisecond

// A follower carries out [Config.FollowDesktop].
type follower struct {
	changes <-chan desktop.Appearance
	cancel  context.CancelFunc
	late    <-chan time.Time
}

// newFollower asks the desktop at once, so that it can answer while SDL starts. The follower must be closed.
func newFollower() *follower {
	ctx, cancel := context.WithCancel(context.Background())
	return &follower{desktop.WatchAppearance(ctx), cancel, time.After(appearanceWait)}
}

// start gives the windows of d the desktop's appearance, from their first frame if it comes in time.
func (f *follower) start(l *mainloop.Looper, d *host.Desktop) error {
	apply := func(a desktop.Appearance, ok bool) {
		if ok {
			d.SetAppearance(view.Appearance(a))
		}
	}
	apply(f.first())
	_, err := mainloop.Receive(mainloop.NewHandler(l, mainloop.HandlerConfig{}), f.changes, apply)
	return err
}

// first waits for the desktop's first answer, unless that is late.
func (f *follower) first() (a desktop.Appearance, ok bool) {
	late := f.late
	if len(f.changes) > 0 { // if SDL was slow both are ready, and select would choose at random
		late = nil
	}
	select {
	case a, ok = <-f.changes:
	case <-late:
	}
	return a, ok
}

// close ends the watcher, and waits for that.
func (f *follower) close() {
	f.cancel()
	for range f.changes {
	}
}
