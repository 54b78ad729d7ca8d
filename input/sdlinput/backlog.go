package sdlinput

import (
	"sync"

	"github.com/uiloop/uiloop/mainloop"
)

// A backlog holds events until it is their turn in the looper's queue. They
// are posted in the order they came. Its methods are safe from any goroutine.
type backlog struct {
	handler *mainloop.Handler

	mu     sync.Mutex
	held   []*delivery // not yet posted
	posted int         // and not yet delivered
}

func (b *backlog) add(batch []*delivery) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.held = append(b.held, batch...)
}

func (b *backlog) len() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	return len(b.held)
}

// push adds d, and posts one event to make up for it. That wakes the loop, and
// lets the looper refuse d.
func (b *backlog) push(d *delivery) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.held = append(b.held, d)
	err := b.postOldest()
	if err != nil {
		b.held = b.held[:len(b.held)-1]
	}
	return err
}

// fill posts events until the looper has share of them.
func (b *backlog) fill(share int) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.held) > 0 && b.posted < share {
		if err := b.postOldest(); err != nil {
			return err
		}
	}
	return nil
}

// postOldest needs b.mu held.
func (b *backlog) postOldest() error {
	d := b.held[0]
	if _, err := b.handler.Send(mainloop.Message{What: int(d.GetType()), Obj: d}, mainloop.Urgent()); err != nil {
		return err
	}
	b.posted++
	b.held[0] = nil
	if b.held = b.held[1:]; len(b.held) == 0 {
		b.held = nil // let go of a flood's array
	}
	return nil
}

// arrived counts a posted event off, and reports whether it was the last.
func (b *backlog) arrived() (last bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.posted--
	return b.posted == 0
}

// drain removes and returns the events not yet posted.
func (b *backlog) drain() []*delivery {
	b.mu.Lock()
	defer b.mu.Unlock()
	held := b.held
	b.held = nil
	return held
}
