package widget_test

import (
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

var places = []string{"Aachen", "Bern", "bonn", "New Delhi", "New York", "Éire", "Москва"}

// A selectRig is a focused Select over a button, Next.
type selectRig struct {
	*viewtest.Host
	*widget.Select
	changes []int
}

func newSelectRig(t *testing.T, options []string) *selectRig {
	r := new(selectRig)
	r.Select = widget.NewSelect(options, func(i int) { r.changes = append(r.changes, i) })
	r.SetName("Place")
	r.RequestFocus()
	r.Host = viewtest.New(t, widget.NewColumn(r.Select, widget.NewButton("Next", func() { t.Error("Next was pressed") })), viewtest.Config{})
	return r
}

func (r *selectRig) isOpen() bool { return len(r.Root().Layers()) > 0 }

func press(h *viewtest.Host, codes ...input.KeyCode) {
	for _, code := range codes {
		h.Key(code)
	}
}

func TestSelectKeys(t *testing.T) {
	const up, down, enter, space, escape = input.KeyUp, input.KeyDown, input.KeyEnter, input.KeySpace, input.KeyEscape
	for name, c := range map[string]struct {
		keys []input.KeyCode
		want []int
	}{
		"closed":          {[]input.KeyCode{up, down, down, up, input.KeyEnd, down, input.KeyHome, input.KeyPageDown}, []int{1, 2, 1, 6, 0, 6}},
		"Space and Enter": {[]input.KeyCode{space, down, down, enter}, []int{2}},
		"Enter and Space": {[]input.KeyCode{enter, input.KeyEnd, down, up, space}, []int{5}},
		"F4":              {[]input.KeyCode{input.KeyF4, down, input.KeyF4}, []int{1}},
		"Escape":          {[]input.KeyCode{space, down, escape}, nil},
		"the same again":  {[]input.KeyCode{space, up, enter}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			r := newSelectRig(t, places)
			press(r.Host, c.keys...)
			assert.Equal(t, c.want, r.changes)
			assert.False(t, r.isOpen())
			assert.True(t, r.Focused())
			r.CheckRedraw()
		})
	}
}

func TestSelectOpensOnAltDownAndTabChoosesAndGoesOn(t *testing.T) {
	r := newSelectRig(t, places)
	r.Key(input.KeyDown, input.ModAlt)
	press(r.Host, input.KeyDown, input.KeyTab)
	assert.Equal(t, "Bern", r.Text())
	assert.Equal(t, "Next", focused(r.Host))
}

func TestAHeldEnterOpensOrClosesASelectOnce(t *testing.T) {
	r := newSelectRig(t, places)
	for _, want := range []bool{true, false} {
		r.Send(keyDown(input.KeyEnter), repeat(input.KeyEnter), keyUp(input.KeyEnter))
		assert.Equal(t, want, r.isOpen())
	}
}

func TestTypingInASelectFindsAnOptionByItsStart(t *testing.T) {
	for typed, want := range map[string]string{
		"b": "Bern", "BO": "bonn", "bb": "bonn", "bbb": "Bern", "aa": "Aachen", "new y": "New York",
		"é": "Éire", "МОС": "Москва", "x": "Aachen", "ork": "Aachen", "bex": "Bern",
	} {
		for _, open := range []string{"", "\n"} {
			r := newSelectRig(t, places)
			r.Type(open + typed + open)
			assert.Equal(t, want, r.Text(), "%q", open+typed)
			assert.False(t, r.isOpen())
			r.Advance(2 * time.Second)
			r.Type("new d")
			assert.Equal(t, "New Delhi", r.Text(), "after a pause")
			r.Close()
		}
	}
}

// typeAs presses a key whose code is not the text that it brings, if it brings any.
func typeAs(h *viewtest.Host, code input.KeyCode, text string) {
	if h.Send(keyDown(code)); text != "" {
		h.Send(input.Text{Text: text})
	}
	h.Send(keyUp(code))
}

