package atspi

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

const screen, window system = 0, 1

func TestTreeAndExtents(t *testing.T) {
	form, field := widget.NewForm(), widget.NewTextField(nil)
	form.Add("Name\x00\xff", field)
	r, frame := start(t, widget.NewColumn(form))
	assert.Equal(t, "application", r.app().call("Accessible.GetRoleName"))
	assert.Equal(t, "Test", frame.name())
	assert.True(t, frame.has("active"))
	require.Len(t, frame.children(), 2, "no containers")

	label, entry := frame.child(0), frame.child(1)
	assert.Equal(t, "Name\uFFFD\uFFFD", entry.name())
	assert.Equal(t, "1", entry.call("Accessible.GetIndexInParent"))
	assert.Contains(t, entry.get("Accessible.Parent"), frame.Path)
	assert.Equal(t, fmt.Sprintf("[[2 [[%s %s]]]]", label.Name, label.Path), entry.call("Accessible.GetRelationSet"))
	var at view.Point
	var size view.Rect
	r.do(func() { at, size = field.ToWindow(view.Point{}), field.Bounds() })
	assert.Equal(t, fmt.Sprint([]float32{2 * at.X, 2 * at.Y, 2 * size.W, 2 * size.H}), entry.call("Component.GetExtents", window))
	x, y := int32(1000+2*at.X), int32(500+2*at.Y)
	assert.Equal(t, fmt.Sprint(x, y), entry.call("Component.GetPosition", screen))
	assert.Equal(t, entry, frame.follow("Component.GetAccessibleAtPoint", x, y, screen))
	assert.Equal(t, nothing, frame.follow("Component.GetAccessibleAtPoint", x, y-1, screen).reference)
}

func TestActionsAndValuesAreTheUsers(t *testing.T) {
	var did []string
	note := func(v ...any) { did = append(did, fmt.Sprint(v...)) }
	button, slider := widget.NewButton("Go", func() { note("go") }), widget.NewSlider(0, 10, func(v float64) { note(v) })
	r, frame := start(t, widget.NewColumn(button, widget.NewCheckbox("On", func(on bool) { note(on) }), slider,
		widget.NewSelect([]string{"a", "b"}, func(i int) { note("option ", i) })))
	set := func(v any) error {
		return frame.child(2).try(properties+".Set", prefix+"Value", "CurrentValue", dbus.MakeVariant(v)).Err
	}
	assert.Equal(t, "true", frame.child(0).call("Action.DoAction", int32(0)))
	assert.Equal(t, "false", frame.child(0).call("Action.DoAction", int32(1)))
	frame.child(1).call("Action.DoAction", int32(0))
	assert.True(t, frame.child(1).has("checked"), "a client reads what it wrote")
	require.NoError(t, set(99.0))
	assert.Equal(t, "10", frame.child(2).get("Value.CurrentValue"))
	assert.Error(t, set(math.NaN()))
	assert.Error(t, set("ten"))
	assert.Equal(t, "true", frame.child(3).call("Selection.SelectChild", int32(1)))
	assert.Equal(t, "false", frame.child(3).call("Selection.SelectChild", int32(2)))
	assert.Equal(t, "b", frame.child(3).follow("Selection.GetSelectedChild", int32(0)).name())
	assert.Equal(t, []string{"StateChanged checked 1", "PropertyChange accessible-value 0 10", "AttributesChanged valuetext 0 b", "TextChanged delete 0 a", "TextChanged insert 0 b", "SelectionChanged 0"}, r.expect("SelectionChanged"))

	r.do(func() { slider.SetEnabled(false) })
	require.NoError(t, set(1.0))
	r.do(func() { _, _ = widget.ShowDialog(button, widget.DialogConfig{Title: "Wait", Buttons: []string{"OK"}}) })
	assert.Equal(t, "false", frame.child(0).call("Action.DoAction", int32(0)), "it is under a dialog")
	assert.Equal(t, "false", frame.child(0).call("Component.GrabFocus"))
	r.do(func() { assert.Equal(t, []string{"go", "true", "10", "option 1"}, did) })
}

