package monkey

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// An app has one bug, unless it is mended.
type app func(s *Session, mended bool) view.View

func (a app) start(mended bool) func(*Session) view.View {
	return func(s *Session) view.View { return a(s, mended) }
}

// bugs has each app, what its report says, and the most steps that the report may have with
// the first seed. Cutting down does not always find the fewest, so other seeds may have two more.
var bugs = []struct {
	name  string
	app   app
	says  string
	steps int
}{
	{"stale search", search(0, 0), "shows the results for", 4},
	{"stale search, debounced and slow", search(300*time.Millisecond, 5*time.Second), "shows the results for", 6},
	{"stale search, debounced by package time", lookup, "shows the results for", 7},
	{"saves out of order", autosave, "the server has", 4},
	{"double submit", order, "was placed twice", 7},
	{"shrunken list", inbox, "index out of range", 5},
	{"dialog's subject", files, "but deleted", 6},
	{"missing Invalidate", lamps, "redraw", 3},
	{"leaked goroutine", monitor, "goroutine", 3},
	{"leaked barrier", batch, "barrier", 3},
	{"bug among many controls", crowded(files), "but deleted", 7},
	{"bug behind a wizard", wizard(order), "was placed twice", 15},
}

// ask runs work as a job of v's, and gives done the result.
func ask[T any](v view.View, work func() T, done func(T)) mainloop.Task {
	task, _ := mainloop.Go(context.Background(), view.BaseOf(v).Handler(),
		func(context.Context) (T, error) { return work(), nil },
		func(result T, _ error) { done(result) })
	return task
}

func field(name string, onChange func(string)) *widget.TextField {
	f := widget.NewTextField(onChange)
	f.SetName(name)
	return f
}

// listOf returns a list of *items, and a function that shows a change to them.
func listOf(name string, items *[]string) (*widget.List, func()) {
	l := widget.NewList(widget.ListConfig[*widget.Label]{
		Count:  len(*items),
		NewRow: func() *widget.Label { return widget.NewLabel("") },
		Bind:   func(row *widget.Label, i int) { row.SetText((*items)[i]) },
	})
	l.SetName(name)
	l.SetSelectable(true)
	return l, func() {
		l.SetCount(len(*items))
		l.Refresh()
	}
}

func page(list *widget.List, others ...view.View) view.View {
	column := widget.NewColumn(append(others, list)...)
	column.SetWeight(list, 1)
	return column
}

func search(debounce, latency time.Duration) app {
	return func(s *Session, mended bool) view.View {
		results := widget.NewLabel("")
		var timer, request mainloop.Task
		query := field("Search", func(text string) {
			send := func() {
				request = ask(results, func() string { time.Sleep(latency); return text }, results.SetText)
			}
			if timer.Cancel(); mended {
				request.Cancel()
			}
			if debounce == 0 {
				send()
			} else {
				timer, _ = results.Post(send, mainloop.After(debounce))
			}
		})
		s.AtRest(func() error {
			if results.Text() != query.Text() {
				return fmt.Errorf("the search for %q shows the results for %q", query.Text(), results.Text())
			}
			return nil
		})
		return widget.NewColumn(query, results)
	}
}

// lookup is a search whose timer the loop knows nothing of.
func lookup(s *Session, mended bool) view.View {
	results, timer := widget.NewLabel(""), time.AfterFunc(0, func() {})
	var query *widget.TextField
	query = field("Search", func(text string) {
		show := func(reply string) {
			if !mended || reply == query.Text() {
				results.SetText(reply)
			}
		}
		timer.Stop()
		timer = time.AfterFunc(400*time.Millisecond, func() {
			_, _ = results.Post(func() { ask(results, func() string { return text }, show) })
		})
	})
	s.AtRest(func() error {
		if results.Text() != query.Text() {
			return fmt.Errorf("the search for %q shows the results for %q", query.Text(), results.Text())
		}
		return nil
	})
	return widget.NewColumn(query, results, widget.NewCheckbox("Match case", nil), widget.NewButton("Help", func() {}))
}

// autosave's bug is in the order of the work, and not of the results.
func autosave(s *Session, mended bool) view.View {
	var box *widget.Checkbox
	var stored bool
	previous := make(chan struct{})
	close(previous)
	box = widget.NewCheckbox("Subscribed", func(on bool) {
		before, done := previous, make(chan struct{})
		previous = done
		ask(box, func() bool {
			defer close(done)
			if mended {
				<-before
			}
			stored = on
			return true
		}, func(bool) {})
	})
	s.AtRest(func() error {
		if stored != box.Checked() {
			return fmt.Errorf("the server has %t", stored)
		}
		return nil
	})
	return widget.NewColumn(box)
}

// order disables its button, but forgets that Enter submits too.
func order(s *Session, mended bool) view.View {
	var button *widget.Button
	placed, cart, busy := map[int]int{}, 1, false
	email, terms := field("Email", nil), widget.NewCheckbox("I agree", nil)
	submit := func() {
		if mended && busy || !terms.Checked() || !strings.Contains(email.Text(), "@") {
			return
		}
		busy = true
		button.SetEnabled(false)
		id := cart
		ask(button, func() int { placed[id]++; return id + 1 }, func(next int) {
			cart, busy = next, false
			button.SetEnabled(true)
		})
	}
	button = widget.NewButton("Buy", submit)
	email.OnSubmit(func(string) { submit() })
	s.Always(func() error {
		if placed[cart] > 1 || placed[cart-1] > 1 {
			return errors.New("an order was placed twice")
		}
		return nil
	})
	return widget.NewColumn(email, terms, button)
}

