package viewtest_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestFindGoesByTheNamesThatViewsHaveOrAreGiven(t *testing.T) {
	label, button, box := widget.NewLabel("Label"), widget.NewButton("Button", nil), widget.NewCheckbox("Box", nil)
	hinted, labelled, named := widget.NewTextField(nil), widget.NewTextField(nil), widget.NewButton("X", nil)
	caption, hidden := widget.NewLabel("Old"), widget.NewColumn(widget.NewLabel("Button"))
	hinted.SetPlaceholder("Hint")
	hinted.SetText("Typed")
	labelled.SetPlaceholder("Unused")
	labelled.SetNamedBy(caption)
	caption.SetText("Caption")
	named.SetName("Close")
	hidden.SetHidden(true)
	box.SetEnabled(false)
	s := &spy{T: t}
	column := widget.NewColumn(label, button, box, hinted, caption, labelled, named, hidden, widget.NewSelect([]string{"Value"}, nil))
	h := viewtest.New(s, widget.NewScroll(column), viewtest.Config{Height: 50})
	for name, want := range map[string]view.View{
		"Label": label, "Button": button, "Box": box, "Hint": hinted, "Caption": labelled, "Close": named,
	} {
		assert.Same(t, want, h.Find(name))
	}
	require.Empty(t, s.failure)
	for _, name := range []string{"Typed", "Unused", "X", "Value", "button", ""} {
		assert.Nil(t, h.Find(name))
		assert.Contains(t, s.failure, "no view is named "+strconv.Quote(name))
		assert.Contains(t, s.failure, `*widget.TextField "Caption" at 0,`)
	}
	hidden.SetHidden(false)
	assert.Nil(t, h.Find("Button"))
	assert.Contains(t, s.failure, `2 views are named "Button"`)
	assert.Contains(t, s.failure, `*widget.Label "Button"`)
}

func TestViewsThatNameEachOtherSwapNames(t *testing.T) {
	a, b := widget.NewLabel("a"), widget.NewLabel("b")
	a.SetNamedBy(b)
	b.SetNamedBy(a)
	assert.Equal(t, "ba", view.NameOf(a)+view.NameOf(b))
}

func TestFindSearchesPopupsAndNothingUnderAModalLayer(t *testing.T) {
	s, page := &spy{T: t}, widget.NewButton("OK", nil)
	h := viewtest.New(s, page, viewtest.Config{})
	options := make([]string, 10_000)
	for i := range options {
		options[i] = strconv.Itoa(min(i, 9998))
	}
	choice := widget.NewSelect(options, nil)
	for _, content := range []view.View{widget.NewLabel("Lower"), choice} {
		_, err := widget.ShowDialog(page, widget.DialogConfig{Content: content, Buttons: []string{"OK"}})
		require.NoError(t, err)
	}
	h.MustClick(choice)
	assert.NotSame(t, page, h.Find("OK"))
	h.Click(h.Find("7777"))
	assert.Equal(t, 7777, choice.Selected())
	require.Empty(t, s.failure)

	assert.Nil(t, h.Find("Lower"))
	h.MustClick(choice)
	assert.Nil(t, h.Find("9998"))
	assert.Contains(t, s.failure, "2 options")
}

func TestMustClickScrollsToAViewAndFindsItsLivePart(t *testing.T) {
	far, spacer := widget.NewCheckbox("Far", nil), widget.NewBox(nil)
	spacer.SetSize(0, 1000)
	h := viewtest.New(t, widget.NewScroll(widget.NewColumn(spacer, far)), viewtest.Config{Width: 2000})
	h.MustClick(far)
	assert.True(t, far.Checked())
}

func TestMustClickNamesWhatIsInTheWay(t *testing.T) {
	for want, spoil := range map[string]func(*widget.Stack, *widget.Button){
		`the *widget.Label "Cover" is in the way`: func(s *widget.Stack, _ *widget.Button) { s.Add(widget.NewLabel("Cover")) },
		"the *widget.Stack is disabled":           func(s *widget.Stack, _ *widget.Button) { s.SetEnabled(false) },
		`the *widget.Button "Go" is hidden`:       func(_ *widget.Stack, b *widget.Button) { b.SetHidden(true) },
		"not in this host's tree":                 func(s *widget.Stack, b *widget.Button) { s.Remove(b) },
		"it has no size":                          func(s *widget.Stack, _ *widget.Button) { s.SetPadding(widget.Even(500)) },
		`"Sure?" is in the way`: func(s *widget.Stack, _ *widget.Button) {
			_, err := widget.ShowDialog(s, widget.DialogConfig{Title: "Sure?"})
			require.NoError(t, err)
		},
	} {
		s, b := &spy{T: t}, widget.NewButton("Go", func() { t.Error("clicked, though", want) })
		stack := widget.NewStack(b)
		h := viewtest.New(s, stack, viewtest.Config{})
		spoil(stack, b)
		h.MustClick(b)
		assert.Contains(t, s.failure, `cannot click the *widget.Button "Go"`)
		assert.Contains(t, s.failure, want)
		h.Close()
	}
}

func TestWhatFindReturnsOfALayerCanBeClicked(t *testing.T) {
	options := make([]string, 30)
	for i := range options {
		options[i] = strconv.Itoa(i)
	}
	choice := widget.NewSelect(options, nil)
	h := viewtest.New(t, widget.NewColumn(choice), viewtest.Config{Height: 200})
	for i, option := range options { // one is cut by the popup's edge
		choice.SetSelected(0)
		h.Click(choice)
		h.Click(h.Find(option))
		require.Equal(t, i, choice.Selected())
	}

	answer := -1
	_, err := widget.ShowDialog(choice, widget.DialogConfig{Buttons: []string{"Yes", "No"}, OnClose: func(i int) { answer = i }})
	require.NoError(t, err)
	h.Click(h.Find("No")) // before its first frame
	assert.Equal(t, 1, answer)
}

func TestFindCountsOptionsThatAreOutOfSight(t *testing.T) {
	options := make([]string, 100)
	options[0], options[50], options[99] = "Twice", "Label", "Twice"
	s, choice := &spy{T: t}, widget.NewSelect(options, nil)
	h := viewtest.New(s, widget.NewColumn(choice, widget.NewLabel("Label")), viewtest.Config{})
	h.Click(choice)
	assert.Nil(t, h.Find("Twice"))
	assert.Contains(t, s.failure, `2 options are named "Twice"`)
	assert.Nil(t, h.Find("Label"))
	assert.Contains(t, s.failure, `2 views are named "Label"`)
}

func TestFindLeavesOutTheLabelOfAHiddenView(t *testing.T) {
	s, label, field := &spy{T: t}, widget.NewLabel("Name"), widget.NewTextField(nil)
	field.SetNamedBy(label)
	field.SetHidden(true)
	assert.Nil(t, viewtest.New(s, widget.NewColumn(label, field), viewtest.Config{}).Find("Name"))
	assert.Contains(t, s.failure, `no view is named "Name"`)
}
