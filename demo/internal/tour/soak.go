package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"image"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/uiloop/uiloop/demo/internal/logview"
	"github.com/uiloop/uiloop/internal/test/headless"
)

// A soak is a long run in rounds. Each round gives random input, then keys, clicks and a flood
// of tasks that are all counted, and then measures memory. A log is piped in throughout.
type soak struct {
	*tour
	random  *rand.Rand
	lines   atomic.Int64 // piped in so far
	rounds  int
	samples []sample // one for each round that ended with the log viewer full
}

// What a round has of random actions, and of keys and clicks that are counted.
const roundActions, roundKeys, roundClicks = 150, 40, 20

// runSoak runs rounds until length has passed and it has at least this many samples.
func runSoak(t *tour, length time.Duration, samples int, seed uint64) error {
	r, w, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }()
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	s := &soak{tour: t, random: rand.New(rand.NewPCG(seed, 0))}
	var writer sync.WaitGroup
	writer.Go(func() { s.writeLog(ctx, w) })

	return t.run(r, func() {
		s.say("Soaking the demo for %v, with seed %d.", length, seed)
		for start := time.Now(); s.err == nil && time.Since(start) < length; {
			s.round()
		}
		if len(s.samples) < samples {
			s.say("Going on, since a verdict on memory needs %d rounds with the log viewer full.", samples)
		}
		for s.err == nil && len(s.samples) < samples {
			s.round()
		}
		stop()
		if s.err == nil {
			writer.Wait()
			s.finish()
		}
	})
}

// writeLog writes some 50,000 lines a second until ctx ends.
func (s *soak) writeLog(ctx context.Context, pipe io.WriteCloser) {
	defer func() { _ = pipe.Close() }()
	w := bufio.NewWriter(pipe)
	for ; ctx.Err() == nil; time.Sleep(20 * time.Millisecond) {
		for range 1000 {
			n := s.lines.Add(1)
			_, _ = fmt.Fprintf(w, "%09d %s request served\n", n, [...]string{"INFO", "WARN", "ERROR"}[n%3]) // Flush has the error
		}
		if w.Flush() != nil {
			break
		}
	}
}

func (s *soak) round() {
	// The gallery is as the last round left it, at its end, or else at its start.
	if s.Key("ctrl+" + strconv.Itoa(1+s.rounds%3)); s.rounds%6 == 3 {
		s.Move(s.at(pageMargin))
		s.Scroll(-30)
	}
	for range roundActions {
		s.play()
	}
	s.catchUp()
	s.countInput()
	s.scrollToEnd()
	s.popups()
	s.controls()
	s.flood()
	full := s.lines.Load() > logview.MaxLines // until then the demo is meant to grow
	m := s.measure()
	if full {
		s.samples = append(s.samples, m)
	}
	if s.rounds++; s.rounds%10 == 0 {
		s.say("  round %d: %.1f MB of live heap, %.1f MB outside Go, %d threads, %d fds",
			s.rounds, float64(m.live)/megabyte, float64(m.outside)/megabyte, m.threads, m.fds)
	}
}

var chords = strings.Fields(`tab shift+tab space enter escape backspace delete left right up down home end pageup pagedown
	shift+left ctrl+right ctrl+a ctrl+c ctrl+x ctrl+v ctrl+z ctrl+y ctrl+f ctrl+t ctrl+o shift+f10 alt+down
	f10 ctrl+tab shift+down ctrl+space`)

// play does one thing at random.
func (s *soak) play() {
	r := s.random
	anywhere := func() image.Point {
		b := s.window.Bounds()
		return b.Min.Add(image.Pt(r.IntN(b.Dx()), r.IntN(b.Dy())))
	}
	switch n := r.IntN(100); {
	case n < 20:
		s.Move(anywhere())
	case n < 40:
		s.Click(anywhere())
	case n < 45:
		s.rightClick(anywhere())
	case n < 55:
		s.Drag(anywhere(), anywhere(), time.Duration(r.IntN(100))*time.Millisecond)
	case n < 65:
		s.Scroll(r.IntN(11) - 5)
	case n < 85:
		s.Key(chords[r.IntN(len(chords))])
	case n < 97:
		s.Type(s.letters(1 + r.IntN(4)))
	default:
		s.resize(image.Pt(400+r.IntN(firstSize.X-400), 400+r.IntN(firstSize.Y-400)))
	}
	time.Sleep(time.Duration(r.IntN(20)) * time.Millisecond) // so that frames fall everywhere in between
}

func (s *soak) rightClick(p image.Point) {
	s.Move(p)
	s.ButtonDown(headless.Right)
	s.ButtonUp(headless.Right)
}

