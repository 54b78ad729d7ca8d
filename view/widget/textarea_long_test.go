package widget_test

import (
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view/viewtest"
)

// prose returns size bytes of words that never repeat, with gap between them and a line break after every perLine.
func prose(size int, word, gap string, perLine int) string {
	var b strings.Builder
	for i := 1; b.Len() < size; i++ {
		b.WriteString(word + strconv.Itoa(i))
		if i%perLine == 0 {
			b.WriteString("\n")
		} else {
			b.WriteString(gap)
		}
	}
	return b.String()
}

type longText struct {
	name, text string
	wrap       bool
}

func longTexts() []longText {
	const never = 1 << 30
	line, solid := prose(1<<20, "word", " ", never), prose(1<<20, "naïve", "", never)
	return []longText{
		{"10kB", prose(10<<10, "word", " ", 7), true}, {"10MB", prose(10<<20, "word", " ", 7), true},
		{"1MB line", line, true}, {"1MB line unwrapped", line, false},
		{"1MB word", solid, true}, {"1MB word unwrapped", solid, false},
	}
}

var pageSize = viewtest.Config{Width: 800, Height: 600}

func allocated(fn func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	fn()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

// A layout takes some 40 bytes for each byte of text, so what is allocated also bounds what is laid out.
func TestNothingCostsInProportionToTheText(t *testing.T) {
	var small int
	for _, c := range longTexts() {
		r := newAreaRigIn(t, "warm", pageSize)
		r.area.SetWrap(c.wrap)
		assert.Less(t, allocated(func() { r.area.SetText(c.text); r.Frame() }), 8<<20, "opening %s", c.name)
		r.area.Select(len(c.text)/2, len(c.text)/2)
		r.Frame()
		assert.Less(t, allocated(func() { r.Resize(700, 500, 1) }), 8<<20, "resizing %s", c.name)

		keys := allocated(func() {
			for range 10 {
				r.Type("ab")
				r.Key(input.KeyBackspace)
				r.Key(input.KeyRight, input.ModCtrl)
				r.area.Describe()
			}
		}) / 40
		switch c.name {
		case "10kB":
			small = keys
		case "10MB":
			assert.Less(t, keys, 2*small)
			r.Key('a', input.ModCtrl)
			assert.Less(t, allocated(func() { r.Key(input.KeyUp, input.ModShift) }), 1<<20, "with all selected")
			assert.Less(t, allocated(func() { _ = r.area.Append("line\n") }), 32<<10)
		default:
			assert.Less(t, keys, 400<<10, "a key in %s", c.name)
		}
		r.Close()
	}
}

func TestALineOfAMegabyteIsUsable(t *testing.T) {
	for _, c := range longTexts()[2:] {
		t.Run(c.name, func(t *testing.T) {
			r := newAreaRigIn(t, c.text, viewtest.Config{Width: 800, Height: 200})
			r.area.SetWrap(c.wrap)
			r.area.Select(500_000, 500_000)
			start := r.caret()
			for _, key := range []input.KeyCode{input.KeyPageDown, input.KeyPageUp} {
				for range 12 {
					was := r.caret()
					r.Key(key)
					require.Equal(t, key == input.KeyPageDown, r.caret() > was)
				}
			}
			require.Equal(t, start, r.caret())

			_, next := r.area.Describe().Text.Line(start + 5000)
			r.Type("xyz")
			r.CheckRedraw()
			if !c.wrap {
				_, moved := r.area.Describe().Text.Line(start + 5003)
				assert.Equal(t, next+3, moved, "typing does not reflow the rest of the line")
			}
			r.Key(input.KeyEnd, input.ModCtrl)
			r.Type("!")
			assert.True(t, r.area.Text() == c.text[:start]+"xyz"+c.text[start:]+"!") //nolint:testifylint // a failure must not print megabytes
			assert.True(t, r.area.Bounds().Contains(r.area.Caret().Center()))
		})
	}
}

// BenchmarkAreaOpen gives an area a text, and draws the first frame.
func BenchmarkAreaOpen(b *testing.B) {
	for _, c := range longTexts() {
		b.Run(c.name, func(b *testing.B) {
			r := newAreaRigIn(b, "", pageSize)
			r.area.SetWrap(c.wrap)
			for i := 0; b.Loop(); i++ {
				r.area.SetText(c.text[i%2:])
				r.Resize(pageSize.Width+float32(i%2), pageSize.Height, 1+float32(i%1000)/1e6) // so that no layout is cached
			}
		})
	}
}

// BenchmarkAreaKey types or deletes a character in the middle of a text, and draws the frame.
func BenchmarkAreaKey(b *testing.B) {
	for _, c := range longTexts() {
		b.Run(c.name, func(b *testing.B) {
			r := newAreaRigIn(b, c.text, pageSize)
			r.area.SetWrap(c.wrap)
			r.area.Select(len(c.text)/2, len(c.text)/2)
			r.Frame()
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if i%10 < 5 {
					r.Send(input.Text{Text: strconv.Itoa(i / 10 / []int{1, 10, 100, 1000, 10000}[i%10] % 10)})
				} else {
					r.Key(input.KeyBackspace)
				}
			}
		})
	}
}
