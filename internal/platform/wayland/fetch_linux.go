package wayland

import (
	"os"
	"time"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

// request asks for format from offers of which one at most is alive, and returns the pipe that it will come through.
func (s *selection) request(format string, offers ...proxy) (*os.File, error) {
	r, w, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	for _, offer := range offers {
		offer.text(s.receive, format, number(int(w.Fd()))) // Fd also makes that end block, as writers expect
	}
	s.display.Flush()
	return r, w.Close()
}

// ask returns a function, for any goroutine, that waits for the selection's text.
// After an empty answer it is worth asking again: see [selection.twins].
func (s *selection) ask(again bool, patience time.Duration) func() (string, error) {
	if text := s.text; s.ours {
		return func() (string, error) { return text, nil }
	}
	i := xdg.Choose(s.offers[s.current], false)
	if i < 0 {
		return func() (string, error) { return "", nil }
	}
	format, offers := s.offers[s.current][i], []proxy{s.current}
	if again {
		offers = s.twins()
	}
	r, err := s.request(format, offers...)
	return func() (string, error) {
		if err != nil {
			return "", err
		}
		data, err := receive(r, patience)
		return xdg.Decode(format, data), err
	}
}

func (d *display) Fetch(which platform.Selection, done func(string, error)) {
	fetch := func(again bool, done func(string, error)) {
		wait := d.selections[which].ask(again, xdg.Patient)
		go func() {
			text, err := wait()
			d.Answer(done, text, err)
		}()
	}
	fetch(false, func(text string, err error) {
		if text == "" && err == nil {
			fetch(true, done)
		} else {
			done(text, err)
		}
	})
}

func (d *display) Text(which platform.Selection) (text string, err error) {
	if d.roundtrip(); d.lost { // another program may have copied since the last pump
		return "", platform.ErrLost
	}
	for _, again := range [...]bool{false, true} {
		wait := d.selections[which].ask(again, xdg.Brief)
		if xdg.PumpDuring(d.Pump, func() { text, err = wait() }); text != "" || err != nil {
			break
		}
	}
	return text, err
}
