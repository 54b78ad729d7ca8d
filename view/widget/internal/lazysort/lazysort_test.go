package lazysort_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/view/widget/internal/lazysort"
)

func itemsOf(o *lazysort.Order, lo, hi int) (items []int) {
	for i := lo; i < hi; i++ {
		items = append(items, o.At(i))
	}
	return items
}

func TestAnyRangesInAnyStepsGiveTheStableOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := random.IntN(1 << random.IntN(14))
		values, want := make([]int, n), make([]int, n)
		for i, kinds := 0, 1<<random.IntN(12); i < n; i++ {
			values[i], want[i] = random.IntN(kinds), i
		}
		compare := func(a, b int) int { return cmp.Compare(values[a], values[b]) }
		slices.SortStableFunc(want, compare)

		o := lazysort.New(n, compare, random.IntN(n+1)-1)
		for range 30 {
			lo := random.IntN(n + 1)
			hi := min(n, lo+1+random.IntN(40))
			done := o.Work(lo, hi, random.IntN(2*n+1))
			if require.Equal(t, done, o.Sorted(lo, hi)); done && lo < hi {
				require.Equal(t, want[lo:hi], itemsOf(o, lo, hi))
			}
		}
		require.True(t, o.Work(0, n, math.MaxInt))
		require.True(t, slices.Equal(want, itemsOf(o, 0, n)))
	}
}

func TestAPageCostsLittleMoreThanOnePass(t *testing.T) {
	const n = 200_000
	shuffled := rand.New(rand.NewPCG(3, 4)).Perm(n)
	for name, value := range map[string]func(int) int{
		"shuffled": func(i int) int { return shuffled[i] },
		"sorted":   func(i int) int { return i },
		"reversed": func(i int) int { return -i },
		"equal":    func(int) int { return 0 },
	} {
		for lo, passes := range map[int]float64{0: 1.25, n / 2: 2.5, n - 40: 1.25} {
			calls := 0
			o := lazysort.New(n, func(a, b int) int { calls++; return cmp.Compare(value(a), value(b)) }, -1)
			for done := false; !done; {
				before := calls
				done = o.Work(lo, lo+40, 1000)
				assert.Less(t, calls-before, 2500, "a step keeps to its budget")
			}
			assert.Less(t, float64(calls), passes*n, "%s at %d", name, lo)
		}
	}
}

func TestABadComparisonEndsAndLosesNoItem(t *testing.T) {
	const n = 20_000
	calls := 0
	o := lazysort.New(n, func(int, int) int {
		if calls++; calls == 500 {
			panic("once")
		}
		return 1
	}, -1)
	assert.Panics(t, func() { o.Work(0, n, math.MaxInt) })
	assert.True(t, o.Work(0, n, math.MaxInt))
	assert.Less(t, calls, 100*n)
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(itemsOf(o, 0, n)))), n)
}
