package sdlloop

// Handle returns the window's name on the desktop, for the Parent of a desktop.FileDialog.
// Take it just before each dialog: on Wayland it lasts only until the window is hidden.
//
// It is empty if the loop has ended, or the display has no such names. On Wayland
// that is so for a hidden window, and on a compositor that lacks xdg-foreign.
func (l *Loop) Handle() string { return l.core().Handle() }
