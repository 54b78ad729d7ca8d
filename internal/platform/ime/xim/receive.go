package xim

import (
	"slices"

	"github.com/uiloop/uiloop/internal/platform/ime"
)

// receive handles the server's messages until the transport fails.
func (c *conn) receive() {
	defer close(c.done)
	defer c.transport.Close()
	for {
		message, err := c.transport.Receive()
		if err != nil {
			return
		}
		if len(message) >= 4 {
			c.handle(opcode(message[0]), reader{data: message[4:]})
		}
	}
}

func (c *conn) handle(op opcode, r reader) {
	if op == opResetIC+1 {
		c.preedit = preedit{} // not every server says so
	}
	if c.answer(op, r) {
		return
	}
	ids := body(slices.Clone(r.bytes(4)))
	var flags uint16
	switch op {
	case opRegisterTriggers:
		c.mu.Lock()
		c.wanted, c.on, c.off = 0, readTriggers(&r), readTriggers(&r)
		c.mu.Unlock()
	case opSetEventMask:
		c.mu.Lock()
		c.wanted, c.syncFlags = r.u32(), r.u32()
		c.mu.Unlock()
	case opSync:
		flags = synchronous
	case opForwardEvent:
		flags = r.u16()
		c.forwarded(&r)
	case opCommit:
		flags = r.u16()
		c.committed(flags, &r)
	case opPreeditStart:
		const noLimit = 1<<32 - 1
		c.acknowledge(ids.u32(noLimit).frame(opPreeditStart + 1))
	case opPreeditDraw:
		c.draw(&r)
		c.report(c.preedit.event())
	case opPreeditCaret:
		c.preedit.move(int(int32(r.u32())), r.u32())
		c.report(c.preedit.event())
		c.acknowledge(ids.u32(uint32(c.preedit.caret)).frame(opPreeditCaret + 1))
	case opPreeditDone:
		c.preedit = preedit{}
		c.report(ime.Preedit{})
	}
	if flags&synchronous != 0 {
		c.acknowledge(ids.frame(opSyncReply))
	}
}

// acknowledge sends a reply that the server waits for.
func (c *conn) acknowledge(message []byte) {
	c.acknowledged.Store(true)
	c.transport.Send(message)
}

// answer gives a message to the call that waits for it, and reports whether there is one.
func (c *conn) answer(op opcode, r reader) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.awaited == 0 || op != c.awaited && op != opError {
		return false
	}
	c.awaited = 0
	c.replies <- reply{op, r} // there is room: each call gets one reply
	return true
}

func readTriggers(r *reader) (triggers []trigger) {
	for list := (reader{data: r.bytes(int(r.u32() & 0xffff))}); list.more(); {
		triggers = append(triggers, trigger{list.u32(), list.u32(), list.u32()})
	}
	return triggers
}

func (c *conn) forwarded(r *reader) {
	r.u16() // the high half of the serial number
	if event := r.bytes(32); len(event) == 32 {
		const state = 28
		c.report(ime.Key{Keycode: uint32(event[1]), State: uint32(order.Uint16(event[state:])), Release: event[0]&0x7f == keyRelease})
	}
}

func (c *conn) committed(flags uint16, r *reader) {
	const hasText, hasKeysym = 2, 4
	var keysym uint32
	if flags&hasKeysym != 0 {
		_, keysym = r.u16(), r.u32()
	}
	if text := r.list(); flags&hasText != 0 && len(text) > 0 {
		c.report(ime.Commit(c.transport.Decode(text)))
	} else if keysym != 0 {
		c.report(ime.Key{Keysym: keysym})
	}
}

// A preedit is the composition, which a server changes piece by piece.
type preedit struct {
	cells []cell
	caret int
}

type cell struct {
	char        rune
	highlighted bool
}

// draw replaces a range of the composition.
func (c *conn) draw(r *reader) {
	const noText, reverse, highlight = 1, 1, 4
	p := &c.preedit
	caret, first, length, status := int(int32(r.u32())), int(int32(r.u32())), int(int32(r.u32())), r.u32()
	first = min(max(first, 0), len(p.cells))
	end := first + min(max(length, 0), len(p.cells)-first)
	var cells []cell
	if text := r.list(); status&noText == 0 && len(text) > 0 {
		for _, char := range c.transport.Decode(text) {
			cells = append(cells, cell{char: char})
		}
	}
	r.align()
	size, _ := r.u16(), r.u16()
	feedback := reader{data: r.bytes(int(size))}
	if status&noText != 0 && feedback.more() { // only the highlight changes
		cells = p.cells[first:min(first+int(size)/4, len(p.cells))]
		end = first + len(cells)
	}
	for i := range cells {
		cells[i].highlighted = feedback.u32()&(reverse|highlight) != 0
	}
	p.cells = slices.Replace(p.cells, first, end, cells...)
	p.caret = min(max(caret, 0), len(p.cells))
}

// move moves the caret. A composition is one line, so the other directions are left alone.
func (p *preedit) move(position int, direction uint32) {
	const forward, backward, lineStart, lineEnd, absolute = 0, 1, 8, 9, 10
	switch direction {
	case forward:
		p.caret++
	case backward:
		p.caret--
	case lineStart:
		p.caret = 0
	case lineEnd:
		p.caret = len(p.cells)
	case absolute:
		p.caret = position
	}
	p.caret = min(max(p.caret, 0), len(p.cells))
}

func (p *preedit) event() ime.Preedit {
	e, text := ime.Preedit{Start: p.caret}, make([]rune, len(p.cells))
	for i, c := range p.cells {
		switch text[i] = c.char; {
		case !c.highlighted:
		case e.Length == 0:
			e.Start, e.Length = i, 1
		case e.Start+e.Length == i:
			e.Length++
		}
	}
	e.Text = string(text)
	return e
}
