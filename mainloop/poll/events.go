package poll

import (
	"fmt"
	"strings"
)

// Events is a set of conditions on a file descriptor.
type Events uint8

// Error and Hangup are reported whether they were asked for or not.
const (
	Input  Events = 1 << iota // a read would not block
	Output                    // a write would not block
	Error                     // the descriptor has failed, or a pipe has lost its reader
	Hangup                    // the peer has closed; input may still be waiting

	allEvents = Input | Output | Error | Hangup
)

// String returns a form such as "input|hangup".
func (e Events) String() string {
	var names []string
	for i, name := range [...]string{"input", "output", "error", "hangup"} {
		if e&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	if rest := e &^ allEvents; rest != 0 || e == 0 {
		names = append(names, fmt.Sprintf("%#x", uint8(rest)))
	}
	return strings.Join(names, "|")
}
