package lab

import (
	"context"
	"runtime"
	"time"

	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

const (
	floodTasks = 30_000
	taskTime   = 50 * time.Microsecond
	blockTime  = 800 * time.Millisecond
	leakTime   = 1500 * time.Millisecond
	heldTasks  = 200
	crowdTime  = 2 * time.Second
	crowdSize  = 10 // for each processor
)

func (l *Lab) newExperiments() view.View {
	button := func(caption string, run func()) *widget.Button {
		return widget.NewButton(caption, func() {
			l.wake()
			run()
		})
	}
	flood := button("Queue a flood", l.flood)
	flood.SetPrimary(true)
	l.strict = widget.NewCheckbox("Android's strict order: frames wait their turn", func(on bool) {
		l.frames.SetStrictOrder(on)
		l.wake()
		l.log("strict order: %t", on)
	})
	l.reserve = widget.NewCheckbox("Reserve a processor", func(on bool) {
		l.reserved.Remove()
		if on {
			l.reserved = l.looper.ReserveProcessor()
		}
		l.wake()
		l.log("reserve: %t", on)
	})
	crowd := widget.NewRow(button("Start busy goroutines", l.crowd), l.reserve)
	l.backlog = widget.NewProgressBar()
	caption := kit.Note("Backlog")
	l.backlog.SetNamedBy(caption)
	backlog := widget.NewRow(caption, l.backlog)
	backlog.SetWeight(l.backlog, 1)
	return kit.NewCard(
		kit.Column(2, kit.Strong("Experiments"), kit.Note("Each one recovers by itself. Keep an eye on the dot.")),
		kit.NewFlow(kit.Small, flood, button("Block the thread", l.block), button("Leak a barrier", l.leak)),
		l.strict, crowd, backlog)
}

func (l *Lab) spin(d time.Duration) {
	for end := l.looper.Now().Add(d); l.looper.Now().Before(end); {
	}
}

// flood queues a second and a half of ordinary work. It is dropped if the user leaves the page.
func (l *Lab) flood() {
	task := func() {
		l.spend(taskTime)
		if l.floodLeft--; l.floodLeft == 0 {
			l.log("flood: done")
		}
	}
	for l.floodLeft < floodTasks {
		if _, err := l.Post(task); err != nil {
			l.log("flood: %v", err)
			return
		}
		l.floodLeft++
	}
	l.log("flood: queued")
}

func (l *Lab) block() {
	_, err := l.Post(func() {
		l.spend(blockTime)
		l.log("block: done")
	})
	if err != nil {
		l.log("block: %v", err)
	}
}

// leak posts a barrier and some messages for it to hold. Its removal is posted
// on the looper, not the view, so that it comes even if the user leaves the page.
func (l *Lab) leak() {
	if l.barrierLost {
		return
	}
	l.barrierLost = true
	barrier := l.looper.PostSyncBarrier()
	remove := func() {
		barrier.Remove()
		l.barrierLost = false
		l.log("barrier: removed")
	}
	_, err := l.looper.Post(remove, mainloop.After(leakTime), mainloop.Urgent())
	for i := 0; i < heldTasks && err == nil; i++ {
		_, err = l.Post(func() { l.spend(4 * taskTime) })
	}
	if err != nil {
		remove()
	}
}

// crowd has many more goroutines compute than there are processors. They stop if the user leaves the page.
func (l *Lab) crowd() {
	if l.crowdLeft > 0 {
		return
	}
	end := time.Now().Add(crowdTime)
	work := func(ctx context.Context) (struct{}, error) {
		l.compute(ctx, end)
		return struct{}{}, nil
	}
	done := func(struct{}, error) {
		if l.crowdLeft--; l.crowdLeft == 0 {
			l.log("crowd: done")
		}
	}
	// Past 128, the crowd would outgrow what a reserve can make room for.
	for range min(crowdSize*runtime.NumCPU(), 128) {
		if _, err := mainloop.Go(context.Background(), l.Handler(), work, done); err != nil {
			l.log("crowd: %v", err)
			return
		}
		l.crowdLeft++
	}
	l.log("crowd: started")
}

func compute(ctx context.Context, end time.Time) {
	for ctx.Err() == nil && time.Now().Before(end) {
	}
}
