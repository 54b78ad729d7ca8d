package touch

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/cmd/uivet/analyzer/testdata/kit"
	"github.com/uiloop/uiloop/cmd/uivet/analyzer/testdata/service"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/sdlloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

func (s *screen) posted(ctx context.Context, h *mainloop.Handler, lines chan string) {
	progress := mainloop.Latest(s.label.Handler(), s.label.SetText)
	update := func() { s.refresh() }
	go func() {
		s.label.Post(func() { s.refresh() })
		s.label.Post(s.refresh)
		s.label.Post(update)
		h.Post(s.window.Close)
		s.app.Looper().Post(func() { s.window.SetTitle("") })
		s.app.Looper().Call(ctx, func() { s.label.Text() })
		s.window.Choreographer().Post(choreographer.Commit, func(choreographer.Frame) { s.refresh() })
		mainloop.Receive(h, lines, func(line string, _ bool) { s.show(line) })
		mainloop.Go(ctx, h, func(context.Context) (int, error) { return 0, nil }, func(int, error) { s.refresh() })
		mainloop.Latest(h, s.show)("")
		progress("")
		kit.ShowLater(s.label, "")
		kit.OnUI(s.label, func() { s.refresh() })
		kit.OnUI(s.label, s.refresh)
	}()
	go print(s.label.Text()) // the argument is read here
	go s.label.Post(s.refresh)
	go kit.OnUI(s.label, s.refresh)
}

func (s *screen) safe(loop *sdlloop.Loop, v view.View) {
	go func() {
		s.app.Exit(nil)
		s.window.Root().Choreographer().Stats()
		loop.Redraw()
		loop.Exit(nil)
		view.BaseOf(v).Post(func() {})
		view.DarkTheme()
		view.Rect{}.Center()
		new(view.Path).LineTo(view.Point{})
		s.knob.Turns()
		s.knob.Push(1)
	}()
}

func fill(column *widget.Flex, names []string) {
	for _, name := range names {
		column.Add(kit.Title(name))
	}
}

type card struct {
	view.Base
	title *widget.Label
	app   *uiloop.App
}

func newCard(app *uiloop.App) *card {
	c := &card{title: widget.NewLabel(""), app: app}
	view.AddChild(c, c.title)
	return c
}

func (s *screen) builtThere(ctx context.Context, built chan *widget.Label) {
	var later *widget.Label
	go func() {
		column := widget.NewColumn()
		column.SetSpacing(1)
		fill(column, nil)
		kit.Title("").SetText("")
		kit.Show(widget.NewLabel(""), "")
		kit.NewPrinter(widget.NewLabel("")).Print("")
		kit.NewKnob(s.refresh).SetValue(1)
		newCard(s.app).title.SetText("")
		newJob(widget.NewLabel("")).run()
		var knob kit.Knob
		knob.SetValue(1)
		var rows []*widget.Label
		for range 3 {
			rows = append(rows, widget.NewLabel(""))
		}
		for _, row := range rows {
			row.SetText("")
		}
		button := widget.NewButton("", func() { s.refresh() })
		button.SetPrimary(true)
		button.OnAttach(s.refresh)
		add := func(v view.View) { column.Add(v) }
		add(button)
		later = widget.NewLabel("")
		later.SetText("")
		s.rows[0] = widget.NewLabel("")
		s.rows[0].SetText("")
		(<-built).SetText("")
		s.label.Post(func() { s.column.Add(column, later) })

		var wg sync.WaitGroup
		wg.Go(func() { column.SetSpacing(2) })
		wg.Wait()
	}()
	mainloop.Go(ctx, s.label.Handler(), buildPage, func(page view.View, _ error) { s.column.Add(page) })
}

func buildPage(context.Context) (view.View, error) {
	page := widget.NewColumn()
	fill(page, nil)
	return page, nil
}

type lazy struct{ page *widget.Flex }

func (l *lazy) build() { l.page = widget.NewColumn() }

