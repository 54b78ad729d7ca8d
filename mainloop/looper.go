package mainloop

import (
	"context"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/uiloop/uiloop/mainloop/internal/goid"
	"github.com/uiloop/uiloop/mainloop/internal/procs"
	"github.com/uiloop/uiloop/mainloop/poll"
)

// Config holds a looper's settings. The zero Config is a good start.
type Config struct {
	// Name appears in logs, errors, dumps and traces.
	Name string

	// Logger gets the looper's reports. Nil means slog.Default.
	Logger *slog.Logger

	// MaxPending limits the queue; 0 means 1<<22. Past it a post fails with
	// ErrFull, though urgent posts have a reserve of 1024 more. Barriers,
	// frames, and the messages of Go, Background, Latest and Receive do not count.
	MaxPending int

	// OnPanic gets the panics of messages, frame callbacks, fd callbacks and
	// poll hooks, on the loop thread, and the loop goes on. If it is nil, the
	// looper shuts down cleanly and the panic leaves Run.
	OnPanic func(*PanicError)

	// LogDispatch logs every dispatch at slog.LevelDebug.
	LogDispatch bool

	// GateJob is for tests. If it is not nil, each call of Go or Background calls it
	// before returning, on the same goroutine, and the job waits to be let through.
	GateJob func(*GatedJob)
}

// A Looper runs messages on one goroutine, which is locked to its thread: the loop
// thread. Make one with [Prepare], [PrepareMain] or [Start]. A looper that is made in a
// testing/synctest bubble uses the bubble's clock, and must be used only in that bubble.
type Looper struct {
	// Fixed before the looper is shared.
	name    string
	logger  *slog.Logger
	onPanic func(*PanicError)
	gateJob func(*GatedJob)
	main    bool
	owner   *goid.Owner
	clock   clock
	poller  *poll.Poller
	waiter  waiter
	bubble  goid.Bubble
	workers *pool
	done    chan struct{}

	queue queue

	hooks     hookList[func()]
	hookAdded atomic.Bool // since the hooks last began to run
	idlers    hookList[func() bool]
	observers hookList[Observer]
	watchdogs hookList[*watchdog]
	reserves  hookList[*procs.Reserve]
	origins   hookList[struct{}]
	recorders hookList[*Recorder]
	jobs      jobSet
	slow      slowLog
	scopes    scopeStack
	waiting   *wait // guarded by waitsMu: what the loop thread is blocked in

	runContext atomic.Pointer[context.Context] // see KeepWorkAtExit; may be nil

	mu      sync.Mutex
	driving bool // Run or RunOnce is in progress; only the loop thread writes it
	closing bool // Close is waiting for that to end
	closed  bool
	fds     map[int]*fdWatch

	// For the loop thread only.
	bound      bool            // the goroutine is still locked and registered
	ctx        context.Context // Run's, if it can end
	asleep     bool            // since plan said so, and until awaken
	nested     bool            // a hook is running the loop; see nesting
	horizon    instant         // no message starts after it; see Advance
	dispatches int             // messages, fd callbacks and idle handlers so far
	tracing    bool            // the Go execution tracer was on as this turn began
	throttles  throttles
	last       activity // the last message of a slice; see Blame
}

var (
	loopers    sync.Map // goid.ID to *Looper
	mainLooper atomic.Pointer[Looper]
)

// Prepare makes a looper for the calling goroutine, and locks the goroutine to its
// thread until the looper is closed. It fails with [ErrAlreadyPrepared] if the goroutine
// has a looper. Follow it with [Looper.Run], or with [Looper.RunOnce] and
// [Looper.Close].
func Prepare(c Config) (*Looper, error) { return prepare(c, false) }

// PrepareMain is Prepare for the process's main looper, which [Main] returns. That
// looper cannot be quit: only its owner ends it, through the context given to Run. It
// fails with [ErrAlreadyPrepared] while another main looper is open.
func PrepareMain(c Config) (*Looper, error) { return prepare(c, true) }

