// Package scene holds what the programs have in common, so that they show the
// same thing. ../../native/scene.h repeats it for those in C++.
package scene

import (
	"image/color"
	"log"
	"strconv"
	"time"

	"github.com/uiloop/uiloop/bench/internal/meter"
)

// The 4K window, and the grid of controls in it. Sizes are in logical units.
const (
	WideWidth  = 1900
	WideHeight = 1040
	WideScale  = 2

	GridRows    = 24
	GridColumns = 12
	GridMargin  = 16
	GridGap     = 8
	MarkSide    = 4
)

// Mark is the colour of the square in the grid's far corner.
var Mark = color.NRGBA{R: 0xff, B: 0xff, A: 0xff}

// The list.
const (
	Width     = 1920
	Height    = 1080
	Rows      = 1_000_000
	FirstRow  = Rows / 2
	RowHeight = 24
	TextSize  = 14
)

// A unit of a crowd's work is so many steps of a random number generator. A
// worker that makes garbage also allocates a block, and keeps its last few.
const (
	UnitSteps  = 1000
	BlockSize  = 512
	KeptBlocks = 64
)

// RowText returns the text of a row. No two are alike.
func RowText(index int) string {
	return "Row " + strconv.Itoa(index) + ": the quick brown fox jumps over the lazy dog, " +
		strconv.FormatInt(int64(index)*2654435761, 36) + ", and goes on running to the edge of the wood"
}

const (
	warmUp  = 10              // frames at the start of a scroll, which do not count
	longest = 5 * time.Second // after them, for a list that is slow to draw
)

// A Scroll measures the frames of a list that moves by Step units in each.
type Scroll struct {
	Step, RowHeight int

	frames  int // still to come
	seen    int
	samples []float64
	start   time.Time     // the end of the warm-up
	used    time.Duration // CPU, by then

	creep     bool
	allocated uint64 // at the end of the last frame
}

// Fling is as fast as a fling starts, 8,000 units a second. It measures time.
func Fling() *Scroll { return &Scroll{Step: 133, RowHeight: RowHeight, frames: warmUp + 200} }

// Creep is so slow that most frames bring in no row. It counts the allocations of those.
func Creep() *Scroll {
	const frames = 40
	return &Scroll{Step: 1, RowHeight: RowHeight, frames: warmUp + frames, creep: true, samples: make([]float64, 0, frames)}
}

// Frame notes a frame that has been presented, and the top row that it showed.
// After the last one it reports, and returns false.
func (s *Scroll) Frame(took time.Duration, top int, newRow bool) (more bool) {
	s.seen++
	s.frames--
	switch {
	case s.creep:
		allocated := meter.Allocations()
		if s.seen > warmUp && !newRow {
			s.samples = append(s.samples, float64(allocated-s.allocated))
		}
		s.allocated = allocated
	case s.seen == warmUp:
		s.start, s.used = time.Now(), meter.CPU(0)
	case s.seen > warmUp:
		s.samples = append(s.samples, float64(took))
	}
	if s.frames > 0 && (s.start.IsZero() || time.Since(s.start) < longest) {
		return true
	}
	if want := FirstRow + s.seen*s.Step/s.RowHeight; top != want {
		log.Fatalf("the list came to row %d, not %d", top, want)
	}
	s.report()
	return false
}

func (s *Scroll) report() {
	if s.creep {
		// The count is the whole process's, and Go's runtime makes one now and then.
		meter.Report("allocs", meter.Percentile(s.samples, 90))
		return
	}
	meter.Report("p50.cpu", float64(meter.CPU(0)-s.used)/float64(len(s.samples)))
	meter.Report("p50", meter.Percentile(s.samples, 50))
	meter.Report("p99", meter.Percentile(s.samples, 99))
}
