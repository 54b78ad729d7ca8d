package mainloop

import (
	"cmp"
	"fmt"
	"iter"
	"path"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"github.com/uiloop/uiloop/internal/engine"
)

// A stackFrame is one call in the text of a goroutine's stack.
type stackFrame struct{ function, file, line string }

func (f stackFrame) String() string {
	return fmt.Sprintf("%s (%s:%s)", path.Base(f.function), f.file, f.line)
}

// framesOf yields the frames of stack, the innermost first. Each is two lines there:
// "function(arguments)", and a tab with "file:line +offset".
func framesOf(stack string) iter.Seq[stackFrame] {
	return func(yield func(stackFrame) bool) {
		call := ""
		for line := range strings.SplitSeq(stack, "\n") {
			place, indented := strings.CutPrefix(line, "\t")
			open, colon := strings.LastIndexByte(call, '('), strings.LastIndexByte(place, ':')
			if indented && open > 0 && colon > 0 && strings.HasSuffix(call, ")") {
				number, _, _ := strings.Cut(place[colon+1:], " ")
				if !yield(stackFrame{call[:open], place[:colon], number}) {
					return
				}
			}
			call = line
		}
	}
}

// innerFrames returns the first n frames of stack that are not plumbing.
func innerFrames(stack string, n int) (frames []stackFrame) {
	for f := range framesOf(stack) {
		if len(frames) < n && !isPlumbing(f.function, f.file) {
			frames = append(frames, f)
		}
	}
	return frames
}

// ownLine names the innermost frame of stack that is the program's or, failing
// that, a library's. Plumbing, cgo's stubs and the standard library are neither.
func ownLine(stack string) string { return firstOwn(framesOf(stack)) }

// firstOwn is ownLine for frames in any order.
func firstOwn(frames iter.Seq[stackFrame]) (line string) {
	for f := range frames {
		switch {
		case isPlumbing(f.function, f.file), f.isStandard(), strings.HasPrefix(path.Base(f.file), "_cgo_"):
		case f.isLibrary():
			line = cmp.Or(line, f.String())
		default:
			return f.String()
		}
	}
	return line
}

// isStandard reports whether the frame is the standard library's.
func (f stackFrame) isStandard() bool {
	if root, _, _ := strings.Cut(symbolOf(engine.CodeOf(runtime.Gosched)).source, "runtime/proc.go"); root != "" {
		return strings.HasPrefix(f.file, root)
	}
	// With -trimpath a file's name starts with its module's path, which may have no dot either.
	first, _, _ := strings.Cut(f.file, "/")
	return !strings.Contains(first, ".") && first != "" && !strings.HasPrefix(f.function, "main.") &&
		!slices.ContainsFunc(modules(), func(m string) bool { return strings.HasPrefix(f.file, m+"/") || strings.HasPrefix(f.file, m+"@") })
}

// isLibrary reports whether the frame is from a module that the program depends
// on. After go install, the program's own files have a version too.
func (f stackFrame) isLibrary() bool {
	own := strings.HasPrefix(f.function, "main.") || modules()[0] != "" && strings.HasPrefix(f.function, modules()[0])
	return !own && (strings.Contains(f.file, "@v") || strings.Contains(f.file, "/vendor/"))
}

// modules returns the path of the main module, which may be empty, and then those of the others.
var modules = sync.OnceValue(func() []string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return []string{""}
	}
	paths := []string{info.Main.Path}
	for _, m := range info.Deps {
		paths = append(paths, m.Path)
	}
	return paths
})
