package headless

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"
)

// A Process is a running program whose output is kept. Its methods are safe from any goroutine.
type Process struct {
	cmd  *exec.Cmd
	out  transcript
	done chan struct{}
	err  error // set before done is closed
}

// transcript holds standard output and standard error together.
type transcript struct {
	mu   sync.Mutex
	text []byte // guarded by mu
	read int    // guarded by mu; how far Expect has come
}

func (t *transcript) Write(b []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = append(t.text, b...)
	return len(b), nil
}

// next reads whole lines, up to the first that starts with prefix.
func (t *transcript) next(prefix string) (rest string, ok bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for {
		line, _, whole := bytes.Cut(t.text[t.read:], []byte("\n"))
		if !whole {
			return "", false
		}
		t.read += len(line) + 1
		if rest, ok := strings.CutPrefix(string(line), prefix); ok {
			return strings.TrimPrefix(rest, " "), true
		}
	}
}

// Build compiles a main package into dir and returns the program's path.
func Build(dir, pkg string) (string, error) {
	path := filepath.Join(dir, filepath.Base(pkg))
	if out, err := exec.Command("go", "build", "-ldflags=-w", "-o", path, pkg).CombinedOutput(); err != nil {
		return "", fmt.Errorf("building %s: %w\n%s", pkg, err, out)
	}
	return path, nil
}

// Run starts cmd, keeping the output that cmd does not send elsewhere. On
// Linux the program does not outlive this process.
func Run(cmd *exec.Cmd) (*Process, error) {
	p := &Process{cmd: cmd, done: make(chan struct{})}
	if cmd.Stdout == nil {
		cmd.Stdout = &p.out
	}
	if cmd.Stderr == nil {
		cmd.Stderr = &p.out
	}
	cmd.WaitDelay = time.Second // its children may hold the pipe open
	cmd.SysProcAttr = endWithParent()
	started := make(chan error)
	go func() {
		// Pdeathsig fires when the thread that forked ends, so keep that thread.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := cmd.Start()
		started <- err
		if err == nil {
			p.err = cmd.Wait()
			close(p.done)
		}
	}()
	if err := <-started; err != nil {
		return nil, err
	}
	return p, nil
}

// Output returns all that the program has printed.
func (p *Process) Output() string {
	p.out.mu.Lock()
	defer p.out.mu.Unlock()
	return string(p.out.text)
}

// Expect waits for a line that starts with prefix, and returns the rest of it.
// It goes on from the line where the last Expect stopped.
func (p *Process) Expect(prefix string) (rest string, err error) {
	var found bool
	err = Until(fmt.Sprintf("the line %q", prefix), func() bool {
		ended := p.Ended() // first, so that its last words are read
		rest, found = p.out.next(prefix)
		return found || ended
	})
	if found {
		return rest, nil
	}
	if err == nil {
		err = fmt.Errorf("%s ended (%v) before the line %q", filepath.Base(p.cmd.Path), p.cmd.ProcessState, prefix)
	}
	return "", p.explain(err)
}

func (p *Process) explain(err error) error {
	out := p.Output()
	return fmt.Errorf("%w; its output ends:\n%s", err, out[max(0, len(out)-4000):])
}

// Ended reports whether the program has exited.
func (p *Process) Ended() bool {
	select {
	case <-p.done:
		return true
	default:
		return false
	}
}

// Wait waits for the program to exit. It returns nil for status 0.
func (p *Process) Wait() error {
	select {
	case <-p.done:
		if p.err != nil {
			return p.explain(p.err)
		}
		return nil
	case <-time.After(Patience):
		return p.explain(fmt.Errorf("gave up waiting for %s to exit", filepath.Base(p.cmd.Path)))
	}
}

// Signal sends sig, unless the program has exited.
func (p *Process) Signal(sig os.Signal) { _ = p.cmd.Process.Signal(sig) }

// Kill ends the program, if it is still running, and waits for that.
func (p *Process) Kill() {
	p.Signal(os.Kill)
	<-p.done
}

// Pid returns the process id.
func (p *Process) Pid() int { return p.cmd.Process.Pid }

// Usage is what a process holds and has used, as /proc tells it.
type Usage struct {
	Threads, Fds int
	Switches     int           // context switches of all its threads
	Sleeps       int           // the voluntary ones among them
	Resident     int           // bytes
	CPU          time.Duration // user and system
}

// Usage returns the program's usage, which is zero once it has exited.
func (p *Process) Usage() Usage {
	dir := "/proc/" + strconv.Itoa(p.Pid())
	fds, _ := os.ReadDir(dir + "/fd")
	threads, _ := filepath.Glob(dir + "/task/*")
	u := Usage{Threads: len(threads), Fds: len(fds), Resident: 1024 * procField(dir+"/status", "\nVmRSS:")}
	for _, thread := range threads {
		sleeps := procField(thread+"/status", "\nvoluntary_ctxt_switches:")
		u.Sleeps += sleeps
		u.Switches += sleeps + procField(thread+"/status", "\nnonvoluntary_ctxt_switches:")
	}
	stat, _ := os.ReadFile(dir + "/stat")
	if fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:])); len(fields) > 12 {
		user, _ := strconv.Atoi(fields[11])
		system, _ := strconv.Atoi(fields[12])
		u.CPU = time.Duration(user+system) * 10 * time.Millisecond
	}
	return u
}

// procField returns the number after label in a file, or 0 if the process has gone.
func procField(path, label string) (n int) {
	text, _ := os.ReadFile(path)
	_, rest, _ := strings.Cut(string(text), label)
	_, _ = fmt.Sscan(rest, &n)
	return n
}
