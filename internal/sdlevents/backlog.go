package sdlevents

import (
	"sync"

	"github.com/uiloop/uiloop/mainloop"
)

// A backlog keeps events until it is their turn in the looper's queue. They
// are posted in the order they came. Its methods are safe from any goroutine.
type backlog struct {
	handler *mainloop.Handler

	mu      sync.Mutex
	waiting []*delivery // not yet posted
	posted  int         // and not yet delivered
}

func (b *backlog) add(batch []*delivery) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.waiting = append(b.waiting, batch...)
}

func (b *backlog) len() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	return len(b.waiting)
}

// push adds d, and posts one event to make up for it. That wakes the loop, and
// lets the looper refuse d.
func (b *backlog) push(d *delivery) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.waiting = append(b.waiting, d)
	err := b.postOldest()
	if err != nil {
		b.waiting = b.waiting[:len(b.waiting)-1]
	}
	return err
}

// fill posts events until the looper has share of them.
func (b *backlog) fill(share int) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.waiting) > 0 && b.posted < share {
		if err := b.postOldest(); err != nil {
			return err
		}
	}
	return nil
}

// postOldest needs b.mu held.
func (b *backlog) postOldest() error {
	d := b.waiting[0]
	if _, err := b.handler.Send(mainloop.Message{What: int(d.GetType()), Obj: d}, mainloop.Urgent()); err != nil {
		return err
	}
	b.posted++
	b.waiting[0] = nil
	if b.waiting = b.waiting[1:]; len(b.waiting) == 0 {
		b.waiting = nil // let go of a flood's array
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
	waiting := b.waiting
	b.waiting = nil
	return waiting
}
