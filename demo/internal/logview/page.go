// Package logview is the demo's log viewer: a list of up to a million lines,
// live from a pipe or a file or else generated, with a filter that never holds
// up the loop.
//
// Input is UTF-8 or UTF-16, with or without a byte-order mark, unless another
// encoding is named. Bytes that are not UTF-8 are read as Windows-1252, and the
// status line says so. Lines end in LF, CRLF or CR, and terminal colours are removed.
package logview

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"

	"golang.org/x/text/encoding"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// Past MaxLines or MaxBytes the oldest lines go. A line is cut after
// MaxLineBytes, and then says how much it lost.
const (
	MaxLines     = 1_000_000
	MaxBytes     = 256 << 20
	MaxLineBytes = 4096
)

// Config configures a [Page].
type Config struct {
	// Input is read until it ends or the page is closed; it stays the caller's
	// to close, after that. Nil means generated lines.
	Input *os.File
	// Encoding is that of Input, unless it starts with a byte-order mark. Nil means a guess.
	Encoding encoding.Encoding
	// Lines is how many lines are kept, or generated. 0 means MaxLines.
	Lines int
	// Log, if set, is told when a filter has its results and when the input ends.
	Log kit.Log
}

// A Page is the log viewer. It takes all the room it is offered, and keeps
// reading while it is out of sight. It is for the loop thread only.
type Page struct {
	view.Base
	field  *widget.TextField
	list   *widget.List
	status *statusBar
	detail *detailPane
	empty  *widget.Label
	log    kit.Log

	// What has been read. The store is nil for generated lines.
	store   *store
	decoder *decoder
	ended   error // io.EOF, or why reading failed
	stop    func()

	// What the list shows, which catches up once a frame.
	lines    log
	filter   filter
	selected int // a line's number, or -1
	catching bool

	query     []byte // folded; the filter is on its way to this
	searching bool
	job       mainloop.Task
	failure   error // of the latest search
}

// A filter is the result of a search.
type filter struct {
	query   []byte // empty: every line shows
	matches []int  // line numbers, rising
	end     int    // of the lines searched
}

// New returns a log viewer that reads on l. It is for l's thread.
func New(l *mainloop.Looper, c Config) (*Page, error) {
	limit := cmp.Or(c.Lines, MaxLines)
	if limit < 0 {
		return nil, fmt.Errorf("logview: cannot keep %d lines", limit)
	}
	p := &Page{lines: generated(limit), log: c.Log, selected: -1, stop: func() {}}
	if p.log == nil {
		p.log = func(string, ...any) {}
	}
	if c.Input != nil {
		p.store = &store{maxLines: limit, maxBytes: MaxBytes}
		p.lines, p.decoder = p.store.snapshot(), newDecoder(c.Encoding, p.store.add)
		var err error
		if p.stop, err = follow(l, c.Input, p.take); err != nil {
			return nil, fmt.Errorf("logview: cannot read %s: %w", c.Input.Name(), err)
		}
	}
	p.build()
	return p, nil
}

func (p *Page) build() {
	p.field = widget.NewTextField(p.setQuery)
	p.field.SetPlaceholder("Filter lines (" + input.ModShortcut.String() + "+F)")
	p.list = widget.NewList(widget.ListConfig[*row]{
		Count: p.count(), RowHeight: rowHeight, Bind: p.bind,
		NewRow: func() *row { return &row{onClick: p.toggleLine} },
	})
	p.list.SetName("Lines")
	p.list.SetSelectable(true)
	p.list.OnSelect(func(index int) { p.selectLine(p.lineAt(index)) })
	p.list.SetFollow(p.store != nil)
	p.status, p.detail = newStatusBar(), newDetailPane(func() { p.selectLine(-1) })
	p.empty = kit.Text("", widget.RoleBody, widget.ToneMuted)

	tools := widget.NewRow(p.field,
		widget.NewButton("Oldest", func() { p.list.ScrollTo(0) }),
		widget.NewButton("Newest", func() { p.list.ScrollTo(p.list.Count()) }))
	tools.SetWeight(p.field, 1)
	body := widget.NewStack(p.list, p.empty)
	body.SetAlign(p.empty, widget.AlignCenter, widget.AlignCenter)
	lines := kit.NewCard(body)
	lines.SetWeight(body, 1)
	lines.SetPadding(widget.Even(kit.Small / 2))
	column := kit.Column(kit.Medium, tools, lines, p.detail, p.status)
	column.SetWeight(lines, 1)
	view.AddChild(p, column)

	p.SetShortcut('f', input.ModShortcut, func() {
		p.field.RequestFocus()
		p.field.Select(0, len(p.field.Text()))
	})
	p.SetShortcut(input.KeyEscape, 0, func() {
		if p.selected >= 0 {
			p.selectLine(-1)
		} else {
			p.SetFilter("")
		}
	})
}

// Close stops reading and searching. It may be called more than once.
func (p *Page) Close() {
	p.stop()
	p.cancelSearch()
}

// SetFilter does what typing s into the filter field would.
func (p *Page) SetFilter(s string) {
	p.field.SetText(s)
	p.setQuery(p.field.Text())
}

