package view

import "github.com/uiloop/uiloop/choreographer"

// layoutPasses is how often one traversal lays out: once, and once more for
// requests made meanwhile.
const layoutPasses = 2

// A traversal schedules and runs a root's share of a frame: measure, lay out, draw and present.
type traversal struct {
	root      *Root
	traverser *choreographer.Traverser
	callback  choreographer.Callback // in place of traverser, with RootConfig.RequestFrame
	reveal    reveal

	scheduled bool
	running   bool
	broken    bool // the latest one ended in a panic, so no cache is trusted
}

// Traverse lays out, draws and presents what has changed now, rather than in the next
// frame. It does nothing if nothing has changed, or during a traversal.
func (r *Root) Traverse() {
	r.checkThread()
	if t := &r.traversal; t.scheduled && !t.running && !r.closed {
		t.unschedule()
		t.run(choreographer.Frame{})
	}
}

// schedule asks for a traversal. One that is running asks for the next as it ends.
func (t *traversal) schedule() {
	r := t.root
	if r.descriptionChanged(); t.running || r.closed {
		return
	}
	was := t.scheduled
	if t.scheduled = true; r.host.RequestFrame == nil {
		t.traverser.Schedule()
		return
	}
	if !was { // in case the host's frame does not call Traverse
		t.callback = r.frames.Post(choreographer.Traversal, t.run)
	}
	r.host.RequestFrame()
}

func (t *traversal) unschedule() {
	t.traverser.Unschedule()
	t.callback.Cancel()
}

func (t *traversal) run(choreographer.Frame) {
	r, finished := t.root, false
	t.scheduled, t.running = false, true
	defer func() { t.end(finished) }()
	if t.broken {
		r.redoEverything()
	}
	if !r.top.frame.Empty() {
		for range layoutPasses {
			t.layout()
			r.pointer.refreshHover()
			if !r.top.wantsLayout() {
				break
			}
		}
		r.asHandler(r.painter.draw)
		r.flush()
	}
	finished = true
}

func (t *traversal) end(finished bool) {
	r := t.root
	t.running = false
	if finished {
		t.broken = false
		if !r.top.frame.Empty() && (r.top.wantsLayout() || t.reveal.view != nil || r.painter.damaged()) {
			t.schedule()
		}
		return
	}
	// After a panic there is one more try, which puts up no barrier until its
	// frame. If that fails too, the tree waits for its next change.
	if !t.broken {
		r.frames.Post(choreographer.Animation, func(choreographer.Frame) { t.schedule() })
	}
	t.broken = true
	r.painter.abandon()
	r.deferred.retryAfterPanic()
}

// layout makes one pass.
func (t *traversal) layout() {
	t.root.asHandler(func() {
		t.arrange()
		t.applyReveal()
		t.root.layers.followAnchors()
	})
}

// layoutNow brings the layout up to date for a key that depends on it. The traversal still follows.
func (t *traversal) layoutNow() {
	if top := &t.root.top; t.scheduled && !t.running && !top.frame.Empty() {
		t.layout()
		if top.wantsLayout() { // as after a reveal
			t.layout()
		}
	}
}

func (t *traversal) arrange() {
	if top := &t.root.top; top.wantsLayout() {
		top.measure(Tight(top.rect.Size()))
		top.arrange()
	}
}
