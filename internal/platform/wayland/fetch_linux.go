package wayland

import (
	"errors"
	"os"
	"strings"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/internal/platform/internal/xdg"
)

// A paste reads from our own data device, on a goroutine. If that gives nothing, it
// goes through SDL: Weston honours only the offer to a client's oldest device, which is SDL's. And in a program
// that owns SDL, we have no device on mutter: see [display.sparesSDLsDevice].

// sdlPause returns the time until the next attempt to paste through SDL. It grows,
// so that a slow owner can catch up with the attempts that SDL has abandoned.
func sdlPause(began time.Time) time.Duration { return 10*time.Millisecond + time.Since(began)/8 }

// request asks an offer for a format, and returns the pipe that the data will come through.
func (s *selection) request(offer proxy, format string) (*os.File, error) {
	r, w, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	offer.text(s.receive, format, number(int(w.Fd()))) // Fd also makes that end block, as writers expect
	s.display.Flush()
	return r, w.Close()
}

// ask requests the selection's text. It returns a function, for any goroutine, that waits for it.
func (s *selection) ask(patience time.Duration) func() (string, error) {
	if text := s.text; s.ours {
		return func() (string, error) { return text, nil }
	}
	formats := s.formats(s.current)
	i := xdg.Choose(formats, false)
	if i < 0 {
		return func() (string, error) { return "", nil }
	}
	format := formats[i]
	r, err := s.request(s.current, format)
	return func() (string, error) {
		if err != nil {
			return "", err
		}
		data, err := receive(r, patience)
		return xdg.Decode(format, data), err
	}
}

// sdlText makes one attempt to paste through SDL. SDL 2 gives up after 14 ms without data and
// returns what it has read so far, so only its error message shows that the text was cut short.
func (d *display) sdlText(which platform.Selection) (string, error) {
	if d.selections[which].ours {
		return "", nil
	}
	sdl.ClearError()
	text, err := d.Generic.Text(which)
	// Before 2.26, SDL waits even for its own copy, and only then returns that.
	mayBeOwn := text != "" && !d.Owned && !platform.AtLeast(2, 26, 0)
	if why := sdl.GetError(); why != nil && !mayBeOwn && strings.Contains(why.Error(), "timeout") {
		return "", xdg.ErrSilent
	}
	if len(text) > platform.MaxText {
		return "", xdg.ErrTooLong
	}
	return text, err
}

func (d *display) Fetch(which platform.Selection, done func(string, error)) {
	wait, began := d.selections[which].ask(xdg.Patient), time.Now()
	var finish func(string, error)
	silent := false // at the last attempt
	finish = func(text string, err error) {
		if text == "" && err == nil {
			text, err = d.sdlText(which)
			gone := silent && text == "" && err == nil // the owner has ended, and the compositor may have its text
			if silent = errors.Is(err, xdg.ErrSilent); (silent || gone) && time.Since(began) < xdg.Patient {
				time.AfterFunc(sdlPause(began), func() { d.Answer(finish, "", nil) })
				return
			}
		}
		done(text, err)
	}
	go func() {
		text, err := wait()
		d.Answer(finish, text, err)
	}()
}

func (d *display) Text(which platform.Selection) (text string, err error) {
	if d.roundtrip(); d.lost { // another program may have copied since the last pump
		return "", platform.ErrLost
	}
	wait := d.selections[which].ask(xdg.Brief)
	if xdg.PumpDuring(d.Pump, func() { text, err = wait() }); text != "" || err != nil {
		return text, err
	}
	for began := time.Now(); ; time.Sleep(sdlPause(began)) {
		if text, err = d.sdlText(which); !errors.Is(err, xdg.ErrSilent) || time.Since(began) > xdg.Brief {
			return text, err
		}
	}
}
