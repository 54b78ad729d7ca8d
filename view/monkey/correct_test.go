package monkey

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// A slowThing is a way to get something done. It calls done once, on the loop thread.
type slowThing func(s *Session, v *widget.Button, done func())

func sleepingJob(d time.Duration) slowThing {
	return func(_ *Session, v *widget.Button, done func()) {
		ask(v, func() int { time.Sleep(d); return 0 }, func(int) { done() })
	}
}

// passes runs an app whose checks want every click to have been dealt with at rest.
func passes(t *testing.T, thing slowThing, beside func(*Session, *widget.Label)) {
	checks := 0
	Run(t, Config{Sessions: 2, Steps: 10, Width: 200, Height: 150}, func(s *Session) view.View {
		open, label := 0, widget.NewLabel("")
		var b *widget.Button
		click := func() {
			open++
			thing(s, b, func() { open-- })
		}
		b = widget.NewButton("Go", click)
		s.AtRest(func() error {
			if checks++; open != 0 {
				return fmt.Errorf("%d are open", open)
			}
			return nil
		})
		column := widget.NewColumn(b, label)
		label.OnAttach(func() {
			if click(); beside != nil {
				beside(s, label)
			}
		})
		return column
	})
	require.GreaterOrEqual(t, checks, 2)
}

func TestRestWaitsForWorkOfEveryKind(t *testing.T) {
	for name, thing := range map[string]slowThing{
		"a slow job": sleepingJob(90 * time.Second),
		"a timer":    func(_ *Session, v *widget.Button, done func()) { _, _ = v.Post(done, mainloop.After(30*time.Minute)) },
		"a goroutine": func(_ *Session, v *widget.Button, done func()) {
			go func() {
				time.Sleep(20 * time.Second)
				_, _ = v.Post(done)
			}()
		},
		"time.AfterFunc": func(_ *Session, v *widget.Button, done func()) {
			time.AfterFunc(5*time.Second, func() { _, _ = v.Post(done) })
		},
		"an animation": func(s *Session, v *widget.Button, done func()) {
			end := s.Loop().Now().Add(6 * time.Second)
			v.Animate(func(f choreographer.Frame) bool {
				if f.Time.After(end) {
					done()
				}
				return !f.Time.After(end)
			})
		},
		"a countdown": func(_ *Session, v *widget.Button, done func()) {
			var task mainloop.Task
			left := 10
			task, _ = v.Post(func() {
				if left--; left == 0 {
					task.Cancel()
					done()
				}
			}, mainloop.Every(time.Second))
		},
		"a chain of jobs": func(_ *Session, v *widget.Button, done func()) {
			var page func(n int)
			page = func(n int) {
				if n == 100 {
					done()
				} else {
					ask(v, func() int { return n + 1 }, page)
				}
			}
			page(0)
		},
		"a job with a deadline": func(_ *Session, v *widget.Button, done func()) {
			ctx, cancel := context.WithTimeout(context.Background(), 30*time.Millisecond)
			_, _ = mainloop.Background(ctx, v.Handler(), func(ctx context.Context) (int, error) { return 0, ctx.Err() }, func(_ int, err error) {
				if cancel(); err == nil {
					done()
				}
			})
		},
		"a job that the loop waits for": func(_ *Session, v *widget.Button, done func()) {
			ended := make(chan struct{})
			startWork(v, func(context.Context) { close(ended) })
			<-ended
			done()
		},
		"a looper of its own": func(s *Session, v *widget.Button, done func()) {
			worker, _ := mainloop.Start(mainloop.Config{})
			s.Cleanup(func() { _ = worker.Close() })
			_, _ = worker.Post(func() { _, _ = v.Post(done) }, mainloop.After(3*time.Second))
		},
	} {
		t.Run(name, func(t *testing.T) { passes(t, thing, nil) })
	}
}

