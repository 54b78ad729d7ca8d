package atspi

import (
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view"
)

// problem returns why n is invalid, if it is and has said why.
func problem(n *access.Node) string {
	if n.State&view.StateInvalid == 0 {
		return ""
	}
	return n.InvalidReason
}

// status returns what a live node says. That is a label's text, even if it has another name.
func status(n *access.Node) string {
	if n.Role == view.RoleLabel && n.Text != nil {
		return n.Text.Content
	}
	return n.Name
}

// news returns what should be spoken of a node's change. was is nil if the node is new.
//
// It leaves out what a screen reader says by itself: the description of the focused
// node, which has its problem, and the name of that node unless it is a label.
func news(was *access.Node, now object) (texts []string) {
	focused := stateFocused.of(now)
	if p := problem(now.Node); p != "" && was != nil && p != problem(was) && !focused {
		texts = append(texts, strings.TrimPrefix(now.Name+": "+p, ": "))
	}
	changed := was == nil && !now.inRow() || was != nil && status(was) != status(now.Node) // a new row has only been scrolled to
	if now.is(view.StateLive) && changed && status(now.Node) != "" && (!focused || now.Role == view.RoleLabel) {
		texts = append(texts, status(now.Node))
	}
	return texts
}

// speakNews has the screen reader speak the news of a window.
func (a announcer) speakNews(old, now *snapshot) {
	// A field is often checked as it loses the focus. Had its new description been sent
	// before the focus moved, Orca would have spoken the problem twice.
	for _, was := range focused(old) {
		if n := now.Find(was.ID); n != nil && !includes(focused(now), n) {
			a.descriptionChanged(object{Node: was, link: a.link, in: old}, object{Node: n, link: a.link, in: now})
		}
	}
	for n := range now.Top.All() {
		if n.State&(view.StateLive|view.StateInvalid) == 0 {
			continue
		}
		for _, text := range news(old.Find(n.ID), object{Node: n, link: a.link, in: now}) {
			const polite = 1
			a.emit(n, "Object.Announcement", "", polite, 0, brief(text))
			if !a.announcementsAreHeard() {
				a.notify(now, text)
			}
		}
	}
}

// announcementsAreHeard asks the registry whether any client listens for announcements, as Orca does from 45.
func (l *link) announcementsAreHeard() bool {
	ctx, cancel := context.WithTimeout(l.Context(), time.Second)
	defer cancel()
	type listener struct{ Client, Event string }
	var listeners []listener
	// With no answer, the list stays empty.
	_ = l.Object(registry, "/org/a11y/atspi/registry").CallWithContext(ctx, registry+".GetRegisteredEvents", 0).Store(&listeners)
	return slices.ContainsFunc(listeners, func(c listener) bool { return strings.HasPrefix(c.Event, "Object:Announcement") })
}

// notify shows a notification, which is the one thing away from the focus that an older Orca speaks.
func (a announcer) notify(in *snapshot, text string) {
	n, expired := a.notifications.add(in.Top.ID, text)
	if a.state(n, "showing", true); expired != nil {
		_ = a.Emit(cachePath, prefix+"Cache.RemoveAccessible", a.refer(expired))
	}
}

// The serial numbers of notifications start here, far above those of views.
const firstNotification = 1 << 63

func (o object) isNotification() bool { return o.ID.Serial >= firstNotification }

// notifications keeps the latest few, since a client asks for the text only after the event.
// Their parent is a window, which does not list them. Its methods are safe from any goroutine.
type notifications struct {
	mu     sync.Mutex
	count  uint64           // guarded by mu
	recent [64]*access.Node // guarded by mu; a ring
}

// add returns a new notification, and the one that it has replaced or nil.
func (ns *notifications) add(window access.ID, text string) (n, expired *access.Node) {
	ns.mu.Lock()
	defer ns.mu.Unlock()
	ns.count++
	n = &access.Node{ID: access.ID{Serial: firstNotification + ns.count}, Name: text, Enabled: true, Index: -1}
	n.Showing, n.Parent = true, &access.Node{ID: window} // the real parent would keep its whole tree alive
	slot := &ns.recent[n.ID.Serial%uint64(len(ns.recent))]
	expired, *slot = *slot, n
	return n, expired
}

// find returns the notification with an ID in a window, or nil.
func (ns *notifications) find(window, id access.ID) *access.Node {
	ns.mu.Lock()
	defer ns.mu.Unlock()
	if n := ns.recent[id.Serial%uint64(len(ns.recent))]; n != nil && n.ID == id && n.Parent.ID == window {
		return n
	}
	return nil
}