func (l *lazy) start(parent *widget.Flex) {
	go func() {
		l.build()
		fill(l.page, nil)
		parent.Post(func() { parent.Add(l.page) })
	}()
}

func (s *screen) lent(ctx context.Context) {
	first := widget.NewColumn()
	go func() {
		fill(first, nil)
		s.label.Post(func() { s.column.Add(first) })
	}()
	second := widget.NewColumn()
	mainloop.Go(ctx, s.label.Handler(), func(context.Context) (int, error) {
		second.SetSpacing(1)
		return 0, nil
	}, func(int, error) { s.column.Add(second) })
}

func beforeRun(ctx context.Context) {
	page := widget.NewColumn()
	var wg sync.WaitGroup
	wg.Go(func() { fill(page, nil) })
	wg.Wait()
	uiloop.Run(ctx, uiloop.Config{}, func(app *uiloop.App) error {
		_, err := app.NewWindow(uiloop.WindowConfig{}, page)
		return err
	})
}

func runsTheUI(ctx context.Context, label *widget.Label) {
	go func() {
		label.SetText("")
		uiloop.Run(ctx, uiloop.Config{}, func(app *uiloop.App) error {
			label.SetText("")
			_, err := app.NewWindow(uiloop.WindowConfig{}, label)
			return err
		})
	}()
}

func (s *screen) setFromAnywhere(text string) {
	if !s.app.Looper().IsCurrent() {
		s.label.Post(func() { s.setFromAnywhere(text) })
		return
	}
	s.show(text)
}

func (s *screen) onUI(fn func()) {
	if kit.IsUI() {
		fn()
	} else {
		s.label.Post(fn)
	}
}

func (s *screen) asksFirst() {
	go func() {
		s.setFromAnywhere("")
		s.onUI(func() { s.refresh() })
		s.onUI(s.refresh)
	}()
}

func (s *screen) reassigned() {
	update := s.refresh
	update()
	update = func() { s.label.Post(s.refresh) }
	go func() { update() }()
}

// A signal calls its listener on the sender's goroutine.
type signal struct{ listener func() }

func (s *signal) send() { s.listener() }

func (s *screen) signals() {
	clicked := &signal{s.refresh}
	widget.NewButton("", clicked.send)
	ticked := &signal{func() { time.Sleep(1) }}
	go ticked.send()
}

type sink interface{ Report(string) }

type logSink struct{}

func (logSink) Report(string) {}

func process(to sink) { to.Report("") }

func (s *screen) sinks() {
	process(s)
	go process(logSink{})
}

func (s *screen) viaCall(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		s.app.Looper().Call(r.Context(), func() { next(w, r) })
	}
}

func (s *screen) page(http.ResponseWriter, *http.Request) { s.refresh() }

func (s *screen) servesWell(mux *http.ServeMux) {
	mux.HandleFunc("/a", func(w http.ResponseWriter, r *http.Request) {
		s.app.Looper().Call(r.Context(), func() { s.render(w, r) })
	})
	mux.HandleFunc("/b", s.viaCall(s.page))
	mux.HandleFunc("/c", s.viaCall(func(http.ResponseWriter, *http.Request) { s.refresh() }))
}

func (s *screen) deliberate() {
	s.label.SetText("") //uivet:ignore for every caller
}

func (s *screen) silenced() {
	go s.deliberate()
	go s.refresh() //uivet:ignore
	go func() {
		//uivet:ignore with a reason
		// that goes on.
		s.refresh()
	}()
}

// A label of the program's own has nothing to do with views.
type label struct{}

func (label) SetText(string) {}
func (label) Invalidate()    {}

func lookalike(l label) { go l.SetText("") }

func (s *screen) otherPackages() {
	go kit.Process(logSink{})
	job := service.Job{Dispatch: func(fn func()) { s.label.Post(fn) }, Done: s.refresh}
	job.Start()
	var queue []func()
	go func() { queue = slices.Insert(queue, 0, s.refresh) }()
}

