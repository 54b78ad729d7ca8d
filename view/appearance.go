package view

import "cmp"

// An Appearance is how the user wants programs to look. It has the fields of
// desktop.Appearance, so a host converts one to the other. The zero value changes nothing.
type Appearance struct {
	// Dark gives [DarkTheme] to a root that has been given no theme of its own.
	Dark bool
	// ReducedMotion has [Value.MoveTo] go straight to its target. A view that
	// calls [Base.Animate] only for decoration should leave that out.
	ReducedMotion bool
	// TextScale multiplies the theme's type sizes and its ControlHeight.
	// It is kept from 0.5 to 3, and 0 means 1.
	TextScale float32
}

func (a Appearance) inRange() Appearance {
	if a.TextScale > 0 { // and so not NaN
		a.TextScale = constrain(a.TextScale, 0.5, 3)
	} else {
		a.TextScale = 1
	}
	return a
}

// SetAppearance has the tree follow a, through any later [Root.SetTheme] too. If it is
// a change, every view is measured, laid out and drawn again. With uiloop's
// Config.FollowDesktop, the window calls it.
func (r *Root) SetAppearance(a Appearance) {
	r.checkThread()
	if a = a.inRange(); a != r.style.appearance {
		r.style.appearance = a
		r.style.update()
		r.redoEverything()
	}
}

// Appearance returns the appearance that the tree follows. Its TextScale is never 0.
func (r *Root) Appearance() Appearance {
	r.checkThread()
	return r.style.appearance
}

// Appearance returns the root's appearance. While the view is detached
// it is light, with full motion and a TextScale of 1.
func (b *Base) Appearance() Appearance {
	if r := b.enter(); r != nil {
		return r.style.appearance
	}
	return Appearance{TextScale: 1}
}

// A style works out the theme that a root's views see.
type style struct {
	own        *Theme // a copy of the program's, or nil if it has given none
	appearance Appearance
	theme      Theme // follows from the other two
}

func newStyle(own *Theme, a Appearance) style {
	s := style{appearance: a.inRange()}
	if own != nil {
		s.own = new(*own)
	}
	s.update()
	return s
}

func (s *style) update() {
	switch {
	case s.own != nil:
		s.theme = *s.own
	case s.appearance.Dark:
		s.theme = DarkTheme()
	default:
		s.theme = LightTheme()
	}
	s.theme.scaleText(s.appearance.TextScale)
}

// scaleText replaces the text scale that t's sizes include.
func (t *Theme) scaleText(to float32) {
	from := cmp.Or(t.textScale, 1)
	if from == to {
		return
	}
	for _, size := range [...]*float32{&t.CaptionSize, &t.BodySize, &t.TitleSize, &t.HeadingSize, &t.ControlHeight} {
		*size = *size / from * to
	}
	t.textScale = to
}
