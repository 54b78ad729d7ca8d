//go:build windows && !uiloop_portable

package poll_test

import (
	"runtime"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/windows"

	"github.com/uiloop/uiloop/internal/engine"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop/poll"
)

func TestAMessageEndsAWaitOnlyWhenAskedFor(t *testing.T) {
	runtime.LockOSThread() // and the thread ends with the test, queue and all
	const wmApp, keep, remove = 0x8000, 0, 1
	user32, thread := windows.NewLazySystemDLL("user32.dll"), windows.GetCurrentThreadId()
	peek := func(flags uintptr) bool {
		var msg [8]uint64
		found, _, _ := user32.NewProc("PeekMessageW").Call(uintptr(unsafe.Pointer(&msg)), 0, 0, 0, flags)
		return found != 0
	}
	require.False(t, peek(keep)) // gives the thread a queue

	p := newPoller(t)
	require.NoError(t, engine.PollerOf(p).WakeOnMessages(true))
	expect(t, p, short, poll.TimedOut)
	whilePolling(t, p, func() {
		posted, _, err := user32.NewProc("PostThreadMessageW").Call(uintptr(thread), wmApp, 0, 0)
		assert.NotZero(t, posted, err)
	})
	expect(t, p, testkit.Patience, poll.Woken)

	require.True(t, peek(keep))
	expect(t, p, testkit.Patience, poll.Woken) // though it is no longer new

	require.NoError(t, engine.PollerOf(p).WakeOnMessages(false))
	expect(t, p, short, poll.TimedOut)
	require.True(t, peek(remove))
}

func TestAWaitOutlastsItsNapAndAllocatesNothing(t *testing.T) {
	p := newPoller(t)
	start := now()
	expect(t, p, 50*time.Millisecond, poll.TimedOut)
	require.GreaterOrEqual(t, now().Sub(start), 50*time.Millisecond)
	require.Zero(t, testing.AllocsPerRun(20, func() {
		p.Wake()
		_, _ = p.PollOnce(short)
	}))
}
