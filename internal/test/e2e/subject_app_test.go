package e2e

import (
	"context"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/veandco/go-sdl2/sdl"
	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// colors holds each probe's colour by its name, and the others that they use.
var colors = map[string]color.RGBA{
	"a": {200, 40, 10, 255}, "b": {10, 160, 60, 255}, "editor": {90, 20, 120, 255}, "form": {250, 240, 200, 255},
	"mark": {20, 30, 220, 255}, "changed": {220, 200, 30, 255},
}

const probeWidth, probeHeight = 200, 150

// mark is the part of a probe that has a colour of its own.
var mark = view.Rect{X: 20, Y: 30, W: 40, H: 20}

type stats struct {
	Draws, Layouts, Frames, Ticks int
	Wheels                        int
	Moves, Samples                int // events, and the positions in them
	Width, Height                 int
	Scale                         float32
	Interval, Age                 time.Duration
	Visible, Focused              bool
	Maximized, Fullscreen         bool
}

// A probe is a view that prints what happens to it.
type probe struct {
	view.Base
	window *uiloop.Window
	name   string
	fill   color.RGBA
	onDraw func()
	stats  stats
	opened time.Time
}

func (p *probe) Layout(view.Size) { p.stats.Layouts++ }

func (p *probe) Draw(c *view.Canvas) {
	p.stats.Draws++
	p.onDraw()
	c.FillRect(p.Bounds(), color.NRGBA(p.fill))
	c.FillRect(mark, color.NRGBA(colors["mark"]))
}

func (p *probe) HandleEvent(event input.Event) bool {
	switch e := event.(type) {
	case input.Key:
		if e.Repeat {
			fmt.Println("repeat", e.Code)
		} else {
			fmt.Println("key", e.Kind, e.Code)
		}
	case input.Text:
		fmt.Println("text", e.Text)
	case input.Composition:
		if e.Text != "" {
			fmt.Println("composition", e.Text, e.Start)
		}
	case input.Drop:
		fmt.Printf("drop %q %q %v\n", e.Text, e.Files, e.Position)
	case input.Wheel:
		p.stats.Wheels++
		fmt.Println("wheel", e.Delta.Y, e.Modifiers)
	case input.Pointer:
		switch e.Kind {
		case input.Move:
			p.stats.Moves++
			p.stats.Samples += 1 + len(e.History)
		case input.Press, input.Release:
			fmt.Println("pointer", e.Kind, e.Position.X, e.Position.Y, mark.Contains(e.Position))
		case input.Cancel:
			fmt.Println("pointer Cancel")
		default:
		}
	}
	return true
}

// An editor is a probe that takes text, with its caret at the mark.
type editor struct{ *probe }

func (editor) Caret() view.Rect { return mark }

type subject struct {
	app    *uiloop.App
	probes map[string]*probe
	field  *widget.TextField // the form's
	ticks  int
	next   uiloop.WindowConfig // what is special about the next probe
	veto   bool
	again  bool
}

// appSubject is a program on uiloop.Run.
func appSubject() error {
	for {
		s := &subject{probes: map[string]*probe{}}
		theme := view.LightTheme()
		theme.Background = color.NRGBA(colors["form"])
		scale, _ := strconv.ParseFloat(os.Getenv("SCALE"), 32)
		err := uiloop.Run(context.Background(), uiloop.Config{Theme: &theme, Scale: float32(scale)}, func(app *uiloop.App) error {
			s.app = app
			go s.commands().serve(app.Looper())
			return nil
		})
		if !s.again {
			return err
		}
		fmt.Println("returned", err)
		stdin.Scan()
	}
}

func (s *subject) commands() commands {
	do := func(fn func()) func([]string) string { return func([]string) string { fn(); return "" } }
	on := func(fn func(p *probe, args []string)) func([]string) string {
		return func(args []string) string { fn(s.probes[args[0]], args[1:]); return "" }
	}
	l := s.app.Looper()
	return commands{
		"open": func(args []string) string { s.open(args[0]); return "" },
		"veto": do(func() { s.veto = true }),
		"hold": do(hold),
		"again": func(args []string) string { // Run once more, now or when it next returns
			if s.again = true; len(args) == 0 {
				s.app.Exit(nil)
			}
			return ""
		},
		"dark":    do(func() { s.app.SetTheme(view.DarkTheme()) }),
		"ticker":  do(func() { must(l.Post(s.tick, mainloop.Every(5*time.Millisecond))) }),
		"rounds":  do(func() { go rounds(l) }),
		"threads": do(func() { go threads(l) }),
		"churn":   func(args []string) string { go s.churn(number(args[0])); return "" },
		"digest":  func([]string) string { return digest(must(s.app.Clipboard())) },
		"paste":   func([]string) string { return must(s.app.Clipboard()) },
		"copy": func(args []string) string { // a text, so many times over
			return fmt.Sprint(s.app.SetClipboard(strings.Repeat(args[0], number(args[1]))))
		},
		"fill": func(args []string) string {
			s.field.SetText(strings.Join(args, " "))
			s.field.RequestFocus()
			return ""
		},
		"password": func(args []string) string { s.field.SetPassword(args[0] == "true"); return "" },
		"field":    func([]string) string { return s.field.Text() },
		"together": func(args []string) string { // in one message, and with what the window then says
			p := s.probes[args[0]]
			for _, step := range args[1:] {
				var width, height int
				if _, err := fmt.Sscanf(step, "%dx%d", &width, &height); err == nil {
					check(p.window.SetSize(width, height))
				} else {
					s.commands()[step](args[:1])
				}
			}
			width, height := p.window.Size()
			return fmt.Sprint(width, height, p.window.Visible())
		},
		"scale": func(args []string) string {
			return fmt.Sprint(s.app.SetScale(float32(must(strconv.ParseFloat(args[0], 32)))))
		},
		"goroutines": func([]string) string { return strconv.Itoa(runtime.NumGoroutine()) },
		"stats":      func(args []string) string { return string(must(json.Marshal(s.stats(s.probes[args[0]])))) },

		"hide":       on(func(p *probe, _ []string) { p.window.Hide() }),
		"show":       on(func(p *probe, _ []string) { p.window.Show() }),
		"minimize":   on(func(p *probe, _ []string) { p.window.Minimize() }),
		"close":      on(func(p *probe, _ []string) { p.window.Close() }),
		"maximize":   on(func(p *probe, args []string) { p.window.SetMaximized(len(args) == 0) }),
		"fullscreen": on(func(p *probe, args []string) { p.window.SetFullscreen(len(args) == 0) }),
		"own": func(args []string) string { // b, by a
			s.next = uiloop.WindowConfig{Owner: s.probes["a"].window, Modal: slices.Contains(args, "modal"), Hidden: slices.Contains(args, "hidden")}
			s.open("b")
			return ""
		},
		"fixed":   do(func() { s.next.Fixed = true }),
		"overlay": on(func(p *probe, _ []string) { p.window.Root().SetOverlay(true) }),
		"title":   on(func(p *probe, args []string) { p.window.SetTitle(strings.Join(args, " ")) }),
		"cursor":  on(func(p *probe, _ []string) { p.SetCursor(view.CursorCrosshair) }),
		"change":  on(func(p *probe, _ []string) { p.fill = colors["changed"]; p.Invalidate() }),
		"slow":    on(func(p *probe, _ []string) { p.onDraw = func() { time.Sleep(25 * time.Millisecond) } }), //uivet:ignore a wait, on purpose
		"doom":    on(func(p *probe, _ []string) { p.onDraw = p.window.Close; p.Invalidate() }),
		"animate": on(func(p *probe, _ []string) {
			p.Animate(func(choreographer.Frame) bool { p.Invalidate(); return true })
		}),
		"resize": on(func(p *probe, args []string) {
			for i := range number(args[0]) {
				check(p.window.SetSize(probeWidth+1+i, probeHeight))
			}
		}),
		"order": on(func(p *probe, _ []string) {
			p.onDraw = func() { fmt.Println("step draw") }
			p.Invalidate()
			must(l.Post(func() { fmt.Println("step message") }))
		}),
		"interval": on(func(p *probe, args []string) {
			p.window.Choreographer().SetVsync(l.Now(), must(time.ParseDuration(args[0])))
		}),
		"stick": on(func(p *probe, _ []string) { // in the next frame, until the file is gone
			p.onDraw = sync.OnceFunc(func() {
				fmt.Println("drawing")
				for _, err := os.Stat(os.Getenv("GATE")); err == nil; _, err = os.Stat(os.Getenv("GATE")) {
					time.Sleep(time.Millisecond)
				}
			})
			p.Invalidate()
		}),
		"ask": func(args []string) string { // for a close, which weston has no button for
			must(sdl.PushEvent(&sdl.WindowEvent{Type: sdl.WINDOWEVENT, WindowID: must(sdl.GetKeyboardFocus().GetID()), Event: sdl.WINDOWEVENT_CLOSE}))
			return ""
		},
		"late": func([]string) string { // a window opened on a display that has just changed, or died
			hold()
			_, err := s.app.NewWindow(uiloop.WindowConfig{}, widget.NewColumn())
			return fmt.Sprint(err)
		},
		"icon": func([]string) string {
			icon := slowIcon{image.NewGray(image.Rect(0, 0, 128, 128)), sync.OnceFunc(hold)}
			_, err := s.app.NewWindow(uiloop.WindowConfig{Icon: icon}, widget.NewColumn())
			return fmt.Sprint(err)
		},
	}
}

// A slowIcon calls wait when it is read, which is halfway through opening a window.
type slowIcon struct {
	image.Image
	wait func()
}

func (i slowIcon) At(x, y int) color.Color {
	i.wait()
	return i.Image.At(x, y)
}

// tick counts a timer and then an ordinary message.
func (s *subject) tick() { must(s.app.Looper().Post(func() { s.ticks++ })) }

func (s *subject) open(name string) {
	if name == "form" {
		s.form()
		return
	}
	p := &probe{name: name, fill: colors[name], onDraw: func() {}, opened: time.Now()}
	var content view.View = p
	if name == "editor" {
		content = &editor{p}
		p.SetFocusable(true)
		defer p.RequestFocus()
	}
	p.window = must(s.app.NewWindow(uiloop.WindowConfig{
		Title: name, Width: probeWidth, Height: probeHeight, Owner: s.next.Owner, Modal: s.next.Modal, Hidden: s.next.Hidden, Fixed: s.next.Fixed,
		OnCloseRequest: func() bool {
			fmt.Println("asked", name)
			allow := !s.veto
			s.veto = false
			return allow
		},
		OnClose: func() { fmt.Println("closed", name) },
	}, content))
	p.window.Choreographer().OnFrame(func(r choreographer.Report) {
		p.stats.Frames++
		p.stats.Interval = r.Frame.Interval
	})
	s.probes[name] = p
}

func (s *subject) stats(p *probe) stats {
	p.stats.Ticks, p.stats.Age = s.ticks, time.Since(p.opened)
	p.stats.Width, p.stats.Height = p.window.Size()
	p.stats.Scale, p.stats.Visible = p.window.Scale(), p.window.Visible()
	p.stats.Maximized, p.stats.Fullscreen = p.window.Maximized(), p.window.Fullscreen()
	focus := sdl.GetKeyboardFocus()
	p.stats.Focused = focus != nil && focus.GetTitle() == p.name
	return p.stats
}

// form opens a window with a text field and a button. Alt+/ goes back to the field, and Enter there asks to confirm.
func (s *subject) form() {
	field := widget.NewTextField(func(text string) {
		if len(text) > 1000 {
			text = strconv.Itoa(len(text))
		}
		fmt.Println("text", text)
	})
	column := widget.NewColumn(widget.NewLabel("Form"), field, widget.NewButton("OK", func() { fmt.Println("clicked") }))
	column.SetShortcut('/', input.ModAlt, field.RequestFocus)
	column.SetShortcut(input.KeyF6, 0, func() {
		options := []string{"none", "4 days", "$5", "Essen", "Éire", "@home"}
		choice := widget.NewSelect(options, func(i int) { fmt.Println("option", options[i]) })
		column.Add(choice)
		choice.RequestFocus()
	})
	for _, code := range []input.KeyCode{'f', 'q', 'w', 's', 'ы'} {
		column.SetShortcut(code, input.ModAlt, func() { fmt.Println("shortcut Alt", code) })
	}
	column.SetShortcut('1', input.ModCtrl, func() { fmt.Println("shortcut Ctrl 1") })
	column.SetShortcut(input.KeyF5, 0, func() { fmt.Println("shortcut F5") })
	field.OnSubmit(s.confirm)
	field.OnError(func(err error) { fmt.Println("refused", err) })
	s.field = field
	p := &probe{name: "form", window: must(s.app.NewWindow(uiloop.WindowConfig{Title: "form", Width: 320, Height: 160}, column))}
	s.probes[p.name] = p
	field.RequestFocus()
}

// confirm opens a window whose button has the focus.
func (s *subject) confirm(string) {
	if s.probes["confirm"] == nil {
		button := widget.NewButton("Yes", func() { fmt.Println("confirmed") })
		button.SetShortcut(input.KeyEnter, 0, func() { fmt.Println("confirmed") })
		s.probes["confirm"] = &probe{name: "confirm", opened: time.Now(), window: must(s.app.NewWindow(uiloop.WindowConfig{Title: "confirm", Width: 90, Height: 60}, button))}
		button.RequestFocus()
		fmt.Println("confirming")
	}
}

// rounds posts and waits, so that each post races with the loop's going to sleep.
func rounds(l *mainloop.Looper) {
	back, fromHook := make(chan struct{}), false
	answer := func() { back <- struct{}{} }
	l.BeforePoll(func() {
		if fromHook {
			fromHook = false
			must(l.Post(answer))
		}
	})
	const n = 100_000
	for i := range n {
		if i%10 == 0 {
			must(l.Post(func() { fromHook = true }))
		} else {
			must(l.Post(answer))
		}
		<-back
		if done := i + 1; done%(n/10) == 0 {
			fmt.Println("rounds", done)
		}
	}
}

// threads counts the threads that the loop runs on while it is preempted and the heap is collected.
func threads(l *mainloop.Looper) {
	seen := map[int]bool{}
	for range 100 {
		go runtime.GC()
		check(l.Call(context.Background(), func() {
			for start := time.Now(); time.Since(start) < time.Millisecond; runtime.Gosched() {
				seen[unix.Gettid()] = true
			}
		}))
	}
	fmt.Println("threads", len(seen))
	fmt.Println("loop", l.Run(context.Background()))
	fmt.Println("app", uiloop.Run(context.Background(), uiloop.Config{}, func(*uiloop.App) error { return nil }))
}

// churn opens, draws and closes windows, while another goroutine posts to the latest.
func (s *subject) churn(n int) {
	var latest atomic.Pointer[probe]
	var poster sync.WaitGroup
	var stop atomic.Bool
	poster.Go(func() {
		for ; !stop.Load(); time.Sleep(100 * time.Microsecond) {
			if p := latest.Load(); p != nil {
				_, _ = p.Post(p.Invalidate) // refused once the window has closed
				p.window.Choreographer().Post(choreographer.Animation, func(choreographer.Frame) { p.Invalidate() })
			}
		}
	})
	call := func(fn func()) { check(s.app.Looper().Call(context.Background(), fn, mainloop.Urgent())) }
	for range n {
		drawn := make(chan struct{})
		p := &probe{fill: colors["b"], onDraw: sync.OnceFunc(func() { close(drawn) })}
		call(func() { p.window = must(s.app.NewWindow(uiloop.WindowConfig{Width: 80, Height: 60}, p)) })
		latest.Store(p)
		<-drawn
		call(p.window.Close)
	}
	stop.Store(true)
	poster.Wait()
	fmt.Println("churned")
}
