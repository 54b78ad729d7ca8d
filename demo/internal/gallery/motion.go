package gallery

import (
	"time"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
	"github.com/uiloop/uiloop/view/widget"
)

const (
	dotRadius = 7
	lapTime   = 1400 * time.Millisecond
)

var motions = [...]struct {
	name   string
	motion view.Motion
}{
	{"Linear", view.Tween{Duration: time.Second, Easing: view.Linear}},
	{"Eased", view.Tween{Duration: time.Second, Easing: view.EaseInOut}},
	{"Spring", view.Spring{Stiffness: 90, Damping: 0.55}},
}

// A race sends a dot to and fro for each kind of motion.
type race struct {
	view.Base
	dots   [len(motions)]view.Value
	laps   view.Animation
	button *widget.Button
}

func motion(log kit.Log) view.View {
	r := new(race)
	r.button = widget.NewButton("Start", func() {
		r.run(!r.laps.Running())
		log("animation: %t", r.laps.Running())
	})
	return card("Animation", "At rest it asks for no frames.", r, kit.NewFlow(0, r.button))
}

func (r *race) run(on bool) {
	r.laps.Stop()
	r.button.SetText("Start")
	if !on {
		return
	}
	r.button.SetText("Stop")
	var next time.Time
	r.laps = r.Animate(func(f choreographer.Frame) bool {
		if f.Time.After(next) {
			next = f.Time.Add(lapTime)
			for i := range r.dots {
				r.dots[i].MoveTo(r, 1-r.dots[i].Target(), motions[i].motion)
			}
		}
		return true
	})
}

func (r *race) Detached() { r.run(false) }

func (r *race) Measure(view.Constraints) view.Size {
	return view.Size{H: 24 * r.Appearance().TextScale * float32(len(motions))}
}

func (r *race) Draw(c *view.Canvas) {
	t, width, scale := r.Theme(), r.Bounds().W, r.Appearance().TextScale
	for i, m := range motions {
		y := (12 + 24*float32(i)) * scale
		name := r.Shape(m.name, text.Params{})
		c.Text(name, view.Point{Y: y - name.LineHeight()/2}, t.TextMuted)
		track := view.Rect{X: 64 * scale, Y: y - 1, W: width - 64*scale, H: 2}
		c.FillRoundRect(track, 1, t.Control)
		// The spring needs room to overshoot at both ends.
		at := 0.15 + 0.7*float32(r.dots[i].Get())
		c.FillCircle(view.Point{X: track.X + at*track.W, Y: y}, dotRadius, t.Accent)
	}
}

const padColumns, padRows, padStep = 4, 1, 24 // either side of the middle

// A pad has a dot that follows the arrow keys, and names the last key pressed.
type pad struct {
	kit.Well
	log  kit.Log
	x, y view.Value // in steps from the middle
	last string
}

func keys(log kit.Log) view.View {
	p := &pad{Well: kit.Well{Height: 116}, log: log, last: "Click here, or Tab to it"}
	p.SetFocusable(true)
	p.SetName("Arrow pad")
	return filled("Keys", "The dot follows the arrow keys.", p)
}

func (p *pad) Describe() view.Description {
	return view.Description{Role: view.RoleCanvas, Hint: "The dot follows the arrow keys."}
}

func (p *pad) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Key)
	if !ok || e.Kind != input.Press {
		return false
	}
	p.last = e.Code.String()
	if e.Modifiers != 0 && (e.Code < input.KeyShift || e.Code > input.KeySuper) {
		p.last = e.Modifiers.String() + "+" + p.last
	}
	p.Invalidate()
	p.log("key: %s", p.last)
	move := func(v *view.Value, by, limit float64) {
		v.MoveTo(p, max(-limit, min(v.Target()+by, limit)), view.Spring{Damping: 0.7})
	}
	switch e.Code {
	case input.KeyLeft:
		move(&p.x, -1, padColumns)
	case input.KeyRight:
		move(&p.x, 1, padColumns)
	case input.KeyUp:
		move(&p.y, -1, padRows)
	case input.KeyDown:
		move(&p.y, 1, padRows)
	default:
		return false
	}
	return true
}

func (p *pad) Draw(c *view.Canvas) {
	p.Well.Draw(c)
	t, r := p.Theme(), p.Bounds()
	at := func(x, y float64) view.Point {
		return r.Center().Add(view.Point{X: padStep * float32(x), Y: padStep*float32(y) - kit.Medium})
	}
	for x := -padColumns; x <= padColumns; x++ {
		for y := -padRows; y <= padRows; y++ {
			c.FillCircle(at(float64(x), float64(y)), 1.5, t.TextDisabled)
		}
	}
	dot := t.Outline
	if p.Focused() {
		dot = t.Accent
	}
	c.FillCircle(at(p.x.Get(), p.y.Get()), dotRadius, dot)
	name := p.Shape(p.last, text.Params{Style: text.Style{Size: t.CaptionSize}})
	w, h := name.Size()
	c.Text(name, view.Point{X: (r.W - w) / 2, Y: r.H - h - kit.Small}, t.TextMuted)
}