// Busy reports whether the list has yet to catch up with the filter, or with
// what has been read.
func (p *Page) Busy() bool { return p.searching || p.catching }

// Attached implements [view.Attacher].
func (p *Page) Attached() { p.catchUp() }

// Detached implements [view.Detacher].
func (p *Page) Detached() { p.searching, p.catching = false, false }

func (p *Page) take(chunk []byte, err error) {
	p.decoder.write(chunk)
	if err != nil {
		p.decoder.close()
		p.ended = err
		_, lines := p.store.span()
		p.log("input: %d lines, then %v", lines, err)
	}
	p.catchUpSoon()
}

// catchUpSoon makes any number of changes cost one catchUp, in the next frame.
func (p *Page) catchUpSoon() {
	if p.catching || p.Root() == nil {
		return
	}
	p.catching = true
	p.Animate(func(choreographer.Frame) (more bool) {
		p.catching = false
		p.catchUp()
		return false
	})
}

// catchUp shows what has been read, and has the filter look at what it has not seen.
func (p *Page) catchUp() {
	oldFirst, oldEnd := p.lines.span()
	if p.store != nil {
		p.lines = p.store.snapshot()
	}
	first, end := p.lines.span()
	gone := first - oldFirst
	if p.filtered() {
		gone, _ = slices.BinarySearch(p.filter.matches, first)
		p.filter.matches = p.filter.matches[gone:]
	}
	if gone > 0 {
		p.list.DropFirst(min(gone, p.list.Count()))
	}
	p.list.SetCount(p.count())
	if gutterDigits(end) != gutterDigits(oldEnd) {
		p.list.Refresh()
	}
	if !p.searching && p.failure == nil && (!p.current() || p.filtered() && p.filter.end < end) {
		p.startSearch()
	}
	p.describe()
}

func (p *Page) filtered() bool { return len(p.filter.query) > 0 }

// current reports whether the list shows results for what is in the field.
func (p *Page) current() bool { return bytes.Equal(p.query, p.filter.query) }

func (p *Page) count() int {
	if p.filtered() {
		return len(p.filter.matches)
	}
	first, end := p.lines.span()
	return end - first
}

func (p *Page) setQuery(s string) {
	p.cancelSearch()
	p.query, p.failure = fold([]byte(s)), nil
	if s == "" && p.filtered() {
		p.show(filter{})
	}
	p.catchUpSoon()
}

func (p *Page) cancelSearch() {
	p.job.Cancel()
	p.searching = false
}

func (p *Page) startSearch() {
	lines, query, from := p.lines, p.query, 0
	if p.current() {
		from = p.filter.end
	}
	p.job, p.failure = mainloop.Background(context.Background(), p.Handler(),
		func(ctx context.Context) ([]int, error) { return search(ctx, lines, from, query) },
		func(found []int, err error) {
			_, end := lines.span()
			p.searched(filter{query, found, end}, err)
		})
	p.searching = p.failure == nil
}

func (p *Page) searched(f filter, err error) {
	p.searching, p.failure = false, err
	first, _ := p.lines.span()
	gone, _ := slices.BinarySearch(f.matches, first) // while the search ran
	f.matches = f.matches[gone:]
	switch {
	case err != nil:
	case p.current():
		p.filter.matches, p.filter.end = append(p.filter.matches, f.matches...), f.end
	default:
		p.show(f)
		p.log("filter: %q is in %d lines", f.query, len(f.matches))
	}
	p.catchUpSoon()
}

// show changes filters. A list that follows a stream goes on following, and
// any other stays near the line that was at its top.
func (p *Page) show(f filter) {
	following, line := p.store != nil && p.list.AtEnd(), 0
	if top, end := p.list.Visible(); top < end {
		line = p.lineAt(top)
	}
	p.filter = f
	p.list.SetSelected(-1)
	p.list.SetCount(p.count())
	p.list.Refresh()
	index := p.indexOf(line)
	if following {
		index = p.count()
	}
	p.list.ScrollTo(index)
}

func (p *Page) lineAt(index int) int {
	if p.filtered() {
		return p.filter.matches[index]
	}
	first, _ := p.lines.span()
	return first + index
}

// indexOf returns the index in the list of a line, or of the next that the filter lets through.
func (p *Page) indexOf(line int) int {
	if p.filtered() {
		index, _ := slices.BinarySearch(p.filter.matches, line)
		return index
	}
	first, _ := p.lines.span()
	return line - first
}

func (p *Page) bind(r *row, index int) {
	n := p.lineAt(index)
	r.set(p.lines, n, p.filter.query, n == p.selected)
}

// toggleLine selects line n, or nothing if that is selected already.
func (p *Page) toggleLine(n int) {
	if n == p.selected {
		n = -1
	}
	p.selectLine(n)
}

// selectLine shows the whole of line n below the list. With -1 it closes that pane.
func (p *Page) selectLine(n int) {
	index, line := -1, ""
	if first, _ := p.lines.span(); n >= first && p.indexOf(n) < p.list.Count() {
		index, line = p.indexOf(n), string(p.lines.appendLine(nil, n))
	} else {
		n = -1
	}
	p.selected = n
	p.list.SetSelected(index)
	p.detail.show(n, line)
	p.list.Refresh()
}
