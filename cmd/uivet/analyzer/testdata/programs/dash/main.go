package main

import (
	"context"
	"fmt"
	"net/http"
	"os"
	"os/signal"
	"sync"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

type Graph struct {
	view.Base
	mu      sync.Mutex
	samples []float64
	frames  chan []float64
}

func (g *Graph) Add(v float64) {
	g.mu.Lock()
	g.samples = append(g.samples, v)
	g.mu.Unlock()
	g.Post(g.Invalidate)
}

func (g *Graph) Reset() {
	g.samples = nil
	g.Invalidate()
}

func (g *Graph) Draw(c *view.Canvas) {
	select {
	case g.samples = <-g.frames:
	default:
	}
}

func (g *Graph) Attached() {
	ctx := g.Handler().Context()
	go g.sample(ctx) // twin: go func() { _ = ctx; g.sample(g.Handler().Context()) }()
}

func (g *Graph) sample(ctx context.Context) {
	t := time.NewTicker(time.Second)
	for {
		select {
		case <-t.C:
			g.Add(1)
		case <-ctx.Done():
			return
		}
	}
}

type server struct {
	app   *uiloop.App
	graph *Graph
	title *widget.Label
}

func (s *server) handleTitle(w http.ResponseWriter, r *http.Request) {
	var title string
	s.app.Looper().Call(r.Context(), func() { title = s.title.Text() }) // twin: title = s.title.Text()
	fmt.Fprint(w, title)
}

func call[T any](l *mainloop.Looper, fn func() T) T {
	result := make(chan T, 1)
	l.Post(func() { result <- fn() })
	return <-result
}

func main() {
	uiloop.Run(context.Background(), uiloop.Config{}, func(app *uiloop.App) error {
		s := &server{app, new(Graph), widget.NewLabel("")}
		mux := http.NewServeMux()
		mux.HandleFunc("GET /title", s.handleTitle)
		mux.HandleFunc("POST /reset", func(w http.ResponseWriter, r *http.Request) {
			fmt.Fprint(w, call(app.Looper(), s.title.Text))
			s.graph.Post(s.graph.Reset) // twin: s.graph.Reset()
		})
		go http.ListenAndServe("localhost:0", mux) // twin: http.ListenAndServe("localhost:0", mux)
		w, err := app.NewWindow(uiloop.WindowConfig{}, widget.NewColumn(s.title, s.graph))
		go func() {
			c := make(chan os.Signal, 1)
			signal.Notify(c, os.Interrupt)
			<-c
			_ = w.Root()
			app.Exit(nil) // twin: w.Close()
		}()
		defer app.Looper().PostSyncBarrier().Remove() // twin: app.Looper().PostSyncBarrier()
		return err
	})
}
