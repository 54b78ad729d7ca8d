package engine

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestArithmeticSaturates(t *testing.T) {
	require.Equal(t, Never-1, Instant(5).Add(math.MaxInt64))
	require.Equal(t, Never-1, Instant(0).Add(math.MaxInt64))
	require.Equal(t, AtOnce+1, Instant(-5).Add(math.MinInt64))
	require.Equal(t, time.Duration(math.MaxInt64), Instant(5).Sub(AtOnce))
	require.Equal(t, time.Duration(-2), Instant(3).Sub(5))
}

func TestFloor(t *testing.T) {
	for _, c := range []struct{ t, origin, want Instant }{
		{25, 3, 23}, {23, 3, 23}, {22, 3, 13}, {25, 103, 23}, {-1, 0, -10}, {25, AtOnce + 1, 23}, {25, Never - 1, 16},
	} {
		require.Equal(t, c.want, c.t.Floor(c.origin, 10), "%+v", c)
	}
}

func TestTimesWithAndWithoutAMonotonicReading(t *testing.T) {
	var c Clock
	now := time.Now()
	require.Zero(t, c.Time(c.Instant(now)).Sub(now))
	require.InDelta(t, int64(c.Instant(now)), int64(c.Instant(now.Round(0))), float64(time.Second))
	require.Less(t, c.Instant(time.Time{}), Instant(math.MinInt64/2))
}
