package widget_test

import (
	"runtime"
	"runtime/debug"
	"runtime/pprof"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// A numberList has rows 20 high that show consecutive numbers from base.
type numberList struct {
	*widget.List
	base, made, bound int
	onBind            func(index int)
}

func newNumberList(count int) *numberList {
	l := new(numberList)
	l.List = widget.NewList(widget.ListConfig[*widget.Label]{
		Count: count, RowHeight: 20,
		NewRow: func() *widget.Label {
			l.made++
			return widget.NewLabel("")
		},
		Bind: func(row *widget.Label, i int) {
			l.bound++
			row.SetText(strconv.Itoa(l.base + i))
			if l.onBind != nil {
				l.onBind(i)
			}
		},
	})
	return l
}

// shown returns where each number in sight is.
func (l *numberList) shown() map[int]float32 {
	tops := map[int]float32{}
	for row := range l.Children() {
		if r := view.BaseOf(row).Placement(); r.Max().Y > 0.01 && r.Y < l.Bounds().H-0.01 {
			n, _ := strconv.Atoi(row.(*widget.Label).Text())
			tops[n] = r.Y
		}
	}
	return tops
}

func fling(h *viewtest.Host) { h.Drag(pt(50, 280), pt(50, 20), 4*viewtest.FrameInterval) }

func TestListThatStartedEmptyScrollsToItsFirstItems(t *testing.T) {
	l := newNumberList(0)
	h := viewtest.New(t, l, viewtest.Config{})
	l.SetCount(200)
	l.ScrollTo(50)
	h.CheckRedraw()
	first, end := l.Visible()
	assert.Equal(t, [2]int{50, 65}, [2]int{first, end})
}

func TestListHoldsOnlyWhatIsInSight(t *testing.T) {
	l := newNumberList(widget.MaxRows)
	h := viewtest.New(t, l, viewtest.Config{})
	assert.Len(t, placements(l), 15)

	l.ScrollTo(2_000_000_001)
	h.Frame()
	assert.Len(t, placements(l), 15)
	h.Wheel(pt(9, 9), 1.0/64)
	assert.EqualValues(t, 19, l.shown()[2_000_000_002], "far down, it still moves by one pixel")

	fling(h)
	h.Settle()
	l.ScrollTo(widget.MaxRows)
	h.CheckRedraw()
	assert.EqualValues(t, 280, l.shown()[widget.MaxRows-1])
	assert.Less(t, l.made, 25)
}

func TestListMeasuresARowWhenGivenNoHeight(t *testing.T) {
	l := widget.NewList(widget.ListConfig[*widget.Button]{
		NewRow: func() *widget.Button { return widget.NewButton("", nil) },
		Bind:   func(b *widget.Button, i int) { b.SetText(strconv.Itoa(i)) },
	})
	h := viewtest.New(t, l, viewtest.Config{Height: 320})
	l.SetCount(1000)
	l.ScrollTo(500)
	visible := func() [2]int {
		h.CheckRedraw()
		first, end := l.Visible()
		return [2]int{first, end}
	}
	assert.Equal(t, [2]int{500, 510}, visible())
	theme := view.LightTheme()
	theme.ControlHeight = 64
	h.Root().SetTheme(theme)
	assert.Equal(t, [2]int{500, 505}, visible())
}

func TestListFollowsItsEndUntilScrolledAway(t *testing.T) {
	l := newNumberList(3)
	l.SetFollow(true)
	h := viewtest.New(t, l, viewtest.Config{})
	stream := func() {
		for range 30 {
			l.SetCount(l.Count() + 7)
			h.Frame()
		}
	}
	stream()
	assert.EqualValues(t, 280, l.shown()[l.Count()-1])

	h.Root().Push(input.Wheel{Position: pt(9, 9), Delta: pt(0, -1)})
	stream()
	assert.False(t, l.AtEnd())
	before := l.shown()
	stream()
	assert.Equal(t, before, l.shown())

	h.Root().Push(input.Wheel{Position: pt(9, 9), Delta: pt(0, 999)})
	stream()
	assert.EqualValues(t, 280, l.shown()[l.Count()-1])
}

func TestDropFirstKeepsTheRowsStill(t *testing.T) {
	l := newNumberList(1000)
	l.ScrollTo(500)
	h := viewtest.New(t, l, viewtest.Config{})
	before, bound := l.shown(), l.bound
	l.base += 400
	l.DropFirst(400)
	h.CheckRedraw()
	assert.Equal(t, before, l.shown())
	assert.Equal(t, bound, l.bound)

	l.base += 105
	l.DropFirst(105)
	h.CheckRedraw()
	assert.Contains(t, l.shown(), 519)
	assert.Zero(t, l.shown()[505])
}

func TestRecycledRowLosesItsWorkAndHandsOnTheFocus(t *testing.T) {
	ran := 0
	l := widget.NewList(widget.ListConfig[*widget.Button]{
		Count: 1000, RowHeight: 30,
		NewRow: func() *widget.Button { return widget.NewButton("", nil) },
		Bind: func(b *widget.Button, i int) {
			if i == 0 {
				_, err := b.Post(func() { ran++ }, mainloop.After(time.Second))
				require.NoError(t, err)
			}
		},
	})
	h := viewtest.New(t, l, viewtest.Config{})
	h.ClickAt(pt(9, 9))
	for range 3 {
		h.Key(input.KeyPageDown)
		h.Advance(200 * time.Millisecond)
	}
	h.Settle()
	first, _ := l.Visible()
	assert.Equal(t, 3*260/30, first)
	assert.Zero(t, ran)
}

func TestFlingBindsRowsBetweenFrames(t *testing.T) {
	l := newNumberList(1_000_000)
	h := viewtest.New(t, l, viewtest.Config{})
	fling(h)
	var phase string
	h.Loop().Observe(mainloop.Observer{Begin: func(d mainloop.Dispatch) {
		if d.Kind == mainloop.KindFrame {
			phase = d.Detail
		}
	}})
	binds := map[string]int{}
	l.onBind = func(int) { binds[phase]++ }
	h.Settle()
	assert.Greater(t, binds["slack"], 50)
	assert.Zero(t, binds["traversal"])
}

func TestPrefetchKeepsToItsDeadline(t *testing.T) {
	l := newNumberList(1_000_000)
	h := viewtest.New(t, l, viewtest.Config{})
	l.onBind = func(int) { h.Loop().Busy(3 * time.Millisecond) }
	for range 30 { // it learns what a row costs
		h.Wheel(pt(9, 9), 0.3)
	}
	var late time.Duration
	h.Root().Choreographer().OnFrame(func(r choreographer.Report) { late = max(late, r.Start.Sub(r.Frame.Time)) })
	h.Frame()
	h.Wheel(pt(9, 9), 1.5) // the next six rows are wanted, and take more than a frame
	l.Animate(func(choreographer.Frame) bool { return true })
	h.Advance(time.Second)
	assert.Zero(t, late)
}

// This looks in the allocation profile, whose stacks tell a frame's own allocations from those
// of other goroutines, and from the caches that Go builds at random for type assertions.
func TestFlingFrameWithNoNewRowAllocatesNothing(t *testing.T) {
	quiet := flingFrames(t, nil)
	require.Greater(t, len(quiet), 10)

	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // a collection would empty the pools
	require.Equal(t, quiet, flingFrames(t, quiet), "the fling is the same each time")
	runtime.GC() // which brings the profile up to date
	var profile strings.Builder
	require.NoError(t, pprof.Lookup("allocs").WriteTo(&profile, 1))
	require.True(t, strings.Contains(profile.String(), ".flingFrames+"), "the other frames' allocations are in the profile")
	for record := range strings.SplitSeq(profile.String(), "\n\n") {
		if strings.Contains(record, ".watchedFrame+") {
			assert.True(t, buildsTypeCache(record), record)
		}
	}
}

// buildsTypeCache reads a profile record's addresses, since its names leave out the runtime's.
func buildsTypeCache(record string) bool {
	return slices.ContainsFunc(strings.Fields(record), func(word string) bool {
		pc, _ := strconv.ParseUint(word, 0, 64) // 0 for any other word
		name := runtime.FuncForPC(uintptr(pc)).Name()
		return name == "runtime.typeAssert" || name == "runtime.interfaceSwitch"
	})
}

func watchedFrame(h *viewtest.Host) { h.Frame() }

// flingFrames flings a list, and returns the numbers of the frames that show no new row.
// It runs the frames that are listed in watched through watchedFrame.
func flingFrames(t *testing.T, watched []int) (quiet []int) {
	l := newNumberList(1_000_000)
	h := viewtest.New(t, l, viewtest.Config{})
	defer h.Close()
	fling(h) // the first grows the buffers
	h.Settle()
	fling(h)
	defer func(rate int) { runtime.MemProfileRate = rate }(runtime.MemProfileRate)
	runtime.MemProfileRate = 1
	for i := range 80 {
		bound, presents := l.bound, h.Presents()
		_, end := l.Visible()
		if slices.Contains(watched, i) {
			watchedFrame(h)
		} else {
			h.Frame()
		}
		if _, now := l.Visible(); now == end && l.bound == bound && h.Presents() > presents {
			quiet = append(quiet, i)
		}
	}
	return quiet
}

func TestBindMayGrowTheList(t *testing.T) {
	l := newNumberList(10)
	l.onBind = func(i int) {
		if i == l.Count()-1 && i < 99 {
			l.SetCount(i + 11)
		}
	}
	h := viewtest.New(t, l, viewtest.Config{})
	h.Settle()
	assert.Equal(t, 20, l.Count())
	assert.Len(t, l.shown(), 15)
}

func TestListRefusesMisuse(t *testing.T) {
	assert.PanicsWithValue(t, "widget: a list can have 0 to 2147483647 rows, not -1", func() { newNumberList(-1) })
	assert.PanicsWithValue(t, "widget: cannot drop 4 rows from a list of 3", func() { newNumberList(3).DropFirst(4) })
	assert.Panics(t, func() { widget.NewList(widget.ListConfig[*widget.Label]{}) })
}

func TestListShowsTheRightRowsWhateverHappens(t *testing.T) {
	scales := rapid.SampledFrom([]float32{1, 1.33, 1.5})
	testkit.Check(t, "100", func(t *rapid.T) {
		l := newNumberList(rapid.IntRange(0, 60).Draw(t, "count"))
		l.SetFollow(rapid.Bool().Draw(t, "follow"))
		l.onBind = func(i int) { require.True(t, i >= 0 && i < l.Count(), "bound row %d of %d", i, l.Count()) }
		h := viewtest.New(t, l, viewtest.Config{Width: 60, Height: 90, Scale: scales.Draw(t, "scale")})
		for range 8 {
			for range rapid.IntRange(1, 3).Draw(t, "changes in a frame") {
				switch n := rapid.IntRange(0, 60).Draw(t, "n"); rapid.IntRange(0, 5).Draw(t, "change") {
				case 0:
					l.SetCount(n)
				case 1:
					l.base += min(n/4, l.Count())
					l.DropFirst(min(n/4, l.Count()))
				case 2:
					l.ScrollTo(n)
				case 3:
					h.Root().Push(input.Wheel{Position: pt(9, 9), Delta: pt(0, float32(n-30)/31)})
				case 4:
					l.base += 1000
					l.Refresh()
				case 5:
					h.Resize(60, float32(30+2*n), scales.Draw(t, "scale"))
				}
			}
			h.CheckRedraw()
			first, end := l.Visible()
			shown := l.shown()
			require.Len(t, shown, end-first)
			for i := first; i < end; i++ {
				require.Contains(t, shown, l.base+i)
				require.InDelta(t, 20*(i-first), shown[l.base+i]-shown[l.base+first], 0.5*float64(i-first))
			}
		}
	})
}

func BenchmarkFlingMillionRows(b *testing.B) {
	l := newNumberList(1_000_000)
	h := viewtest.New(b, l, viewtest.Config{Width: 1920, Height: 1080})
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		if i%60 == 0 {
			h.Drag(pt(50, 900), pt(50, 700), 2*viewtest.FrameInterval)
		}
		h.Frame()
	}
}
