package mainloop

import (
	"slices"
	"strings"

	"github.com/uiloop/uiloop/mainloop/internal/goid"
)

// isReady reports whether the text of a stack is that of a goroutine that wants a
// processor. Taking the stacks preempts those that have one, so they count too.
func isReady(stack string) bool {
	_, state, _ := strings.Cut(stack, " [")
	return strings.HasPrefix(state, "runnable") || strings.HasPrefix(state, "preempted")
}

// crowdOrigin returns where most of the goroutines that want a processor were
// started, from the text of all stacks. The loop's own goroutine is left out.
func crowdOrigin(stacks []byte, loop goid.ID) (most string) {
	counts, highest := make(map[string]int), 0
	for stack := range strings.SplitSeq(string(stacks), "\n\n") {
		if !isReady(stack) || strings.HasPrefix(stack, loop.Heading()) {
			continue
		}
		if place := startOf(stack); place != "" {
			function, _, _ := strings.Cut(place, " ") // goroutines in one function are at different lines
			if counts[function]++; counts[function] > highest {
				most, highest = place, counts[function]
			}
		}
	}
	return most
}

// startOf returns the go statement that started a goroutine. If that is not the
// program's, as with [Go] or a sync.WaitGroup, it returns the goroutine's outermost
// function that is. Failing both, a library's will do.
func startOf(stack string) string {
	frames := slices.Collect(framesOf(stack))
	if _, creator, ok := strings.Cut(stack, "\ncreated by "); ok {
		line, place, _ := strings.Cut(creator, "\n")
		function, _, _ := strings.Cut(line, " ")
		frames = slices.AppendSeq(frames, framesOf(function+"()\n"+place))
	}
	slices.Reverse(frames)
	return firstOwn(slices.Values(frames))
}
