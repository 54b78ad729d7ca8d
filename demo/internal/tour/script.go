package main

import (
	"image"
	"time"
)

// Where things are in the demo's window at its first size, in logical units.
var (
	firstSize   = image.Pt(1180, 704)
	nameField   = image.Pt(700, 172)
	pageMargin  = image.Pt(220, 400)
	logsItem    = image.Pt(100, 130)
	labItem     = image.Pt(100, 172)
	themeItem   = image.Pt(100, 677)
	clickMe     = image.Pt(290, 172)
	sliderKnob  = image.Pt(1040, 168)
	logRows     = image.Pt(700, 620)
	floodButton = image.Pt(310, 452)

	// With the gallery scrolled to its end:
	lastCardsEnd = image.Pt(700, 680)
	popupsTitle  = image.Pt(780, 30)
	ticketSelect = image.Pt(700, 86)
	orderTitle   = image.Pt(270, 298)
	orderRow     = image.Pt(270, 356)
	sendButton   = image.Pt(617, 337)
	sendTooltip  = image.Rect(600, 360, 660, 385)
	firstOption  = image.Pt(884, 295)
	firstTab     = image.Pt(290, 530)
	letterArea   = image.Pt(1000, 570)
)

// visit goes through every page.
func (t *tour) visit() {
	t.say("Touring the demo on a private Xvfb, with real input.")
	t.widgets()
	t.logs()
	t.lab()
	t.say("\nThe dark theme, and a small window")
	t.press("ctrl+2", "page: logs")
	t.rest()
	t.shoot("logs-dark")
	t.press("ctrl+1", "page: widgets")
	t.rest()
	t.shoot("widgets-dark")
	t.change("shrink the window", func() { t.window.Resize(420*t.scale, 640*t.scale) })
	t.rest()
	t.shoot("widgets-small")
	t.sleeps()
	t.quit()
}

func (t *tour) widgets() {
	t.say("\nWidgets")
	t.rest()
	t.click(`"Click me"`, clickMe, "clicks: 1")
	t.press("space enter", "clicks: 2", "clicks: 3")
	t.press("tab tab")
	t.step(`type "Ada "`, func() { t.Type("Ada ") }, "name: Ada  (4 characters)")
	t.step("paste Japanese and an emoji", func() {
		t.SetClipboard("世界 🎉")
		t.Key("ctrl+v")
	}, "name: Ada 世界 🎉")
	t.step("drag the slider", func() {
		t.Drag(t.at(sliderKnob), t.at(sliderKnob.Add(image.Pt(110, 0))), 200*time.Millisecond)
	}, "slider: 100")
	t.press("pagedown pagedown left", "slider: 79")
	t.press("tab space", "animation: true")
	t.change("watch it run", func() {})
	t.press("space", "animation: false")
	t.press("tab right right up", "key: Up")
	t.rest()
	t.shoot("widgets")
}

func (t *tour) logs() {
	t.say("\nLog viewer")
	t.click(`"Log viewer"`, logsItem, "page: logs")
	t.rest()
	t.change("fling the list", func() {
		t.Drag(t.at(logRows), t.at(logRows.Sub(image.Pt(0, 300))), 100*time.Millisecond)
	})
	t.rest()
	t.change("turn the wheel", func() { t.Scroll(5) })
	t.rest()
	t.shoot("logs")
	t.press("ctrl+f")
	t.step("filter a million lines", func() { t.Type("error") }, `filter: "error"`)
	t.rest()
	t.shoot("logs-filtered")
}

func (t *tour) lab() {
	t.say("\nLoop lab")
	t.click(`"Loop lab"`, labItem, "page: lab")
	t.change("watch it run", func() {})
	t.click(`"Queue a flood"`, floodButton, "flood: queued", "watchdog: late delivery for", "flood: done")
	t.shoot("lab")
	t.click(`"Dark theme"`, themeItem, "dark: true")
	t.press("tab tab tab tab space", "strict order: true")
	t.press("shift+tab shift+tab shift+tab space", "flood: queued", "flood: done")
	t.press("tab tab tab space", "strict order: false")
	t.press("shift+tab shift+tab space", "block: done", "watchdog: stall ended")
	t.press("tab space", "watchdog: stuck barrier for", "barrier: removed", "watchdog: stuck barrier ended")
	t.press("tab tab space", "crowd: started", "crowd: done")
	t.press("tab space", "reserve: true")
	t.press("shift+tab space", "crowd: started", "crowd: done")
	t.press("tab space", "reserve: false")
	t.change("watch it recover", func() {})
	t.shoot("lab-dark")
}
