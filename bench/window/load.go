package main

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/uiloop/uiloop"
	"github.com/uiloop/uiloop/bench/internal/meter"
	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/poll"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

const (
	backlogTasks = 100_000
	taskTime     = 50 * time.Microsecond
	frameTime    = 25 * time.Millisecond  // of a frame that is over its budget
	eventTime    = 200 * time.Microsecond // of a key's handler, and of an fd's callback
)

// onCue calls fn on the loop when the runner, with the window focused, sends SIGUSR1.
func onCue(app *uiloop.App, fn func()) {
	cue := make(chan os.Signal, 1)
	signal.Notify(cue, syscall.SIGUSR1)
	go func() {
		<-cue
		post(app, fn)
	}()
	fmt.Println("ready")
}

// A mover is a square that crosses its view once a second.
type mover struct {
	view.Base
	at float32 // from 0 to 1
}

func (m *mover) Measure(c view.Constraints) view.Size { return view.Size{W: c.Max.W, H: 24} }

func (m *mover) Draw(c *view.Canvas) {
	size := m.Bounds()
	c.FillRect(view.Rect{X: m.at * (size.W - size.H), W: size.H, H: size.H}, m.Theme().Accent)
}

func (m *mover) step(f choreographer.Frame) {
	m.at = float32(f.Time.Nanosecond()) / 1e9
	m.Invalidate()
}

// backlog works through a flood of tasks while the runner types.
func backlog(app *uiloop.App) {
	greeting, square := widget.NewLabel("Who is there?"), new(mover)
	greeting.SetMaxLines(1) // the runner watches the first line, and a held key repeats
	field := widget.NewTextField(func(text string) { greeting.SetText("Hello, " + text) })
	open(app, 320, 160, widget.NewColumn(greeting, field, square), func(frames *choreographer.Choreographer) {
		field.RequestFocus()
		drawn, interval := 0, time.Duration(0)
		if *animate {
			everyFrame(frames, func(f choreographer.Frame) {
				square.step(f)
				drawn, interval = drawn+1, f.Interval
			})
		}
		onCue(app, func() {
			start, used, before := time.Now(), meter.CPU(0), drawn
			flood(app, func(disordered int) {
				took := time.Since(start)
				meter.Report("drain", took)
				meter.Report("drain.cpu", meter.CPU(0)-used)
				meter.Report("disordered", disordered)
				if *animate {
					meter.Report("kept", min(1, float64(drawn-before)/float64(took/interval)))
				}
				fmt.Println("done")
			})
		})
	})
}

// flood queues the backlog, and calls done with the number of tasks that ran out of their poster's order.
func flood(app *uiloop.App, done func(disordered int)) {
	left, disordered := backlogTasks, 0
	queue := func(n int) {
		next := 0
		for i := range n {
			post(app, func() {
				spin(taskTime)
				if i != next {
					disordered++
				}
				next = i + 1
				switch left--; left {
				case backlogTasks - 1:
					fmt.Println("started")
				case 0:
					done(disordered)
				}
			})
		}
	}
	if *posters == 0 {
		queue(backlogTasks)
	}
	for i := range *posters {
		go queue((backlogTasks + i) / *posters)
	}
}

// A hog takes time on the loop, and adds it up.
type hog struct{ took time.Duration }

func (h *hog) spin(d time.Duration) {
	spin(d)
	h.took += d
}

// compete keeps 100 ordinary tasks queued and a 10 ms timer set, for a second.
// It reports how the tasks and the load shared the time.
func compete(app *uiloop.App, load *hog) {
	const span, delay = time.Second, 10 * time.Millisecond
	var tasks hog
	var worst time.Duration
	start, before := time.Now(), load.took

	var task, tick func()
	task = func() {
		tasks.spin(taskTime)
		post(app, task)
	}
	due := start
	tick = func() {
		now := time.Now()
		worst = max(worst, now.Sub(due))
		if took := now.Sub(start); took >= span {
			meter.Report("share", float64(tasks.took)/float64(took))
			meter.Report("load", float64(load.took-before)/float64(took))
			meter.Report("late", worst)
			app.Exit(nil)
			return
		}
		due = now.Add(delay)
		_, err := app.Looper().Post(tick, mainloop.At(due))
		meter.Check(err)
	}
	for range 100 {
		post(app, task)
	}
	tick()
}

func slowFrames(app *uiloop.App) {
	var load hog
	square := new(mover)
	open(app, 320, 160, widget.NewColumn(square), func(frames *choreographer.Choreographer) {
		everyFrame(frames, func(f choreographer.Frame) {
			square.step(f)
			load.spin(frameTime)
		})
		compete(app, &load)
	})
}

// A slowKeys view takes its time over every key.
type slowKeys struct {
	view.Base
	load hog
}

func (s *slowKeys) HandleEvent(e input.Event) bool {
	_, isKey := e.(input.Key)
	if isKey {
		s.load.spin(eventTime)
		s.Invalidate()
	}
	return isKey
}

func slowInput(app *uiloop.App) {
	keys := new(slowKeys)
	keys.SetFocusable(true)
	open(app, 320, 160, keys, func(*choreographer.Choreographer) {
		keys.RequestFocus()
		onCue(app, func() { compete(app, &keys.load) })
	})
}

func readyFd(app *uiloop.App) {
	var load hog
	var pipe [2]int // never read, and so always readable
	meter.Check(syscall.Pipe(pipe[:]))
	_, err := syscall.Write(pipe[1], []byte{0})
	meter.Check(err)
	open(app, 320, 160, new(mover), func(*choreographer.Choreographer) {
		meter.Check(app.Looper().AddFd(pipe[0], poll.Input, func(poll.Events) bool {
			load.spin(eventTime)
			return true
		}))
		compete(app, &load)
	})
}
