package monkey

import (
	"fmt"
	"io"
	"os"
	"os/exec"
)

// A witness gets the steps out if the test binary dies. A panic on a goroutine of the program's
// own ends it at once: no deferred function of ours runs, and the test's log is lost.
//
// So before each step, the steps so far go as one line to a child process, tail -n 1, which
// prints the last line if its input ends. A run that comes to its end kills the child first.
// Where there is no tail, each step is printed as it is taken.
type witness struct {
	test string
	tail *exec.Cmd      // nil if there is none
	pipe io.WriteCloser // its input
}

func newWitness(test string) *witness {
	tail := exec.Command("tail", "-n", "1")
	tail.Stdout = os.Stderr
	pipe, err := tail.StdinPipe()
	if err != nil || tail.Start() != nil {
		return &witness{test: test}
	}
	return &witness{test, tail, pipe}
}

// tell is given a session's steps, the last of which is about to be taken. It is safe from any goroutine.
func (w *witness) tell(steps []step) {
	switch {
	case w.tail != nil:
		// If this fails the child has gone, and the run is no worse for it.
		_, _ = fmt.Fprintf(w.pipe, "monkey: the test binary ended during %s. To replay its last session: Script: `%s`\n", w.test, formatSteps(steps, "; "))
	case len(steps) == 0:
		fmt.Fprintf(os.Stderr, "monkey: %s begins a session\n", w.test)
	default:
		fmt.Fprintf(os.Stderr, "\t%v\n", steps[len(steps)-1])
	}
}

func (w *witness) dismiss() {
	if w.tail != nil {
		_ = w.tail.Process.Kill() // it may have gone already
		_ = w.tail.Wait()         // which reports that it was killed
	}
}
