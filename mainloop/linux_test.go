//go:build linux && !uiloop_portable

package mainloop_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"
	"golang.org/x/sys/unix"

	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/poll"
)

func keep(poll.Events) bool { return true }

func TestDescriptorsPassBacklogAndBarriers(t *testing.T) {
	r, pipe := newRig(t, Config{}), testkit.NewPipe(t)
	require.NoError(t, r.AddFd(pipe.R, poll.Input, func(poll.Events) bool {
		pipe.Take()
		r.note("fd")()
		return true
	}))
	r.AddIdleHandler(func() bool { r.note("idle")(); return true })
	r.post(pipe.Put)
	for range 100 {
		r.post(func() { r.Busy(ms / 10) })
	}
	r.RunUntilIdle()
	r.expect("fd@1 idle@10")

	pipe.Put()
	r.RunUntilIdle()
	r.PostSyncBarrier() //uivet:ignore never removed, on purpose
	pipe.Put()
	r.RunUntilIdle()
	r.expect("fd@10 fd@10")
	require.Contains(t, dump(t, r.Looper), fmt.Sprintf("descriptors: 1\n  fd callback [fd %d]", pipe.R))
	require.True(t, r.RemoveFd(pipe.R))
	require.Contains(t, dump(t, r.Looper), "descriptors: 0")
}

func TestAnAlwaysReadyDescriptorStarvesNothing(t *testing.T) {
	for cost, want := range map[time.Duration]string{0: "now@0 timer@20", 3 * ms: "now@3 timer@21"} {
		t.Run(cost.String(), func(t *testing.T) {
			r := newRig(t, Config{})
			require.NoError(t, r.AddFd(testkit.NewPipe(t).W, poll.Output, func(poll.Events) bool { r.Busy(cost); return true }))
			r.post(r.note("now"))
			r.post(r.note("timer"), After(20*ms))
			r.Advance(50 * ms)
			r.expect(want)
		})
	}
}

func TestWatchdogSeesAStalledDescriptor(t *testing.T) {
	r := newRig(t, Config{})
	all := r.watch(WatchdogConfig{})
	require.NoError(t, r.AddFd(testkit.NewPipe(t).W, poll.Output, func(poll.Events) bool { r.Busy(time.Second); return false }))
	r.RunUntilIdle()
	require.Len(t, *all, 2)
	require.Equal(t, KindFd, (*all)[0].Culprit.Kind)
}

func TestAddFdNamesTheCause(t *testing.T) {
	r := newRig(t, Config{})
	file, err := os.CreateTemp(t.TempDir(), "")
	require.NoError(t, err)
	fd := int(file.Fd())
	require.ErrorContains(t, r.AddFd(fd, poll.Input, keep), "regular file")
	require.NoError(t, file.Close())
	require.ErrorContains(t, r.AddFd(fd, poll.Input, keep), "closed")
	require.ErrorIs(t, r.AddFd(fd, poll.Input, keep), ErrInvalid)
	require.ErrorIs(t, r.AddFd(0, poll.Input, nil), ErrInvalid)
	require.NoError(t, r.Quit())
	require.ErrorIs(t, r.AddFd(0, poll.Input, keep), ErrQuit)
}

