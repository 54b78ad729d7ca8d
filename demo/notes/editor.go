package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/uiloop/uiloop/demo/internal/charset"
	"github.com/uiloop/uiloop/demo/internal/textfile"
	"github.com/uiloop/uiloop/desktop"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// An editor is what the window shows. It is for the UI thread.
type editor struct {
	dir      string
	encoding charset.Charset // the one that the user named, if any

	// A test puts fakes in these.
	openFile, saveFile func(context.Context, desktop.FileDialog) (string, error)
	notify             func(ctx context.Context, title, body string) error
	window             interface {
		SetTitle(string)
		Handle() string
		Close()
	}

	content        *widget.Flex
	table          *widget.Table[entry]
	tabs           *widget.Tabs
	query          *widget.TextField
	status, detail *widget.Label

	docs       []*document // one for each tab; there is always at least one
	newest     *document   // the latest new note
	notes      int         // how many new notes there have been
	dialogs    int         // how many dialogs are open
	savesBegun int
	savesEnded int
	listing    bool // the folder is being read
	listAgain  bool // it has changed since that began
}

func (e *editor) build() view.View {
	e.table = newTable(func(f entry) { e.open(filepath.Join(e.dir, f.name)) })
	e.tabs = widget.NewTabs(func(int) { e.update() })
	e.tabs.OnCloseRequest(func(i int) { e.closeTab(e.docs[i]) })
	split := widget.NewSplit(e.table, e.tabs)
	split.SetFraction(0.4)

	e.query = widget.NewTextField(func(string) { e.query.SetInvalid(false) })
	e.query.SetPlaceholder("Find")
	e.query.OnSubmit(func(string) { e.findNext() })
	e.query.SetShortcut(input.KeyEscape, 0, func() { e.current().area.RequestFocus() })
	tool := func(tip string, icon []byte, do func()) view.View {
		b := widget.NewButton("", do)
		b.SetIcon(widget.MustIcon(icon))
		widget.SetTooltip(b, tip)
		return b
	}
	tools := widget.NewRow(
		widget.NewRow(
			tool("New note", icons.ActionNoteAdd, e.newNote),
			tool("Open a file", icons.FileFolderOpen, e.chooseFile),
			tool("Save now", icons.ContentSave, e.saveCurrent)),
		widget.NewRow(e.query, tool("Find next", icons.ActionSearch, e.findNext)))
	tools.SetJustify(widget.AlignStretch)

	e.status, e.detail = widget.NewLabel(""), widget.NewLabel("")
	e.status.SetLive(true)
	e.status.SetTone(widget.ToneDanger)
	e.detail.SetTone(widget.ToneMuted)
	footer := widget.NewRow(e.status, e.detail)
	footer.SetJustify(widget.AlignStretch)

	e.content = widget.NewColumn(widget.NewMenuBar(e.menus), tools, split, footer)
	e.content.SetWeight(split, 1)
	e.content.SetPadding(widget.Insets{Left: 8, Right: 8, Bottom: 8})
	return e.content
}

// An editable is what the Edit menu acts on: a document's text area, or the Find field.
type editable interface {
	Undo()
	Redo()
	Cut()
	Copy()
	Paste()
	SelectAll()
}

func (e *editor) menus() []widget.MenuItem {
	const ctrl, shift = input.ModShortcut, input.ModShift
	item := func(text string, modifiers input.Modifiers, key input.KeyCode, do func()) widget.MenuItem {
		return widget.MenuItem{Text: text, Modifiers: modifiers, Key: key, OnChoose: do}
	}
	edit := func(do func(editable)) func() {
		return func() {
			if target, ok := e.content.Root().Focus().(editable); ok {
				do(target)
			}
		}
	}
	return []widget.MenuItem{
		{Text: "File", Items: []widget.MenuItem{
			item("New", ctrl, 'n', e.newNote),
			item("Open…", ctrl, 'o', e.chooseFile),
			item("Save", ctrl, 's', e.saveCurrent),
			item("Save as…", ctrl|shift, 's', e.chooseName),
			{},
			item("Close", ctrl, 'w', func() { e.closeTab(e.current()) }),
			item("Quit", ctrl, 'q', e.quit),
		}},
		{Text: "Edit", Items: []widget.MenuItem{
			item("Undo", ctrl, 'z', edit(editable.Undo)),
			item("Redo", ctrl|shift, 'z', edit(editable.Redo)),
			{},
			item("Cut", ctrl, 'x', edit(editable.Cut)),
			item("Copy", ctrl, 'c', edit(editable.Copy)),
			item("Paste", ctrl, 'v', edit(editable.Paste)),
			item("Select all", ctrl, 'a', edit(editable.SelectAll)),
			{},
			item("Find", ctrl, 'f', func() {
				e.query.RequestFocus()
				e.query.Select(0, len(e.query.Text()))
			}),
			item("Find next", 0, input.KeyF3, e.findNext),
		}},
	}
}

func (e *editor) current() *document { return e.docs[e.tabs.Selected()] }

func (e *editor) tabOf(path string) int {
	return slices.IndexFunc(e.docs, func(d *document) bool { return d.Path() == path })
}

// update shows the state of the documents.
func (e *editor) update() {
	status := ""
	for i, d := range e.docs {
		e.tabs.SetTitle(i, d.title())
		if d.problem != nil && (status == "" || d == e.current()) {
			status = d.name() + " is not saved: " + d.problem.Error() + ". Choose Save to see what can be done."
		}
	}
	e.status.SetText(status)
	e.detail.SetText(e.current().Encoding())
	e.window.SetTitle("Notes - " + e.current().title())
}

