package touch

import (
	"context"
	"fmt"
	"io/fs"
	"net/http"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/cmd/uivet/analyzer/testdata/kit"
	"github.com/uiloop/uiloop/cmd/uivet/analyzer/testdata/service"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

type screen struct {
	app    *uiloop.App
	window *uiloop.Window
	label  *widget.Label
	rows   []*widget.Label
	byName map[string]*widget.Label
	knob   *kit.Knob
	column *widget.Flex
}

func (s *screen) refresh()         { s.show("") }
func (s *screen) show(text string) { s.label.SetText(text) }

func (s *screen) work(context.Context) (int, error) {
	s.refresh()
	return 0, nil
}

func goroutines(ctx context.Context, label *widget.Label) {
	go func() {
		label.SetText("") // want `^widget.Label.SetText is for the UI thread, but is called on another goroutine, in a go statement: move it into a view's Post`
	}()
	mainloop.Go(ctx, label.Handler(), func(context.Context) (string, error) {
		return label.Text(), nil // want `in the work of mainloop.Go: move it into done`
	}, func(string, error) {})
	mainloop.Background(ctx, label.Handler(), func(context.Context) (int, error) {
		label.Invalidate() // want `^widget.Label.Invalidate .* mainloop.Background`
		return 0, nil
	}, nil)
	time.AfterFunc(time.Second, func() { label.SetHidden(true) }) // want `time.AfterFunc`
	context.AfterFunc(ctx, func() { label.SetHidden(true) })      // want `context.AfterFunc`
	var wg sync.WaitGroup
	wg.Go(func() { label.SetText("") }) // want `WaitGroup.Go`
	var group errgroup.Group
	group.Go(func() error {
		label.SetText("") // want `SetText`
		return nil
	})
	mainloop.Main().Watch(mainloop.WatchdogConfig{OnIncident: func(i mainloop.Incident) {
		label.SetText(i.String()) // want `OnIncident`
	}})
	worker, _ := mainloop.Start(mainloop.Config{})
	worker.Post(func() { label.SetText("") }) // want `on a worker's looper`
	widget.NewButton("", func() {
		go func() { label.SetText("") }() // want `SetText`
	})
	label.Post(func() {
		go func() { label.SetText("") }() // want `SetText`
	})
}

func (s *screen) kinds(loop *sdlloop.Loop, v view.View, dialog *widget.Dialog) {
	go func() {
		s.window.SetTitle("")                            // want `Window.SetTitle`
		s.app.SetTheme(view.DarkTheme())                 // want `App.SetTheme`
		s.window.Root().SetOverlay(true)                 // want `Root.SetOverlay`
		loop.Handle()                                    // want `Loop.Handle`
		dialog.Close()                                   // want `Dialog.Close`
		view.BaseOf(v).Invalidate()                      // want `Base.Invalidate`
		v.Layout(view.Size{})                            // want `Layout`
		v.(*widget.Label).SetText("")                    // want `SetText`
		view.AddChild(v, widget.NewLabel(""))            // want `AddChild`
		widget.ShowDialog(v, widget.DialogConfig{})      // want `ShowDialog`
		s.column.Add(widget.NewLabel(""))                // want `Flex.Add`
		s.rows[0].SetText("")                            // want `SetText`
		s.byName[""].SetText(s.label.Text())             // want `is for the UI thread`
		mainloop.Latest(s.label.Handler(), func(int) {}) // want `Handler`
		defer s.label.SetText("")                        // want `SetText`
		for _, row := range s.rows {
			row.SetText("") // want `SetText`
		}
		for _, row := range s.byName {
			row.SetText("") // want `SetText`
		}
		for _, row := range []*widget.Label{s.label} {
			row.SetText("") // want `SetText`
		}
	}()
}

func set[V interface{ SetText(string) }](v V) { v.SetText("") }

type box[T any] struct{ label *widget.Label }

func (b *box[T]) put(T) { b.label.SetText("") }

func even(l *widget.Label, n int) {
	if n > 0 {
		odd(l, n-1)
	}
}

func odd(l *widget.Label, n int) {
	even(l, n-1)
	l.SetText("odd")
}

type badge struct{ *widget.Label }

func (s *screen) Report(text string) { s.show(text) }

type job struct{ label *widget.Label }

func newJob(l *widget.Label) *job { return &job{l} }
func (j *job) run()               { j.label.SetText("") }

func (s *screen) current() *widget.Label { return s.rows[0] }

func (s *screen) helpers(b *box[int], own badge, n int) {
	update := func() { s.label.SetText("") }
	setText := s.label.SetText
	var reporter service.Reporter = s
	go func() {
		s.refresh()                          // want `\(touch.screen.refresh -> touch.screen.show -> widget.Label.SetText at faulty.go:\d+\)`
		update()                             // want `\(update -> widget.Label.SetText at`
		setText("")                          // want `SetText`
		(*widget.Label).SetText(s.label, "") // want `SetText`
		set(s.label)                         // want `touch.set`
		set(widget.NewButton("", nil))
		b.put(1)                          // want `box.put`
		even(s.label, n)                  // want `even -> touch.odd`
		own.SetText("")                   // want `SetText`
		s.knob.SetValue(1)                // want `kit.Knob.SetValue -> kit.Knob.Invalidate at kit.go`
		s.knob.RequestLayout()            // want `RequestLayout`
		kit.Show(s.label, "")             // want `kit.Show`
		kit.Say("")                       // want `kit.Say`
		kit.Status.SetText("")            // want `SetText`
		kit.NewPrinter(s.label).Print("") // want `Printer.Print`
		newJob(s.label).run()             // want `job.run`
		(&job{s.label}).run()             // want `job.run`
		s.current().SetText("")           // want `SetText`
		reporter.Report("")               // want `screen.Report`
		service.Sync(s)                   // want `screen.Report`
	}()
}

func (s *screen) named(ctx context.Context) {
	go s.refresh()                              // want `screen.refresh -> `
	go s.label.SetText("")                      // want `SetText`
	go kit.Show(s.label, "")                    // want `kit.Show`
	go newJob(s.label).run()                    // want `job.run`
	go set(s.label)                             // want `SetText`
	time.AfterFunc(time.Second, s.refresh)      // want `screen.refresh`
	time.AfterFunc(time.Second, s.window.Close) // want `Window.Close`
	mainloop.Go(ctx, s.label.Handler(),
		s.work, // want `screen.work -> `
		func(int, error) {})
	refresh := s.refresh
	go refresh()             // want `screen.refresh`
	service.Async(s.refresh) // want `screen.refresh`
}

func (s *screen) updater(text string) func() {
	return func() {
		s.label.SetText(text) // want `SetText`
	}
}

func every(d time.Duration, fn func()) {
	go func() {
		for range time.Tick(d) {
			fn()
		}
	}()
}

func parallel(fns ...func()) {
	for _, fn := range fns {
		go fn()
	}
}

func download(progress func(float64)) { progress(1) }

func (s *screen) literals(bar *widget.ProgressBar) {
	work := func() {
		s.label.SetText("") // want `SetText`
	}
	go work()
	go func(l *widget.Label) {
		l.SetText("") // want `SetText`
	}(s.label)
	time.AfterFunc(0, s.updater(""))
	every(time.Second, func() { s.refresh() }) // want `screen.refresh`
	parallel(func() {
		s.refresh() // want `screen.refresh`
	})
	kit.Run(s.label, func() string {
		return s.label.Text() // want `in the work of mainloop.Go at kit.go:\d+:`
	}, s.label.SetText)
	poller := service.Poller{OnChange: func(text string) {
		s.show(text) // want `screen.show`
	}}
	poller.Start()
	var once sync.Once
	go func() {
		defer func() {
			s.refresh() // want `screen.refresh`
		}()
		once.Do(func() {
			s.refresh() // want `screen.refresh`
		})
		service.Locked(func() {
			s.refresh() // want `screen.refresh`
		})
		download(bar.SetValue) // want `SetValue`
		download(func(done float64) {
			bar.SetValue(done) // want `SetValue`
		})
		filepath.WalkDir(".", func(path string, _ fs.DirEntry, _ error) error {
			s.show(path) // want `screen.show`
			return nil
		})
		for name := range slices.Values([]string{""}) {
			s.show(name) // want `screen.show`
		}
	}()
}

func (s *screen) ServeHTTP(http.ResponseWriter, *http.Request) {
	s.refresh() // want `in an HTTP handler`
}

func (s *screen) status(http.ResponseWriter, *http.Request) {
	s.refresh() // want `in an HTTP handler`
}

func (s *screen) render(http.ResponseWriter, *http.Request) { s.refresh() }

func (s *screen) serve(mux *http.ServeMux) {
	mux.Handle("/", s)
	mux.HandleFunc("/status", s.status)
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		s.label.SetText(r.URL.Path) // want `in an HTTP handler`
		s.render(w, r)              // want `screen.render`
	})
	http.ListenAndServe("", http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
		s.window.Close() // want `in an HTTP handler`
	}))
}

