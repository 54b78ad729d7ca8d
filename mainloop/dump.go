package mainloop

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/uiloop/uiloop/internal/engine"
)

// dumpRows bounds each of a dump's lists.
const dumpRows = 50

// Dump writes the looper's state for a person to read: what is running, and
// the first few pending messages, barriers, descriptors, idle handlers and
// hooks. It needs nothing from the loop thread, so it works while that is
// stuck. It is safe from any goroutine.
func (l *Looper) Dump(w io.Writer) error {
	if w == nil {
		return invalid("Dump with a nil writer")
	}
	var b bytes.Buffer
	l.dumpQueue(&b)

	l.mu.Lock()
	fds := maps.Clone(l.fds)
	l.mu.Unlock()
	numbers := slices.Sorted(maps.Keys(fds))
	dumpList(&b, "descriptors", len(fds), numbers, func(fd int) string {
		return fmt.Sprintf("%v for %v", l.export(&activity{kind: KindFd, code: fds[fd].code, number: fd}), fds[fd].events)
	})
	dumpHooks(&b, l, KindIdle, &l.idlers)
	dumpHooks(&b, l, KindHook, &l.hooks)
	_, err := b.WriteTo(w)
	return err
}

// Pending describes the barriers that stand, the oldest first, and then the messages that
// wait for a time of their own, the earliest first. A test can tell from it what is yet to
// happen. It leaves out messages that are due already. It is safe from any goroutine.
func (l *Looper) Pending() []Dispatch {
	var barriers, timers []activity
	q := &l.queue
	q.lock()
	for _, b := range q.barriers.earliest(q.barriers.standing) {
		barriers = append(barriers, b.describe())
	}
	now := q.clock.Now()
	for c := range classParked {
		for n := range q.tracks[c].all() {
			if n.when > now {
				timers = append(timers, q.describe(n))
			}
		}
	}
	q.unlock()

	slices.SortFunc(timers, func(a, b activity) int { return cmp.Or(cmp.Compare(a.due, b.due), cmp.Compare(a.id, b.id)) })
	var all []Dispatch
	for _, a := range append(barriers, timers...) {
		all = append(all, l.export(&a))
	}
	return all
}

func (l *Looper) dumpQueue(b *bytes.Buffer) {
	q := &l.queue
	q.lock()
	now, running, nested := q.clock.Now(), q.running, q.nested
	state := "awake"
	if q.sleep != atOnce {
		state = "asleep"
	}
	total, blocked, messages := q.lane.live+q.nodes, q.countBlocked(now), q.earliest(dumpRows)
	standing, barriers := q.barriers.standing, q.barriers.earliest(dumpRows)
	q.unlock()

	if isClosed(l.done) {
		state = "closed"
	} else if q.quitting.Load() {
		state = "quitting"
	}
	fmt.Fprintf(b, "looper %q: %s\n", l.name, state)
	for _, a := range []*activity{&running, &nested} {
		if a.kind != 0 {
			fmt.Fprintf(b, "running for %v: %v\n", round(now.Sub(a.start)), l.export(a))
		}
	}
	if inside := describeScope(l.scopes.innermost()); inside != "" {
		fmt.Fprintf(b, "now in: %s\n", inside)
	}
	dumpList(b, "pending messages", total, messages, func(a activity) string {
		when := "due in " + round(a.due.Sub(now)).String()
		if a.class == classParked {
			when = "at work"
		} else if a.due <= now {
			when = "due for " + round(now.Sub(a.due)).String()
		}
		class := [numClasses]string{"sync", "async", "urgent", "front", "background"}[a.class]
		return fmt.Sprintf("%s: %s %v", when, class, l.export(&a))
	})
	dumpList(b, "barriers", standing, barriers, func(bar barrier) string {
		return fmt.Sprintf("standing for %v: %v", round(now.Sub(bar.when)), l.export(new(bar.describe())))
	})
	if standing > 0 {
		fmt.Fprintf(b, "messages held: %d\n", blocked)
	}
}

// earliest describes the first n messages by due time.
func (q *queue) earliest(n int) []activity {
	var first []candidate
	consider := func(c candidate) bool {
		if len(first) == n && !c.before(first[n-1].key) {
			return false
		}
		i := slices.IndexFunc(first, func(o candidate) bool { return c.before(o.key) })
		if i < 0 {
			i = len(first)
		}
		first = slices.Insert(first, i, c)
		first = first[:min(len(first), n)]
		return true
	}
	for s := range q.lane.all() {
		if !consider(candidate{key: s.key, slot: s}) {
			break
		}
	}
	for c := range q.tracks {
		for n := range q.tracks[c].all() {
			consider(candidate{key: n.key, node: n})
		}
	}
	described := make([]activity, len(first))
	for i, c := range first {
		described[i] = q.describeCandidate(c)
	}
	return described
}

func (q *queue) describeCandidate(c candidate) activity {
	if c.node != nil {
		return q.describe(c.node)
	}
	return activity{kind: KindMessage, id: c.seq, due: c.when, code: engine.CodeOf(c.slot.fn)}
}

func dumpHooks[F func() | func() bool](b *bytes.Buffer, l *Looper, kind Kind, list *hookList[F]) {
	var codes []code
	for _, fn := range list.all() {
		codes = append(codes, engine.CodeOf(fn))
	}
	dumpList(b, kind.String()+"s", len(codes), codes, func(c code) string {
		return l.export(&activity{kind: kind, code: c}).String()
	})
}

func dumpList[T any](b *bytes.Buffer, title string, total int, rows []T, format func(T) string) {
	fmt.Fprintf(b, "%s: %d\n", title, total)
	rows = rows[:min(len(rows), dumpRows)]
	for _, row := range rows {
		fmt.Fprintf(b, "  %s\n", format(row))
	}
	if rest := total - len(rows); rest > 0 {
		fmt.Fprintf(b, "  and %d more\n", rest)
	}
}