func (s *soak) letters(n int) string {
	b := make([]byte, n)
	for i := range b {
		b[i] = byte('a' + s.random.IntN(26))
	}
	return string(b)
}

func (s *soak) resize(size image.Point) {
	size = size.Mul(s.scale)
	s.window.Resize(size.X, size.Y)
	s.until("the window's new size", func() bool { return s.window.Bounds().Size() == size })
}

var pageLine = regexp.MustCompile(`(?m)^page: \w+`)

// catchUp waits until the demo has handled all its input: it sends a sequence of page changes that
// random input would not make, and waits to see it. It leaves the log viewer open, with no overlay.
func (s *soak) catchUp() {
	s.resize(firstSize)
	from := len(s.demo.Output())
	s.Key("escape", "escape", "escape") // a dialog, its field's menu, or a submenu
	s.Key("ctrl+1", "ctrl+3", "ctrl+2", "ctrl+3", "ctrl+1", "ctrl+2")
	s.until("the demo to catch up", func() bool {
		pages := strings.Join(pageLine.FindAllString(s.demo.Output()[from:], -1), ",")
		return strings.HasSuffix(pages, "page: lab,page: logs,page: lab,page: widgets,page: logs")
	})
	// The overlay's outlines stay on the screen, where they could cover a pixel that a later step waits for.
	if out := s.demo.Output(); strings.LastIndex(out, "overlay: true") > strings.LastIndex(out, "overlay: false") {
		s.Key("ctrl+o")
		s.until("the overlay to go", func() bool { return strings.Contains(s.demo.Output()[len(out):], "overlay: false") })
	}
}

// open goes to a page, and waits until its blue main button shows at the given point.
func (s *soak) open(key string, button image.Point) {
	blue := func() bool {
		above, below := s.Pixel(s.at(button.Sub(image.Pt(0, 12)))), s.Pixel(s.at(button.Add(image.Pt(0, 12)))) // its caption
		return int(above.B)-int(above.R) > 60 && above == below
	}
	s.until("the last page to go", func() bool { return !blue() })
	s.Key(key)
	s.Move(s.at(pageMargin))                  // where no list takes the wheel
	s.until("the page of "+key, func() bool { // it takes no wheel until it has been laid out
		s.Scroll(-10)
		return blue()
	})
}

// countInput types and clicks at full speed, and checks that each key and click arrives, in order.
func (s *soak) countInput() {
	s.open("ctrl+1", clickMe)
	s.Click(s.at(nameField))
	s.Key("ctrl+a")
	word := s.letters(roundKeys)
	s.Type(word)
	s.want(fmt.Sprintf("name: %s (%d ", word, roundKeys))

	for range roundClicks {
		s.Click(s.at(clickMe))
	}
	first, _ := strconv.Atoi(s.want("clicks:"))
	for i := 1; i < roundClicks; i++ {
		if n := s.want("clicks:"); s.err == nil && n != strconv.Itoa(first+i) {
			s.err = fmt.Errorf("the count of clicks went from %d to %s", first+i-1, n)
		}
	}
}

// flood queues the lab's flood, which ends only when every task has run.
func (s *soak) flood() {
	s.open("ctrl+3", floodButton)
	from, start := len(s.demo.Output()), s.demo.Usage().CPU
	s.Click(s.at(floodButton))
	s.want("flood: queued")
	for range 2000 {
		s.Move(s.at(floodButton.Add(image.Pt(s.random.IntN(500), -s.random.IntN(300)))))
	}
	// It needs seconds of processor time, so on a busy machine wait for as long as it is getting some.
	done := func() bool { return strings.Contains(s.demo.Output()[from:], "flood: done") }
	for cpu := start; s.err == nil && !done() && cpu-start < headless.Patience; cpu = s.demo.Usage().CPU {
		s.until("the flood to go on", func() bool { return done() || s.demo.Usage().CPU > cpu+time.Second })
	}
	s.want("flood: done")
}

func (s *soak) finish() {
	lines := s.lines.Load()
	if got := s.want("input:"); s.err == nil && got != fmt.Sprintf("%d lines, then EOF", lines) {
		s.err = fmt.Errorf("%d lines were piped in, and the demo read %s", lines, got)
	}
	n := s.rounds
	s.say("\n%d rounds with %d random actions. Nothing was lost of %d keys, %d clicks, %d floods and %d log lines.",
		n, n*roundActions, n*roundKeys, n*roundClicks, n, lines)
	if s.err == nil && len(s.samples) >= minSamples {
		report, err := judge(s.samples)
		s.say("%s", report)
		s.err = cmp.Or(err, s.err)
	}
	s.quit()
}
