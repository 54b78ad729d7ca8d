package mainloop

import (
	"encoding/json"
	"io"
	"slices"
	"sync"
	"time"
)

const defaultRecorderLimit = 100_000

// A Recorder keeps a looper's latest dispatches, to be looked at on a
// timeline. Its methods are safe from any goroutine.
type Recorder struct {
	name                      string
	epoch                     time.Time
	limit                     int
	observer, origins, direct Hook

	mu       sync.Mutex
	ring     []Dispatch
	oldest   int                 // in ring, once that is full
	standing map[uint64]Dispatch // barriers, by ID
}

// Record starts a Recorder that keeps the last limit dispatches, or 100,000 if
// limit is not positive. It records origins too. It is safe from any goroutine.
func (l *Looper) Record(limit int) *Recorder {
	if limit <= 0 {
		limit = defaultRecorderLimit
	}
	r := &Recorder{name: l.name, epoch: l.Now(), limit: limit, standing: make(map[uint64]Dispatch)}
	r.origins = l.RecordOrigins()
	r.observer = l.Observe(Observer{Begin: r.begin, End: r.end})
	r.direct = addHook(l, &l.recorders, r, nil)
	return r
}

// Stop ends the recording. What was recorded can still be written.
func (r *Recorder) Stop() {
	r.observer.Remove()
	r.origins.Remove()
	r.direct.Remove()
}

func (r *Recorder) begin(d Dispatch) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if d.Kind == KindBarrier && len(r.standing) < r.limit {
		r.standing[d.ID] = d
	}
}

func (r *Recorder) end(d Dispatch) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if d.Kind == KindBarrier {
		delete(r.standing, d.ID)
	}
	if len(r.ring) < r.limit {
		r.ring = append(r.ring, d)
		return
	}
	r.ring[r.oldest] = d
	r.oldest = (r.oldest + 1) % r.limit
}

// A traceEvent is a record of the Chrome trace format.
type traceEvent struct {
	Name     string            `json:"name"`
	Category string            `json:"cat,omitempty"`
	Phase    string            `json:"ph"`
	Time     float64           `json:"ts"` // microseconds
	Duration *float64          `json:"dur,omitempty"`
	Process  int               `json:"pid"`
	Thread   int               `json:"tid"`
	ID       int               `json:"id,omitempty"`
	Binding  string            `json:"bp,omitempty"`
	Args     map[string]string `json:"args,omitempty"`
}

// The rows of the timeline.
const (
	loopRow = iota + 1
	othersRow
)

// WriteTo writes the recording as Chrome trace JSON, which Perfetto opens.
// An arrow leads from each post to its run.
func (r *Recorder) WriteTo(w io.Writer) (int64, error) {
	r.mu.Lock()
	recorded := slices.Concat(r.ring[r.oldest:], r.ring[:r.oldest])
	finished := len(recorded)
	for _, d := range r.standing {
		recorded = append(recorded, d)
	}
	r.mu.Unlock()

	events := []traceEvent{
		{Name: "thread_name", Phase: "M", Thread: loopRow, Args: map[string]string{"name": r.name}},
		{Name: "thread_name", Phase: "M", Thread: othersRow, Args: map[string]string{"name": "other goroutines"}},
	}
	for i, d := range recorded {
		events = append(events, r.events(d, i+1, i < finished)...)
	}
	for i := range events {
		events[i].Process = 1
	}
	data, err := json.Marshal(struct {
		Events []traceEvent `json:"traceEvents"`
	}{events})
	if err != nil {
		return 0, err
	}
	n, err := w.Write(data)
	return int64(n), err
}

// events returns the records that show d. Those that belong together share id.
func (r *Recorder) events(d Dispatch, id int, finished bool) []traceEvent {
	micros := func(d time.Duration) float64 { return float64(d) / float64(time.Microsecond) }
	at := func(t time.Time) float64 { return micros(max(t.Sub(r.epoch), 0)) }
	run := traceEvent{Name: d.title(), Category: d.Kind.String(), Time: at(d.Start), Thread: loopRow}
	run.Args = map[string]string{"source": d.Source, "origin": d.Origin, "late": d.Start.Sub(d.Due).String()}

	if d.Kind == KindBarrier { // it overlaps other slices, so it is an async one
		run.Phase, run.ID = "b", id
		if !finished {
			return []traceEvent{run}
		}
		end := run
		end.Phase, end.Time, end.Args = "e", at(d.Start.Add(d.Duration)), nil
		return []traceEvent{run, end}
	}
	run.Phase, run.Duration = "X", new(at(d.Start.Add(d.Duration))-run.Time)
	if d.Origin == "" {
		return []traceEvent{run}
	}
	row := loopRow
	if d.elsewhere {
		row = othersRow
	}
	return []traceEvent{
		{Name: "post", Category: "post", Phase: "X", Time: at(d.Posted), Duration: new(0.0), Thread: row, Args: map[string]string{"origin": d.Origin}},
		{Name: "post", Category: "post", Phase: "s", Time: at(d.Posted), Thread: row, ID: id},
		run,
		{Name: "post", Category: "post", Phase: "f", Time: run.Time, Thread: loopRow, ID: id, Binding: "e"},
	}
}
