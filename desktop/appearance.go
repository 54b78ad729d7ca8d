package desktop

import (
	"context"
	"sync"
	"time"
)

// An Appearance is how the user wants programs to look.
type Appearance struct {
	Dark          bool
	ReducedMotion bool
	// TextScale multiplies the size of text. It is from 0.5 to 3, and usually 1.
	TextScale float32
}

// usual is the appearance of a desktop that does not tell.
var usual = Appearance{TextScale: 1}

// firstAnswer is how long the desktop has to tell its appearance, before the usual one is sent.
const firstAnswer = time.Second

// WatchAppearance returns a channel, for [mainloop.Receive], that has the present
// state and then each change, and is closed when ctx ends. It never waits, and is
// safe from any goroutine. Between changes nothing runs.
//
// If the desktop cannot tell, or has not done so within a second, the first value is
// light, with full motion and a TextScale of 1. A later answer comes as a change.
// If the desktop's service ends, the last value stands until the service is back.
func WatchAppearance(ctx context.Context) <-chan Appearance {
	if ctx == nil {
		panic("desktop: WatchAppearance with a nil context")
	}
	changes := make(chan Appearance, 1)
	go sendChanges(ctx, changes)
	return changes
}

// sendChanges runs the system's watcher, and passes on those of its readings that differ from the one before.
func sendChanges(ctx context.Context, changes chan<- Appearance) {
	defer close(changes)
	readings, ended := make(chan Appearance), make(chan struct{})
	var watcher sync.WaitGroup
	defer watcher.Wait()
	watcher.Go(func() {
		defer close(ended)
		watchAppearance(ctx, func(a Appearance) { send(ctx, readings, a) })
	})

	late := time.NewTimer(firstAnswer)
	last := usual
	select {
	case last = <-readings:
	case <-ended:
	case <-late.C:
	case <-ctx.Done():
	}
	late.Stop()
	for send(ctx, changes, last); ; {
		select {
		case a := <-readings:
			if a != last {
				last = a
				send(ctx, changes, a)
			}
		case <-ctx.Done():
			return
		}
	}
}

func send(ctx context.Context, c chan<- Appearance, a Appearance) {
	if ctx.Err() != nil { // select would choose at random
		return
	}
	select {
	case c <- a:
	case <-ctx.Done():
	}
}

// textScale brings a desktop's setting into the range of Appearance.TextScale.
func textScale(setting float64) float32 {
	if setting > 0 { // and so not NaN
		return float32(min(max(setting, 0.5), 3))
	}
	return 1
}
