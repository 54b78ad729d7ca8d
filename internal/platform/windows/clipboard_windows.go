package windows

// #include <stdlib.h>
// #include "win.h"
import "C"

import (
	"errors"
	"strings"
	"sync"
	"time"
	"unicode/utf16"
	"unsafe"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/mainloop"
)

var clipboardErrors = map[C.uw_clipboard_result]error{
	C.UW_BUSY:     errors.New("another program is keeping the clipboard open"),
	C.UW_TOO_LONG: errors.New("the text is too long"),
}

// Lines end with CR LF on the clipboard, and with LF in a program.
var (
	toCRLF = strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n")
	toLF   = strings.NewReplacer("\r\n", "\n")
)

// How long to wait for the clipboard's owner, which may make its text only when it is asked.
const (
	textPatience  = time.Second      // the loop is stopped meanwhile
	fetchPatience = 10 * time.Second // the loop runs on
)

var errSilent = errors.New("the program that owns the text does not answer")

func (*display) Text(s platform.Selection) (string, error) {
	switch {
	case s != platform.Clipboard:
		return "", nil
	case bool(C.uw_thread_owns_clipboard()): // another thread would have to wait for this one
		return readClipboard()
	}
	return readWithin(textPatience)
}

func (d *display) Fetch(s platform.Selection, done func(string, error)) {
	if s != platform.Clipboard {
		done("", nil)
		return
	}
	go func() {
		text, err := readWithin(fetchPatience)
		d.fetched.add(func() { done(text, err) })
		_, _ = d.Looper.Post(func() {}, mainloop.Urgent()) // to wake the loop; one whose queue is full is awake
	}()
}

// answers are the results of Fetch, on their way to the loop. The methods are safe from any goroutine.
type answers struct {
	mu     sync.Mutex
	events []platform.Event // guarded by mu
}

func (a *answers) add(call func()) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.events = append(a.events, platform.Event{Event: &platform.Notice{Kind: platform.Answered, Call: call}})
}

// take moves them to the end of events.
func (a *answers) take(events []platform.Event) []platform.Event {
	a.mu.Lock()
	defer a.mu.Unlock()
	events, a.events = append(events, a.events...), nil
	return events
}

// reading has a token while a goroutine reads the clipboard. Windows would let a second one open
// it too, since neither names a window, and the first to close it would close it for both.
var reading = make(chan struct{}, 1)

// readWithin reads the clipboard on another goroutine. Windows has no way to cancel a read, so
// one that takes too long goes on unheeded until the owner answers. It is safe from any goroutine.
func readWithin(patience time.Duration) (string, error) {
	type result struct {
		text string
		err  error
	}
	read, timeout := make(chan result, 1), time.After(patience)
	select {
	case reading <- struct{}{}:
	case <-timeout:
		return "", errSilent
	}
	go func() {
		text, err := readClipboard()
		<-reading
		read <- result{text, err}
	}()
	select {
	case r := <-read:
		return r.text, r.err
	case <-timeout:
		return "", errSilent
	}
}

// readClipboard waits for as long as the clipboard's owner takes.
func readClipboard() (string, error) {
	var units *C.WCHAR
	var n C.size_t
	err := clipboardErrors[C.uw_get_clipboard(&units, &n, 2*platform.MaxText)] // twice, since CR LF shrinks to LF
	if units == nil {
		return "", err
	}
	defer C.free(unsafe.Pointer(units))
	text := toLF.Replace(string(utf16.Decode(unsafe.Slice((*uint16)(units), n))))
	if len(text) > platform.MaxText {
		return "", clipboardErrors[C.UW_TOO_LONG]
	}
	return text, nil
}

func (*display) SetText(s platform.Selection, text string) error {
	if s != platform.Clipboard {
		return nil
	}
	units := append(utf16.Encode([]rune(toCRLF.Replace(text))), 0)
	return clipboardErrors[C.uw_set_clipboard((*C.WCHAR)(&units[0]), C.size_t(len(units)))]
}
