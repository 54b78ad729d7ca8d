package scene

// Handle is sdlloop.Loop.Handle.
func (l *Loop) Handle() string {
	l.checkThread("Handle")
	return l.window.Handle()
}
