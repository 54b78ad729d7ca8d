// Package shell is the demo's frame: a sidebar that chooses a page and switches
// the theme and the overlay. It is for the loop thread.
package shell

import (
	"fmt"
	"slices"
	"strings"

	"github.com/uiloop/uiloop/assets"
	"github.com/uiloop/uiloop/demo/internal/gallery"
	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/demo/internal/lab"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

const (
	wideBar, narrowBar = 208, 56
	narrowBelow        = 760 // the window width under which the sidebar shows only icons
)

// Config configures a [Shell].
type Config struct {
	Page          string // the name of the first page to show
	Dark, Overlay bool
	Logs          view.View // the log viewer
	Log           kit.Log
}

// A Shell is the whole content of the demo's window.
type Shell struct {
	view.Base
	log           kit.Log
	bar           *sidebar
	pages         []*page
	current       *page
	dark, overlay *item
	themeChosen   bool // by the user; until then the desktop chooses
}

// Only the current page is attached, so the others have no work under way.
type page struct {
	name string
	view view.View
	item *item
}

// New returns a Shell.
func New(c Config) (*Shell, error) {
	s := &Shell{log: c.Log, themeChosen: c.Dark}
	add := func(name, title, about string, icon icon, body view.View, scrolls bool) {
		p := &page{name: name, view: kit.Page(title, about, body)}
		if scrolls {
			p.view = widget.NewScroll(p.view)
		}
		p.item = newItem(title, icon, false, func() { s.show(p) })
		s.pages = append(s.pages, p)
		s.SetShortcut(input.KeyCode('0'+len(s.pages)), input.ModShortcut, p.item.activate)
	}
	add("widgets", "Widgets", "Every control works from the keyboard, too. Try Tab.", tilesIcon, gallery.New(c.Log), true)
	add("logs", "Log viewer", "Up to a million lines, filtered as you type.", linesIcon, c.Logs, false)
	add("lab", "Loop lab", "Watch the loop at work, then make trouble for it.", pulseIcon, lab.New(c.Log), true)

	s.dark = newItem("Dark theme", moonIcon, true, func() {
		s.themeChosen = true
		s.toggle("dark", s.dark)
	})
	s.overlay = newItem("Overlay", barsIcon, true, func() { s.toggle("overlay", s.overlay) })
	s.dark.set(c.Dark)
	s.overlay.set(c.Overlay)
	s.SetShortcut('t', input.ModShortcut, s.dark.activate)
	s.SetShortcut('o', input.ModShortcut, s.overlay.activate)
	s.bar = s.newSidebar()
	view.AddChild(s, s.bar)

	var names []string
	for _, p := range s.pages {
		names = append(names, p.name)
	}
	i := slices.Index(names, c.Page)
	if i < 0 {
		return nil, fmt.Errorf("there is no page %q; the pages are %s", c.Page, strings.Join(names, ", "))
	}
	s.show(s.pages[i])
	return s, nil
}

func (s *Shell) show(p *page) {
	if p == s.current {
		return
	}
	if old := s.current; old != nil {
		old.item.set(false)
		view.RemoveChild(s, old.view)
	}
	s.current = p
	p.item.set(true)
	view.AddChild(s, p.view)
	s.log("page: %s", p.name)
}

func (s *Shell) toggle(name string, i *item) {
	i.set(!i.on)
	s.Attached()
	s.log("%s: %t", name, i.on)
}

// Attached implements [view.Attacher]: the switches take effect.
func (s *Shell) Attached() {
	theme := view.LightTheme()
	if s.dark.on {
		theme = view.DarkTheme()
	}
	if s.themeChosen {
		s.Root().SetTheme(theme)
	}
	s.Root().SetOverlay(s.overlay.on)
}

// Measure implements [view.View].
func (s *Shell) Measure(c view.Constraints) view.Size { return c.Max }

// Layout implements [view.View].
func (s *Shell) Layout(size view.Size) {
	appearance := s.Appearance() // a change of it lays every view out
	if !s.themeChosen && s.dark.on != appearance.Dark {
		s.dark.set(appearance.Dark)
	}
	bar := view.Rect{W: wideBar * appearance.TextScale, H: size.H}
	if size.W < narrowBelow*appearance.TextScale {
		bar.W = narrowBar
	}
	s.bar.name.SetHidden(bar.W == narrowBar)
	rest := view.Rect{X: bar.W, W: size.W - bar.W, H: size.H}
	view.Measure(s.bar, view.Tight(bar.Size()))
	view.Measure(s.current.view, view.Tight(rest.Size()))
	view.Place(s.bar, bar)
	view.Place(s.current.view, rest)
}

type sidebar struct {
	*widget.Flex
	name *widget.Label
}

func (s *Shell) newSidebar() *sidebar {
	logo := widget.NewImage(assets.Icon())
	logo.SetSize(view.Size{W: 28, H: 28})
	name := kit.Text("uiloop", widget.RoleTitle, widget.ToneNormal)
	brand := widget.NewRow(logo, name)
	brand.SetPadding(widget.Insets{Left: 6, Top: 10, Bottom: 18})

	bar, gap := &sidebar{kit.Column(4, brand), name}, new(view.Base)
	tabs := kit.Column(4)
	tabs.SetName("Pages")
	for _, p := range s.pages {
		tabs.Add(p.item)
	}
	bar.Add(tabs, gap, s.overlay, s.dark)
	bar.SetWeight(gap, 1)
	bar.SetPadding(widget.Even(kit.Small))
	return bar
}

func (b *sidebar) Draw(c *view.Canvas) {
	r := b.Bounds()
	c.FillRect(r, b.Theme().Surface)
	c.FillRect(view.Rect{X: r.W - 1, W: 1, H: r.H}, b.Theme().Border)
}
