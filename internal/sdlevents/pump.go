package sdlevents

import (
	"errors"
	"time"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/platform"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/poll"
)

const (
	// retryEvery is how often a full looper is asked for room.
	retryEvery = 10 * time.Millisecond

	// hotplugPeriod is how often SDL looks for new controllers.
	hotplugPeriod = time.Second

	// See [Source.share].
	shareTime          = 4 * time.Millisecond
	minShare, maxShare = 8, 512

	// maxBacklog is how far the handlers may fall behind before events are left with the display.
	maxBacklog = 1 << 20
)

// pump takes all that SDL has, and starts posting it. That keeps the loop from
// sleeping, so the loop sleeps only after a pump that found nothing.
func (s *Source) pump() {
	if !s.Live() || s.post() != nil || s.backlog.len() > maxBacklog {
		return
	}
	s.display.Pump()
	if !s.Live() { // before the quit event that SDL sends for a dead compositor
		return
	}
	s.take()
	if s.post() != nil {
		return
	}
	want := poll.Input
	if !s.display.Flush() {
		want |= poll.Output
	}
	_ = s.watch(want) // tried again at the next pump
	s.setTick(s.period())
}

// period returns how often SDL has work that only a pump does and that no fd announces, or 0.
func (s *Source) period() time.Duration {
	switch period := s.display.Period(); {
	case platform.PadOpen():
		return platform.DevicePeriod
	case period == 0 && s.config.Controllers:
		return hotplugPeriod
	default:
		return period
	}
}

func (s *Source) watch(want poll.Events) (err error) {
	switch waker, wakes := s.display.(platform.Waker); {
	case want == s.watching:
	case wakes:
		err = waker.WakeLoop(want != 0)
	case s.fd < 0:
	case want == 0:
		s.looper.RemoveFd(s.fd)
	default:
		err = s.looper.AddFd(s.fd, want, s.onReady)
	}
	if err == nil {
		s.watching = want
	}
	return err
}

func (s *Source) onReady(ready poll.Events) (keep bool) {
	if ready&(poll.Hangup|poll.Error) != 0 {
		s.display.HangUp()
	}
	s.pump()
	return true
}

// take moves SDL's queue to the backlog.
func (s *Source) take() {
	s.taken = s.display.Take(s.taken[:0])
	if len(s.taken) == 0 {
		return
	}
	now := s.looper.Now()
	batch := make([]*delivery, len(s.taken))
	for i, e := range s.taken {
		batch[i] = &delivery{Event: e, at: now}
	}
	annotate(batch)
	s.backlog.add(batch)
	clear(s.taken)
}

// annotate sets the flags of each delivery that depend on its neighbours in the batch.
func annotate(batch []*delivery) {
	for i := 1; i < len(batch); i++ {
		// What follows another key is an input method's, and may come while Ctrl is held.
		key := batch[i-1].Key
		batch[i].silent = key.Kind == input.Press && key.Code < input.KeyEnter && key.Modifiers&^input.ModShift != 0
	}
	for i := len(batch) - 2; i >= 0; i-- {
		d, next := batch[i], batch[i+1]
		switch d.GetType() {
		case sdl.KEYUP:
			w, ok := next.Event.Event.(*sdl.WindowEvent)
			d.revoked = next.revoked || ok && w.Event == sdl.WINDOWEVENT_FOCUS_LOST
		case sdl.TEXTINPUT:
			d.continued = next.GetType() == sdl.TEXTINPUT
		}
	}
}

// post gives the looper its share of the backlog, or returns its refusal.
func (s *Source) post() error {
	if err := s.backlog.fill(s.share()); err != nil {
		s.backOff()
		return err
	}
	if s.retry != nil {
		s.retry.Stop()
		s.retry = nil
	}
	return nil
}

// share returns how many events may be in the looper's queue at once: as many
// as take about shareTime to handle. A frame that falls due waits behind them,
// and ordinary work behind that frame's barrier, so a whole flood would delay
// both. A fixed few would let slow frames throttle a fast mouse instead.
func (s *Source) share() int {
	return min(max(int(shareTime/max(s.cost, 1)), minShare), maxShare)
}

// backOff stops reading from SDL until the looper has room. If a dispatch makes room,
// the next pump finds it. But a cancel on another goroutine makes room without waking
// the loop, and a full looper refuses timers, so a Go timer retries.
func (s *Source) backOff() {
	_ = s.watch(0) // removing cannot fail
	if s.retry == nil {
		s.retry = time.AfterFunc(retryEvery, s.wakeWhenRoom)
	}
}

// wakeWhenRoom runs off the loop's thread, and wakes it once it has room.
func (s *Source) wakeWhenRoom() {
	_, err := s.handler.Post(func() {
		s.retry = nil
		_ = s.post() // the hook pumps: inside a message, a modal loop would stall the looper
	}, mainloop.Urgent())
	if errors.Is(err, mainloop.ErrFull) {
		time.AfterFunc(retryEvery, s.wakeWhenRoom)
	}
}

// setTick makes the loop turn, and so pump, at least once a period; 0 lets it sleep.
func (s *Source) setTick(period time.Duration) {
	if period == s.tickEvery {
		return
	}
	s.tick.Cancel()
	s.tickEvery = 0
	if period == 0 {
		return
	}
	var err error
	if s.tick, err = s.handler.Post(func() {}, mainloop.Every(period), mainloop.Urgent()); err != nil {
		s.backOff()
		return
	}
	s.tickEvery = period
}
