package platform

// A SessionWatcher is a [Display] that hears when the user logs off or shuts down.
type SessionWatcher interface {
	// WatchSession has s called while the display is connected.
	WatchSession(s Session)
}

// A Session is a program's part in the end of the user's session. The system waits for
// its functions, which are called on the loop's thread from inside any call that
// dispatches window messages or talks to the display. They must not panic.
type Session struct {
	// MayEnd is asked for each window, and can keep the session from ending.
	MayEnd func(windowID uint32) bool
	// End is called once the end is certain, perhaps more than once. It may close windows.
	// The process can be killed as soon as it returns.
	End func()
}
