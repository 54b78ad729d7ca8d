package atspi

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"github.com/uiloop/uiloop/internal/access"
	"github.com/uiloop/uiloop/view/text"
)

const (
	nodePaths = "/org/a11y/atspi/accessible/"
	rootPath  = nodePaths + "root"
	cachePath = "/org/a11y/atspi/cache"
)

// A reference is how the protocol names an object.
type reference struct {
	Name string
	Path dbus.ObjectPath
}

var nothing = reference{Path: "/org/a11y/atspi/null"}

// refer returns the reference to n, which may be nil.
func (l *link) refer(n *access.Node) reference {
	if n == nil {
		return nothing
	}
	return reference{l.name, pathOf(n.ID)}
}

// pathOf gives the zero ID, which no view has, to the application.
func pathOf(id access.ID) dbus.ObjectPath {
	switch {
	case id.Serial == 0:
		return rootPath
	case id.Row == 0:
		return dbus.ObjectPath(nodePaths + strconv.FormatUint(id.Serial, 10))
	case id.Column == 0:
		return dbus.ObjectPath(fmt.Sprintf("%s%d_%d", nodePaths, id.Serial, id.Row))
	}
	return dbus.ObjectPath(fmt.Sprintf("%s%d_%d_%d", nodePaths, id.Serial, id.Row, id.Column))
}

// An object is what a request is about: a node, as it was when the request came.
type object struct {
	*access.Node
	link  *link
	world world
	in    *snapshot // nil for the application
}

// application returns the node whose children are the windows.
func (w world) application() *access.Node {
	n := new(access.Node)
	for _, s := range w {
		n.Children = append(n.Children, s.Top)
	}
	return n
}

// LookupObject implements [dbus.Handler].
func (l *link) LookupObject(path dbus.ObjectPath) (dbus.ServerObject, bool) {
	<-l.ready
	w := l.worlds.current()
	if path == rootPath || path == cachePath {
		return object{w.application(), l, w, nil}, true
	}
	var id access.ID
	serial, row, _ := strings.Cut(strings.TrimPrefix(string(path), nodePaths), "_")
	id.Serial, _ = strconv.ParseUint(serial, 10, 64)
	row, column, _ := strings.Cut(row, "_")
	id.Row, _ = strconv.Atoi(row)
	id.Column, _ = strconv.Atoi(column)
	for _, s := range w {
		if n := cmp.Or(s.Find(id), l.notifications.find(s.Top.ID, id)); n != nil && pathOf(id) == path {
			return object{n, l, w, s}, true
		}
	}
	return nil, false
}

func (o object) isApplication() bool { return o.in == nil }
func (o object) isWindow() bool      { return o.in != nil && o.Node == o.in.Top }

func (o object) index() int {
	switch {
	case o.isApplication():
		return -1
	case o.isWindow():
		return slices.Index(o.world, o.in)
	}
	return childIndex(o.Node)
}

// patience is how long a request waits for the loop.
const patience = 5 * time.Second

// visit is [Window.visit] for one request at a time, so that a flood of them takes
// no more of the loop than one client that waits for its answers.
func (o object) visit(fn func(*access.Node) (changed bool)) (changed bool, err error) {
	select {
	case o.link.visitors <- struct{}{}:
		defer func() { <-o.link.visitors }()
	default:
		return false, dbus.Error{Name: "org.freedesktop.DBus.Error.LimitsExceeded", Body: []any{"too many requests are waiting"}}
	}
	ctx, cancel := context.WithTimeout(o.link.Context(), patience)
	defer cancel()
	o.link.visiting.Lock()
	defer o.link.visiting.Unlock()
	if ctx.Err() != nil {
		return false, errBusy
	}
	if changed, err = o.in.window.visit(ctx, o.ID, fn); errors.Is(err, errGone) {
		err = dbus.MakeNoObjectError(pathOf(o.ID))
	}
	if changed {
		o.link.flush(ctx) // so that the client's cache is right by the time it has the answer
	}
	return changed, err
}

// act is like visit, but calls fn only if the view can get input.
func (o object) act(fn func(*access.Node) (done bool)) (done bool, err error) {
	return o.visit(func(n *access.Node) bool { return n.Usable && fn(n) })
}

// clean replaces what D-Bus has no way to send, a character for a character.
func clean(s string) string {
	return strings.Map(func(r rune) rune {
		if r == 0 {
			return '\uFFFD'
		}
		return r
	}, s)
}

// brief is like clean, and also cuts s to the longest text that a view can show.
func brief(s string) string { return clean(s[:min(len(s), text.MaxLength)]) }
