package wait

import (
	"context"
	"database/sql"
	"net"
	"net/http"
	"os/exec"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/cmd/uivet/analyzer/testdata/kit"
	"github.com/uiloop/uiloop/cmd/uivet/analyzer/testdata/service"
	"github.com/uiloop/uiloop/desktop"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func nap() { time.Sleep(time.Second) }

func kinds(ctx context.Context, db *sql.DB, tx *sql.Tx, results chan int, request *http.Request) {
	widget.NewButton("", func() {
		time.Sleep(time.Second)                     // want `^time.Sleep sleeps on the UI thread, in a callback of widget.NewButton: Post the rest with mainloop.After`
		http.Get("")                                // want `http.Get waits for HTTP .*: move it into the work of mainloop.Go$`
		http.DefaultClient.Do(request)              // want `HTTP`
		net.Dial("tcp", "")                         // want `network`
		new(net.Dialer).DialContext(ctx, "tcp", "") // want `network`
		exec.Command("").Run()                      // want `command`
		exec.Command("").Output()                   // want `command`
		db.QueryRow("")                             // want `database`
		db.ExecContext(ctx, "")                     // want `database`
		net.DialUnix("unix", nil, nil)              // want `network`
		tx.Commit()                                 // want `database`
		desktop.OpenFile(ctx, desktop.FileDialog{}) // want `desktop.OpenFile waits for the desktop`
		desktop.Notify(ctx, "", "")                 // want `desktop`
		<-results                                   // want `^a receive waits for a sender .*: use mainloop.Receive`
		<-time.After(time.Second)                   // want `a receive`
		<-desktop.WatchAppearance(ctx)              // want `a receive`
		for range results {                         // want `a range over a channel`
		}
		select { // want `a select with no default`
		case <-results:
		case <-ctx.Done():
		}
	})
}

func futures() {
	widget.NewButton("", func() {
		result := make(chan int, 1)
		go func() { result <- 1 }()
		print(<-result) // want `a receive`
		done := make(chan struct{})
		go func() { defer close(done) }()
		<-done // want `a receive`
		answer := make(chan int, 1)
		go compute(answer)
		<-answer // want `a receive`
	})
	events := make(chan int)
	go func() { events <- 1 }()
	widget.NewButton("", func() {
		<-events // want `a receive`
	})
}

func future() <-chan int {
	answer := make(chan int, 1)
	go func() { answer <- 42 }()
	return answer
}

func confirm(over view.View) bool {
	answer := make(chan bool, 1)
	widget.ShowDialog(over, widget.DialogConfig{OnClose: func(button int) { answer <- button == 0 }})
	return <-answer
}

func answers(ctx context.Context, label *widget.Label, results chan int) {
	widget.NewButton("", func() {
		<-future()     // want `a receive`
		confirm(label) // want `wait.confirm -> a receive`
		for ctx.Err() == nil {
			<-results // want `a receive`
		}
	})
	widget.NewButton("", func() {
		ctx, cancel := context.WithTimeout(ctx, time.Second)
		defer cancel()
		<-ctx.Done() // want `a receive`
	})
	widget.NewButton("", func() {
		ctx, cancel := context.WithCancel(ctx)
		go func() { cancel() }()
		<-ctx.Done() // want `a receive`
	})
}

func compute(answer chan<- int) { answer <- 42 }

func callbacks(ctx context.Context, label *widget.Label, field *widget.TextField, w *uiloop.Window, c chan int) {
	uiloop.Run(ctx, uiloop.Config{}, func(app *uiloop.App) error {
		nap()                                    // want `in a callback of uiloop.Run \(wait.nap -> time.Sleep at faulty.go:\d+\)`
		app.Looper().Post(func() { nap() })      // want `Looper.Post`
		app.Looper().Call(ctx, func() { nap() }) // want `Looper.Call`
		mainloop.NewHandler(app.Looper(), mainloop.HandlerConfig{
			Handle: func(mainloop.Message) { nap() }, // want `HandlerConfig.Handle`
		}).Post(nap) // want `Handler.Post`
		mainloop.NewHandler(nil, mainloop.HandlerConfig{}).Post(nap) // want `Handler.Post`
		_, err := app.NewWindow(uiloop.WindowConfig{
			OnClose: nap, // want `WindowConfig.OnClose`
			OnCloseRequest: func() bool {
				return <-c > 0 // want `OnCloseRequest`
			},
		}, label)
		return err
	})
	label.Post(func() { nap() })                                                      // want `sleeps`
	label.Handler().Looper().AddIdleHandler(func() bool { nap(); return false })      // want `sleeps`
	label.Animate(func(choreographer.Frame) bool { nap(); return false })             // want `sleeps`
	label.SetShortcut(input.KeyEnter, 0, nap)                                         // want `sleeps`
	field.OnSubmit(func(string) { nap() })                                            // want `sleeps`
	w.Choreographer().Post(choreographer.Commit, func(choreographer.Frame) { nap() }) // want `sleeps`
	mainloop.Latest(label.Handler(), func(int) { nap() })                             // want `sleeps`
	mainloop.Receive(label.Handler(), c, func(int, bool) { nap() })                   // want `sleeps`
	mainloop.Go(ctx, label.Handler(), func(context.Context) (int, error) { return 0, nil }, func(int, error) {
		nap() // want `in the done of mainloop.Go`
	})
	widget.NewList(widget.ListConfig[*widget.Label]{Bind: func(*widget.Label, int) {
		nap() // want `ListConfig.Bind`
	}})
	widget.NewMenuButton("", func() []widget.MenuItem {
		return []widget.MenuItem{{OnChoose: func() { nap() }}} // want `MenuItem.OnChoose`
	})
	var tap input.Tap
	tap.OnTap = func(input.Point) { nap() } // want `Tap.OnTap`
	sdlloop.New(nil, sdlloop.Config{
		Draw:   func(choreographer.Frame) bool { nap(); return false },         // want `Config.Draw`
		Looper: mainloop.Config{OnPanic: func(*mainloop.PanicError) { nap() }}, // want `OnPanic`
	})
	go func() {
		label.Post(func() { nap() }) // want `sleeps`
	}()
	kit.UI().Post(nap)   // want `sleeps`
	kit.NewKnob(func() { // a user's own widget
		nap() // want `in a view's HandleEvent method`
	})
	kit.OnUI(label, nap)                                         // want `sleeps`
	kit.Run(label, func() int { return 0 }, func(int) { nap() }) // want `sleeps`
}

type store interface{ load() }

type remote struct{ client *service.Client }

func (r remote) load() { r.client.Fetch("") }

type app struct {
	ui, worker *mainloop.Looper
	handler    *mainloop.Handler
	store      store
	client     *service.Client
}

func newApp(a *uiloop.App) *app {
	return &app{
		ui:      a.Looper(),
		worker:  kit.Worker(),
		handler: mainloop.NewHandler(a.Looper(), mainloop.HandlerConfig{}),
		store:   remote{},
	}
}

func (a *app) save() { a.client.Fetch("") }

func (a *app) opener(url string) func() {
	return func() {
		a.client.Fetch(url) // want `HTTP`
	}
}

func button(text string, onClick func()) *widget.Button { return widget.NewButton(text, onClick) }

func (a *app) helpers() {
	fetch := func() { http.Get("") }
	widget.NewButton("", func() {
		a.save()                                             // want `\(wait.app.save -> service.Client.Fetch -> service.Client.get -> http.Client.Get at service.go:\d+\)`
		fetch()                                              // want `\(fetch -> http.Get at`
		a.store.load()                                       // want `remote.load`
		service.Load("", true)                               // want `service.Load`
		service.Retry(func() (int, error) { return 0, nil }) // want `service.Retry`
	})
	widget.NewButton("",
		a.save, // want `app.save`
	)
	widget.NewButton("", a.opener(""))
	button("", a.save)           // want `app.save`
	button("", func() { nap() }) // want `sleeps`
	a.ui.Post(a.save)            // want `app.save`
	a.handler.Post(a.save)       // want `app.save`
	for _, action := range []struct {
		name string
		do   func()
	}{
		{"Save", a.save}, // want `app.save`
	} {
		widget.NewButton(action.name, action.do)
	}
}

// Nothing says which looper this is, but only the UI thread's may use the label.
func Unknown(l *mainloop.Looper, label *widget.Label) {
	l.Post(func() {
		nap() // want `sleeps`
		label.SetText("")
	})
}

type chart struct {
	view.Base
	data chan int
}

func (c *chart) Draw(*view.Canvas) {
	<-c.data // want `in a view's Draw method`
}

func (c *chart) Measure(view.Constraints) view.Size {
	c.load() // want `chart.load`
	return view.Size{}
}

func (c *chart) Detached() {
	nap() // want `Detached`
}

func (c *chart) load() { http.Get("") }

type slowButton[T any] struct{ widget.Button }

func (b *slowButton[T]) HandleEvent(e input.Event) bool {
	nap() // want `HandleEvent`
	return b.Button.HandleEvent(e)
}

func (a *app) givenLoopers() {
	kit.Post(a.ui, nap) // want `sleeps`
	post(a.ui, nap)     // want `sleeps`
}

func opened() {
	fetcher, _ := service.Open()
	widget.NewButton("", func() {
		fetcher.Fetch("") // want `service.Fetcher.Fetch -> service.Client.get`
		fetcher.Prefetch("")
	})
}

func start(h *mainloop.Handler, work func(context.Context) (int, error), done func(int, error)) {
	if _, err := mainloop.Go(h.Context(), h, work, done); err != nil {
		done(0, err)
	}
}

func (a *app) started() {
	start(a.handler, func(context.Context) (int, error) { nap(); return 0, nil }, func(int, error) {
		nap() // want `in the done of mainloop.Go at faulty.go`
	})
}

func controls(text *widget.TextArea) {
	widget.NewTable(widget.TableConfig[string, string]{
		Columns: []widget.TableColumn[string]{{Text: func(row string) string {
			nap() // want `TableColumn.Text`
			return row
		}}},
		OnActivate: func(string) { nap() }, // want `TableConfig.OnActivate`
	})
	widget.NewTabs(nil).OnCloseRequest(func(int) { nap() }) // want `Tabs.OnCloseRequest`
	text.OnBlur(nap)                                        // want `TextArea.OnBlur`
}

func otherConstants(n int, o service.Options) {
	widget.NewButton("", func() {
		service.Pause(1)                                  // want `sleeps`
		backOff(1, 1)                                     // want `sleeps`
		service.Pause(n)                                  // want `sleeps`
		service.Do("push")                                // want `HTTP`
		service.Do("pull")                                // want `HTTP`
		service.LoadWith(o)                               // want `HTTP`
		loadWith(service.Options{Online: true, Tries: 1}) // want `HTTP`
		<-service.Later()                                 // want `a receive`
		for range service.Cached() {                      // want `a range`
		}
	})
}

func notSeen(ctx context.Context, label *widget.Label, f *service.Future) {
	widget.NewButton("", func() {
		if !ended(ctx) {
			f.Wait() // want `Future.Wait -> a receive`
		}
	})
	go func() {
		label.Post(f.Wait) // want `Future.Wait`
		f.Wait()
	}()
	go func() {
		<-ctx.Done()
		label.Post(f.Wait) // want `Future.Wait`
	}()
}
