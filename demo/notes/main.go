// Notes edits a folder of text files.
//
// Usage:
//
//	notes [-encoding name] [folder | file]
//
// It saves on Ctrl+S, after a pause, and on every way out. It has no format of its own:
// whatever was not edited is written back byte for byte. If a save fails with nobody left
// to ask, the text goes to a file named "NAME.unsaved-….txt", and the log says where.
// Package textfile has the details.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/demo/internal/charset"
	"github.com/uiloop/uiloop/demo/internal/textfile"
	"github.com/uiloop/uiloop/desktop"
	"github.com/uiloop/uiloop/mainloop"
)

func main() {
	e := &editor{openFile: desktop.OpenFile, saveFile: desktop.SaveFile, notify: desktop.Notify}
	flag.Func("encoding", "the `name` of the encoding of files with no byte-order mark (default: a guess)", func(name string) (err error) {
		e.encoding, err = charset.Named(name)
		return err
	})
	flag.Parse()
	if flag.NArg() > 1 {
		log.Fatal("usage: notes [-encoding name] [folder | file]")
	}
	signal.Ignore(syscall.SIGPIPE) // a log that nobody reads must not end the last saves
	if err := run(e, flag.Arg(0)); err != nil {
		log.Fatal(err)
	}
}

func run(e *editor, path string) error {
	dir, name := filepath.Split(path)
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		dir, name = path, ""
	}
	// Unlike filepath.Abs, this finds the right folder for a ".." that follows a symbolic link.
	err := os.Chdir(cmp.Or(dir, "."))
	if err == nil {
		e.dir, err = os.Getwd()
	}
	var first textfile.Draft
	if err == nil && name != "" { // read before there is a window, so that no key can come too soon
		first, err = textfile.Open(filepath.Join(e.dir, name), e.encoding)
	}
	if err != nil {
		return err
	}
	config := uiloop.Config{
		FollowDesktop: true,
		ExitSignals:   []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP},
		ExitWait:      time.Minute, // for a slow disk
	}
	return uiloop.Run(context.Background(), config, func(app *uiloop.App) (err error) {
		e.window, err = app.NewWindow(uiloop.WindowConfig{
			Title: "Notes", Width: 1000, Height: 640, MinWidth: 480, MinHeight: 320,
			OnCloseRequest: e.mayClose,
			OnClose:        e.saveAtExit,
		}, e.build())
		if err != nil {
			return err
		}
		if err := watch(e.content.Handler(), e.dir, e.refresh); err != nil {
			log.Printf("the table will not follow %s: %v", e.dir, err)
		}
		e.refresh()
		if name == "" {
			e.newNote()
		} else {
			e.add(first)
		}
		return nil
	})
}

// watch calls changed on h's thread whenever dir may have changed, until h closes.
func watch(h *mainloop.Handler, dir string, changed func()) error {
	w, err := fsnotify.NewWatcher()
	if err != nil {
		return err
	}
	context.AfterFunc(h.Context(), func() { _ = w.Close() })
	_, errEvents := mainloop.Receive(h, w.Events, func(fsnotify.Event, bool) { changed() })
	_, errErrors := mainloop.Receive(h, w.Errors, func(error, bool) { changed() }) // events were dropped
	return errors.Join(errEvents, errErrors, w.Add(dir))
}
