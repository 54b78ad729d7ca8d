package shell

import (
	"image/color"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
)

const itemHeight, iconRoom = 38, 40

// An item is a line of the sidebar: a page to go to, or a switch.
type item struct {
	view.Base
	title    string
	icon     icon
	isSwitch bool
	activate func()

	on, pressed bool
	knob        view.Value // of a switch, from 0 to 1
	tap         input.Tap
}

func newItem(title string, icon icon, isSwitch bool, activate func()) *item {
	i := &item{title: title, icon: icon, isSwitch: isSwitch, activate: activate}
	i.tap.OnTap = func(view.Point) { activate() }
	i.SetFocusable(true)
	i.SetName(title)
	return i
}

func (i *item) Describe() view.Description {
	d := view.Description{Role: view.RoleTab, Actions: []view.Action{{Name: "click", Do: i.activate}}}
	on := view.StateSelected
	if i.isSwitch {
		d.Role, on = view.RoleCheckbox, view.StateChecked
	}
	if i.on {
		d.State = on
	}
	return d
}

func (i *item) set(on bool) {
	i.on = on
	i.Invalidate()
	switch {
	case !i.isSwitch:
	case on:
		i.knob.MoveTo(i, 1, view.Spring{Stiffness: 900})
	default:
		i.knob.MoveTo(i, 0, view.Spring{Stiffness: 900})
	}
}

func (i *item) Measure(view.Constraints) view.Size {
	return view.Size{W: iconRoom, H: itemHeight * i.Appearance().TextScale}
}

func (i *item) HandleEvent(event input.Event) bool {
	switch e := event.(type) {
	case input.Pointer:
		if e.Kind != input.Move {
			i.pressed = e.Kind == input.Press
			i.Invalidate()
		}
		return i.tap.Handle(e)
	case input.Key:
		if e.Code == input.KeySpace || e.Code == input.KeyEnter {
			if e.Kind == input.Press && !e.Repeat {
				i.activate()
			}
			return true
		}
	}
	return false
}

func (i *item) Draw(c *view.Canvas) {
	t, r := i.Theme(), i.Bounds()
	wide := r.W > 2*iconRoom
	fill, mark, font := t.Surface, t.TextMuted, text.Regular
	if i.on && (!i.isSwitch || !wide) {
		fill, mark, font = view.Mix(t.Surface, t.Accent, 0.14), t.Accent, text.Bold
	}
	switch {
	case i.pressed:
		fill = view.Mix(fill, t.Text, 0.12)
	case i.Hovered():
		fill = view.Mix(fill, t.Text, 0.06)
	}
	c.FillRoundRect(r, t.Radius, fill)
	if wide {
		l := i.Shape(i.title, text.Params{Style: text.Style{Font: font}})
		c.Text(l, view.Point{X: iconRoom + 2, Y: (r.H - l.LineHeight()) / 2}, t.Text)
		if i.isSwitch {
			track, k := view.Rect{X: r.W - 40, Y: r.H/2 - 9, W: 32, H: 18}, float32(i.knob.Get())
			c.FillRoundRect(track, track.H, view.Mix(t.Outline, t.Accent, k))
			c.FillCircle(view.Point{X: track.X + 9 + 14*k, Y: r.H / 2}, 6.5, t.Surface)
		}
	}
	c.Translate(view.Point{X: (iconRoom - iconSide) / 2, Y: (r.H - iconSide) / 2})
	i.icon(c, mark)
}

// An icon draws itself in a square of iconSide.
type icon func(*view.Canvas, color.NRGBA)

const iconSide = 18

func tilesIcon(c *view.Canvas, ink color.NRGBA) {
	for n := range 4 {
		c.FillRoundRect(view.Rect{X: float32(1 + n%2*9), Y: float32(1 + n/2*9), W: 7, H: 7}, 2, ink)
	}
}

func linesIcon(c *view.Canvas, ink color.NRGBA) {
	for n, w := range [...]float32{16, 11, 16, 8} {
		c.FillRoundRect(view.Rect{X: 1, Y: float32(2 + 4*n), W: w, H: 2}, 1, ink)
	}
}

func barsIcon(c *view.Canvas, ink color.NRGBA) {
	for n, h := range [...]float32{7, 14, 10} {
		c.FillRoundRect(view.Rect{X: float32(1 + 6*n), Y: 16 - h, W: 4, H: h}, 1.5, ink)
	}
}

func pulseIcon(c *view.Canvas, ink color.NRGBA) {
	var p view.Path
	for _, at := range [...]view.Point{{X: 1, Y: 9}, {X: 4, Y: 9}, {X: 7, Y: 2}, {X: 11, Y: 16}, {X: 14, Y: 9}, {X: 17, Y: 9}} {
		p.LineTo(at)
	}
	c.StrokePath(&p, 2, ink)
}

func moonIcon(c *view.Canvas, ink color.NRGBA) {
	var p view.Path
	p.MoveTo(view.Point{X: 7.5, Y: 1.5})
	p.CubeTo(view.Point{X: 1, Y: 3}, view.Point{X: -0.5, Y: 10.5}, view.Point{X: 3.5, Y: 14.5})
	p.CubeTo(view.Point{X: 7.5, Y: 18.5}, view.Point{X: 15, Y: 17}, view.Point{X: 16.5, Y: 10.5})
	p.CubeTo(view.Point{X: 10.5, Y: 14}, view.Point{X: 4, Y: 7.5}, view.Point{X: 7.5, Y: 1.5})
	c.FillPath(&p, ink)
}