func TestASelectIsSearchedByTheTextAndNotByTheKeys(t *testing.T) {
	for _, open := range []string{"", "\n"} {
		r := newSelectRig(t, []string{"none", "4 days", "$5", "Essen", "Éire", "東北", "東京"})
		for i, typing := range []func(){
			func() { typeAs(r.Host, '4', "$") },
			func() { typeAs(r.Host, '´', ""); typeAs(r.Host, 'e', "é") },
			func() { r.Send(input.Text{Text: "東京"}) },
		} {
			r.Type(open)
			typing()
			r.Type(open)
			r.Advance(2 * time.Second)
			assert.Equal(t, []int{2, 4, 6}[:i+1], r.changes)
		}
		r.Close()
	}
}

func TestSelectByPointer(t *testing.T) {
	r := newSelectRig(t, places)
	r.Click(r.Select)
	r.Hover(r.Find("bonn"))
	r.CheckRedraw()
	assert.Empty(t, r.changes)
	r.Type("\n")

	r.Click(r.Select)
	r.Click(r.Find("Bern")) // which lies over Next
	r.Click(r.Select)
	r.Click(r.Select)
	assert.False(t, r.isOpen())

	r.Click(r.Select)
	r.Drag(r.Bounds(r.Find("Éire")).Center(), pt(2, 2), time.Second)
	assert.True(t, r.isOpen(), "sliding off backs out")
	p := r.Bounds(r.Find("Aachen")).Center()
	r.Send(finger(1, input.Press, p), finger(1, input.Release, p))
	assert.Equal(t, []int{2, 1, 0}, r.changes)
}

func TestSelectOfTenThousandHoldsAFewViewsAndScrolls(t *testing.T) {
	options := make([]string, 10_000)
	for i := range options {
		options[i] = "Option " + strconv.Itoa(i)
	}
	r := newSelectRig(t, options)
	r.SetSelected(5000)
	r.Click(r.Select)
	list := r.Root().Layers()[0].Content()
	rows := slices.Collect(view.BaseOf(list).Children())
	assert.Less(t, len(rows), 15)
	assert.True(t, slices.ContainsFunc(rows, func(v view.View) bool { return view.NameOf(v) == "Option 5000" }))

	box := r.Bounds(list)
	assert.LessOrEqual(t, box.Max().Y, float32(300))
	r.Wheel(box.Center(), 3)
	r.Swipe(box.Center(), box.Min(), 100*time.Millisecond)
	r.ClickAt(box.Center()) // stops the fling
	r.ClickAt(box.Max().Sub(pt(3, 30)))
	r.Settle()
	r.CheckRedraw()
	require.True(t, r.isOpen())
	r.Type("option 9876\n")
	assert.Equal(t, []int{9876}, r.changes)
}

func TestSelectSetters(t *testing.T) {
	options := []string{"a", "b"}
	r := newSelectRig(t, options)
	options[1] = "changed"
	r.SetSelected(1)
	assert.Equal(t, "b", r.Text())
	assert.PanicsWithValue(t, "widget: cannot select option 2 of 2", func() { r.SetSelected(2) })
	r.Type(" ")
	r.SetOptions(nil)
	r.Type(" \na")
	press(r.Host, input.KeyDown, input.KeyEnd)
	assert.False(t, r.isOpen())
	assert.Equal(t, -1, r.Selected())
	assert.Empty(t, r.changes)
	r.CheckRedraw()
}

func TestEscapeClosesASelectBeforeItsDialog(t *testing.T) {
	a := newAsker(t, widget.NewSelect(places, nil))
	a.Type("  ")
	a.ClickAt(pt(2, 2))
	a.Type(" ")
	a.Key(input.KeyEscape)
	assert.Empty(t, a.answers)
	a.Type(" ")
	a.dialog.Close()
	assert.Empty(t, a.Root().Layers())
	assert.Equal(t, "Ask", focused(a.Host))
}

func TestAnOpenSelectKeepsItsWidthAsTheWindowChanges(t *testing.T) {
	r := newSelectRig(t, places)
	r.Type(" ")
	for _, scale := range []float32{1, 1.5} {
		r.Resize(300*scale, 200, scale)
		assert.Equal(t, r.Bounds(r.Select).W, r.Bounds(r.Root().Layers()[0].Content()).W)
		r.CheckRedraw()
	}
}
