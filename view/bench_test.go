package view_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// shapes build a tree of about n views, with target in sight and as deep as any.
var shapes = []struct {
	name  string
	build func(n int, target view.View) view.View
}{
	{"flat", func(n int, target view.View) view.View { return fill(widget.NewColumn(target), n-2) }},
	{"flat-unstretched", func(n int, target view.View) view.View {
		column := fill(widget.NewColumn(target), n-2)
		column.SetAlign(widget.AlignStart)
		return column
	}},
	{"rows", func(n int, target view.View) view.View {
		column := widget.NewColumn(widget.NewRow(widget.NewLabel("name"), target, widget.NewLabel("unit")))
		for range n/4 - 1 {
			column.Add(fill(widget.NewRow(), 3))
		}
		return column
	}},
	{"binary", func(n int, target view.View) view.View { return binaryTree(n, target) }},
	{"deep", func(n int, target view.View) view.View { // 10 levels of 10, or 100 of 100
		for level := 0; level*level < n; level++ {
			target = fill(widget.NewColumn(target), int(math.Sqrt(float64(n)))-1)
		}
		return target
	}},
}

func fill(f *widget.Flex, labels int) *widget.Flex {
	for i := range labels {
		f.Add(widget.NewLabel(fmt.Sprint("label ", i%50)))
	}
	return f
}

func binaryTree(n int, first view.View) view.View {
	if n < 3 {
		return first
	}
	return widget.NewColumn(binaryTree(n/2, first), binaryTree((n-1)/2, widget.NewLabel("label")))
}

func BenchmarkChangeOneLabel(b *testing.B) {
	for _, shape := range shapes {
		for _, n := range []int{100, 10_000} {
			b.Run(fmt.Sprintf("%s/%d", shape.name, n), func(b *testing.B) {
				label := widget.NewLabel("")
				h := viewtest.New(b, widget.NewScroll(shape.build(n, label)), viewtest.Config{Width: 800, Height: 600})
				// The texts are shaped only once, which leaves the tree's cost in plain view.
				texts := [...]string{"12 unread messages", "No messages"}
				b.ReportAllocs()
				for i := 0; b.Loop(); i++ {
					label.SetText(texts[i%2])
					h.Frame()
				}
			})
		}
	}
}

// BenchmarkWholeLife builds, shows and takes apart a tree. The time for each view should not grow with n.
func BenchmarkWholeLife(b *testing.B) {
	for _, n := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			column := widget.NewColumn()
			h := viewtest.New(b, widget.NewScroll(column), viewtest.Config{})
			for b.Loop() {
				for child := range fill(column, n).Children() {
					new(view.Value).MoveTo(child, 1, view.Spring{})
				}
				h.Frame()
				for child := range column.Children() {
					column.Remove(child)
				}
				h.Frame()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/view")
		})
	}
}

func fullHDList(b *testing.B) *viewtest.Host {
	b.Helper()
	tail := strings.Repeat(" the quick brown fox jumps over the lazy dog", 4)
	list := widget.NewList(widget.ListConfig[*widget.Label]{
		Count: 1_000_000, RowHeight: 24,
		NewRow: func() *widget.Label { return widget.NewLabel("") },
		Bind:   func(row *widget.Label, i int) { row.SetText(fmt.Sprint("row ", i, tail)) },
	})
	return viewtest.New(b, list, viewtest.Config{Width: 1920, Height: 1080})
}

// BenchmarkFling times each frame, with the rows that are prefetched before it and a
// copy of what it presents, in the fastest part of the fastest fling.
func BenchmarkFling(b *testing.B) {
	h := fullHDList(b)
	var times []time.Duration
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		if i%30 == 0 {
			b.StopTimer()
			h.Swipe(view.Point{X: 900, Y: 1000}, view.Point{X: 900, Y: 100}, 100*time.Millisecond)
			b.StartTimer()
		}
		start := time.Now()
		h.Frame()
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
}

func BenchmarkFullRedraw(b *testing.B) {
	h := fullHDList(b)
	for b.Loop() {
		view.BaseOf(h.Root().Content()).Invalidate()
		h.Frame()
	}
}
