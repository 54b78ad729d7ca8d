package mainloop

import (
	"cmp"
	"fmt"
	"path"
	"reflect"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"github.com/uiloop/uiloop/internal/engine"
)

// RecordOrigins makes every post record where and when it was made, for
// [Dispatch.Origin], until the Hook is removed. That costs about a microsecond
// a post. Barriers always record theirs. It is safe from any goroutine.
func (l *Looper) RecordOrigins() Hook {
	l.queue.countRecorders(1)
	return addHook(l, &l.origins, struct{}{}, func() { l.queue.countRecorders(-1) })
}

func (q *queue) countRecorders(delta int) {
	q.lock()
	defer q.unlock()
	if q.recorders += delta; q.recorders == 0 {
		q.origins = nil
	} else if q.origins == nil {
		q.origins = make(map[uint64]origin)
	}
}

// An origin says where something was posted. It is turned into text only for a report.
type origin struct {
	callers   callers
	at        instant
	elsewhere bool // it was posted from a goroutine other than the loop's
}

// callers is the top of a stack.
type callers [10]uintptr

func (q *queue) newOrigin() origin {
	o := origin{at: q.clock.Now(), elsewhere: !q.owner.IsCaller()}
	runtime.Callers(3, o.callers[:])
	return o
}

// plumbing lists the packages that work for their callers, by how their functions' names begin.
var plumbing = func() []string {
	module := path.Dir(reflect.TypeFor[Looper]().PkgPath())
	return []string{module + "/mainloop", module + "/choreographer", module + "/view", module + "/sdlloop", module + "/internal/", "runtime."}
}()

func isPlumbing(function, file string) bool {
	return slices.ContainsFunc(plumbing, func(p string) bool { return strings.HasPrefix(function, p) }) && !strings.HasSuffix(file, "_test.go")
}

func (o *origin) String() string { return places.get(o.callers, callers.place) }

// place names the nearest caller that is not plumbing or, failing that, the nearest.
func (c callers) place() string {
	var found runtime.Frame
	frames := runtime.CallersFrames(c[:])
	for more := true; more; {
		var f runtime.Frame
		f, more = frames.Next()
		if f.PC != 0 && !isPlumbing(f.Function, f.File) {
			found = f
			break
		}
		if found.PC == 0 {
			found = f
		}
	}
	return fmt.Sprintf("%s (%s:%d)", path.Base(found.Function), found.File, found.Line)
}

// stackFrame matches a function and its file and line in the text of a stack.
var stackFrame = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)^(\S+)\(.*\)\n\t(.+):(\d+)`) })

// ownLine names the innermost frame of stack that is the program's or, failing
// that, a library's. Plumbing, cgo's stubs and the standard library are neither.
func ownLine(stack string) (line string) {
	std, _, _ := strings.Cut(symbolOf(engine.CodeOf(runtime.Gosched)).source, "runtime/proc.go") // empty with -trimpath
	for _, m := range stackFrame().FindAllStringSubmatch(stack, -1) {
		function, file := m[1], m[2]
		if isPlumbing(function, file) || std != "" && strings.HasPrefix(file, std) || strings.HasPrefix(path.Base(file), "_cgo_") {
			continue
		}
		here := fmt.Sprintf("%s (%s:%s)", path.Base(function), file, m[3])
		if !isLibrary(function, file) {
			return here
		}
		line = cmp.Or(line, here)
	}
	return line
}

// isLibrary reports whether a function is from a module that the program
// depends on. After go install, the program's own files have a version too.
func isLibrary(function, file string) bool {
	own := strings.HasPrefix(function, "main.") || mainModule() != "" && strings.HasPrefix(function, mainModule())
	return !own && (strings.Contains(file, "@v") || strings.Contains(file, "/vendor/"))
}

var mainModule = sync.OnceValue(func() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return info.Main.Path
	}
	return ""
})

type code = engine.Code

// A symbol is a function's name, and the file and line where it begins.
type symbol struct{ name, source string }

func symbolOf(c code) (s symbol) {
	if f := runtime.FuncForPC(uintptr(c)); f != nil {
		name, methodValue := strings.CutSuffix(path.Base(f.Name()), "-fm")
		s.name = name
		if !methodValue { // whose code is a wrapper with no source
			file, line := f.FileLine(uintptr(c))
			s.source = fmt.Sprintf("%s:%d", file, line)
		}
	}
	return s
}

// Turning addresses into text takes microseconds, and observers ask for the
// same few again and again.
var (
	places  memo[callers, string]
	symbols memo[code, symbol]
)

const maxMemo = 4096

type memo[K comparable, V any] struct {
	mu    sync.Mutex
	known map[K]V
}

func (m *memo[K, V]) get(k K, compute func(K) V) V {
	m.mu.Lock()
	defer m.mu.Unlock()
	v, ok := m.known[k]
	if !ok {
		if m.known == nil || len(m.known) == maxMemo {
			m.known = make(map[K]V)
		}
		v = compute(k)
		m.known[k] = v
	}
	return v
}