func TestFdIsReadableExactlyWhenThereIsWork(t *testing.T) {
	l, pipe := prepare(t, Config{}), testkit.NewPipe(t)
	fd, ran := l.Fd(), 0
	count := func() { ran++ }
	b := Barrier{}
	for name, cause := range map[string]func(){
		"own post":     func() { post(t, l, count) },
		"foreign post": func() { go post(t, l, count) },
		"timer":        func() { post(t, l, count, After(2*ms)) },
		"chain":        func() { post(t, l, func() { post(t, l, count, After(2*ms)) }) },
		"idle handler": func() { post(t, l, nothing); l.AddIdleHandler(func() bool { post(t, l, count); return false }) },
		"barrier":      func() { b = l.PostSyncBarrier(); post(t, l, count); require.NoError(t, l.RunOnce(0)); b.Remove() },
		"descriptor": func() {
			pipe.Put()
			require.NoError(t, l.AddFd(pipe.R, poll.Input, func(poll.Events) bool { count(); return false }))
		},
	} {
		require.False(t, testkit.Readable(t, fd, 0), "before %s", name)
		cause()
		for turns := 0; ran == 0; turns++ {
			require.Less(t, turns, 5, "%s spins", name)
			require.True(t, testkit.Readable(t, fd, testkit.Patience), name)
			require.NoError(t, l.RunOnce(0))
		}
		ran = 0
		require.NoError(t, l.RunOnce(0))
	}
	require.Equal(t, fd, l.Fd())
	require.NoError(t, l.Quit())
	require.True(t, testkit.Readable(t, fd, 0))
	require.ErrorIs(t, l.RunOnce(0), ErrQuit)
}

func TestTheLoopKeepsItsThread(t *testing.T) {
	l := start(t, Config{})
	threads := map[int]bool{}
	for i := range 200 {
		post(t, l, func() {
			threads[unix.Gettid()] = true
			if runtime.Gosched(); i%20 == 0 {
				runtime.GC()
			}
		})
	}
	flush(t, l)
	require.Len(t, threads, 1)
}

func TestALooperGivesItsThreadBack(t *testing.T) {
	locked := func() bool {
		buf := make([]byte, 100)
		return strings.Contains(string(buf[:runtime.Stack(buf, false)]), "locked to thread")
	}
	l := prepare(t, Config{})
	require.True(t, locked())
	require.NoError(t, l.Close())
	require.False(t, locked())

	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	l = prepare(t, Config{})
	require.NoError(t, l.Close())
	require.NoError(t, l.Close())
	require.True(t, locked())
}

func TestTenThousandLoopersLeakNothing(t *testing.T) {
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	fds, threads, heap := testkit.Count(t, "fd"), testkit.Count(t, "task"), testkit.HeapBytes()
	for i := range 10_000 {
		l, err := Start(Config{})
		require.NoError(t, err)
		post(t, l, nothing, After(time.Hour))
		if i%10 == 0 {
			require.NoError(t, errOf(l.Watch(WatchdogConfig{})))
			require.Positive(t, l.Fd())
		}
		require.NoError(t, l.Close())
	}
	require.Equal(t, fds, testkit.Count(t, "fd"))
	require.Less(t, testkit.Count(t, "task"), threads+50) // the runtime keeps idle threads
	require.Less(t, testkit.HeapBytes(), heap+1<<20)
}

func TestOutOfDescriptors(t *testing.T) {
	logger, logged := newLogger()
	running := start(t, Config{Logger: logger})
	var old unix.Rlimit
	require.NoError(t, unix.Getrlimit(unix.RLIMIT_NOFILE, &old))
	before := testkit.Count(t, "fd")
	lowest, err := unix.Dup(1)
	require.NoError(t, err)
	require.NoError(t, unix.Close(lowest))
	for spare := 2; spare >= 0; spare-- { // a looper needs three
		require.NoError(t, unix.Setrlimit(unix.RLIMIT_NOFILE, &unix.Rlimit{Cur: uint64(lowest + spare), Max: old.Max}))
		assert.ErrorIs(t, errOf(Prepare(Config{})), unix.EMFILE)
		assert.ErrorIs(t, errOf(running.Watch(WatchdogConfig{})), unix.EMFILE)
	}
	assert.Equal(t, -1, running.Fd())
	assert.NoError(t, running.Call(t.Context(), nothing, After(ms)))
	require.NoError(t, unix.Setrlimit(unix.RLIMIT_NOFILE, &old))
	require.Contains(t, logged.String(), "too many open files")
	require.Equal(t, before, testkit.Count(t, "fd"))
	require.Nil(t, Current())
}

