package mainloop

import (
	"errors"
	"fmt"
	"runtime/debug"
)

// Errors, to be matched with [errors.Is]: most come wrapped with their cause.
var (
	ErrAlreadyPrepared = errors.New("mainloop: a looper is already prepared")
	ErrWrongThread     = errors.New("mainloop: not on the looper's thread")
	ErrRunning         = errors.New("mainloop: the looper is already running")
	ErrQuitNotAllowed  = errors.New("mainloop: the main looper cannot be quit")
	ErrQuit            = errors.New("mainloop: the looper has quit")
	ErrClosed          = errors.New("mainloop: the handler is closed")
	ErrFull            = errors.New("mainloop: the queue is full")
	ErrDeadlock        = errors.New("mainloop: loopers are waiting for each other")
	ErrInvalid         = errors.New("mainloop: invalid argument")
)

func invalid(cause string) error { return fmt.Errorf("%w: %s", ErrInvalid, cause) }

// A PanicError is a panic that was recovered.
type PanicError struct {
	Value any    // what was passed to panic
	Stack []byte // the stack at the panic
}

// newPanicError must be called by the deferred function that recovered v,
// while the stack still shows the panic.
func newPanicError(v any) *PanicError { return &PanicError{Value: v, Stack: debug.Stack()} }

func (e *PanicError) Error() string { return fmt.Sprintf("panic: %v", e.Value) }

// Unwrap returns Value if that is an error.
func (e *PanicError) Unwrap() error {
	err, _ := e.Value.(error)
	return err
}
