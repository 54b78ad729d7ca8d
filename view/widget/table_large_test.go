package widget_test

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func shuffledParts(n int, seed uint64) []part {
	rows := parts(n)
	rand.New(rand.NewPCG(seed, 0)).Shuffle(n, func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	return rows
}

// slowCalls has each call of Compare and Key take a microsecond of the virtual clock.
func slowCalls(r **tableRig) func(*widget.TableConfig[part, int]) {
	return func(c *widget.TableConfig[part, int]) {
		c.Columns[0].Compare = func(a, b part) int { (*r).Loop().Busy(time.Microsecond); return cmp.Compare(a.id, b.id) }
		c.Key = func(p part) int { (*r).Loop().Busy(time.Microsecond); return p.id }
	}
}

func TestALargeTableSortsAndReplacesItsRowsInShortDispatches(t *testing.T) {
	const n = 50_000
	var r *tableRig
	r = newTableRig(t, shuffledParts(n, 1), slowCalls(&r))
	looper := r.Loop().Looper
	var longest time.Duration
	looper.Observe(mainloop.Observer{End: func(d mainloop.Dispatch) {
		if d.Kind != mainloop.KindBarrier {
			longest = max(longest, d.Duration)
		}
	}})
	instantly := func(do func()) {
		start := looper.Now()
		do()
		longest = max(longest, looper.Now().Sub(start))
	}

	r.table.RequestFocus()
	r.Key('a', input.ModShortcut)
	instantly(func() { r.table.SetSort(0, true) })
	r.Advance(5 * viewtest.FrameInterval)
	assert.Equal(t, []int{n - 1, n - 2}, r.inSight()[:2], "the rows in sight take little more than one comparison for each row")

	instantly(func() { r.table.SetRows(shuffledParts(n+1, 2)) })
	r.Advance(5 * time.Second)
	assert.Equal(t, []int{n, n - 1}, r.inSight()[:2])
	instantly(func() { assert.Len(t, r.table.Selected(), n) })
	assert.Less(t, longest, 3*time.Millisecond)
}

func TestAKeyStraightAfterASortActsOnTheNewOrder(t *testing.T) {
	r := newTableRig(t, parts(9000), nil)
	r.table.RequestFocus()
	r.table.SetSort(0, true)
	r.Root().Push(keyDown(input.KeyHome))
	assert.Equal(t, []int{8999}, r.selected())
}

func TestSelectedAnswersForRowsThatAreNotShownYet(t *testing.T) {
	r := newTableRig(t, parts(9000), nil)
	r.table.SetSelected(part{id: 1}, part{id: 2}, part{id: 8999})
	r.table.SetSort(0, true)
	assert.Equal(t, []int{8999, 2, 1}, r.selected())
	r.Settle()
	rows := parts(8000)
	rows[2].size = 77
	r.table.SetRows(rows)
	want := []part{{2, 77}, {1, 1}}
	assert.Equal(t, want, r.table.Selected())
	r.calls = 0
	r.table.Selected()
	assert.Less(t, r.calls, 10, "the rows are matched only once")

	r.table.SetRows(rows[2:]) // which wait behind the others
	assert.Equal(t, want[:1], r.table.Selected())
	r.Settle()
	assert.Equal(t, want[:1], r.table.Selected())
}

func TestARowThatIsSelectedWhileNewRowsAreOnTheirWayStaysSelected(t *testing.T) {
	r := newTableRig(t, parts(9000), nil)
	r.click("p0", 0)
	r.table.SetRows(shuffledParts(9000, 1))
	r.Root().Push(keyDown(input.KeyDown))
	r.Settle()
	assert.Equal(t, []int{1}, r.selected())
}

func TestSelectedSortsNoMoreThanItMust(t *testing.T) {
	const n = 50_000
	r := newTableRig(t, shuffledParts(n, 1), nil)
	r.table.SetSelected(parts(3000)...)
	r.table.SetSort(0, false)
	r.calls = 0
	assert.True(t, slices.Equal(parts(3000), r.table.Selected()))
	assert.Less(t, r.calls, n)

	r.table.SetSelected(parts(n)...)
	r.Settle()
	assert.Less(t, testing.AllocsPerRun(1, func() { r.table.Selected() }), 3.0, "the result does not grow by steps")
}

func TestSelectedCountSortsNothing(t *testing.T) {
	const n = 50_000
	r := newTableRig(t, shuffledParts(n, 1), nil)
	assert.Zero(t, r.table.SelectedCount())
	r.table.RequestFocus()
	r.Key('a', input.ModShortcut)
	r.table.SetSort(0, false)
	r.calls = 0
	assert.Equal(t, n, r.table.SelectedCount())
	assert.Zero(t, r.calls)

	r.Settle()
	r.table.SetRows(shuffledParts(n-7, 2))
	r.calls = 0
	assert.Equal(t, n-7, r.table.SelectedCount(), "of the rows that are not shown yet")
	assert.Less(t, r.calls, 3*n)
}

func TestARowThatStaysInItsPlaceIsNotSearchedFor(t *testing.T) {
	const n = 50_000
	r := newTableRig(t, parts(n), nil)
	r.table.SetSelected(part{id: n - 1})
	r.calls = 0
	r.table.SetRows(parts(n + 1))
	assert.Equal(t, []int{n - 1}, r.selected())
	assert.Less(t, r.calls, 10)
}

func TestRowsThatKeepComingAreShown(t *testing.T) {
	var r *tableRig
	r = newTableRig(t, nil, slowCalls(&r))
	r.table.SetSort(0, true)
	const n = 50_000 // which take several frames to sort
	for i := range 20 {
		r.table.SetRows(parts(n + i))
		r.Frame()
	}
	assert.Greater(t, r.inSight()[0], n)
	r.Advance(time.Second)
	assert.Equal(t, n+18, r.inSight()[0])
}

func TestSortingGoesOnWhenATableIsAttachedAgain(t *testing.T) {
	r := newTableRig(t, parts(9000), nil)
	r.table.SetSort(0, true)
	require.NoError(t, r.Root().SetContent(widget.NewLabel("")))
	r.Settle()
	require.NoError(t, r.Root().SetContent(r.table))
	r.Settle()
	assert.Equal(t, 8999, r.inSight()[0])
}

// The model sorts at once. The table is stopped in the middle of its work by keys, sorts and new rows.
func TestATableAgreesWithAPlainSort(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 1))
		var r *tableRig
		r = newTableRig(t, nil, slowCalls(&r))
		r.table.RequestFocus()
		var given []part
		model := func() []part {
			rows := slices.Clone(given)
			if column, descending := r.table.Sort(); column >= 0 {
				slices.SortStableFunc(rows, func(a, b part) int {
					if descending {
						a, b = b, a
					}
					return []int{cmp.Compare(a.id, b.id), cmp.Compare(a.size, b.size)}[column]
				})
			}
			return rows
		}
		selected := map[int]bool{}
		for step := range 12 {
			if random.IntN(2) == 0 {
				given = shuffledParts([]int{0, 3, 40, 2500, 6000}[random.IntN(5)], random.Uint64())
				r.table.SetRows(given)
				maps.DeleteFunc(selected, func(id int, _ bool) bool { return id >= len(given) })
			}
			r.table.SetSort(random.IntN(3)-1, random.IntN(2) == 0)
			rows := model()
			if len(rows) > 0 && random.IntN(2) == 0 {
				from := random.IntN(len(rows))
				r.table.SetSelected(rows[from]) // which shows the newest rows, before they are all sorted
				r.Key(input.KeyEnd, input.ModShift)
				clear(selected)
				for _, p := range rows[from:] {
					selected[p.id] = true
				}
			}
			want := slices.DeleteFunc(slices.Clone(rows), func(p part) bool { return !selected[p.id] })
			if step%2 == 0 {
				require.True(t, slices.Equal(want, r.table.Selected()), "seed %d, step %d: the selection, at once", seed, step)
			}
			r.Advance(3 * viewtest.FrameInterval)
			require.True(t, slices.Equal(want, r.table.Selected()), "seed %d, step %d: the selection", seed, step)
			ids := r.inSight()
			require.Equal(t, len(rows) == 0, len(ids) == 0)
			for i, id := range ids {
				top := slices.IndexFunc(rows, func(p part) bool { return p.id == ids[0] })
				require.Equal(t, rows[top+i].id, id, "seed %d, step %d", seed, step)
			}
			r.CheckRedraw()
		}
		r.Close()
	}
}

// The time is from a change of the order until the rows in sight are drawn, and the rest are sorted too.
func BenchmarkTableSortsAMillionRows(b *testing.B) {
	r := newTableRig(b, shuffledParts(1_000_000, 1), nil)
	for descending := false; b.Loop(); descending = !descending {
		r.table.SetSort(0, descending)
		r.Frame()
	}
}
