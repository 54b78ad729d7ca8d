package main

import (
	"bytes"
	"fmt"
	"image"
	"image/color"

	"github.com/uiloop/uiloop/internal/test/headless"
)

// scrollToEnd shows the gallery's last cards.
func (s *soak) scrollToEnd() {
	s.Move(s.at(pageMargin))
	s.Scroll(30)
	s.until("the gallery's end", func() bool { // where the page's colour runs on further than between two cards
		screen := s.Screenshot(s.window.Bounds()) // one picture, since the page is moving
		at := func(p image.Point) color.RGBA { return screen.RGBAAt(s.at(p).X, s.at(p).Y) }
		return at(lastCardsEnd.Add(image.Pt(0, 2))) == at(pageMargin) && at(lastCardsEnd.Sub(image.Pt(0, 2))) != at(pageMargin) &&
			at(lastCardsEnd.Add(image.Pt(0, 20))) == at(pageMargin)
	})
}

// popups uses a list of options, a menu and a dialog at full speed, and checks what each answers.
func (s *soak) popups() {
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

// controls does the same with the table, the menu bar, a tooltip, the radio buttons, the tabs and the text area.
func (s *soak) controls() {
	s.Click(s.at(orderTitle))
	s.Click(s.at(orderRow))
	s.Key("home", "shift+end")
	s.want("table: 10000 orders")
	s.Key("f10", "right", "left", "down", "enter")
	s.want("command: Print")
	s.Click(s.at(firstOption))
	s.Key("up")
	s.want("delivery: Pick it up")

	area := image.Rectangle{Min: s.at(sendTooltip.Min), Max: s.at(sendTooltip.Max)}
	s.Move(s.at(firstTab))
	s.ButtonDown(headless.Middle)
	s.ButtonUp(headless.Middle)
	s.want("tab: closed")
	before := s.Screenshot(area)
	s.Move(s.at(sendButton))
	s.until("a tooltip", func() bool { return !bytes.Equal(s.Screenshot(area).Pix, before.Pix) })

	s.Click(s.at(letterArea))
	s.Key("ctrl+a", "delete")
	const lines, letters = 8, 9
	for range lines {
		s.Type(s.letters(letters))
		s.Key("enter")
	}
	s.want(fmt.Sprintf("letter: %d bytes", lines*(letters+1)))
}
