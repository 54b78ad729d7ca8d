package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"path/filepath"
	"slices"
	"time"

	"github.com/uiloop/uiloop/demo/internal/textfile"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/widget"
)

// savePause is how long after the last edit a document saves itself.
const savePause = time.Second

// A document is an open file. It is for the UI thread.
type document struct {
	textfile.Draft
	area    *widget.TextArea
	unsaved bool
	problem error // why the last save failed
	pause   mainloop.Task
}

func (d *document) name() string { return filepath.Base(d.Path()) }

func (d *document) title() string {
	if d.unsaved {
		return d.name() + " •"
	}
	return d.name()
}

// snapshot returns a copy for a goroutine.
func (d *document) snapshot() textfile.Draft {
	d.Text = d.area.Text()
	return d.Draft
}

// edited saves after a pause. If that fails, only the status line says so: a dialog would take the user's keys.
func (e *editor) edited(d *document) {
	d.Revision++
	d.unsaved = true
	d.pause.Cancel()
	d.pause = e.after(savePause, func() { e.save(d, false, func(error) {}) })
	e.update()
}

// save calls done with the outcome, unless the document has been closed by then.
func (e *editor) save(d *document, overwrite bool, done func(error)) {
	d.pause.Cancel()
	draft := d.snapshot()
	e.savesBegun++
	// The error is the work's result, so that start does not show it.
	start(e, func(context.Context) (error, error) { return draft.Save(overwrite), nil }, func(err error) {
		e.savesEnded++
		if !slices.Contains(e.docs, d) {
			return
		}
		if d.unsaved && d.Revision == draft.Revision {
			d.unsaved, d.problem = err != nil, err
			e.update()
		}
		done(err)
	})
}

// saveOrAsk saves, and has the user settle whatever stands in the way. Unless they cancel, it then calls next.
func (e *editor) saveOrAsk(d *document, overwrite bool, next func()) {
	e.save(d, overwrite, func(err error) {
		if err == nil {
			next()
		} else if e.dialogs == 0 {
			e.askAbout(d, err, overwrite, next)
		}
	})
}

// askAbout offers the ways to settle a save that has failed with err.
func (e *editor) askAbout(d *document, err error, overwrite bool, next func()) {
	draft := d.snapshot()
	choices := []choice{{"Cancel", nil}, {"Save a copy", func() {
		start(e, func(context.Context) (string, error) { return draft.Rescue() }, func(path string) {
			e.ask("The copy is saved", path, choice{"OK", func() { e.saveAs(d, path, next) }})
		})
	}}}
	switch {
	case errors.Is(err, textfile.ErrEncoding):
		choices[1] = choice{"Save in UTF-8", func() {
			d.UseUTF8()
			e.edited(d)
			e.saveOrAsk(d, overwrite, next)
		}}
	case errors.Is(err, textfile.ErrChanged), errors.Is(err, textfile.ErrGone):
		choices = append(choices, choice{"Save anyway", func() { e.saveAs(d, d.Path(), next) }})
	}
	discard := "Discard changes"
	if !d.unsaved && errors.Is(err, textfile.ErrChanged) {
		discard = "Reload"
	} else if !d.unsaved {
		discard = "Discard the text"
	}
	e.ask(d.name()+" is not saved", "The reason: "+err.Error()+".", append(choices, choice{discard, func() {
		e.remove(d)
		next()
	}})...)
}

// saveAs makes path the document's file, whatever is there now.
func (e *editor) saveAs(d *document, path string, next func()) {
	if i := e.tabOf(path); i >= 0 && e.docs[i] != d {
		e.complain(fmt.Errorf("%s is open in another tab; close that first", path))
	} else if !slices.Contains(e.docs, d) {
		e.complain(fmt.Errorf("%s has been closed", d.name()))
	} else {
		d.SetPath(path)
		e.edited(d)
		e.saveOrAsk(d, true, next)
	}
}

func (e *editor) saveCurrent() {
	d := e.current()
	e.saveOrAsk(d, false, func() {
		if !slices.Contains(e.docs, d) { // its changes were discarded
			e.open(d.Path())
		}
	})
}

func (e *editor) closeTab(d *document) {
	if d.unsaved {
		e.saveOrAsk(d, false, func() { e.closeTab(d) }) // there may be new edits by then
	} else {
		e.remove(d)
	}
}

// mayClose reports whether all is saved. If not, it starts to save, and closes the window once that is done.
func (e *editor) mayClose() bool {
	i := slices.IndexFunc(e.docs, func(d *document) bool { return d.unsaved })
	if i >= 0 {
		e.saveOrAsk(e.docs[i], false, e.quit)
	}
	return i < 0
}

func (e *editor) quit() {
	if e.mayClose() {
		e.window.Close()
	}
}

// saveAtExit is for the ways out that leave nobody to ask. Run waits for the work.
func (e *editor) saveAtExit() {
	for _, d := range e.docs {
		if !d.unsaved {
			continue
		}
		draft := d.snapshot()
		start(e, func(ctx context.Context) (struct{}, error) {
			if err := draft.SaveOrRescue(); err != nil {
				log.Print(err)
				ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
				defer cancel()
				_ = e.notify(ctx, "Notes", fmt.Sprintf("%.500s", err)) // the terminal may have gone
			}
			return struct{}{}, nil
		}, func(struct{}) {})
	}
}