func inbox(_ *Session, mended bool) view.View {
	mails := []string{"Invoice", "Lunch", "Minutes", "News", "Offer", "Party"}
	list, show := listOf("Mail", &mails)
	star := widget.NewButton("Star", func() {
		if i := list.Selected(); i >= 0 {
			subject := mails[i]
			ask(list, func() string { return "* " + subject }, func(starred string) {
				if mended {
					i = slices.Index(mails, subject)
				}
				if i >= 0 {
					mails[i] = starred
					show()
				}
			})
		}
	})
	remove := widget.NewButton("Delete", func() {
		if i := list.Selected(); i >= 0 {
			mails = slices.Delete(mails, i, i+1)
			show()
		}
	})
	return page(list, star, remove)
}

func files(s *Session, mended bool) view.View {
	names, added := []string{"a.txt", "b.txt", "c.txt"}, 0
	var wrong error
	list, show := listOf("Files", &names)
	refresh := widget.NewButton("Refresh", func() {
		ask(list, func() string { return "new" }, func(name string) {
			added++
			names = slices.Insert(names, 0, fmt.Sprint(name, added))
			show()
		})
	})
	remove := widget.NewButton("Delete", func() {
		i := list.Selected()
		if i < 0 {
			return
		}
		name := names[i]
		_, _ = widget.ShowDialog(list, widget.DialogConfig{Title: "Delete " + name + "?", Buttons: []string{"Yes", "No"}, OnClose: func(button int) {
			if button != 0 {
				return
			}
			if mended {
				i = slices.Index(names, name)
			}
			if names[i] != name {
				wrong = fmt.Errorf("it asked about %s, but deleted %s", name, names[i])
			}
			names = slices.Delete(names, i, i+1)
			show()
		}})
	})
	s.Always(func() error { return wrong })
	return page(list, refresh, remove)
}

// A lamp tells a screen reader nothing, and has no name.
type lamp struct {
	view.Base
	clicks int
	mended bool
}

func (*lamp) Measure(view.Constraints) view.Size { return view.Size{W: 12, H: 12} }

func (l *lamp) Draw(c *view.Canvas) {
	if l.clicks%3 != 0 {
		c.FillRect(l.Bounds(), l.Theme().Accent)
	}
}

func (l *lamp) HandleEvent(event input.Event) bool {
	e, ok := event.(input.Pointer)
	if ok && e.Kind == input.Press {
		if l.clicks++; l.mended || l.clicks%3 != 0 {
			l.Invalidate()
		}
	}
	return ok
}

func lamps(_ *Session, mended bool) view.View {
	spinner := widget.NewProgressBar()
	return widget.NewColumn(widget.NewRow(&lamp{mended: mended}), spinner, widget.NewCheckbox("Spin", spinner.SetIndeterminate))
}

// monitor forgets its first goroutine when it starts a second.
func monitor(_ *Session, mended bool) view.View {
	label, stop := widget.NewLabel(""), func() {}
	watch := widget.NewButton("Watch", func() {
		parent := context.Background()
		if mended {
			parent = label.Handler().Context()
		}
		ctx, cancel := context.WithCancel(parent)
		if mended {
			stop()
		}
		stop = cancel
		context.AfterFunc(label.Handler().Context(), func() { stop() })
		show := mainloop.Latest(label.Handler(), label.SetText)
		go func() {
			for ctx.Err() == nil {
				show(time.Now().Format(time.TimeOnly))
				time.Sleep(time.Second)
			}
		}()
	})
	return widget.NewColumn(watch, label)
}

func batch(s *Session, mended bool) view.View {
	dry := widget.NewCheckbox("Dry run", nil)
	return widget.NewColumn(dry, widget.NewButton("Apply", func() {
		barrier := s.Loop().PostSyncBarrier()
		if mended || !dry.Checked() {
			_, _ = s.Loop().Post(func() { barrier.Remove() }, mainloop.After(5*time.Second), mainloop.Async())
		}
	}))
}

// crowded puts an app beside 24 controls that have nothing to do with it.
func crowded(inner app) app {
	return func(s *Session, mended bool) view.View {
		others := widget.NewColumn()
		for c := 'A'; c < 'G'; c++ {
			name := string(c)
			others.Add(field("Field "+name, nil), widget.NewCheckbox("Option "+name, nil), widget.NewButton("Button "+name, func() {}), widget.NewSlider(0, 1, nil))
		}
		main := inner(s, mended)
		row := widget.NewRow(main, widget.NewScroll(others))
		row.SetWeight(main, 1)
		row.SetAlign(widget.AlignStretch)
		return row
	}
}

// wizard shows an app after four pages, each of which has a condition and a way back to the first.
func wizard(inner app) app {
	return func(s *Session, mended bool) view.View {
		var pages []view.View
		show := func(n int) {
			for i, p := range pages {
				view.BaseOf(p).SetHidden(i != n)
			}
		}
		for i, name := range []string{"Licence", "Region", "Plan", "Summary"} {
			next := widget.NewButton("Next", func() { show(i + 1) })
			next.SetEnabled(false)
			pages = append(pages, widget.NewColumn(widget.NewCheckbox(name, next.SetEnabled), next, widget.NewButton("Cancel", func() { show(0) })))
		}
		pages = append(pages, inner(s, mended))
		show(0)
		return widget.NewColumn(pages...)
	}
}
