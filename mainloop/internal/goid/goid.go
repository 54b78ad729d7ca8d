// Package goid tells goroutines apart.
//
// A looper belongs to a goroutine, and checks that on paths too hot for a
// system call. The runtime's goroutine number suits: unlike a thread id or
// the address of a goroutine's descriptor, it is never used twice.
package goid

import (
	"bytes"
	"runtime"
	"strconv"
)

// ID is a goroutine's number, as stack traces print it. It is never 0.
type ID uint64

// offset is where the number lies in the runtime's goroutine descriptor, or 0
// if that is not known.
var offset = findOffset()

// Get returns the caller's ID. That takes nanoseconds where the offset is known, and a stack trace elsewhere.
func Get() ID {
	if offset != 0 {
		return ID(descriptorWord(offset))
	}
	return fromStack()
}

// fromStack reads the ID from the first line of a stack trace.
func fromStack() ID {
	var buf [40]byte
	line := bytes.TrimPrefix(buf[:runtime.Stack(buf[:], false)], []byte("goroutine "))
	return ID(leadingNumber(line))
}

func leadingNumber(text []byte) (n uint64) {
	for _, c := range text {
		if c < '0' || c > '9' {
			break
		}
		n = n*10 + uint64(c-'0')
	}
	return n
}

// findOffset looks for the one word of the descriptor that agrees with the
// stack trace in two goroutines. The descriptor's layout is private to the
// runtime, so it is measured rather than assumed: a release that changes it
// costs speed at worst.
func findOffset() uintptr {
	const searched = 256 // bytes; descriptors are well over 300
	matches := func() (set uint32) {
		id := fromStack()
		for i := range uintptr(searched / 8) {
			if ID(descriptorWord(i*8)) == id {
				set |= 1 << i
			}
		}
		return set
	}
	other := make(chan uint32)
	go func() { other <- matches() }()
	set := matches() & <-other
	for i := range uintptr(searched / 8) {
		if set == 1<<i {
			return i * 8
		}
	}
	return 0
}

// Stack returns the goroutine's stack trace, or nil if it has ended. It stops
// the world for a moment.
func (id ID) Stack() []byte {
	head := []byte(id.Heading())
	for trace := range bytes.SplitSeq(Stacks(), []byte("\n\n")) {
		if bytes.HasPrefix(trace, head) {
			return bytes.Clone(trace)
		}
	}
	return nil
}

// Heading returns how the goroutine's stack trace begins.
func (id ID) Heading() string { return "goroutine " + strconv.FormatUint(uint64(id), 10) + " " }

// Stacks returns the stack traces of all goroutines, with blank lines between
// them. It stops the world for a moment.
func Stacks() []byte {
	for size := 64 << 10; ; size *= 4 {
		buf := make([]byte, size)
		if n := runtime.Stack(buf, true); n < size || size >= 64<<20 {
			return buf[:n]
		}
	}
}

// A Bubble is the number of a testing/synctest bubble, or 0 for none.
type Bubble uint64

// CurrentBubble returns the caller's, from the first line of a stack trace.
func CurrentBubble() Bubble {
	var buf [256]byte
	line, _, _ := bytes.Cut(buf[:runtime.Stack(buf[:], false)], []byte("\n"))
	_, rest, _ := bytes.Cut(line, []byte(", synctest bubble "))
	return Bubble(leadingNumber(rest))
}
