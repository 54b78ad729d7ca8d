package xim

import "encoding/binary"

// An opcode is the type of a message.
type opcode uint8

// The messages that we use. A request's reply has the next number.
const (
	opConnect           opcode = 1
	opError             opcode = 20
	opOpen              opcode = 30
	opRegisterTriggers  opcode = 34
	opTriggerNotify     opcode = 35
	opSetEventMask      opcode = 37
	opNegotiateEncoding opcode = 38
	opGetIMValues       opcode = 44
	opCreateIC          opcode = 50
	opSetICValues       opcode = 54
	opGetICValues       opcode = 56
	opSetICFocus        opcode = 58
	opUnsetICFocus      opcode = 59
	opForwardEvent      opcode = 60
	opSync              opcode = 61
	opSyncReply         opcode = 62
	opCommit            opcode = 63
	opResetIC           opcode = 64
	opPreeditStart      opcode = 73
	opPreeditDraw       opcode = 75
	opPreeditCaret      opcode = 76
	opPreeditDone       opcode = 78
)

// The client chooses the byte order. Some servers cannot swap the X events inside messages, so it is this machine's.
var order = binary.NativeEndian

// A body is the part of a message that follows its header. Its methods append a value.
type body []byte

func (b body) u8(v uint8) body   { return append(b, v) }
func (b body) u16(v uint16) body { return order.AppendUint16(b, v) }
func (b body) u32(v uint32) body { return order.AppendUint32(b, v) }

// str appends a string with its length in one byte.
func (b body) str(s string) body { return append(b.u8(uint8(len(s))), s...) }

// list appends bytes with their length in two bytes.
func (b body) list(items body) body { return append(b.u16(uint16(len(items))), items...) }

// pad fills b up to a multiple of four bytes.
func (b body) pad() body { return append(b, make([]byte, -len(b)&3)...) }

// frame returns the whole message.
func (b body) frame(op opcode) []byte {
	b = b.pad()
	return append(body{uint8(op), 0}.u16(uint16(len(b)/4)), b...)
}

// A reader takes values from a message. Past the end it gives zeros, so a short message does no harm.
type reader struct {
	data []byte
	at   int
}

func (r *reader) more() bool { return r.at < len(r.data) }

func (r *reader) bytes(n int) []byte {
	start := min(r.at, len(r.data))
	r.at += n
	return r.data[start:min(r.at, len(r.data))]
}

func (r *reader) u16() uint16 {
	if b := r.bytes(2); len(b) == 2 {
		return order.Uint16(b)
	}
	return 0
}

func (r *reader) u32() uint32 {
	if b := r.bytes(4); len(b) == 4 {
		return order.Uint32(b)
	}
	return 0
}

// list takes bytes that follow their length.
func (r *reader) list() []byte { return r.bytes(int(r.u16())) }

// align skips the padding up to a multiple of four bytes.
func (r *reader) align() { r.at += -r.at & 3 }

// attributeIDs reads a list of the attributes that a server knows, and returns their numbers by name.
func attributeIDs(list []byte) map[string]uint16 {
	ids := map[string]uint16{}
	for r := (reader{data: list}); r.more(); r.align() {
		id, _ := r.u16(), r.u16() // the second is its type
		ids[string(r.list())] = id
	}
	return ids
}