func TestRestComesBesideWhatNeverEnds(t *testing.T) {
	tick := func(l *widget.Label) func() { return func() { l.SetText(time.Now().Format(time.TimeOnly)) } }
	for name, beside := range map[string]func(*Session, *widget.Label){
		"a clock": func(_ *Session, l *widget.Label) { _, _ = l.Post(tick(l), mainloop.Every(time.Second)) },
		"a spinner": func(_ *Session, l *widget.Label) {
			l.Animate(func(choreographer.Frame) bool { tick(l)(); return true })
		},
		"a subscription": func(_ *Session, l *widget.Label) {
			startWork(l, func(ctx context.Context) { <-ctx.Done() })
		},
		"a goroutine's clock": func(_ *Session, l *widget.Label) {
			go func() {
				for {
					time.Sleep(time.Second)
					if _, err := l.Post(tick(l)); err != nil {
						return
					}
				}
			}()
		},
		"a periodic refresh": func(_ *Session, l *widget.Label) {
			_, _ = l.Post(func() { startWork(l, func(context.Context) {}) }, mainloop.Every(5*time.Second))
		},
		"a poll that sets its own timer": func(_ *Session, l *widget.Label) {
			var poll func()
			poll = func() { ask(l, time.Now, func(time.Time) { _, _ = l.Post(poll, mainloop.After(30*time.Second)) }) }
			poll()
		},
		"a fake server": func(s *Session, _ *widget.Label) {
			requests := make(chan int)
			s.Cleanup(func() { close(requests) })
			go func() { <-requests }()
		},
	} {
		t.Run(name, func(t *testing.T) { passes(t, sleepingJob(time.Second), beside) })
	}
}

func TestJobsMaySleepWithAMutexLocked(t *testing.T) {
	Run(t, Config{Sessions: 3}, func(*Session) view.View {
		var server sync.Mutex
		var b *widget.Button
		b = widget.NewButton("Save", func() {
			startWork(b, func(context.Context) {
				server.Lock()
				defer server.Unlock()
				time.Sleep(time.Second)
			})
		})
		return b
	})
}

func TestJobsMayUseTheTestsContext(t *testing.T) {
	ran := false
	Run(t, Config{Sessions: 3}, withButton(func(_ *Session, b *widget.Button) {
		_, _ = mainloop.Go(t.Context(), b.Handler(), func(context.Context) (int, error) { return 0, nil }, func(int, error) { ran = true })
	}))
	require.True(t, ran)
}

func TestAProgramMayQuit(t *testing.T) {
	var results, asked int
	Run(t, Config{Sessions: 10}, withButton(func(s *Session, b *widget.Button) {
		if _, err := mainloop.Go(context.Background(), b.Handler(), func(context.Context) (int, error) {
			_ = s.Loop().Quit()
			time.Sleep(time.Second)
			return 0, nil
		}, func(int, error) { results++ }); err == nil {
			asked++
		}
	}))
	require.Positive(t, asked)
	require.Zero(t, results)
}

// Otherwise the extra time that a failing check gets would hide the bug.
func TestAPeriodicRefreshDoesNotExcuseAFailureAtRest(t *testing.T) {
	report := run(t, Config{Script: `type "a" into field`}, func(s *Session) view.View {
		stale, f := errors.New("stale"), widget.NewTextField(nil)
		_, _ = s.Loop().Post(func() { stale = nil }, mainloop.Every(5*time.Second))
		s.AtRest(func() error { return stale })
		return f
	})
	require.ErrorContains(t, report, "stale")
}

// A dial draws the time, and is never invalidated.
type dial struct{ view.Base }

func (d *dial) Draw(c *view.Canvas) {
	c.FillRect(view.Rect{W: float32(time.Now().UnixMilli() / 10 % 200), H: 10}, d.Theme().Accent)
}

func TestSkipRedraw(t *testing.T) {
	start := func(*Session) view.View { return new(dial) }
	require.ErrorContains(t, run(t, Config{Sessions: 1}, start), "redraw")
	Run(t, Config{Sessions: 1, SkipRedraw: true}, start)
}

func TestTheConfigIsObeyed(t *testing.T) {
	var steps []int
	var typed, rested bool
	Run(t, Config{Sessions: 7, Steps: 9, Words: []string{"xyzzy"}, Width: 222, Height: 111}, func(s *Session) view.View {
		require.True(t, rested || steps == nil)
		steps = append(steps, 0)
		f := field("Spell", func(text string) { typed, rested = typed || text == "xyzzy", false })
		f.OnAttach(func() {
			width, height := f.Root().Size()
			require.Equal(t, []int{222, 111}, []int{width, height})
		})
		s.Always(func() error { steps[len(steps)-1]++; return nil })
		s.AtRest(func() error { rested = true; return nil })
		return f
	})
	require.Len(t, steps, 7)
	for _, n := range steps {
		require.Contains(t, []int{8, 9}, n) // 8 if the last that it chose was a rest
	}
	require.True(t, typed)
}
