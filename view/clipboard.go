package view

// standInForSelections fills in the clipboard services that the host has left out.
func (c *RootConfig) standInForSelections() {
	var clipboard, primary string
	if c.Clipboard == nil {
		c.Clipboard = func() (string, error) { return clipboard, nil }
	}
	if c.SetClipboard == nil {
		c.SetClipboard = func(s string) error { clipboard = s; return nil }
	}
	if c.FetchClipboard == nil {
		c.FetchClipboard = func(done func(string, error)) { done(c.Clipboard()) }
	}
	if c.FetchPrimarySelection == nil {
		c.FetchPrimarySelection = func(done func(string, error)) { done(primary, nil) }
	}
	if c.SetPrimarySelection == nil {
		c.SetPrimarySelection = func(s string) { primary = s }
	}
}

// Clipboard returns the text on the clipboard, or [ErrDetached]. It may block the loop
// while the program that owns the text answers, so an editor pastes with [Base.FetchClipboard].
func (b *Base) Clipboard() (string, error) {
	if r := b.enter(); r != nil {
		return r.host.Clipboard()
	}
	return "", ErrDetached
}

// SetClipboard puts s on the clipboard, or returns [ErrDetached].
func (b *Base) SetClipboard(s string) error {
	if r := b.enter(); r != nil {
		return r.host.SetClipboard(s)
	}
	return ErrDetached
}

// FetchClipboard calls done with the text on the clipboard, at once or when the program
// that owns it has answered. Meanwhile the loop runs on, and the window's input waits.
// If the view is detached during the wait, done is not called. If it is detached
// already, done gets [ErrDetached].
func (b *Base) FetchClipboard(done func(text string, err error)) {
	b.fetch(done, func(c *RootConfig) fetcher { return c.FetchClipboard })
}

// FetchPrimarySelection is like [Base.FetchClipboard], for the text that the user last
// selected, which a middle click pastes. It is empty on desktops without that custom.
func (b *Base) FetchPrimarySelection(done func(text string, err error)) {
	b.fetch(done, func(c *RootConfig) fetcher { return c.FetchPrimarySelection })
}

// SetPrimarySelection offers text that the user has just selected to a middle click
// in any program. On a detached view it does nothing.
func (b *Base) SetPrimarySelection(text string) {
	if r := b.enter(); r != nil {
		r.host.SetPrimarySelection(text)
	}
}

type fetcher = func(done func(string, error))

func (b *Base) fetch(done func(string, error), from func(*RootConfig) fetcher) {
	r := b.enter()
	switch {
	case done == nil:
		panic("view: cannot fetch text for a nil function")
	case r == nil:
		done("", ErrDetached)
	default:
		// Detaching drops the work, so a recycled row cannot get a paste meant for its last item.
		asked := b.getWork(r)
		from(&r.host)(func(text string, err error) {
			if r.checkThread(); b.getWork(r) == asked {
				done(text, err)
			}
		})
	}
}
