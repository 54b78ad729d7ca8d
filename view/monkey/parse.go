package monkey

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
)

// parseScript reads steps, one to a line or with semicolons between them.
// Given a whole report, it reads the script in it.
func parseScript(text string) (steps []step, err error) {
	if _, rest, ok := strings.Cut(text, "Script: `"); ok {
		text, _, _ = strings.Cut(rest, "`")
	}
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		p := parser{rest: line}
		for p.skip(); p.rest != "" && p.err == nil; p.skip() {
			st := p.step()
			if p.skip(); p.rest != "" && !p.accept(";") {
				p.fail("the end of the step")
			}
			st.id = len(steps) + 1
			steps = append(steps, st)
		}
		if p.err != nil {
			return nil, fmt.Errorf("step %d, `%s`: %w", len(steps), line, p.err)
		}
	}
	if len(steps) == 0 {
		return nil, errors.New("it has no steps")
	}
	return steps, nil
}

// A parser reads a line. After an error its methods return nonsense, and the first error stands.
type parser struct {
	rest string
	err  error
}

func (p *parser) fail(want string) {
	if p.err != nil {
		return
	}
	if p.rest == "" {
		p.err = fmt.Errorf("want %s at the end", want)
	} else {
		p.err = fmt.Errorf("want %s at `%s`", want, p.rest)
	}
}

// skip passes over spaces, remarks in parentheses, and a comment.
func (p *parser) skip() {
	for {
		p.rest = strings.TrimSpace(p.rest)
		if strings.HasPrefix(p.rest, "//") {
			p.rest = ""
		}
		_, after, closed := strings.Cut(p.rest, ")")
		if !closed || p.rest[0] != '(' {
			return
		}
		p.rest = after
	}
}

func (p *parser) accept(prefix string) (ok bool) {
	p.skip()
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

func (p *parser) expect(word string) {
	if !p.accept(word) {
		p.fail(strconv.Quote(word))
	}
}

// word reads up to a space or a semicolon, if valid allows what is there.
func (p *parser) word(want string, valid func(string) bool) string {
	p.skip()
	word := p.rest[:strings.IndexAny(p.rest+" ", " \t;")]
	if word == "" || !valid(word) {
		p.fail(want)
	}
	p.rest = p.rest[len(word):]
	return word
}

func (p *parser) quoted() string {
	p.skip()
	q, err := strconv.QuotedPrefix(p.rest)
	if err != nil {
		p.fail("text in double quotes")
	}
	p.rest = p.rest[len(q):]
	s, _ := strconv.Unquote(q) // QuotedPrefix has checked it
	return s
}

func (p *parser) number(least, most int) int {
	p.skip()
	after := strings.TrimLeft(p.rest, "-0123456789")
	n, err := strconv.Atoi(p.rest[:len(p.rest)-len(after)])
	if err != nil || n < least || n > most {
		p.fail(fmt.Sprintf("a number from %d to %d", least, most))
	}
	p.rest = after
	return n
}

const largestNumber = 1_000_000

func (p *parser) step() (st step) {
	st.verb = verb(p.word("one of "+allVerbs, func(s string) bool { return slices.Contains(strings.Split(allVerbs, ", "), s) }))
	switch st.verb {
	case verbDrag:
		st.target = p.target()
		p.expect("from")
		st.at = p.spot(0, 100)
		p.expect("to")
		st.to = p.spot(-largestNumber, largestNumber)
	case verbScroll:
		st.target = p.target()
		p.expect("by")
		st.notches = p.number(-largestNumber, largestNumber)
	case verbType:
		st.text = p.quoted()
		p.expect("into")
		st.target = p.target()
	case verbFill:
		st.target = p.target()
		p.expect("with")
		st.text = p.quoted()
	case verbPress:
		st.key = p.chord()
	case verbResize:
		p.expect("to")
		st.width = p.number(1, view.MaxPixels)
		p.expect("x")
		st.height = p.number(1, view.MaxPixels)
	case verbSwitch:
		p.expect("windows")
	case verbWait:
		p.word("a time of up to 24h, such as 300ms", func(s string) bool {
			d, err := time.ParseDuration(s)
			st.duration = d
			return err == nil && d >= 0 && d <= 24*time.Hour
		})
	case verbStart, verbFinish:
		p.expect("job")
		st.job.number = p.number(1, largestNumber)
	case verbRest:
	default:
		if st.target = p.target(); p.accept("at") {
			st.at = p.spot(0, 100)
		}
	}
	return st
}

func (p *parser) target() target {
	t := target{nth: 1}
	t.role = p.word("a role, such as button or field", func(s string) bool {
		return !strings.ContainsFunc(s, func(c rune) bool { return !unicode.IsLower(c) })
	})
	if p.skip(); strings.HasPrefix(p.rest, `"`) {
		t.name = shorten(p.quoted())
	}
	if p.accept("#") {
		t.nth = p.number(1, largestNumber)
	}
	return t
}

func (p *parser) spot(least, most int) *spot {
	var s spot
	s.x = p.number(least, most)
	p.expect("%,")
	s.y = p.number(least, most)
	p.expect("%")
	return &s
}

func (p *parser) chord() (c chord) {
	const want = "a key, such as Enter or Ctrl+S"
	valid := func(s string) (ok bool) {
		c, ok = parseChord(s)
		return ok
	}
	if p.skip(); !strings.HasPrefix(p.rest, `"`) {
		p.word(want, valid)
	} else if !valid(p.quoted()) {
		p.fail(want)
	}
	return c
}

func parseChord(s string) (c chord, ok bool) {
	for _, m := range [...]input.Modifiers{input.ModCtrl, input.ModAlt, input.ModShift, input.ModSuper} {
		if s, ok = strings.CutPrefix(s, m.String()+"+"); ok {
			c.modifiers |= m
		}
	}
	if r, size := utf8.DecodeRuneInString(s); size > 0 && size == len(s) {
		c.code = input.KeyCode(unicode.ToLower(r))
		return c, true
	}
	for c.code = input.KeyEnter; c.code <= input.KeyF12; c.code++ {
		if s == c.code.String() {
			return c, true
		}
	}
	c.code = input.KeySpace
	return c, s == c.code.String()
}
