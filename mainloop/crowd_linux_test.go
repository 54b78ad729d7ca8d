//go:build !uiloop_portable

package mainloop_test

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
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

func TestALoopThatWakesAmongACrowdIsStarved(t *testing.T) {
	for _, by := range []string{"input", "timer", "post"} {
		t.Run(by, func(t *testing.T) {
			l, reports := watched(t, WatchdogConfig{Starved: starvedAfter})
			pipe, ran := testkit.NewPipe(t), make(chan bool, 1)
			run := func() { ran <- true }
			require.NoError(t, l.AddFd(pipe.R, poll.Input, func(poll.Events) bool { pipe.Take(); run(); return true }))
			flush(t, l)
			stop := crowd(t, workers)
			wake := map[string]func(){"input": pipe.Put, "timer": func() { post(t, l, run, After(ms)) }, "post": func() { post(t, l, run) }}[by]
			requireEpisode(t, repeatUntilReport(t, reports, func() { wake(); testkit.Receive(t, ran) }), reports, stop)
			l.RemoveFd(pipe.R)
		})
	}
}

func TestALoopInAHostsWaitIsStarved(t *testing.T) {
	withProcs(t, 1)
	l, reports := prepare(t, Config{}), make(chan Incident, 100)
	require.NoError(t, errOf(l.Watch(WatchdogConfig{Starved: starvedAfter, OnIncident: func(i Incident) { reports <- i }})))
	stop := crowd(t, workers)
	i := repeatUntilReport(t, reports, func() {
		post(t, l, nothing, After(30*ms))
		require.NoError(t, l.RunOnce(0))
		testkit.Readable(t, l.Fd(), testkit.Patience)
		require.NoError(t, l.RunOnce(0))
	})
	requireEpisode(t, i, reports, stop)
}

// switches returns how often the process's threads have gone to sleep.
func switches(t *testing.T) int {
	var u unix.Rusage
	require.NoError(t, unix.Getrusage(unix.RUSAGE_SELF, &u))
	return int(u.Nvcsw)
}

func TestAReserveSleepsAndYetNoticesACrowd(t *testing.T) {
	withProcs(t, 1)
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	l := start(t, Config{})
	hook := l.ReserveProcessor()
	awaitSilence := func() {
		testkit.Await(t, "the process sleeps", func() bool {
			before := switches(t)
			time.Sleep(time.Second)
			return switches(t)-before < 15 // this sleep costs a few; a sample every 50 ms would cost 20 at least
		})
	}
	awaitSilence()
	stop := crowd(t, 2)
	awaitProcsOver(t, 2)
	stop()
	awaitSilence()
	require.Equal(t, 1, runtime.GOMAXPROCS(0))
	hook.Remove()
	require.NoError(t, l.Close())
}

// TestStoppedCrowd is the child of the test below. Until its input ends, it has a
// timer, and a crowd that is too small to starve the loop.
func TestStoppedCrowd(t *testing.T) {
	if os.Getenv("UILOOP_CHILD") == "" {
		t.Skip("run by TestAStoppedProcessIsNotStarved")
	}
	l, reports := watched(t, WatchdogConfig{Starved: 200 * ms})
	crowd(t, 2)
	post(t, l, nothing, Every(5*ms))
	fmt.Println("running")
	_, _ = io.Copy(io.Discard, os.Stdin)
	require.NoError(t, l.Call(t.Context(), nothing, After(300*ms))) // time for a report
	for len(reports) > 0 {
		assert.NotEqual(t, Starved, (<-reports).Problem)
	}
}

func TestAStoppedProcessIsNotStarved(t *testing.T) {
	withProcs(t, 1)
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestStoppedCrowd$")
	child.Env = append(os.Environ(), "UILOOP_CHILD=1")
	in, err := child.StdinPipe()
	require.NoError(t, err)
	pipe, err := child.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, child.Start())
	out := bufio.NewReader(pipe)
	line, _ := out.ReadString('\n')
	require.Equal(t, "running\n", line)
	for range 2 {
		time.Sleep(50 * ms)
		require.NoError(t, child.Process.Signal(unix.SIGSTOP))
		time.Sleep(400 * ms) // the length of the pause, not a wait for anything
		require.NoError(t, child.Process.Signal(unix.SIGCONT))
	}
	require.NoError(t, in.Close())
	rest, _ := io.ReadAll(out)
	require.NoError(t, child.Wait(), string(rest))
}

func TestTheLoopsThreadHasShortTurnsOnlyAmongACrowd(t *testing.T) {
	withProcs(t, 1)
	l := start(t, Config{})
	slice := func() (d time.Duration) {
		require.NoError(t, l.Call(t.Context(), func() {
			if attr, err := unix.SchedGetAttr(0, 0); err == nil {
				d = time.Duration(attr.Runtime)
			}
		}))
		return d
	}
	const short = 700 * time.Microsecond
	usual := slice()
	if usual == 0 || usual == short {
		t.Skip("this kernel reports no time slices, or has short ones anyway")
	}
	hook := l.ReserveProcessor()
	require.Equal(t, usual, slice())
	crowd(t, 3)
	testkit.Await(t, "the slice is short", func() bool { return slice() == short })
	hook.Remove()
	require.Equal(t, usual, slice())
}
