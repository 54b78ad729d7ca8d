package sdlwindow

import (
	"fmt"
	"strings"

	"github.com/veandco/go-sdl2/sdl"

	"github.com/uiloop/uiloop/input/sdlinput"
	"github.com/uiloop/uiloop/internal/sdlnative"
)

// maxClipboard is the longest text that is copied or pasted. An X11 request holds little more.
const maxClipboard = 15 << 20

// Clipboard returns the text on the clipboard.
func (d *Display) Clipboard() (string, error) {
	if err := d.Listen(); err != nil {
		return "", err
	}
	text, err := sdlnative.Clipboard(maxClipboard)
	if err != nil {
		return "", fmt.Errorf("reading the clipboard: %w", err)
	}
	return text, nil
}

// SetClipboard puts text on the clipboard.
func (d *Display) SetClipboard(text string) error {
	if !usable() {
		return sdlinput.ErrDisconnected
	}
	text = strings.ReplaceAll(text, "\x00", "\uFFFD") // SDL would stop there
	if len(text) > maxClipboard {
		return fmt.Errorf("%d bytes are too many for the clipboard, which takes %d", len(text), maxClipboard)
	}
	return sdl.SetClipboardText(text)
}
