package access_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestAViewThatShowsAnotherRowIsAnotherNode(t *testing.T) {
	list := widget.NewList(widget.ListConfig[*widget.Button]{
		Count: 100, RowHeight: 300, NewRow: func() *widget.Button { return widget.NewButton("Delete", nil) }, Bind: func(*widget.Button, int) {},
	})
	h := viewtest.New(t, list, viewtest.Config{Height: 300})
	before := access.Build(h.Root(), nil)
	first := before.Top.Child(0).Child(0).Child(0)
	assert.NotNil(t, access.Build(h.Root(), before).Find(first.ID))

	list.ScrollTo(50)
	h.Frame()
	after := access.Build(h.Root(), before)
	require.Same(t, first.View, after.Top.Child(0).Child(50).Child(0).View)
	assert.Nil(t, after.Find(first.ID))
}

// careless describes itself with what is out of range.
type careless struct {
	view.Base
	description view.Description
}

func (c *careless) Describe() view.Description { return c.description }

func TestADescriptionIsHeldToWhatMakesSense(t *testing.T) {
	c := &careless{description: view.Description{
		Role: 200, Rows: &view.Rows{Count: -1, First: -5, Selected: 7, Select: func(int) {}},
		Text: &view.Text{
			Content: "ab", Anchor: -1, Caret: 9, Select: func(int, int) {},
			Line: func(int) (int, int) { return -1, 9 }, OffsetAt: func(view.Point) int { return 9 },
		},
	}}
	view.AddChild(c, widget.NewLabel("No row"))
	n := access.Build(viewtest.New(t, c, viewtest.Config{}).Root(), nil).Top.Child(0)
	c.description.Text.Content = "changed"
	assert.Equal(t, view.RoleGroup, n.Role)
	assert.Equal(t, []any{"ab", 0, 2}, []any{n.Text.Content, n.Text.Anchor, n.Text.Caret})
	start, end := n.Text.Line(1)
	assert.Equal(t, []int{0, 2, 2}, []int{start, end, n.Text.OffsetAt(view.Point{})})
	assert.Zero(t, n.Count())
	assert.Nil(t, n.Selected())
}

// BenchmarkBuild is what a frame costs for a hundred controls, while a screen reader listens.
func BenchmarkBuild(b *testing.B) {
	form := widget.NewForm()
	for range 50 {
		form.Add("Name", widget.NewTextField(nil))
	}
	root := viewtest.New(b, form, viewtest.Config{}).Root()
	var tree *access.Tree
	for b.Loop() {
		tree = access.Build(root, tree)
	}
}
