package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

// A sample is what the demo uses at the end of a round of the soak.
//
// Resident memory is not in it, because that cannot show a leak. Go lets the heap grow to twice
// its live size between collections, and the live size depends on the page in view: while
// the log viewer is hidden, it keeps the lines that it last showed as well as the new ones.
type sample struct {
	live         int // bytes of Go objects and stacks, after a collection
	outside      int // bytes that are not Go's: those of SDL, Xlib and malloc, and shared pixels
	threads, fds int
}

// measure takes a sample, always with the same page, window size and filter.
func (s *soak) measure() (m sample) {
	s.catchUp()
	s.Key("ctrl+f", "backspace", "ctrl+g")
	line := s.want("memory:")
	if s.err != nil {
		return m
	}
	var inGo, all int
	if _, s.err = fmt.Sscanf(line, "%d live, %d in", &m.live, &inGo); s.err == nil {
		all, s.err = anonymousMemory(s.demo.Pid())
	}
	u := s.demo.Usage()
	// This is a little low, since inGo includes pages that Go has yet to touch.
	m.outside, m.threads, m.fds = all-inGo, u.Threads, u.Fds
	return m
}

// anonymousMemory returns the bytes of a process that no file backs. Code and mapped files
// are left out, since the kernel loads and drops their pages as it sees fit.
func anonymousMemory(pid int) (bytes int, err error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		return 0, err
	}
	for _, field := range []string{"RssAnon:", "RssShmem:", "VmSwap:"} {
		var kB int
		_, rest, _ := strings.Cut(string(status), field)
		if _, err := fmt.Sscan(rest, &kB); err != nil {
			return 0, fmt.Errorf("reading %s of process %d: %w", field, pid, err)
		}
		bytes += kB << 10
	}
	return bytes, nil
}

// minSamples is the fewest that a verdict rests on.
const minSamples = 18

const megabyte = 1 << 20

// resources are the parts of a sample. A rise of no more than noise is not growth.
var resources = []struct {
	name        string
	of          func(sample) int
	noise, unit int
}{
	{"live heap, MB", func(s sample) int { return s.live }, megabyte, megabyte},
	{"memory outside Go, MB", func(s sample) int { return s.outside }, megabyte, megabyte},
	{"threads", func(s sample) int { return s.threads }, 1, 1},
	{"file descriptors", func(s sample) int { return s.fds }, 0, 1},
}

// judge splits the samples into thirds, and fails if the median of some resource rises from the
// first third to the second and again to the last. A leak does that. A peak does not, and nor
// does a single step, such as a font that is loaded late.
func judge(samples []sample) (report string, err error) {
	n := len(samples)
	report = fmt.Sprintf("Medians of the first, middle and last third of %d rounds:", n)
	var growing []string
	for _, r := range resources {
		var medians [3]int
		report += fmt.Sprintf("\n  %-22s", r.name)
		for i := range medians {
			medians[i] = median(samples[i*n/3:(i+1)*n/3], r.of)
			report += fmt.Sprintf(" %6.3g", float64(medians[i])/float64(r.unit))
		}
		if medians[1]-medians[0] > r.noise && medians[2]-medians[1] > r.noise {
			growing = append(growing, strings.TrimSuffix(r.name, ", MB"))
		}
	}
	if growing != nil {
		err = fmt.Errorf("the demo keeps growing: %s", strings.Join(growing, ", "))
	}
	return report, err
}

func median(samples []sample, of func(sample) int) int {
	values := make([]int, len(samples))
	for i, s := range samples {
		values[i] = of(s)
	}
	slices.Sort(values)
	return values[len(values)/2]
}
