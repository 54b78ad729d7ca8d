package window

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestCountedVsyncsGiveTheTrueRate(t *testing.T) {
	const interval = time.Second / 144
	g, start := newGrid(0), time.Now()
	assert.Equal(t, time.Second/60, g.interval)
	for count := uint64(1000); count < 1100; count += 40 {
		g.counted(start.Add(time.Duration(count)*interval), count)
	}
	assert.Equal(t, interval, g.interval)
	g.counted(g.at.Add(time.Second), g.count+1)
	assert.Equal(t, interval, g.interval, "after a display has slept")
}

func TestNoticedVsyncsPullTheGridDespiteALateOne(t *testing.T) {
	g, start := newGrid(50), time.Now()
	g.noticed(start.Add(8 * time.Millisecond))
	offset := func() time.Duration { return g.at.Sub(start) % g.interval }
	for i := range 60 {
		g.noticed(start.Add(time.Duration(i+1) * g.interval))
	}
	assert.Less(t, offset(), 100*time.Microsecond)
	g.noticed(start.Add(61*g.interval + 8*time.Millisecond))
	assert.Less(t, offset(), 1100*time.Microsecond)
}