func (e *editor) show(tab int) {
	e.tabs.SetSelected(tab)
	e.current().area.RequestFocus()
	e.update()
}

// add shows a draft in a new tab, unless its file has one.
func (e *editor) add(draft textfile.Draft) {
	if e.tabOf(draft.Path()) < 0 {
		d := &document{Draft: draft}
		d.area = widget.NewTextArea(func() { e.edited(d) })
		d.area.SetText(d.Text)
		d.area.Select(0, 0)
		d.area.SetAcceptTabs(true)
		d.area.SetName("Text")
		d.area.OnError(e.complain)
		e.docs = append(e.docs, d)
		e.tabs.Add(d.title(), d.area)
		if first := e.docs[0]; len(e.docs) == 2 && first == e.newest && first.Revision == 0 {
			e.remove(first) // an untouched note only kept the window from being empty
		}
	}
	e.show(e.tabOf(draft.Path()))
}

// remove closes a document's tab, saved or not.
func (e *editor) remove(d *document) {
	d.pause.Cancel()
	if i := slices.Index(e.docs, d); i >= 0 {
		e.docs = slices.Delete(e.docs, i, i+1)
		e.tabs.Remove(i)
	}
	if len(e.docs) == 0 {
		e.newNote()
	}
	e.show(e.tabs.Selected())
}

// newNote opens a file that will exist once it has been edited.
func (e *editor) newNote() {
	e.notes++
	name := fmt.Sprintf("Note %d, %s.txt", e.notes, time.Now().Format("2006-01-02 15.04.05"))
	e.add(textfile.New(filepath.Join(e.dir, name)))
	e.newest = e.current()
}

// open shows a file, and reads it first if it has no tab.
func (e *editor) open(path string) {
	if i := e.tabOf(path); i >= 0 {
		e.show(i)
		return
	}
	ended := e.savesEnded
	start(e, func(context.Context) (textfile.Draft, error) { return textfile.Open(path, e.encoding) }, func(draft textfile.Draft) {
		if e.savesBegun == ended {
			e.add(draft)
		} else { // a save ran beside the read, and may have been to this file, as just before Save as
			e.after(100*time.Millisecond, func() { e.open(path) })
		}
	})
}

func (e *editor) chooseFile() {
	dialog := desktop.FileDialog{Parent: e.window.Handle(), Title: "Open", Path: e.dir}
	start(e, func(ctx context.Context) (string, error) { return e.openFile(ctx, dialog) }, e.open)
}

func (e *editor) chooseName() {
	d := e.current()
	dialog := desktop.FileDialog{Parent: e.window.Handle(), Title: "Save as", Path: d.Path()}
	start(e, func(ctx context.Context) (string, error) { return e.saveFile(ctx, dialog) },
		func(path string) { e.saveAs(d, path, func() {}) })
}

// findNext selects the next match, in any letter case. After the last comes the first.
func (e *editor) findNext() {
	d, query := e.current(), e.query.Text()
	revision, text := d.Revision, d.area.Text()
	_, from := d.area.Selection()
	start(e, func(context.Context) ([]int, error) {
		pattern, err := regexp.Compile("(?i)" + regexp.QuoteMeta(query))
		if err != nil {
			return nil, err
		}
		if at := pattern.FindStringIndex(text[from:]); at != nil {
			return []int{from + at[0], from + at[1]}, nil
		}
		return pattern.FindStringIndex(text), nil
	}, func(at []int) {
		if at == nil {
			e.query.SetInvalidReason("Not found")
		} else if d.Revision == revision { // or else the match may have moved
			// Select moves back from inside a character, as between a letter and its accent.
			for end, reached := at[1], -1; reached < at[1]; end++ {
				d.area.Select(at[0], end)
				_, reached = d.area.Selection()
			}
		}
	})
}

// start runs work on a goroutine. It then calls done on the UI thread, or shows the error.
func start[T any](e *editor, work func(context.Context) (T, error), done func(T)) {
	_, err := mainloop.Go(context.Background(), e.content.Handler(), work, func(result T, err error) {
		if err == nil {
			done(result)
		} else if !errors.Is(err, desktop.ErrCancelled) {
			e.complain(err)
		}
	})
	if err != nil {
		log.Print(err)
	}
}

// after calls fn after a delay, unless the window closes first.
func (e *editor) after(delay time.Duration, fn func()) mainloop.Task {
	task, _ := e.content.Post(fn, mainloop.After(delay)) // fails only once the window has closed
	return task
}

func (e *editor) complain(err error) { e.ask("That did not work", err.Error(), choice{"OK", nil}) }

// A choice is a dialog's button, and what it does.
type choice struct {
	text string
	do   func()
}

// ask shows a dialog. The first choice must be harmless: Escape picks it, and so may a key that was meant for the text.
func (e *editor) ask(title, message string, choices ...choice) {
	c := widget.DialogConfig{Title: title, Content: widget.NewLabel(message), OnClose: func(button int) {
		e.dialogs--
		if do := choices[max(button, 0)].do; do != nil {
			do()
		}
	}}
	for _, choice := range choices {
		c.Buttons = append(c.Buttons, choice.text)
	}
	if _, err := widget.ShowDialog(e.content, c); err == nil { // or else the window has closed
		e.dialogs++
	}
}
