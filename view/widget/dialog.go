package widget

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
)

const (
	dialogWidth  = 320 // the least, where there is room
	messageWidth = 440 // the most that a title or a message makes it
)

// DialogConfig describes a [Dialog].
type DialogConfig struct {
	// Title heads the dialog and names it.
	Title string
	// Content may be nil. It scrolls if it is too tall for the window, and is free
	// to be used again once the dialog has closed.
	Content view.View
	// Buttons each close the dialog. The first has the focus, unless Content has
	// something focusable, and is pressed by an Enter that nothing else takes,
	// unless it is disabled or hidden: see [Dialog.Button].
	Buttons []string
	// OnCloseRequest is asked when the user presses a button, or Escape (-1). It keeps
	// the dialog open by returning false, as while a form is invalid. Nil allows it.
	// Before a button is asked about, the focused field has had its OnBlur.
	OnCloseRequest func(button int) (allow bool)
	// OnClose is called exactly once, with the index of the button. That is -1 for
	// Escape, for [Dialog.Close], and when the view that the dialog is over is detached.
	OnClose func(button int)
}

// A Dialog is a question in a modal layer. Its methods are for the loop thread only.
type Dialog struct {
	layer  *view.Layer
	panel  *dialogPanel
	answer int
}

// ShowDialog opens a dialog in over's window, on top of any other, and returns at once.
// It is for the loop thread. If over is detached it returns [view.ErrDetached].
// After an error OnClose is not called.
func ShowDialog(over view.View, c DialogConfig) (*Dialog, error) {
	if v := reflect.ValueOf(c.Content); v.Kind() == reflect.Pointer && v.IsNil() {
		c.Content = nil
	}
	if c.Content != nil {
		if b := view.BaseOf(c.Content); b.Parent() != nil || b.Root() != nil {
			return nil, fmt.Errorf("widget: the dialog's content, a %T, already has a parent; remove it from there first", c.Content)
		}
	}
	d := &Dialog{answer: -1}
	d.panel = newDialogPanel(c, func(button int) {
		allow := true
		if c.OnCloseRequest != nil {
			view.RunCallback(d.panel, c.OnCloseRequest, func() { allow = c.OnCloseRequest(button) })
		}
		if allow {
			d.answer = button
			d.Close()
		}
	})
	var err error
	d.layer, err = view.OpenModal(over, d.panel, func() {
		d.panel.freeContent()
		callWith(d.panel, c.OnClose, d.answer)
	})
	if err != nil {
		d.panel.freeContent()
		return nil, err
	}
	if root := d.panel.Root(); root != nil && root.Focus() == nil {
		d.panel.RequestFocus()
	}
	return d, nil
}

// Button returns the button at an index of [DialogConfig.Buttons], so that a program can
// disable it. It panics if there is none.
func (d *Dialog) Button(index int) *Button {
	if d == nil || d.panel == nil {
		panic("widget: a Dialog must be made with ShowDialog")
	}
	if index < 0 || index >= len(d.panel.buttons) {
		panic(fmt.Sprintf("widget: the dialog has no button %d, since it has %d", index, len(d.panel.buttons)))
	}
	return d.panel.buttons[index]
}

// Close closes the dialog, if it is still open, without asking OnCloseRequest.
func (d *Dialog) Close() {
	if d != nil && d.layer != nil {
		d.layer.Close()
		d.panel.freeContent()
	}
}

// A dialogPanel is the content of a dialog's layer.
type dialogPanel struct {
	*Flex
	body    *Scroll // nil if there is no content
	buttons []*Button
	escape  func() // nil if Escape just closes the layer
}

func newDialogPanel(c DialogConfig, press func(button int)) *dialogPanel {
	p := &dialogPanel{Flex: NewColumn()}
	if c.OnCloseRequest != nil {
		p.escape = func() { press(-1) }
	}
	if c.Title != "" {
		title := NewLabel(c.Title)
		title.SetRole(RoleTitle)
		p.Add(title)
		p.SetNamedBy(title)
	}
	if c.Content != nil {
		p.body = NewScroll(c.Content)
		p.Add(p.body)
	}
	if len(c.Buttons) > 0 {
		row := NewRow()
		row.SetJustify(AlignEnd)
		for i, text := range c.Buttons {
			b := NewButton(text, func() { press(i) })
			b.SetPrimary(i == 0)
			row.Add(b)
			p.buttons = append(p.buttons, b)
		}
		p.Add(row)
	}
	p.SetSpacing(16)
	p.SetPadding(Even(20))
	return p
}

func (p *dialogPanel) freeContent() {
	if p.body != nil {
		view.RemoveChild(p.body, p.body.content)
	}
}

// Measure makes the panel as wide as its content and its buttons want, and wraps mere text.
func (p *dialogPanel) Measure(c view.Constraints) view.Size {
	scale := p.Appearance().TextScale
	width := dialogWidth * scale
	for child := range p.Children() {
		want := p.insets().around(view.Measure(child, unlimited())).W
		if child == view.View(p.body) {
			child = p.body.content
		}
		if _, isText := child.(*Label); isText {
			want = min(want, messageWidth*scale)
		}
		width = max(width, want)
	}
	width = c.Constrain(view.Size{W: width}).W
	return p.Flex.Measure(horizontal.withMain(c, width, width))
}

func (p *dialogPanel) FocusRing() (view.Rect, float32) { return view.Rect{}, 0 }

// pressDefault presses the first button. If the program may refuse, the field that has
// the focus loses it first, as it would to a click, so that it can store its text.
func (p *dialogPanel) pressDefault() {
	button, focus := p.buttons[0], p.Root().Focus()
	if p.escape == nil || focus == nil {
		button.click()
		return
	}
	button.RequestFocus()
	_, err := p.Post(func() { // the field's OnBlur runs when this handler has returned
		if view.InfoOf(button).Usable {
			button.click()
		}
		if root := p.Root(); root != nil && (root.Focus() == view.View(button) || root.Focus() == nil) {
			view.BaseOf(focus).RequestFocus()
		}
	}, mainloop.Front())
	if err != nil {
		button.click()
	}
}

func (p *dialogPanel) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Key)
	if !ok || e.Kind != input.Press || e.Modifiers != 0 {
		return false
	}
	usable := slices.DeleteFunc(slices.Clone(p.buttons), func(b *Button) bool { return !view.InfoOf(b).Usable })
	switch at := slices.IndexFunc(usable, (*Button).Focused); {
	case e.Code == input.KeyEscape && p.escape != nil:
		if !e.Repeat {
			p.escape()
		}
	case e.Code == input.KeyEnter && !e.Repeat && len(p.buttons) > 0:
		if slices.Contains(usable, p.buttons[0]) {
			p.pressDefault()
		}
	case (e.Code == input.KeyLeft || e.Code == input.KeyRight) && p.Root().Focus() == nil && len(usable) > 0:
		usable[0].RequestFocus() // the button that had the focus has been disabled
	case e.Code == input.KeyLeft && at >= 0:
		usable[max(at-1, 0)].RequestFocus()
	case e.Code == input.KeyRight && at >= 0:
		usable[min(at+1, len(usable)-1)].RequestFocus()
	default:
		return false
	}
	return true
}
