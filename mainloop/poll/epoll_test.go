//go:build linux && !uiloop_portable

package poll_test

import (
	"os"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// watch registers fd and returns where its events collect.
func watch(t *testing.T, p *poll.Poller, fd int, events poll.Events, keep bool) *[]poll.Events {
	got := new([]poll.Events)
	require.NoError(t, p.AddFd(fd, events, func(e poll.Events) bool {
		*got = append(*got, e)
		return keep
	}))
	return got
}

func TestReadiness(t *testing.T) {
	p, pipe := newPoller(t), testkit.NewPipe(t)
	got := watch(t, p, pipe.R, poll.Input, true)
	expect(t, p, 0, poll.TimedOut)
	expect(t, p, short, poll.TimedOut)
	require.Empty(t, *got)

	pipe.Put()
	expect(t, p, 0, poll.Called)
	expect(t, p, testkit.Patience, poll.Called)
	pipe.Take()
	whilePolling(t, p, pipe.Put)
	expect(t, p, testkit.Patience, poll.Called)
	require.Equal(t, []poll.Events{poll.Input, poll.Input, poll.Input}, *got)
}

func TestOutputErrorAndHangup(t *testing.T) {
	p := newPoller(t)
	once := func(fd int, events poll.Events) poll.Events {
		got := watch(t, p, fd, events, false)
		expect(t, p, 0, poll.Called)
		return (*got)[0]
	}
	pipe := testkit.NewPipe(t)
	require.Equal(t, poll.Output, once(pipe.W, poll.Output))
	pipe.CloseR()
	require.Equal(t, poll.Error, once(pipe.W, 0))

	pipe = testkit.NewPipe(t)
	pipe.Put()
	pipe.CloseW()
	require.Equal(t, poll.Input|poll.Hangup, once(pipe.R, poll.Input))

	pair, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	require.NoError(t, err)
	require.NoError(t, unix.Shutdown(pair[1], unix.SHUT_WR))
	require.Equal(t, poll.Input|poll.Hangup, once(pair[0], poll.Input))
	require.Equal(t, poll.Output, once(pair[0], poll.Output))
	require.NoError(t, unix.Close(pair[0]))
	require.NoError(t, unix.Close(pair[1]))
}

func TestRegistrationLife(t *testing.T) {
	p, pipe := newPoller(t), testkit.NewPipe(t)
	pipe.Put()
	require.False(t, p.RemoveFd(pipe.R))

	removed := watch(t, p, pipe.R, poll.Input, true)
	events, ok := p.Watching(pipe.R)
	require.True(t, ok)
	require.Equal(t, poll.Input, events)
	require.True(t, p.RemoveFd(pipe.R))
	require.False(t, p.RemoveFd(pipe.R))
	expect(t, p, 0, poll.TimedOut)

	replaced := watch(t, p, pipe.R, poll.Input, true)
	once := watch(t, p, pipe.R, poll.Input, false)
	expect(t, p, 0, poll.Called)
	expect(t, p, 0, poll.TimedOut)
	_, ok = p.Watching(pipe.R)
	require.False(t, ok)
	require.Empty(t, *removed)
	require.Empty(t, *replaced)
	require.Len(t, *once, 1)
}

func TestACallbacksResultSparesItsReplacement(t *testing.T) {
	p, pipe := newPoller(t), testkit.NewPipe(t)
	pipe.Put()
	var second *[]poll.Events
	require.NoError(t, p.AddFd(pipe.R, poll.Input, func(poll.Events) bool {
		second = watch(t, p, pipe.R, poll.Input, true)
		return false
	}))
	expect(t, p, 0, poll.Called)
	expect(t, p, 0, poll.Called)
	require.Len(t, *second, 1)
}

func TestIdentsComeBackInTurn(t *testing.T) {
	p := newPoller(t)
	var want []poll.Result
	for ident := range 3 {
		pipe := testkit.NewPipe(t)
		pipe.Put()
		require.NoError(t, p.AddIdent(pipe.R, poll.Input, ident))
		want = append(want, poll.Result{Outcome: poll.Ready, Ident: ident, Fd: pipe.R, Events: poll.Input})
	}
	require.Equal(t, want[0], expect(t, p, -1, poll.Ready))
	p.RemoveFd(want[1].Fd)
	require.Equal(t, want[2], expect(t, p, -1, poll.Ready))
}

func TestCallsRunBeforeCallbacks(t *testing.T) {
	p, pipe := newPoller(t), testkit.NewPipe(t)
	pipe.Put()
	got, ran := watch(t, p, pipe.R, poll.Input, true), false
	callAfter(t, p, 0, func() { ran = len(*got) == 0 })
	expect(t, p, 0, poll.Called)
	require.True(t, ran)
	require.Len(t, *got, 1)
}

func TestMoreReadyDescriptorsThanOneRoundTakes(t *testing.T) {
	p := newPoller(t)
	var all []*[]poll.Events
	for range 100 {
		all = append(all, watch(t, p, testkit.NewPipe(t).W, poll.Output, true))
	}
	expect(t, p, 0, poll.Called)
	expect(t, p, 0, poll.Called)
	for _, got := range all {
		require.NotEmpty(t, *got)
	}
}

func TestUnwatchableDescriptors(t *testing.T) {
	p := newPoller(t)
	file, err := os.CreateTemp(t.TempDir(), "")
	require.NoError(t, err)
	fd := int(file.Fd())
	err = p.AddIdent(fd, poll.Input, 0)
	require.ErrorIs(t, err, unix.EPERM)
	require.ErrorContains(t, err, "regular file")
	require.NoError(t, file.Close())
	for _, fd := range []int{fd, -1} {
		err = p.AddIdent(fd, poll.Input, 0)
		require.ErrorIs(t, err, unix.EBADF)
		require.ErrorIs(t, err, poll.ErrInvalid)
		require.False(t, p.RemoveFd(fd))
	}
}

func TestAStaleEventMissesAReusedNumber(t *testing.T) {
	p, old := newPoller(t), testkit.NewPipe(t)
	fd := old.R
	watch(t, p, fd, poll.Input, false)
	old.CloseW()
	var got *[]poll.Events
	callAfter(t, p, 0, func() { // runs when the hang-up has been fetched
		old.CloseR()
		p.RemoveFd(fd)
		require.Equal(t, fd, testkit.NewPipe(t).R)
		got = watch(t, p, fd, poll.Input, false)
	})
	expect(t, p, 0, poll.Called)
	require.Empty(t, *got)
	require.True(t, p.RemoveFd(fd))
}

func TestRaceNumbersClosedAndReused(t *testing.T) {
	p := newPoller(t)
	var wg sync.WaitGroup
	wg.Go(func() {
		for _, err := p.PollOnce(-1); err == nil; _, err = p.PollOnce(-1) {
		}
	})
	for range 1000 {
		old := testkit.NewPipe(t)
		fd := old.R
		require.NoError(t, p.AddFd(fd, poll.Input, func(poll.Events) bool { return false }))
		old.CloseW()
		old.CloseR()
		p.RemoveFd(fd)

		next, got := testkit.NewPipe(t), make(chan poll.Events, 1)
		require.NoError(t, p.AddFd(next.R, poll.Input, func(e poll.Events) bool {
			got <- e
			return false
		}))
		next.Put()
		require.Equal(t, poll.Input, testkit.Receive(t, got))
		next.CloseR()
		next.CloseW()
	}
	require.NoError(t, p.Close())
	wg.Wait()
}

func TestRebuildDropsAnEntryThatTheKernelKept(t *testing.T) {
	for _, how := range []string{"removed", "replaced"} {
		t.Run(how, func(t *testing.T) {
			p, live, lost := newPoller(t), testkit.NewPipe(t), testkit.NewPipe(t)
			host, err := p.Fd()
			require.NoError(t, err)
			kept := watch(t, p, live.R, poll.Input, true)

			fd, err := unix.Dup(lost.R)
			require.NoError(t, err)
			orphan := watch(t, p, fd, poll.Input, true)
			require.NoError(t, unix.Close(fd))
			if how == "removed" {
				require.True(t, p.RemoveFd(fd))
			} else {
				require.Equal(t, fd, testkit.NewPipe(t).R)
				watch(t, p, fd, poll.Input, true)
			}
			lost.Put()
			expect(t, p, 0, poll.TimedOut)
			require.False(t, testkit.Readable(t, host, 0), "the orphan would make a loop spin")
			require.Empty(t, *orphan)

			live.Put()
			require.True(t, testkit.Readable(t, host, 0))
			expect(t, p, 0, poll.Called)
			require.Len(t, *kept, 1)
			live.Take()
			callAfter(t, p, short, func() {})
			require.True(t, testkit.Readable(t, host, testkit.Patience))
			expect(t, p, 0, poll.Called)
		})
	}
}

func TestAStormOfSignalsLeavesTheTimeoutAlone(t *testing.T) {
	p := newPoller(t)
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	tid := unix.Gettid()
	var stop atomic.Bool
	var wg sync.WaitGroup
	wg.Go(func() {
		for !stop.Load() {
			assert.NoError(t, unix.Tgkill(os.Getpid(), tid, unix.SIGURG))
			runtime.Gosched()
		}
	})
	defer wg.Wait()
	defer stop.Store(true)
	start := time.Now()
	expect(t, p, 10*short, poll.TimedOut)
	require.GreaterOrEqual(t, time.Since(start), 10*short)
}

func TestRaceWakeAgainstClose(t *testing.T) {
	for range 300 {
		p := newPoller(t)
		var stop atomic.Bool
		var wg sync.WaitGroup
		wg.Go(func() {
			for !stop.Load() {
				p.Wake()
				runtime.Gosched()
			}
		})
		runtime.Gosched()
		require.NoError(t, p.Close())
		heir, err := unix.Eventfd(0, unix.EFD_CLOEXEC) // takes the number of the poller's own
		require.NoError(t, err)
		stop.Store(true)
		wg.Wait()
		require.False(t, testkit.Readable(t, heir, 0))
		require.NoError(t, unix.Close(heir))
	}
}
