package monkey

import (
	"cmp"
	"fmt"
	"path"
	"reflect"
	"runtime"
	"slices"
	"strings"
)

// A goroutine is what a stack trace says, less the numbers and addresses that differ from run to run.
type goroutine struct {
	state   string  // such as "running" or "chan receive (durable)"
	bubble  string  // its number, or empty
	frames  []frame // the innermost first
	creator frame
}

type frame struct{ function, place string }

func (f frame) String() string { return path.Base(f.function) + " (" + f.place + ")" }

// importPath returns the full path of a package of this module.
func importPath(pkg string) string {
	return strings.TrimSuffix(reflect.TypeFor[Session]().PkgPath(), "view/monkey") + pkg
}

// in reports whether f is in a package of this module, other than in its tests.
func (f frame) in(pkg string) bool {
	return strings.HasPrefix(f.function, importPath(pkg)+".") && !strings.Contains(f.place, "_test.go:")
}

func (f frame) inSynctest() bool { return strings.HasPrefix(f.function, "testing/synctest.") }

// plumbing reports whether f would tell the reader nothing.
func (f frame) plumbing() bool {
	return f.function == "panic" || strings.HasPrefix(f.function, "runtime.") || strings.HasPrefix(f.function, "runtime/") ||
		strings.HasPrefix(f.function, "internal/") || strings.HasPrefix(f.function, "testing.") || strings.HasPrefix(f.function, "testing/") ||
		slices.ContainsFunc([]string{"mainloop", "mainloop/looptest", "choreographer", "input", "view/viewtest", "view/monkey"}, f.in)
}

// blocked reports whether g waits for something in its bubble, and so lets the bubble's clock move.
func (g goroutine) blocked() bool { return strings.Contains(g.state, "(durable)") }

func (g goroutine) wantsMutex() bool {
	return strings.HasPrefix(g.state, "sync.Mutex") || strings.HasPrefix(g.state, "sync.RWMutex")
}

func (g goroutine) isLoop() bool {
	return g.creator.in("view/monkey") && strings.HasSuffix(g.creator.function, ".supervise")
}

// trace returns the innermost frames that say something, a line each.
func (g goroutine) trace() string {
	const most = 8
	frames := slices.DeleteFunc(slices.Clone(g.frames), frame.plumbing)
	if len(frames) == 0 && g.creator.in("mainloop") { // a looper or a Receive, say
		frames = g.frames
	}
	var b strings.Builder
	for _, f := range frames[:min(len(frames), most)] {
		fmt.Fprintf(&b, "\n\t%v", f)
	}
	if g.creator.function != "" && !g.creator.plumbing() {
		fmt.Fprintf(&b, "\n\tstarted by %v", g.creator)
	}
	return b.String()
}

func parseGoroutine(trace string) (g goroutine) {
	lines := strings.Split(strings.TrimSpace(trace), "\n")
	_, heading, _ := strings.Cut(lines[0], "[")
	heading, _, _ = strings.Cut(strings.TrimSuffix(heading, "]:"), " labels:")
	g.state, _, _ = strings.Cut(heading, ",")
	_, g.bubble, _ = strings.Cut(heading, "synctest bubble ")
	for i := 1; i+1 < len(lines); i++ {
		place, ok := strings.CutPrefix(lines[i+1], "\t")
		if !ok {
			continue
		}
		place, _, _ = strings.Cut(place, " +0x")
		if creator, ok := strings.CutPrefix(lines[i], "created by "); ok {
			creator, _, _ = strings.Cut(creator, " in goroutine ")
			g.creator = frame{creator, place}
		} else if end := strings.LastIndexByte(lines[i], '('); end > 0 {
			g.frames = append(g.frames, frame{lines[i][:end], place})
		}
	}
	return g
}

// allGoroutines stops the world for a moment.
func allGoroutines() (all []goroutine) {
	for size := 32 << 10; ; size *= 4 {
		buf := make([]byte, size)
		if n := runtime.Stack(buf, true); n < size {
			for trace := range strings.SplitSeq(string(buf[:n]), "\n\n") {
				all = append(all, parseGoroutine(trace))
			}
			return all
		}
	}
}

func bubbleOfCaller() string {
	buf := make([]byte, 1024)
	return parseGoroutine(string(buf[:runtime.Stack(buf, false)])).bubble
}

// callSite returns the file and line of the nearest caller that is not plumbing. That may be a
// helper that the whole program uses, so the line that called it follows, if it is the program's.
func callSite() (site string) {
	var callers [16]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers[:])])
	for more := true; more; {
		var found runtime.Frame
		found, more = frames.Next()
		f := frame{found.Function, fmt.Sprintf("%s:%d", path.Base(found.File), found.Line)}
		switch {
		case site == "" && !f.plumbing():
			site = f.place
		case site == "":
		case f.plumbing() || f.in("view") || f.in("view/widget") || f.place == site:
			return site
		default:
			return site + " via " + f.place
		}
	}
	return cmp.Or(site, "an unknown line")
}
