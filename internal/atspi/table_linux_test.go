package atspi

import (
	"cmp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uiloop/uiloop/view/widget"
)

func TestATableHasTrueRowsColumnsAndHeaders(t *testing.T) {
	table := widget.NewTable(widget.TableConfig[int, int]{
		Columns: []widget.TableColumn[int]{
			{Title: "Number", Text: strconv.Itoa, Compare: cmp.Compare[int]},
			{Title: "Double", Text: func(n int) string { return strconv.Itoa(2 * n) }},
		},
		Key: func(n int) int { return n },
	})
	rows := make([]int, 1500)
	for i := range rows {
		rows[i] = i
	}
	table.SetRows(rows)
	r, frame := start(t, table)
	n := frame.child(0)
	assert.Equal(t, "table 1500 2", n.call("Accessible.GetRoleName")+" "+n.get("Table.NRows")+" "+n.get("Table.NColumns"))
	assert.True(t, n.has("multiselectable"))
	header := n.follow("Table.GetColumnHeader", int32(0))
	assert.Equal(t, header, n.child(0))
	assert.Equal(t, "Number table column header", header.name()+" "+header.call("Accessible.GetRoleName"))
	assert.Equal(t, "table row 2", n.child(2).call("Accessible.GetRoleName")+" "+n.child(2).call("Accessible.GetIndexInParent"))
	assert.Equal(t, n.child(3).child(1), n.follow("Table.GetAccessibleAt", int32(1), int32(1)))

	far := n.follow("Table.GetAccessibleAt", int32(1200), int32(1))
	assert.Equal(t, "2400", far.name(), "a cell that is out of sight has its text")
	assert.Equal(t, "[1200 1]", far.get("TableCell.Position"))
	assert.Equal(t, "2401", n.call("Table.GetIndexAt", int32(1200), int32(1)))
	assert.False(t, far.has("showing") || far.has("selected"))

	for _, row := range []int32{1200, 700, 3} {
		n.call("Table.AddRowSelection", row)
	}
	n.call("Table.RemoveRowSelection", int32(700))
	assert.Equal(t, "[3 1200]", n.call("Table.GetSelectedRows"))
	assert.True(t, far.has("selected"))

	header.call("Action.DoAction", int32(0))
	header.call("Action.DoAction", int32(0))
	r.expect("RowReordered")
	assert.Contains(t, header.call("Accessible.GetAttributes"), "sort:descending")
	assert.Equal(t, "598", far.name())
	n.call("Component.GrabFocus")
	assert.True(t, n.follow("Table.GetAccessibleAt", int32(1499-700), int32(0)).has("focused"))
}
