package main

import (
	"context"
	"io/fs"
	"os/exec"
	"path/filepath"
	"sync"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/desktop"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/widget"
)

type pool struct {
	wg  sync.WaitGroup
	sem chan struct{}
}

func (p *pool) Do(job func()) {
	p.wg.Add(1)
	go func() {
		defer p.wg.Done()
		p.sem <- struct{}{}
		defer func() { <-p.sem }()
		job()
	}()
}

func async[T any](h *mainloop.Handler, work func(context.Context) (T, error), then func(T)) {
	mainloop.Go(context.Background(), h, work, func(v T, err error) {
		if err == nil {
			then(v)
		}
	})
}

func walk(root string, found func(string)) error {
	return filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		found(path)
		return err
	})
}

func main() {
	uiloop.Run(context.Background(), uiloop.Config{}, func(app *uiloop.App) error {
		status, results := widget.NewLabel(""), widget.NewColumn()
		var window *uiloop.Window
		p := &pool{sem: make(chan struct{}, 4)}
		row := func(path string) *widget.Button {
			b := widget.NewButton(path, func() {
				exec.Command("xdg-open", path).Start() // twin: exec.Command("xdg-open", path).Run()
			})
			b.SetPrimary(false)
			return b
		}
		scan := func(root string) {
			progress := mainloop.Latest(status.Handler(), status.SetText)
			progress("")
			p.Do(func() {
				walk(root, progress) // twin: walk(root, status.SetText)
				b := row(root)
				results.Post(func() { results.Add(b) }) // twin: results.Add(b)
			})
		}
		open := widget.NewButton("Open", func() {
			d := desktop.FileDialog{Parent: window.Handle()}
			async(status.Handler(), func(ctx context.Context) (string, error) {
				return desktop.ChooseFolder(ctx, d) // twin: return desktop.ChooseFolder(ctx, desktop.FileDialog{Title: d.Title, Parent: window.Handle()})
			}, func(root string) {
				scan(root) // twin: desktop.Notify(context.Background(), "Scanning", root); scan(root)
			})
		})
		var err error
		window, err = app.NewWindow(uiloop.WindowConfig{}, widget.NewColumn(open, status, results))
		return err
	})
}