func prepare(c Config, main bool) (*Looper, error) {
	if c.MaxPending < 0 {
		return nil, invalid("negative MaxPending")
	}
	if l := Current(); l != nil {
		return nil, fmt.Errorf("%w: this goroutine has %q", ErrAlreadyPrepared, l.name)
	}
	poller, err := poll.New()
	if err != nil {
		return nil, fmt.Errorf("mainloop: %w", err)
	}
	l := newLooper(c, main, poller)
	if main && !mainLooper.CompareAndSwap(nil, l) {
		_ = poller.Close() // it was never used
		return nil, fmt.Errorf("%w: the process has a main looper", ErrAlreadyPrepared)
	}
	l.owner.LockThread()
	loopers.Store(l.owner.ID, l)
	return l, nil
}

func newLooper(c Config, main bool, poller *poll.Poller) *Looper {
	l := &Looper{
		name:    c.Name,
		logger:  c.Logger,
		onPanic: c.OnPanic,
		gateJob: c.GateJob,
		main:    main,
		owner:   goid.NewOwner(),
		poller:  poller,
		bubble:  goid.CurrentBubble(),
		waiter:  &realWaiter{alarm: alarm{poller: poller, at: never}},
		done:    make(chan struct{}),
		fds:     make(map[int]*fdWatch),
		bound:   true,
		asleep:  true,
		horizon: never,
	}
	if l.name == "" && main {
		l.name = "main"
	} else if l.name == "" {
		l.name = fmt.Sprint("looper-", l.owner.ID)
	}
	// It starts out asleep, so that a post makes Fd readable before the first turn.
	l.queue = queue{owner: l.owner, maxPending: c.MaxPending, wake: poller.Wake, sleep: never, idleDue: true}
	l.queue.inbox.wake = true
	l.queue.life, l.queue.end = context.WithCancelCause(context.Background())
	l.workers = poolOf(l.bubble)
	if l.bubble != 0 {
		l.virtualize(newNap(), nil)
	}
	if c.MaxPending == 0 {
		l.queue.maxPending = defaultMaxPending
	}
	if c.LogDispatch {
		l.Observe(Observer{End: l.logDispatch})
	}
	return l
}

// Start returns a looper that is running on a thread of its own, until it is
// quit or closed. With no OnPanic, a panic there ends the process, as it does
// on any goroutine.
func Start(c Config) (*Looper, error) {
	var l *Looper
	ready := make(chan error)
	go func() {
		var err error
		if l, err = Prepare(c); err == nil {
			err = l.enter("Run") // before anyone can Close, so that Close waits for the loop
		}
		ready <- err
		if err != nil {
			return
		}
		if err := l.run(context.Background()); err != nil {
			l.log().Error("mainloop: the looper failed", "error", err)
		}
	}()
	if err := <-ready; err != nil {
		return nil, err
	}
	return l, nil
}

// Current returns the calling goroutine's looper, or nil.
func Current() *Looper {
	v, ok := loopers.Load(goid.Get())
	if !ok {
		return nil
	}
	l := v.(*Looper)
	if isClosed(l.done) { // by another goroutine, which could not unlock this thread
		l.unbind()
		return nil
	}
	return l
}

// Main returns the main looper, or nil. It is safe from any goroutine.
func Main() *Looper { return mainLooper.Load() }

// IsCurrent reports whether the caller is the looper's goroutine. It keeps working after
// the looper has ended, so clean-up code can use it. It is safe from any goroutine.
func (l *Looper) IsCurrent() bool { return l.owner.IsCaller() }

// Now reads the looper's clock, which is virtual under package looptest. On
// Windows it is finer than [time.Now], which can be behind it by a tick of the
// system's timer. It is safe from any goroutine.
func (l *Looper) Now() time.Time { return l.clock.Present() }

// Done returns a channel that is closed when the looper has ended and released
// its resources. It is safe from any goroutine.
func (l *Looper) Done() <-chan struct{} { return l.done }

func (l *Looper) log() *slog.Logger {
	logger := l.logger
	if logger == nil {
		logger = slog.Default()
	}
	return logger.With("looper", l.name)
}
