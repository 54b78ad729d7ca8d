package choreographer

import (
	"time"

	"github.com/uiloop/uiloop/internal/engine"
)

func init() {
	engine.ChoreographerOf = func(c interface{ Hurry() }) engine.Choreographer { return private{c.(*Choreographer)} }
}

// private implements [engine.Choreographer].
type private struct{ c *Choreographer }

// maxInputDelay is how long older messages may delay a frame that answers input.
const maxInputDelay = time.Millisecond

func (p private) HurryForInput() {
	c := p.c
	c.mu.Lock()
	defer c.mu.Unlock()
	now := c.clock.Now()
	if c.hurry(now); c.hurried != never && !c.answering && !c.strict {
		c.answering = true
		c.overdue.Set(now.Add(maxInputDelay), true)
	}
}

func (p private) ReportAs(callback interface{ Cancel() bool }, code engine.Code) {
	p.c.mu.Lock()
	defer p.c.mu.Unlock()
	if h := callback.(*Callback); !h.stale() {
		h.cb.code = code
	}
}