func TestTextIsCountedInCharacters(t *testing.T) {
	var changes []string
	field := widget.NewTextField(func(s string) { changes = append(changes, s) })
	r, frame := start(t, field)
	f := frame.child(0)
	f.call("EditableText.SetTextContents", "né😀 au")
	f.call("EditableText.InsertText", int32(3), " 日本!", int32(3))
	assert.Equal(t, "9 6", f.get("Text.CharacterCount")+" "+f.get("Text.CaretOffset"))
	assert.Equal(t, "😀 日", f.call("Text.GetText", int32(2), int32(5)))
	assert.Equal(t, "😀 2 3", f.call("Text.GetStringAtOffset", int32(2), uint32(0)))
	assert.Equal(t, "au 7 9", f.call("Text.GetTextAtOffset", int32(9), wordStart))
	assert.Equal(t, "é 1 2", f.call("Text.GetTextBeforeOffset", int32(2), character))
	assert.Equal(t, "日 4 5", f.call("Text.GetTextAfterOffset", int32(3), character))
	f.call("Text.SetSelection", int32(0), int32(1), int32(3))
	assert.Equal(t, "1 3", f.call("Text.GetSelection", int32(0)))
	f.call("EditableText.CutText", int32(1), int32(3))
	f.call("EditableText.PasteText", int32(0))
	f.call("EditableText.DeleteText", int32(3), int32(-1))
	r.do(func() {
		assert.Equal(t, []string{"né😀 au", "né😀 日本 au", "n 日本 au", "é😀n 日本 au", "é😀n"}, changes)
	})
	assert.Equal(t, []string{
		"TextChanged insert 0 né😀 au", "TextCaretMoved 6", "TextChanged insert 3 日本", "TextCaretMoved 3", "TextSelectionChanged 0",
		"TextChanged delete 1 é😀",
	}, r.expect("TextChanged delete"))

	var x, y, width, height int32
	require.NoError(t, f.try("Text.GetCharacterExtents", int32(2), screen).Store(&x, &y, &width, &height))
	assert.InDelta(t, 16, width, 4)
	assert.Equal(t, "2", f.call("Text.GetOffsetAtPoint", x+width/2, y+height/2, screen))

	r.do(func() { field.SetReadOnly(true) })
	assert.Equal(t, "false", f.call("EditableText.SetTextContents", "no"))
}

func TestBoundaries(t *testing.T) {
	const s = "Pi is 3.14. Cafe\u0301 au\nlait\n"
	for _, c := range []struct {
		boundary boundary
		at       int
		want     string
	}{
		{character, 15, "e\u0301"}, {character, len(s), ""}, {wordStart, 2, "Pi "}, {wordStart, 8, "3.14. "}, {wordEnd, 2, " is"},
		{sentenceStart, 8, "Pi is 3.14. "}, {sentenceEnd, 0, "Pi is 3.14."}, {lineStart, 23, "lait\n"}, {lineStart, len(s), ""}, {lineEnd, 23, "\nlait"},
	} {
		from, to := c.boundary.around(s, c.at)
		assert.Equal(t, c.want, s[from:to], "%+v", c)
	}
}

func TestAPasswordNeverReachesTheBus(t *testing.T) {
	field := widget.NewTextField(nil)
	field.SetPassword(true)
	field.SetText("ζξ")
	field.RequestFocus()
	r, frame := start(t, field)
	r.expect("StateChanged focused")
	f := frame.child(0)
	r.do(func() { r.root.Push(input.Text{Text: "ψ"}) })
	assert.Equal(t, []string{"TextChanged insert 2 ●"}, r.expect("TextChanged"))
	f.call("EditableText.InsertText", int32(1), "ω", int32(-1))
	assert.Equal(t, "TextChanged insert 1 ●", r.expect("TextChanged")[1])
	assert.Equal(t, "●●●●", f.call("Text.GetText", int32(0), int32(-1)))
	assert.Equal(t, strconv.Itoa('●'), f.call("Text.GetCharacterAtOffset", int32(0)))
	assert.Equal(t, "false", f.call("EditableText.CutText", int32(0), int32(-1)))
	f.call("EditableText.CopyText", int32(0), int32(-1))
	r.do(func() {
		copied, _ := field.Clipboard()
		assert.Equal(t, "ζωξψ", field.Text()+copied)
	})
}

