package view

import (
	"image"
	"log/slog"
)

// RootConfig holds a [Root]'s settings, and the services that its host provides.
// Any field may be left out. The functions are called on the loop thread, some
// of them before [NewRoot] has returned.
type RootConfig struct {
	// Width, Height and Scale are as for [Root.Resize].
	Width, Height int
	Scale         float32
	// Theme is copied. Nil means [LightTheme], or [DarkTheme] if the Appearance is dark.
	Theme *Theme
	// Appearance is as for [Root.SetAppearance].
	Appearance Appearance
	// SystemFonts lets installed fonts supply the characters that the built-in ones lack.
	SystemFonts bool
	// Logger is told of fonts that cannot be read. Nil means slog.Default().
	Logger *slog.Logger

	// Present shows the parts of img that a traversal has changed, which may
	// overlap. The image must not be written to. It stays as it is until the next
	// traversal, and so can be shown again; damage is valid only during the call.
	Present func(img *image.RGBA, damage []image.Rectangle)
	// Transparent leaves out the theme's background, so that the host can blend the
	// image, whose alpha is premultiplied, over its own. Otherwise the image is opaque.
	Transparent bool
	// BGRABuffer lets the root draw straight into the host's memory. It is called before
	// drawing, and returns an image with that size and its origin at 0,0, or nil to have the
	// root use its own. The root writes B, G, R, A into such an image, and passes it to
	// Present. It is in use until the next call, or until the root is closed.
	//
	// With keep, only a part will be drawn, so the image must have the pixels of the last
	// one that was returned. A host with one buffer can simply return that again.
	BGRABuffer func(size image.Point, keep bool) *image.RGBA
	// RequestFrame is for a host that draws frames of its own, as a game does. It is
	// called whenever the tree changes, and the host should call [Root.Traverse] in its
	// next frame. Such a root posts no sync barrier, so it delays none of the host's messages.
	RequestFrame func()

	// SetCursor changes the mouse pointer, which starts as [CursorArrow].
	// It is never given CursorDefault.
	SetCursor func(Cursor)
	// TextInput turns text input on, with the caret's place in pixels, or off.
	// It is called again when the caret moves. If [Root.Focus] is an [InputMethodRefuser]
	// that refuses, as for a password, keep the input method off and send what keys type.
	TextInput func(on bool, caret image.Rectangle)
	// CommitComposition keeps the text that an input method is composing when a pointer is
	// pressed, or the focus leaves the editor or the window: the editor first gets it as an
	// [input.Text]. Text input is then turned off, which should reset the input method. If
	// that commits the same text by itself, the root drops the duplicate.
	CommitComposition bool

	// Clipboard and SetClipboard reach the system's clipboard. Without them the
	// root keeps one of its own.
	Clipboard    func() (string, error)
	SetClipboard func(string) error
	// FetchClipboard reads the clipboard without blocking the loop, and calls done
	// once, on the loop thread. Until then the host should queue further input, so
	// that keys land after the pasted text. Nil means Clipboard.
	FetchClipboard func(done func(text string, err error))
	// FetchPrimarySelection and SetPrimarySelection do the same for the text that the
	// user last selected in any program. Without them the root keeps that text itself.
	FetchPrimarySelection func(done func(text string, err error))
	SetPrimarySelection   func(text string)

	// DescriptionChanged is called whenever a view's [Description], name or [Info] may
	// have changed. The tree may be in the middle of a change, so it must not be used
	// during the call: read it later, as in the frame's commit phase.
	DescriptionChanged func()
}