func madeOutside(app *uiloop.App) {
	label := widget.NewLabel("")
	go func() { label.SetText("") }() // want `SetText`
	app.NewWindow(uiloop.WindowConfig{}, label)

	alone := widget.NewLabel("")
	go func() { kit.Show(alone, "") }() // want `SetText`
	go kit.Show(alone, "")              // want `SetText`

	s := &screen{label: widget.NewLabel("")}
	go s.refresh() // want `SetText`
}

func (s *screen) setSomehow(text string, direct bool) {
	if direct {
		s.show(text)
	} else {
		kit.ShowLater(s.label, text)
	}
}

func (s *screen) flags() {
	go func() {
		s.setSomehow("", true) // want `setSomehow`
		s.setSomehow("", false)
	}()
}

type panel struct {
	label  *widget.Label
	reload func()
}

func newPanel() *panel {
	p := &panel{label: widget.NewLabel("")}
	p.reload = func() { p.label.SetText("") }
	p.reload()
	return p
}

func (p *panel) start() {
	go func() {
		p.reload() // want `reload -> `
		newPanel().reload()
	}()
}

var mainPanel = newPanel()

type model struct{ listeners []func() }

func (m *model) listen(fn func()) { m.listeners = append(m.listeners, fn) }

func (m *model) changed() {
	for _, fn := range m.listeners {
		fn()
	}
}