func TestAMillionRows(t *testing.T) {
	var clicked []int
	list := widget.NewList(widget.ListConfig[*widget.Flex]{
		Count: 1_000_000, RowHeight: 50,
		NewRow: func() *widget.Flex { return widget.NewRow() },
		Bind: func(row *widget.Flex, i int) {
			for old := range row.Children() {
				view.RemoveChild(row, old)
			}
			row.Add(widget.NewLabel("No. "+strconv.Itoa(i+1)), widget.NewButton("Buy", func() { clicked = append(clicked, i) }))
		},
	})
	list.SetSelectable(true)
	r, frame := start(t, list)
	l := frame.child(0)
	assert.Equal(t, "1000000", l.get("Table.NRows"))
	assert.True(t, l.has("manages-descendants"))
	assert.Len(t, l.children(), 6)
	firstButton, far := l.child(0).child(1), l.follow("Table.GetAccessibleAt", int32(765_432), int32(0))
	assert.Equal(t, "map[posinset:765433 setsize:1000000 table-cell-index:765432 toolkit:uiloop]", far.call("Accessible.GetAttributes"))
	assert.False(t, far.has("showing"))

	l.call("Component.GrabFocus")
	l.call("Table.AddRowSelection", int32(765_432))
	assert.Equal(t, far, l.child(5))
	assert.Equal(t, "5 true", far.call("Accessible.GetIndexInParent")+" "+l.call("Table.IsRowSelected", int32(765_432)))
	assert.Equal(t, "No. 765433 Buy", far.name())
	assert.True(t, far.has("showing") && far.has("selected") && far.has("focused"))
	assert.Equal(t, []string{"StateChanged focused 1", "VisibleDataChanged 0", "SelectionChanged 0", "StateChanged focused 1", "ActiveDescendantChanged 5"}, r.expect("Active"))
	assert.ErrorContains(t, firstButton.try("Action.DoAction", int32(0)).Err, "No such object")
	far.child(1).call("Action.DoAction", int32(0))
	r.do(func() {
		assert.Equal(t, []int{765_432}, clicked)
		list.SetCount(2_000_000)
	})
	assert.Equal(t, []string{"RowInserted 1000000"}, r.expect("Row"))

	r.do(func() { list.SetCount(maxListed) })
	r.expect("RowDeleted 200")
	assert.Equal(t, "list box", l.call("Accessible.GetRoleName"))
	assert.Len(t, l.children(), maxListed)
	assert.Equal(t, "true", l.call("Selection.SelectChild", int32(7)))
	assert.Equal(t, "No. 8 Buy", l.follow("Selection.GetSelectedChild", int32(0)).name())
}

