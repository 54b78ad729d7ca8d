package wait

import (
	"context"
	"database/sql"
	"fmt"
	"log"
	"net/http"
	"os"
	"os/exec"
	"sync"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/cmd/uivet/analyzer/testdata/kit"
	"github.com/uiloop/uiloop/cmd/uivet/analyzer/testdata/service"
	"github.com/uiloop/uiloop/desktop"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func aroundRun(ctx context.Context, db *sql.DB, done chan bool) {
	db.Ping()
	nap()
	uiloop.Run(ctx, uiloop.Config{}, func(*uiloop.App) error { return nil })
	<-done
}

const debug = false

func pause(d time.Duration) {
	if d > 0 {
		time.Sleep(d)
	}
}

func (a *app) quick(ctx context.Context, label *widget.Label, mu *sync.Mutex) {
	widget.NewButton("", func() {
		go nap()
		go func() { http.Get("") }()
		time.AfterFunc(0, nap)
		mainloop.Go(ctx, label.Handler(), func(ctx context.Context) (string, error) {
			return desktop.OpenFile(ctx, desktop.FileDialog{})
		}, func(string, error) {})
		mainloop.Receive(label.Handler(), desktop.WatchAppearance(ctx), func(desktop.Appearance, bool) {})
		kit.Run(label, func() int { nap(); return 0 }, func(int) {})
		service.Async(nap)
		service.Load("", false)
		a.client.Prefetch("")
		a.ui.Call(ctx, func() {})
		later := func() { nap() }
		go later()
		exec.Command("").Start()
		http.NewRequest("GET", "", nil)
		sql.Open("", "")
		os.ReadFile("")
		log.Print(fmt.Sprint(time.Now()))
		mu.Lock()
		pause(0)
		if debug {
			nap()
		}
	})
}

type limiter struct{ slots chan struct{} }

func newLimiter(n int) *limiter { return &limiter{make(chan struct{}, n)} }
func (l *limiter) release()     { <-l.slots }

func (l *limiter) try() bool {
	select {
	case l.slots <- struct{}{}:
		return true
	default:
		return false
	}
}

func (a *app) channels(ctx context.Context, label *widget.Label, c chan int, timer *time.Timer, l *limiter) {
	sem, pool := make(chan struct{}, 1), make(chan []byte, 4)
	for range 4 {
		pool <- nil
	}
	widget.NewButton("", func() {
		select {
		case <-c:
		default:
		}
		select {
		case sem <- struct{}{}:
		case <-ctx.Done():
		}
		defer func() { <-sem }()
		for len(c) > 0 {
			<-c
		}
		if !timer.Stop() {
			<-timer.C
		}
		buffer := <-pool
		go func() { pool <- buffer }()
		l.release()
		a.client.Release()
		<-a.client.Slots

		own := make(chan int, 1)
		own <- 1
		<-own
		close(own)
		for range own {
		}
	})
	widget.NewButton("", func() {
		result := make(chan int, 1)
		go func() {
			result <- 1
			label.Post(func() { <-result })
		}()
		finished := make(chan struct{})
		mainloop.Go(ctx, label.Handler(), func(context.Context) (int, error) {
			defer close(finished)
			return 0, nil
		}, func(int, error) { <-finished })
	})
	busy := make(chan struct{}, 2)
	go func() {
		busy <- struct{}{}
		go func() { label.Post(func() { <-busy }) }()
	}()
	tokens := make(chan bool, 2)
	widget.NewButton("", func() {
		mainloop.Go(ctx, label.Handler(), func(context.Context) (int, error) {
			acquire(tokens)
			return 0, nil
		}, func(int, error) { release(tokens) })
	})
}

type search struct {
	ctx     context.Context
	cancel  func()
	buffers chan []byte
}

func newSearch(ctx context.Context) *search {
	s := &search{buffers: make(chan []byte, 2)}
	s.ctx, s.cancel = context.WithCancel(ctx)
	s.buffers <- nil
	return s
}

func (s *search) stop() { s.cancel() }

func closed() <-chan int {
	c := make(chan int)
	close(c)
	return c
}

func (s *search) ready(old []byte) {
	widget.NewButton("", func() {
		ctx, cancel := context.WithCancelCause(s.ctx)
		cancel(nil)
		<-ctx.Done()
	})
	widget.NewButton("", func() {
		s.stop()
		<-s.ctx.Done()
	})
	widget.NewButton("", func() {
		if s.ctx.Err() != nil {
			<-s.ctx.Done()
		}
		if context.Cause(s.ctx) != nil {
			<-s.ctx.Done()
		}
		<-closed()
		go func() { s.buffers <- old }()
		<-s.buffers
	})
}

func acquire(tokens chan bool) { tokens <- true }
func release(tokens chan bool) { <-tokens }

func post(l *mainloop.Looper, fn func()) { l.Post(fn) }

func (a *app) workers(ctx context.Context) {
	worker, _ := mainloop.Start(mainloop.Config{OnPanic: func(*mainloop.PanicError) { nap() }})
	worker.Post(nap)
	worker.Call(ctx, func() { http.Get("") })
	h := mainloop.NewHandler(worker, mainloop.HandlerConfig{Handle: func(mainloop.Message) { nap() }})
	h.Post(nap)
	h.Looper().Post(nap)
	mainloop.Go(ctx, h, func(context.Context) (int, error) { return 0, nil }, func(int, error) { nap() })
	mainloop.Latest(h, func(int) { nap() })
	choreographer.New(worker, choreographer.Config{}).Step(time.Second, func(time.Time) { nap() })
	worker.Post(func() { mainloop.Current().Post(nap) })
	widget.NewButton("", func() {
		a.worker.Post(a.save)
		kit.Worker().Post(nap)
		post(a.worker, nap)
		post(a.ui, func() {})
	})
	a.ui.Watch(mainloop.WatchdogConfig{OnIncident: func(mainloop.Incident) { nap() }})
	go func() {
		own, _ := mainloop.Prepare(mainloop.Config{})
		own.Post(nap)
		mainloop.NewHandler(nil, mainloop.HandlerConfig{Handle: func(mainloop.Message) { nap() }}).Post(nap)
		own.Run(ctx)
	}()
}

func AnyLooper(l *mainloop.Looper) { l.Post(nap) }

type feed struct{ view.Base }

func (f *feed) Attached() {
	mainloop.Go(context.Background(), f.Handler(), f.fetch, func(int, error) { f.Invalidate() })
	go f.Poll()
}

func (f *feed) fetch(context.Context) (int, error) { nap(); return 0, nil }
func (f *feed) Poll()                              { nap() }

// This Reveal is not the one that a tree calls.
func (f *feed) Reveal(string) { nap() }

// A plotter is no view.
type plotter struct{}

func (plotter) Draw(*view.Canvas) { nap() }
func (plotter) Attached()         { nap() }

func fetchIf(mode string, tries int) {
	if mode == "online" {
		if tries > 0 {
			http.Get("")
		}
	}
}

func (a *app) others(sem service.Semaphore, byHost map[string]chan struct{}) {
	kit.Post(a.worker, nap)
	tokens := service.Tokens(2)
	widget.NewButton("", func() {
		sem.Release()
		<-tokens
		<-byHost[""]
		fetchIf("offline", 1)
	})
}

func loadWith(o service.Options) { service.LoadWith(o) }

func backOff(to, seconds int) {
	for i := 0; i < to; i++ {
		time.Sleep(time.Second * time.Duration(seconds))
	}
}

func constants() {
	widget.NewButton("", func() {
		time.Sleep(0)
		time.Sleep(-time.Second)
		<-time.After(0)
		service.Pause(0)
		backOff(0, 1)
		backOff(1, 0)
		service.Do("clear")
		service.LoadWith(service.Options{})
		service.LoadWith(service.Options{Tries: 1})
		loadWith(service.Options{Online: true, Tries: 0})
		<-service.Cached()
		for range service.Listed() {
		}
	})
}

func ended(ctx context.Context) bool {
	select {
	case <-ctx.Done():
		return true
	default:
		return false
	}
}

func checksFirst(ctx context.Context, f *service.Future) {
	widget.NewButton("", func() {
		select {
		case <-ctx.Done():
			<-ctx.Done()
		default:
		}
		if ended(ctx) {
			<-ctx.Done()
		}
		if f.Ready() {
			f.Wait()
		}
	})
}

func postWait(label *widget.Label, f *service.Future) { label.Post(f.Wait) }

func seenElsewhere(ctx context.Context, label *widget.Label, f *service.Future) {
	context.AfterFunc(ctx, func() { label.Post(func() { <-ctx.Done() }) })
	go func() {
		<-ctx.Done()
		label.Post(func() { <-ctx.Done() })
	}()
	go func() {
		f.Wait()
		postWait(label, f)
	}()
	go func() {
		if f.Ready() {
			label.Post(f.Wait)
		}
	}()
	mainloop.Receive(label.Handler(), f.Done(), func(struct{}, bool) { f.Wait() })
	mainloop.Go(ctx, label.Handler(), func(context.Context) (int, error) { f.Wait(); return 0, nil }, func(int, error) { f.Wait() })
}

type export struct{ written, sent chan int }

func (e *export) count() { <-e.written }
func (e *export) send()  { close(e.sent) }

func (e *export) filledElsewhere(ctx context.Context, label *widget.Label) {
	go func() {
		close(e.written)
		label.Post(e.count)
	}()
	mainloop.Go(ctx, label.Handler(), func(context.Context) (int, error) { e.send(); return 0, nil }, func(int, error) { <-e.sent })
}
