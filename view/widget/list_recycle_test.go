package widget_test

import (
	"context"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// An entry is an item of an entryList.
type entry struct{ stored string }

// An entryRow is a field that stores its text when it loses the focus.
type entryRow struct {
	*widget.TextField
	entry *entry
}

type entryList struct {
	*widget.List
	entries []*entry
	onBlur  func(*entryRow) // may be nil; runs after the text is stored
}

func newEntryList(count int, rowHeight float32) *entryList {
	l := new(entryList)
	l.List = widget.NewList(widget.ListConfig[*entryRow]{
		RowHeight: rowHeight,
		NewRow: func() *entryRow {
			row := &entryRow{TextField: widget.NewTextField(nil)}
			row.OnBlur(func() {
				if row.entry.stored = row.Text(); l.onBlur != nil {
					l.onBlur(row)
				}
			})
			return row
		},
		Bind: func(row *entryRow, i int) {
			if row.entry = l.entries[i]; !row.Focused() {
				row.SetText(row.entry.stored)
			}
		},
	})
	l.resize(count)
	return l
}

func (l *entryList) resize(count int) {
	for l.entries = l.entries[:min(count, len(l.entries))]; len(l.entries) < count; {
		l.entries = append(l.entries, new(entry))
	}
	l.SetCount(count)
}

func (l *entryList) drop(n int) {
	l.entries = l.entries[n:]
	l.DropFirst(n)
}

func TestAnEditIsStoredInItsOwnItemHoweverItsRowLeaves(t *testing.T) {
	leaves := map[string]func(*viewtest.Host, *entryList){
		"the wheel":       func(h *viewtest.Host, _ *entryList) { h.Wheel(pt(9, 9), 3) },
		"a jump":          func(_ *viewtest.Host, l *entryList) { l.ScrollTo(50) },
		"a lower window":  func(h *viewtest.Host, _ *entryList) { h.Resize(400, 20, 0) },
		"DropFirst":       func(_ *viewtest.Host, l *entryList) { l.drop(2) },
		"shrink and grow": func(_ *viewtest.Host, l *entryList) { l.resize(0); l.resize(100) },
		"closing":         func(h *viewtest.Host, _ *entryList) { h.Root().Close() },
	}
	for name, leave := range leaves {
		for _, menu := range []bool{false, true} {
			if menu && name == "the wheel" { // it does not reach what is under a popup
				continue
			}
			t.Run(name+"/menu="+strconv.FormatBool(menu), func(t *testing.T) {
				l, blurs := newEntryList(100, 30), 0
				edited := l.entries[1]
				l.onBlur = func(row *entryRow) {
					blurs++
					assert.NotNil(t, row.Handler(), "it can still start work")
				}
				h := viewtest.New(t, l, viewtest.Config{})
				h.ClickAt(pt(9, 40))
				if h.Type("milk"); menu {
					h.Key(input.KeyMenu)
				}
				leave(h, l)
				h.Settle()
				assert.Equal(t, "milk", edited.stored)
				assert.Equal(t, 1, blurs)
				assert.Empty(t, h.Root().Layers())
				assert.False(t, slices.ContainsFunc(l.entries, func(e *entry) bool { return e != edited && e.stored != "" }))
			})
		}
	}
}

func TestNothingOfOneItemReachesAnother(t *testing.T) {
	l := newEntryList(100, 300)
	l.entries[0].stored, l.entries[51].stored, l.entries[52].stored = "secret", "same", "same"
	h := viewtest.New(t, l, viewtest.Config{})
	enter := func(index int) *entryRow {
		l.ScrollTo(index)
		h.Frame()
		row := h.Root().ViewAt(pt(9, 9)).(*entryRow)
		require.False(t, row.Focused())
		row.RequestFocus()
		return row
	}
	first := enter(0)
	h.Key('a', input.ModShortcut)
	h.Key(input.KeyDelete)
	require.Same(t, first, enter(50))
	h.Key('z', input.ModShortcut)
	assert.Empty(t, first.Text(), "undo")

	enter(51).Select(1, 3)
	h.Send(input.Composition{Text: "に"})
	start, end := enter(52).Selection()
	assert.Equal(t, start, end, "the selection")
	h.Key(input.KeyBackspace) // which a composition would swallow
	assert.Equal(t, "sam", first.Text())

	dialog, err := widget.ShowDialog(l, widget.DialogConfig{Buttons: []string{"OK"}})
	require.NoError(t, err)
	l.ScrollTo(70)
	h.Frame()
	dialog.Close()
	assert.Same(t, l, h.Root().Focus(), "the focus that a dialog gives back")

	l.onBlur = func(row *entryRow) { row.RequestFocus() } // as a program does with an invalid field
	enter(80)
	l.ScrollTo(90)
	h.Frame()
	assert.False(t, first.Focused())
}

func TestAScrollOrAListInARowStartsEachItemAfresh(t *testing.T) {
	inner, scroll := selectable(100, new([]int)), widget.NewScroll(newBlock(10, 1000))
	l := widget.NewList(widget.ListConfig[*widget.Stack]{
		Count: 9, RowHeight: 300,
		NewRow: func() *widget.Stack { return widget.NewStack(inner, scroll) },
		Bind:   func(*widget.Stack, int) {},
	})
	h := viewtest.New(t, l, viewtest.Config{})
	inner.SetSelected(50)
	scroll.ScrollTo(100)
	h.Frame()
	l.ScrollTo(5)
	h.CheckRedraw()
	first, _ := inner.Visible()
	assert.Equal(t, []int{-1, 0, 0}, []int{inner.Selected(), first, int(scroll.Offset())})
}

func TestARowThatKeepsItsIndexKeepsItsState(t *testing.T) {
	l := newEntryList(100, 0)
	h := viewtest.New(t, l, viewtest.Config{})
	h.ClickAt(pt(9, 40))
	h.Type("milk")
	h.Key(input.KeyMenu)
	l.Refresh()
	h.Frame()
	h.Root().SetTheme(view.DarkTheme())
	h.Frame()
	require.Len(t, h.Root().Layers(), 1)
	h.Key(input.KeyEscape)
	row := h.Root().Focus().(*entryRow)
	assert.Equal(t, "milk", row.Text())
	h.Key('z', input.ModShortcut)
	assert.Empty(t, row.Text())
}

func TestABindThatTakesTheFocusLosesNoEditOfALaterRow(t *testing.T) {
	stored, grab := make([]string, 5), false
	index := map[*widget.TextField]int{}
	l := widget.NewList(widget.ListConfig[*widget.TextField]{
		Count: len(stored), RowHeight: 30,
		NewRow: func() *widget.TextField {
			f := widget.NewTextField(nil)
			f.OnBlur(func() { stored[index[f]] = f.Text() })
			return f
		},
		Bind: func(f *widget.TextField, i int) {
			if index[f] = i; !f.Focused() {
				f.SetText(stored[i])
			}
			if grab && i == 0 {
				f.RequestFocus()
			}
		},
	})
	h := viewtest.New(t, l, viewtest.Config{})
	h.ClickAt(pt(9, 70))
	h.Type("milk")
	grab = true
	l.Refresh()
	h.Frame()
	assert.Equal(t, []string{"", "", "milk", "", ""}, stored)
}

func TestACancelledSliderRestoresItsOwnItem(t *testing.T) {
	values, index := make([]float64, 100), map[*widget.Slider]int{}
	values[0] = 10
	l := widget.NewList(widget.ListConfig[*widget.Slider]{
		Count: len(values), RowHeight: 300,
		NewRow: func() (s *widget.Slider) {
			s = widget.NewSlider(0, 100, func(v float64) { values[index[s]] = v })
			return s
		},
		Bind: func(s *widget.Slider, i int) { index[s] = i; s.SetValue(values[i]) },
	})
	h := viewtest.New(t, l, viewtest.Config{})
	h.Press(pt(200, 150))
	require.EqualValues(t, 50, values[0])
	l.ScrollTo(50)
	h.Frame()
	assert.Equal(t, []float64{10, 0}, []float64{values[0], values[50]})
}

func TestAListOfFieldsEndsWithTheModelsText(t *testing.T) {
	testkit.Check(t, "150", func(t *rapid.T) {
		upTo := func(n int) int { return rapid.IntRange(0, n).Draw(t, "n") }
		l := newEntryList(40, float32(30*upTo(1)))
		h := viewtest.New(t, l, viewtest.Config{Width: 100, Height: 100})
		defer h.Close()
		model := map[*entry]string{}
		changes := []func(){
			func() { l.ScrollTo(upTo(40)) },
			func() { l.Refresh() },
			func() { l.resize(upTo(40)) },
			func() { l.drop(upTo(min(3, l.Count()))) },
		}
		var onBlur func()
		l.onBlur = func(*entryRow) {
			if change := onBlur; change != nil {
				onBlur = nil
				change()
			}
		}
		edit := func(do func(row *entryRow)) func() {
			return func() {
				h.Settle()
				if row, ok := h.Root().Focus().(*entryRow); ok {
					require.Equal(t, model[row.entry], row.Text())
					do(row)
				}
			}
		}
		typeOne := edit(func(row *entryRow) {
			s := strconv.Itoa(upTo(9))
			row.Select(len(row.Text()), len(row.Text()))
			model[row.entry] += s
			h.Root().Push(input.Text{Text: s})
		})
		click := func() {
			h.Key(input.KeyEscape) // or it might choose from the menu
			h.ClickAt(pt(20, float32(upTo(99))))
		}
		steps := append([]func(){
			typeOne, typeOne, typeOne,
			click,
			func() { click(); typeOne() },
			func() { h.Key(input.KeyTab, input.Modifiers(upTo(1))*input.ModShift) },
			func() { h.Wheel(pt(20, 20), float32(upTo(20)-10)/3) },
			func() { h.Resize(100, float32(20+upTo(100)), 1+float32(upTo(1))/2) },
			func() { h.Advance(time.Duration(upTo(200)) * time.Millisecond) },
			func() { onBlur = changes[upTo(len(changes)-1)] },
			edit(func(*entryRow) { h.Key(input.KeyMenu) }),
			edit(func(row *entryRow) { // typing only appends, so undoing can only leave a prefix
				e := row.entry
				h.Root().Push(input.Key{Kind: input.Press, Code: 'z', Modifiers: input.ModShortcut})
				h.Root().Push(keyUp('z'))
				require.Equal(t, model[e][:min(len(row.Text()), len(model[e]))], row.Text())
				model[e] = row.Text()
			}),
		}, changes...)
		for range 40 {
			steps[upTo(len(steps)-1)]()
		}
		h.Send(input.Focus{})
		h.Settle()
		h.CheckRedraw()
		for e, want := range model {
			require.Equal(t, want, e.stored)
		}
		for _, e := range l.entries {
			require.Equal(t, model[e], e.stored)
		}
		i, _ := l.Visible()
		for row := range l.Children() {
			if r := view.BaseOf(row).Placement(); r.Max().Y > 0.01 && r.Y < l.Bounds().H-0.01 {
				require.Same(t, l.entries[i], row.(*entryRow).entry)
				require.Equal(t, l.entries[i].stored, row.(*entryRow).Text())
				i++
			}
		}
	})
}

func TestWhatARowsLastCallbackStartsOutlastsTheRow(t *testing.T) {
	l, posted := newEntryList(100, 30), false
	var ctx context.Context
	l.onBlur = func(row *entryRow) {
		ctx = row.Handler().Context()
		_, _ = row.Post(func() { posted = true })
		_, _ = widget.ShowDialog(row, widget.DialogConfig{Title: "Invalid"})
	}
	h := viewtest.New(t, l, viewtest.Config{})
	h.ClickAt(pt(9, 9))
	l.ScrollTo(50)
	h.Settle()
	assert.NoError(t, ctx.Err())
	assert.True(t, posted)
	assert.Len(t, h.Root().Layers(), 1)
}

func TestABlurMayAddItemsOrPanicWhileItsItemIsRemoved(t *testing.T) {
	l := newEntryList(3, 30)
	l.entries[0].stored = "old"
	h := viewtest.New(t, l, viewtest.Config{})
	l.onBlur = func(*entryRow) { l.resize(1) }
	h.ClickAt(pt(9, 70))
	l.resize(0)
	h.Frame()
	assert.Same(t, l.entries[0], h.Root().ViewAt(pt(9, 9)).(*entryRow).entry)

	l.onBlur = func(*entryRow) { panic("in OnBlur") }
	h.ClickAt(pt(9, 9))
	assert.Panics(t, func() { l.resize(0) })
	h.CheckRedraw()
	assert.Empty(t, placements(l))
}