func (s *screen) fillAndShow(column *widget.Flex) {
	column.SetSpacing(1)
	s.label.Post(func() { s.column.Add(column) })
}

func (s *screen) handedOver() {
	go fill(widget.NewColumn(), nil)
	go newJob(widget.NewLabel("")).run()
	column := widget.NewColumn()
	go s.fillAndShow(column)
}

// An errand is run on a goroutine, or sent to the UI thread.
type errand struct{ do func() }

func (s *screen) errands(toUI chan func()) {
	slow, quick := &errand{func() {}}, &errand{s.refresh}
	go slow.do()
	toUI <- quick.do
}

func (s *screen) labelFor(name string) *widget.Label {
	if name == "" {
		return widget.NewLabel("")
	}
	return s.byName[name]
}

func (s *screen) perhapsNew() {
	go func() { s.labelFor("").SetText("") }()
}

func (s *screen) replaced(async bool) {
	post := func(text string) { s.label.Post(func() { s.show(text) }) }

	always := s.show
	if async {
		always = post
	} else {
		always = func(string) {}
	}
	go func() { always("") }()

	later := s.show
	work := func() { later("") }
	later = post
	go work()

	ifAsync := s.show
	if async {
		ifAsync = post
	}
	if async {
		go func() { ifAsync("") }()
	}
}

func newRow(setUp func(int, *widget.Label)) { setUp(0, widget.NewLabel("")) }

func (s *screen) visitsItsOwnRows() {
	go func() {
		newRow(s.clearRow)
		own := &screen{rows: []*widget.Label{widget.NewLabel("")}}
		own.eachRow(s.clearRow)
		s.eachRow(func(_ int, row *widget.Label) { row.Post(row.Invalidate) })
	}()
}

func (s *screen) load(ctx context.Context, area *widget.TextArea) {
	mainloop.Go(ctx, s.label.Handler(), func(context.Context) (int, error) {
		area.SetText("")
		return 0, nil
	}, func(int, error) { s.addArea(area) })
}

func (s *screen) addArea(area *widget.TextArea) { s.column.Add(area) }

func fillAside(column *widget.Flex) {
	var wg sync.WaitGroup
	wg.Go(func() { fill(column, nil) })
	wg.Wait()
}

func (s *screen) lentInOtherWays(ctx context.Context, built chan view.View) {
	s.load(ctx, widget.NewTextArea(nil))
	go func() { fillAside(widget.NewColumn()) }()

	returned := widget.NewLabel("")
	mainloop.Go(ctx, s.label.Handler(), func(context.Context) (view.View, error) {
		returned.SetText("")
		return returned, nil
	}, func(v view.View, _ error) { s.column.Add(v) })

	sent := widget.NewLabel("")
	go func() {
		sent.SetText("")
		built <- sent
	}()

	child := widget.NewLabel("")
	parent := widget.NewBox(widget.NewRow(child))
	go func() {
		child.SetText("")
		s.label.Post(func() { s.column.Add(parent) })
	}()
}

type preview struct{ title *widget.Label }

func (p *preview) build() { p.title = kit.Title("") }

func (p *preview) start() {
	go func() {
		p.build()
		p.title.SetText("")
	}()
}

// A counter need not have an observer.
type counter struct{ observer func() }

func (c *counter) add() {
	if c.observer != nil {
		c.observer()
	}
}

func (s *screen) counters() {
	shown, hidden := &counter{s.refresh}, &counter{}
	widget.NewButton("", shown.add)
	go hidden.add()
}

type safeConsole struct{ console }

func (c safeConsole) Write(text []byte) (int, error) {
	line := string(text)
	_, err := c.Post(func() { fmt.Fprint(c.console, line) })
	return len(text), err
}

func printsSafely(c safeConsole) {
	go fmt.Fprintln(c, "")
	go func() { fmt.Fprintln(console{widget.NewTextArea(nil)}, "") }()
}
