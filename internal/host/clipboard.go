package host

import (
	"fmt"
	"strings"

	"github.com/uiloop/uiloop/internal/platform"
)

// ready makes sure that there is a display to ask.
func (d *Desktop) ready() error {
	if err := d.Listen(); err != nil || d.usable() {
		return err
	}
	return platform.ErrLost
}

func pasteError(err error) error {
	if err != nil {
		return fmt.Errorf("reading the clipboard: %w", err)
	}
	return nil
}

// Clipboard returns the text on the clipboard.
func (d *Desktop) Clipboard() (string, error) {
	if err := d.ready(); err != nil {
		return "", pasteError(err)
	}
	text, err := d.Platform().Text(platform.Clipboard)
	return text, pasteError(err)
}

// SetClipboard puts text on the clipboard.
func (d *Desktop) SetClipboard(text string) error { return d.setText(platform.Clipboard, text) }

// setPrimary has nobody to tell of a failure: the user has asked for nothing.
func (d *Desktop) setPrimary(text string) { _ = d.setText(platform.Primary, text) }

func (d *Desktop) setText(s platform.Selection, text string) error {
	if err := d.ready(); err != nil {
		return err
	}
	text = strings.ReplaceAll(text, "\x00", "\uFFFD") // other programs would stop there
	if len(text) > platform.MaxText {
		return fmt.Errorf("%d bytes are too many for the clipboard, which takes %d", len(text), platform.MaxText)
	}
	return d.Platform().SetText(s, text)
}

// fetcher returns a function that fetches a selection. It pauses the tree's input
// until the text has come, so that keys land after it.
func (t *Tree) fetcher(from platform.Selection) func(done func(string, error)) {
	return func(done func(string, error)) {
		if err := t.desktop.ready(); err != nil {
			done("", pasteError(err))
			return
		}
		resume := t.pause()
		t.desktop.Platform().Fetch(from, func(text string, err error) {
			defer resume() // even if a view panics
			done(text, pasteError(err))
		})
	}
}
