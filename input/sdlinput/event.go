package sdlinput

// TextEditingExtEvent is an input method's composition that is too long for an
// [sdl.TextEditingEvent]. SDL sends it, rather than cut the text into pieces,
// if the hint SDL_IME_SUPPORT_EXTENDED_TEXT is set, as [Config.OnInput] does.
// Its methods are safe from any goroutine.
type TextEditingExtEvent struct {
	Type      uint32 // sdl.TEXTEDITING_EXT
	Timestamp uint32
	WindowID  uint32
	Text      string
	// Start and Length mark the part being converted, in characters. They are negative when unknown.
	Start, Length int32
}

// GetType returns the event's type.
func (e *TextEditingExtEvent) GetType() uint32 { return e.Type }

// GetTimestamp returns SDL's time stamp, in milliseconds.
func (e *TextEditingExtEvent) GetTimestamp() uint32 { return e.Timestamp }
