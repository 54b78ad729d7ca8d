// Package kit has a user's own views and helpers.
package kit

import (
	"context"
	"sync/atomic"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

var Status = widget.NewLabel("")

func Say(text string) { Status.SetText(text) }

func Show(l *widget.Label, text string) { l.SetText(text) }

func ShowLater(l *widget.Label, text string) { l.Post(func() { l.SetText(text) }) }

func Title(text string) *widget.Label {
	l := widget.NewLabel(text)
	l.SetMaxLines(1)
	return l
}

func OnUI(v view.View, fn func()) { view.BaseOf(v).Post(fn) }

func Run[T any](v view.View, work func() T, done func(T)) {
	mainloop.Go(context.Background(), view.BaseOf(v).Handler(),
		func(context.Context) (T, error) { return work(), nil },
		func(result T, _ error) { done(result) })
}

func Worker() *mainloop.Looper {
	l, _ := mainloop.Start(mainloop.Config{})
	return l
}

func UI() *mainloop.Looper { return mainloop.Main() }

func IsUI() bool { return mainloop.Main().IsCurrent() }

func Pause(l *mainloop.Looper) mainloop.Barrier { return l.PostSyncBarrier() }

type Knob struct {
	view.Base
	onTurn func()
	value  int
	turns  atomic.Int64
}

func NewKnob(onTurn func()) *Knob { return &Knob{onTurn: onTurn} }

func (k *Knob) HandleEvent(input.Event) bool {
	k.turns.Add(1)
	k.onTurn()
	return true
}

func (k *Knob) SetValue(n int) {
	k.value = n
	k.Invalidate()
}

// Turns is safe from any goroutine.
func (k *Knob) Turns() int64 { return k.turns.Load() }

// Push is safe from any goroutine.
func (k *Knob) Push(n int) { k.Post(func() { k.SetValue(n) }) }

type Printer struct{ label *widget.Label }

func NewPrinter(l *widget.Label) *Printer { return &Printer{l} }

func (p *Printer) Print(text string) { p.label.SetText(text) }

func Post(l *mainloop.Looper, fn func()) { l.Post(func() { fn() }) }

type Reporter interface{ Report(string) }

func (p *Printer) Report(text string) { p.Print(text) }

func Process(r Reporter) { r.Report("") }

func ProcessTo(l *widget.Label) { Process(NewPrinter(l)) }
