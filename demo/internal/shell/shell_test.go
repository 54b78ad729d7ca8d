package shell_test

import (
	"fmt"
	"iter"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/demo/internal/shell"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

type demo struct {
	*viewtest.Host
	lines []string
}

func start(t *testing.T, page string, c viewtest.Config) *demo {
	d := new(demo)
	s, err := shell.New(shell.Config{Page: page, Logs: new(view.Base), Log: func(format string, args ...any) {
		d.lines = append(d.lines, fmt.Sprintf(format, args...))
	}})
	require.NoError(t, err)
	d.Host = viewtest.New(t, s, c)
	return d
}

func descendants(v view.View) iter.Seq[view.View] {
	return func(yield func(view.View) bool) {
		for child := range view.BaseOf(v).Children() {
			if view.BaseOf(child).Hidden() {
				continue
			}
			if !yield(child) {
				return
			}
			for v := range descendants(child) {
				if !yield(v) {
					return
				}
			}
		}
	}
}

// find returns the view that shows text, or nil.
func (d *demo) find(text string) view.View {
	for v := range descendants(d.Root().Content()) {
		if t, ok := v.(interface{ Text() string }); ok && t.Text() == text {
			return v
		}
	}
	return nil
}

var roomy = viewtest.Config{Width: 1180, Height: 704}

func TestSidebar(t *testing.T) {
	d := start(t, "widgets", roomy)
	d.Type("\t\t ")
	assert.NotNil(t, d.find("Log viewer"))
	assert.Nil(t, d.find("Widgets"))
	d.ClickAt(view.Point{X: 100, Y: 677})
	assert.Equal(t, view.DarkTheme(), d.Root().Theme())
	d.Key('3', input.ModCtrl)
	d.Key('t', input.ModCtrl)
	assert.Equal(t, view.LightTheme(), d.Root().Theme())
	assert.Equal(t, []string{"page: widgets", "page: logs", "dark: true", "page: lab", "dark: false"}, d.lines)
}

func TestTheDesktopChoosesTheThemeUntilTheUserDoes(t *testing.T) {
	d := start(t, "widgets", roomy)
	d.Root().SetAppearance(view.Appearance{Dark: true})
	d.Settle()
	assert.Equal(t, view.DarkTheme(), d.Root().Theme())
	d.Key('t', input.ModCtrl)
	assert.Equal(t, view.LightTheme(), d.Root().Theme(), "the switch was on")
	d.Root().SetAppearance(view.Appearance{Dark: true, ReducedMotion: true})
	d.Settle()
	assert.Equal(t, view.LightTheme(), d.Root().Theme())
}

func TestUnknownPage(t *testing.T) {
	_, err := shell.New(shell.Config{Page: "home", Logs: new(view.Base)})
	assert.EqualError(t, err, `there is no page "home"; the pages are widgets, logs, lab`)
}

func TestGalleryWorksFromTheKeyboard(t *testing.T) {
	d := start(t, "widgets", roomy)
	d.Type(strings.Repeat("\t", 7) + " \n\t\t") // past the sidebar and the scrolling page, and then past Reset
	assert.NotNil(t, d.find("2 clicks"))
	d.Type("Ada\t")
	d.Key(input.KeyEnd)
	d.Type("\t\t")
	d.Key(input.KeyLeft)
	d.Type("\t \t ")
	d.Settle()
	for _, text := range []string{"Hello, Ada", "100%"} {
		assert.NotNil(t, d.find(text), text)
	}
	assert.Contains(t, d.lines, "key: Left")
	assert.Equal(t, []string{"Send notifications: false", "Start with the desktop: true"}, d.lines[len(d.lines)-2:])
	d.CheckRedraw()
}

func TestAnimationStopsWhenToldAndWhenLeft(t *testing.T) {
	d := start(t, "widgets", roomy)
	d.Click(d.find("Start"))
	before := d.Presents()
	d.Advance(3 * time.Second)
	assert.Greater(t, d.Presents()-before, 150)
	d.Click(d.find("Stop"))
	d.Settle()

	d.Click(d.find("Start"))
	d.Key('2', input.ModCtrl)
	d.Key('1', input.ModCtrl)
	d.Settle()
	assert.NotNil(t, d.find("Start"))
}

func TestNothingIsCutOffAtAnySize(t *testing.T) {
	for _, page := range []string{"widgets", "lab"} {
		t.Run(page, func(t *testing.T) {
			d := start(t, page, viewtest.Config{})
			for i := range 30 {
				width := float32(380 + i*i*2)
				d.Resize(width, 340, 1+float32(i%3)/2)
				for v := range descendants(d.Root().Content()) {
					b := view.BaseOf(v)
					if _, scrolls := b.Parent().(view.Revealer); scrolls {
						continue
					}
					r, room := b.Placement(), view.BaseOf(b.Parent()).Bounds().Inset(-1, -1)
					require.True(t, room.Contains(r.Min()) && room.Contains(r.Max()), "at width %v a %T has %v of %v", width, v, r, room)
				}
			}
			d.Resize(1, 1, 1)
		})
	}
}
