package desktop

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/uiloop/uiloop/mainloop"
)

// ErrCancelled says that the user has closed a dialog without choosing.
var ErrCancelled = errors.New("desktop: cancelled by the user")

// Notify shows a notification, and returns once the desktop has accepted it.
// The title and body are plain text, never markup.
func Notify(ctx context.Context, title, body string) error {
	return do(ctx, "Notify", func() error { return notify(ctx, cleanText(title), cleanText(body)) })
}

// do runs the body of an exported function that waits, if it may run, and names the function in its error.
func do(ctx context.Context, function string, body func() error) (err error) {
	switch main := mainloop.Main(); {
	case ctx == nil:
		err = invalid("nil context")
	case main != nil && main.IsCurrent():
		err = &kindError{mainloop.ErrWrongThread, "it waits, and would freeze the UI thread; call it in the work of mainloop.Go"}
	case ctx.Err() != nil:
		err = ctx.Err()
	default:
		if err = body(); err != nil && ctx.Err() != nil {
			err = ctx.Err() // any other failure only follows from it
		}
	}
	if err == nil || errors.Is(err, ErrCancelled) {
		return err
	}
	return fmt.Errorf("desktop: %s: %w", function, err)
}

// A kindError matches a sentinel error, and has a more helpful text.
type kindError struct {
	kind error
	text string
}

func (e *kindError) Error() string { return e.text }
func (e *kindError) Unwrap() error { return e.kind }

func invalid(format string, args ...any) error {
	return &kindError{mainloop.ErrInvalid, fmt.Sprintf(format, args...)}
}

func unsupported(format string, args ...any) error {
	return &kindError{errors.ErrUnsupported, fmt.Sprintf(format, args...)}
}

// cleanText replaces what no desktop can show: NUL, and bytes that are not UTF-8.
func cleanText(s string) string {
	return strings.ToValidUTF8(strings.ReplaceAll(s, "\x00", "\uFFFD"), "\uFFFD")
}