func TestEventsAreMergedInAFrameAndTheFocusComesLast(t *testing.T) {
	label, a, b := widget.NewLabel("0"), widget.NewButton("A", nil), widget.NewButton("B", nil)
	column := widget.NewColumn(label, a)
	a.RequestFocus()
	r, frame := start(t, column)
	r.expect("StateChanged focused 1")
	gone := frame.child(1)
	r.do(func() {
		for i := range 1000 {
			label.SetText(strconv.Itoa(i))
		}
		column.Add(b)
		b.RequestFocus()
		view.RemoveChild(column, a)
	})
	assert.Equal(t, []string{
		"StateChanged focused 0", "ChildrenChanged remove 1", "ChildrenChanged add 1",
		"PropertyChange accessible-name 0 999", "TextChanged delete 0 0", "TextChanged insert 0 999", "StateChanged focused 1",
	}, r.expect("StateChanged focused 1"))
	assert.ErrorContains(t, gone.try("Accessible.GetRole").Err, "No such object")

	r.do(func() { b.SetName("Nothing is drawn") })
	r.expect("PropertyChange accessible-name 0 Nothing is drawn")
	r.do(func() { r.root.Push(input.Focus{}) })
	assert.Equal(t, []string{"StateChanged focused 0", "StateChanged active 0", "Deactivate 0 Test"}, r.expect("Deactivate"))
	r.do(func() { r.hidden = true; r.root.SetVisible(false); r.window.Moved() })
	r.expect("StateChanged showing 0")
	assert.Equal(t, "true", frame.child(1).call("Action.DoAction", int32(0)), "with no frames")

	_, second := r.open("Second", widget.NewLabel("Hi"))
	assert.Contains(t, r.expect("Create"), "ChildrenChanged add 1")
	assert.Equal(t, "Second", r.app().child(1).name())
	r.do(func() { r.root.Push(input.Focus{Focused: true}) })
	r.expect("Activate 0 Test")
	r.do(second.Close)
	assert.Subset(t, r.expect("Activate 0 Test"), []string{"Destroy 0 Second", "ChildrenChanged remove 1"})
}

func TestAFieldGetsTheFocusBeforeItsCaretMoves(t *testing.T) {
	field := widget.NewTextField(nil)
	field.SetText("abc")
	r, _ := start(t, field)
	r.do(func() {
		field.Select(0, 1)
		field.RequestFocus()
	})
	assert.Equal(t, []string{"StateChanged focused 1", "TextCaretMoved 1", "TextSelectionChanged 0"}, r.expect("TextSelection"))
}

// Every method of every object, with no arguments and with wild ones of the right types.
func TestNoRequestGoesWrong(t *testing.T) {
	field := widget.NewTextField(nil)
	field.SetText("héllo wörld. Bye")
	r, frame := start(t, widget.NewColumn(field, widget.NewLabel("bad \xff\x00"), widget.NewButton("", nil), widget.NewSelect([]string{"a"}, nil),
		widget.NewSlider(0, 1, nil), widget.NewList(widget.ListConfig[*view.Base]{Count: 999, NewRow: func() *view.Base { return new(view.Base) }, Bind: func(*view.Base, int) {}})))
	for _, n := range append(frame.children(), r.app(), frame, frame.child(3).child(0), frame.child(5).child(0)) {
		for _, a := range apis {
			require.NoError(t, n.try(properties+".GetAll", prefix+a.name).Err)
			for name, fn := range a.methods {
				for _, args := range wildArguments(fn) {
					if err := n.try(a.name+"."+name, args...).Err; err != nil && !strings.Contains(err.Error(), "interface") {
						assert.Equal(t, dbus.ErrMsgInvalidArg.Error(), err.Error(), "%s.%s%v", a.name, name, args)
					}
				}
			}
		}
	}
	for _, path := range []dbus.ObjectPath{"/", nodePaths + "0", nodePaths + "x_y", frame.Path + "_1", frame.child(5).Path + "_1000"} {
		assert.Error(t, node{r, reference{frame.Name, path}}.try("Accessible.GetRole").Err, path)
	}
}

func wildArguments(method any) [][]any {
	sets := [][]any{nil}
	for _, v := range []int32{0, -7, 3, math.MaxInt32} {
		var args []any
		for t := range reflect.TypeOf(method).Ins() {
			switch t.Kind() {
			case reflect.Struct:
			case reflect.String, reflect.Bool:
				args = append(args, reflect.Zero(t).Interface())
			default:
				args = append(args, reflect.ValueOf(v).Convert(t).Interface())
			}
		}
		sets = append(sets, args)
	}
	return sets
}