func TestAStormOfSignals(t *testing.T) {
	l := start(t, Config{})
	var tid int
	require.NoError(t, l.Call(t.Context(), func() { tid = unix.Gettid() }))
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	ticks := 0
	post(t, l, func() {
		if ticks++; ticks == 50 {
			stop()
		}
	}, Every(ms))
	for ctx.Err() == nil {
		require.NoError(t, unix.Tgkill(os.Getpid(), tid, unix.SIGURG))
		runtime.Gosched()
	}
	flush(t, l)
}

// TestStoppedProcess is the child of the test below. It is inside a message
// until its input ends.
func TestStoppedProcess(t *testing.T) {
	if os.Getenv("UILOOP_CHILD") == "" {
		t.Skip("run by TestAStoppedProcessIsNotStalled")
	}
	l := start(t, Config{})
	require.NoError(t, errOf(l.Watch(WatchdogConfig{Stall: time.Second, OnIncident: func(i Incident) { fmt.Println("incident", i.Duration.Nanoseconds()) }})))
	require.NoError(t, l.Call(t.Context(), func() {
		fmt.Println("inside")
		_, _ = io.Copy(io.Discard, os.Stdin)
	}))
}

func TestAStoppedProcessIsNotStalled(t *testing.T) {
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestStoppedProcess$")
	child.Env = append(os.Environ(), "UILOOP_CHILD=1")
	in, err := child.StdinPipe()
	require.NoError(t, err)
	out, err := child.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, child.Start())
	lines := bufio.NewScanner(out)
	require.True(t, lines.Scan())
	require.Equal(t, "inside", lines.Text())

	require.NoError(t, child.Process.Signal(unix.SIGSTOP))
	time.Sleep(1500 * ms) // the length of the pause, not a wait for anything
	continued := time.Now()
	require.NoError(t, child.Process.Signal(unix.SIGCONT))

	// The message really is stuck, so a report comes: but only after it has
	// been stuck for the whole threshold while the process ran.
	require.True(t, lines.Scan())
	require.Contains(t, lines.Text(), "incident")
	require.GreaterOrEqual(t, time.Since(continued), time.Second)
	require.NoError(t, in.Close())
	for lines.Scan() {
	}
	require.NoError(t, child.Wait())
}

func TestAWatchedLoopSleeps(t *testing.T) {
	l := start(t, Config{})
	turns := 0
	l.BeforePoll(func() { turns++ })
	require.NoError(t, errOf(l.Watch(WatchdogConfig{Stall: 4 * ms, OnIncident: func(Incident) {}})))
	flush(t, l)

	// With no timer set, the kernel has no reason to wake either of them.
	testkit.Await(t, "no timerfd is set", func() bool {
		entries, err := os.ReadDir("/proc/self/fdinfo")
		require.NoError(t, err)
		stopped := 0
		for _, e := range entries {
			info, _ := os.ReadFile("/proc/self/fdinfo/" + e.Name())
			stopped += strings.Count(string(info), "it_value: (0, 0)")
		}
		return stopped == 2
	})
	var during int
	post(t, l, func() {
		before := turns
		post(t, l, func() { during = turns - before; _ = l.Quit() }, After(100*ms))
	})
	testkit.Receive(t, l.Done())
	require.LessOrEqual(t, during, 3)
}

func TestNoDescriptorCallbackStartsAfterTheEnd(t *testing.T) {
	for _, quit := range []bool{false, true} {
		r := newRig(t, Config{})
		ctx, cancel := context.WithCancel(t.Context())
		for range 2 {
			p := testkit.NewPipe(t)
			p.Put()
			require.NoError(t, r.AddFd(p.R, poll.Input, func(poll.Events) bool {
				if r.note("fd")(); quit {
					return assert.NoError(t, r.Quit())
				}
				cancel()
				return true
			}))
		}
		require.Equal(t, quit, r.Run(ctx) == nil)
		r.expect("fd@0")
		cancel()
	}
}

func TestAnIdleHandlerMakesFdReadableBeforeTheFirstTurn(t *testing.T) {
	l := prepare(t, Config{})
	l.AddIdleHandler(func() bool { return false })
	require.True(t, testkit.Readable(t, l.Fd(), 0))
}