func (s *screen) observes(m *model) {
	m.listen(s.refresh) // want `screen.refresh`
	go m.changed()
}

func clearer(l *widget.Label) func() { return func() { l.SetText("") } }

func returnedFunctions(l *widget.Label) {
	clear := clearer(l)
	go func() {
		clear() // want `SetText`
		clearer(widget.NewLabel(""))()
	}()
	go kit.Process(kit.NewPrinter(l)) // want `kit.Process -> kit.Printer.Report`
}

func attachedFirst(parent *widget.Flex) {
	label := widget.NewLabel("")
	parent.Add(label)
	go func() {
		label.SetText("") // want `SetText`
		label.Post(func() { parent.Remove(label) })
	}()

	late := widget.NewLabel("")
	go func() { late.SetText("") }() // want `SetText`
	parent.Add(late)
}

func controls(table *widget.Table[string], text *widget.TextArea) {
	go func() {
		table.SetRows(nil)          // want `Table.SetRows`
		text.Append("")             // want `TextArea.Append`
		widget.SetTooltip(text, "") // want `SetTooltip`
	}()
}

func (s *screen) chosen(quiet bool) {
	report := s.show
	if quiet {
		report = func(string) {}
	}
	go func() {
		report("") // want `touch.screen.show -> widget.Label.SetText`
	}()
}

func (s *screen) eachRow(visit func(int, *widget.Label)) {
	for i, row := range s.rows {
		visit(i, row)
	}
}

func (s *screen) clearRow(_ int, row *widget.Label) { row.SetText("") }

func (s *screen) clearRows() {
	go func() {
		s.eachRow(func(_ int, row *widget.Label) {
			row.SetText("") // want `SetText`
		})
		s.eachRow(s.clearRow) // want `touch.screen.eachRow -> touch.screen.clearRow -> widget.Label.SetText`
	}()
}

func (s *screen) reload(area *widget.TextArea) {
	go func() {
		area.SetText("") // want `SetText`
		s.label.Post(func() { s.addArea(area) })
	}()
}

func (s *screen) attachedFirst() {
	area := widget.NewTextArea(nil)
	s.addArea(area)
	s.reload(area)

	child := widget.NewLabel("")
	s.column.Add(widget.NewRow(child))
	go func() {
		child.SetText("") // want `SetText`
		s.label.Post(func() { widget.SetTooltip(child, "") })
	}()
}

type gauge struct{ observer func() }

func (g *gauge) set() {
	if g.observer != nil {
		g.observer()
	}
}

func (s *screen) onlyGauge() {
	g := &gauge{s.refresh}
	widget.NewButton("", g.set)
	go g.set() // want `gauge.set`
}

type console struct{ *widget.TextArea }

func (c console) Write(text []byte) (int, error) { return len(text), c.Append(string(text)) }

func prints(area *widget.TextArea) {
	c := console{area}
	go func() {
		fmt.Fprintln(c, "") // want `fmt.Fprintln -> touch.console.Write -> widget.TextArea.Append`
	}()
}
