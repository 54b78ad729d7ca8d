package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// A soak is a long run in rounds. Each round is random input, then input and a
// flood whose every part must be accounted for. All the while a log is piped in.
type soak struct {
	*tour
	random *rand.Rand
	usage  []headless.Usage // after each round
}

// What a round has of random actions, and of keys and clicks that are counted.
const roundActions, roundKeys, roundClicks = 150, 40, 20

func runSoak(t *tour, length time.Duration, seed uint64) error {
	r, w, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }()
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	lines := make(chan int, 1)
	go func() { lines <- writeLog(ctx, w) }()

	s := &soak{tour: t, random: rand.New(rand.NewPCG(seed, 0))}
	return t.run(r, func() {
		s.say("Soaking the demo for %v, with seed %d.", length, seed)
		for start := time.Now(); s.err == nil && time.Since(start) < length; {
			s.round()
		}
		stop()
		if s.err == nil {
			s.finish(<-lines)
		}
	})
}

// writeLog writes some 50,000 lines a second until ctx ends, and returns how many.
func writeLog(ctx context.Context, pipe io.WriteCloser) (lines int) {
	defer func() { _ = pipe.Close() }()
	w := bufio.NewWriter(pipe)
	for ; ctx.Err() == nil; time.Sleep(20 * time.Millisecond) {
		for range 1000 {
			lines++
			_, _ = fmt.Fprintf(w, "%09d %s request served\n", lines, [...]string{"INFO", "WARN", "ERROR"}[lines%3]) // Flush has the error
		}
		if w.Flush() != nil {
			break
		}
	}
	return lines
}

func (s *soak) round() {
	s.Key("ctrl+" + strconv.Itoa(1+len(s.usage)%3))
	for range roundActions {
		s.play()
	}
	s.catchUp()
	s.countInput()
	s.popups()
	s.flood()
	u := s.demo.Usage()
	s.usage = append(s.usage, u)
	if n := len(s.usage); n%10 == 0 {
		s.say("  round %d: %d MB resident, %d threads, %d fds", n, u.Resident>>20, u.Threads, u.Fds)
	}
}

var chords = strings.Fields(`tab shift+tab space enter escape backspace delete left right up down home end pageup pagedown
	shift+left ctrl+right ctrl+a ctrl+c ctrl+x ctrl+v ctrl+z ctrl+y ctrl+f ctrl+t ctrl+o shift+f10 alt+down`)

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

// catchUp waits until the demo has handled all its input, which it shows by a
// run of page changes that chance would not make. It leaves the log viewer open.
func (s *soak) catchUp() {
	s.resize(firstSize)
	from := len(s.demo.Output())
	s.Key("escape", "escape", "escape") // a dialog, its field's menu, or a submenu
	s.Key("ctrl+1", "ctrl+3", "ctrl+2", "ctrl+3", "ctrl+1", "ctrl+2")
	s.until("the demo to catch up", func() bool {
		pages := strings.Join(pageLine.FindAllString(s.demo.Output()[from:], -1), ",")
		return strings.HasSuffix(pages, "page: lab,page: logs,page: lab,page: widgets,page: logs")
	})
}

// open goes to a page, and waits to see its main button, at a point on that.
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

// popups uses a list of options, a menu and a dialog at full speed, and checks what each answers.
func (s *soak) popups() {
	s.Move(s.at(pageMargin))
	s.Scroll(30)
	s.until("the gallery's end", func() bool { // where the page's colour runs on further than between two cards
		at := func(p image.Point) color.RGBA { return s.Pixel(s.at(p)) }
		return at(lastCardsEnd.Add(image.Pt(0, 2))) == at(pageMargin) && at(lastCardsEnd.Sub(image.Pt(0, 2))) != at(pageMargin) &&
			at(lastCardsEnd.Add(image.Pt(0, 20))) == at(pageMargin)
	})
	s.Click(s.at(ticketSelect))
	s.Key("end", "enter", "space", "home", "down", "enter")
	s.want("ticket: 2")
	word := s.letters(8)
	s.Key("tab", "tab", "space")
	s.Type(word)
	s.Key("tab", "space")
	s.want("dialog: 0, " + word)
	s.rightClick(s.at(popupsTitle))
	s.Key("end", "up", "right", "end", "enter")
	s.want("menu: Archive")
}

// flood queues the lab's flood, which ends only when every task has run.
func (s *soak) flood() {
	s.open("ctrl+3", floodButton)
	s.Click(s.at(floodButton))
	s.want("flood: queued")
	for range 2000 {
		s.Move(s.at(floodButton.Add(image.Pt(s.random.IntN(500), -s.random.IntN(300)))))
	}
	s.want("flood: done")
}

func (s *soak) finish(lines int) {
	if got := s.want("input:"); s.err == nil && got != fmt.Sprintf("%d lines, then EOF", lines) {
		s.err = fmt.Errorf("%d lines were piped in, and the demo read %s", lines, got)
	}
	n := len(s.usage)
	s.say("\n%d rounds with %d random actions. Nothing was lost of %d keys, %d clicks, %d floods and %d log lines.",
		n, n*roundActions, n*roundKeys, n*roundClicks, n, lines)
	if s.err == nil {
		var report string
		report, s.err = flat(s.usage)
		s.say("%s", report)
	}
	s.quit()
}

// flat compares the peaks of the second quarter of the rounds and of the last.
// The first quarter is for the log and the caches to fill.
func flat(usage []headless.Usage) (report string, err error) {
	quarter := len(usage) / 4
	if quarter < 5 {
		return "That is too few rounds to judge memory by.", nil
	}
	peak := func(part []headless.Usage) (p headless.Usage) {
		for _, u := range part {
			p.Resident, p.Threads, p.Fds = max(p.Resident, u.Resident), max(p.Threads, u.Threads), max(p.Fds, u.Fds)
		}
		return p
	}
	early, late := peak(usage[quarter:2*quarter]), peak(usage[len(usage)-quarter:])
	report = fmt.Sprintf("Peaks in the second quarter and the last: %d and %d MB resident, %d and %d threads, %d and %d fds.",
		early.Resident>>20, late.Resident>>20, early.Threads, late.Threads, early.Fds, late.Fds)
	if late.Resident > early.Resident*11/10 || late.Threads > early.Threads+2 || late.Fds > early.Fds {
		return report, errors.New("the demo keeps growing. " + report)
	}
	return report, nil
}
