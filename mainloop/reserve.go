package mainloop

import (
	"github.com/uiloop/uiloop/mainloop/internal/goid"
	"github.com/uiloop/uiloop/mainloop/internal/procs"
)

// ReserveProcessor keeps a processor for the loop until the Hook is removed or
// the looper ends. Go has no priorities: without it, the loop waits its turn
// among the goroutines that compute, and a watchdog reports it as [Starved].
//
// While more goroutines want to run than there are processors, it raises
// GOMAXPROCS, to 256 at most, so that the system shares the cores among them and
// wakes the loop at once. That setting is the whole process's, and each change
// stops the world briefly. The earlier value, or the runtime's automatic default,
// comes back a few seconds after those goroutines have gone, and at once when the
// process's last reserve ends. [Background] keeps its number of slots throughout.
// While the setting is raised, on Linux, the loop's thread also asks for shorter turns on a core.
//
// If GOMAXPROCS gets a different value after this call, from the program or from the
// runtime, that value stands, and nothing is reserved until ReserveProcessor is called again.
//
// ReserveProcessor is safe from any goroutine. It costs no wake-up while the
// process is idle, does nothing on a virtual clock or in a testing/synctest
// bubble, and returns the zero Hook after a quit.
func (l *Looper) ReserveProcessor() Hook {
	if l.clock.Virtual() || goid.CurrentBubble() != 0 {
		return addHook(l, &l.reserves, nil, nil)
	}
	r := procs.NewReserve()
	return addHook(l, &l.reserves, r, r.Release)
}

// tellReserves says whether the loop is awake, and has the reserves look for
// goroutines that leave it no processor. It is for the loop thread.
func (l *Looper) tellReserves(awake bool) {
	if !l.reserves.any() {
		return
	}
	for _, r := range l.reserves.all() {
		if r != nil {
			r.Check(awake)
		}
	}
}
