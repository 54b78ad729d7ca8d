package x11

import (
	"sync"
	"time"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

var selectionNames = [...]string{platform.Clipboard: "CLIPBOARD", platform.Primary: "PRIMARY"}

func (d *display) Fetch(s platform.Selection, done func(string, error)) {
	go func() {
		text, err := fetchText(d.server, s, xdg.Patient)
		d.Answer(done, text, err)
	}()
}

func (d *display) Text(s platform.Selection) (text string, err error) {
	xdg.PumpDuring(d.Pump, func() { text, err = fetchText(d.server, s, xdg.Brief) })
	return text, err
}

// A fetcher reads a selection over a connection of its own, so that nothing of
// one transfer, such as an answer that comes too late, can reach another.
type fetcher struct {
	*conn
	selection xid
	at        uint32 // the time of a drop, or 0
	patience  time.Duration
}

func fetchText(server string, s platform.Selection, patience time.Duration) (string, error) {
	c, err := dial(server)
	if err != nil {
		return "", err
	}
	defer c.close()
	f := fetcher{conn: c, selection: c.atom(selectionNames[s]), patience: patience}
	formats, err := f.formats()
	for i := xdg.Choose(formats, false); i >= 0 && err == nil; i = xdg.Choose(formats, false) {
		var p property
		if p, err = f.read(formats[i]); p.kind != 0 {
			return f.decode(p), err
		}
		formats[i] = "" // listed, and refused
	}
	return "", err
}

// formats returns those that the owner lists, or those that it may have if it has no list.
func (f *fetcher) formats() (names []string, err error) {
	list, err := f.read("TARGETS")
	if kind := f.name(list.kind); kind != "ATOM" && kind != "TARGETS" {
		return []string{"UTF8_STRING", "STRING"}, err
	}
	for _, atom := range list.ids() {
		names = append(names, f.name(atom))
	}
	return names, err
}

// decode goes by the type of the answer, which need not be the one that was asked for.
func (f *fetcher) decode(p property) string {
	kind := f.name(p.kind)
	if xdg.Choose([]string{kind}, false) < 0 && kind != "COMPOUND_TEXT" {
		return ""
	}
	return xdg.Decode(kind, p.data)
}

// read returns the selection in one format, or the zero property if the owner refuses.
func (f *fetcher) read(format string) (property, error) {
	into := f.atom("UILOOP_SELECTION")
	f.convert(f.selection, f.atom(format), into, f.at)
	answer, err := f.await(func(e event) bool { return e.kind == selectionNotify })
	if err != nil || answer.words[4] == 0 {
		return property{}, err
	}
	whole := f.get(f.window, into, true)
	if whole.kind == f.atom("INCR") {
		// Each removal of the property asks for the next piece, and an empty one is the last.
		for whole.data = nil; len(whole.data) <= platform.MaxText; {
			if _, err := f.await(func(e event) bool { return e.kind == propertyNotify && !e.deleted() }); err != nil {
				return property{}, err
			}
			piece := f.get(f.window, into, true)
			if len(piece.data) == 0 && piece.kind != 0 {
				break
			}
			whole = property{piece.kind, append(whole.data, piece.data...)}
		}
	}
	if len(whole.data) > platform.MaxText {
		return property{}, xdg.ErrTooLong
	}
	return whole, nil
}

// await waits for an event. If none comes in time, the connection is of no more use.
func (f *fetcher) await(wanted func(event) bool) (event, error) {
	var expired sync.WaitGroup
	expired.Add(1)
	limit := time.AfterFunc(f.patience, func() {
		defer expired.Done()
		f.interrupt()
	})
	defer func() {
		if !limit.Stop() {
			expired.Wait() // or it could break whatever gets the descriptor next
		}
	}()
	for {
		if e, ok := f.next(); !ok {
			return e, xdg.ErrSilent
		} else if wanted(e) {
			return e, nil
		}
	}
}
