package main

import (
	"fmt"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// A menu is what lies over the game: the score, and a card while it is paused.
type menu struct {
	*widget.Stack
	score  *widget.Label
	name   *widget.TextField
	card   *widget.Box
	resume *widget.Button
}

func newMenu(g *game, resume, quit func()) *menu {
	m := &menu{score: widget.NewLabel(""), name: widget.NewTextField(nil), resume: widget.NewButton("Resume", resume)}
	m.name.SetText("Player")
	speed := widget.NewSlider(80, 400, func(v float64) { g.speed = v })
	speed.SetValue(g.speed)
	form := widget.NewForm()
	form.Add("Name", m.name)
	form.Add("Speed", speed)
	title := widget.NewLabel("Paused")
	title.SetRole(widget.RoleTitle)
	m.card = widget.NewBox(widget.NewColumn(title, form, widget.NewRow(m.resume, widget.NewButton("Quit", quit))))
	m.card.SetCard(true)
	m.card.SetPadding(widget.Even(16))
	m.card.SetSize(300, 0)
	m.card.SetHidden(true)
	m.Stack = widget.NewStack(m.score, m.card)
	m.SetAlign(m.score, widget.AlignStart, widget.AlignStart)
	m.SetAlign(m.card, widget.AlignCenter, widget.AlignCenter)
	m.SetPadding(widget.Even(view.DarkTheme().Spacing))
	return m
}

// follow brings the views up to date with g.
func (m *menu) follow(g *game) {
	m.score.SetText(fmt.Sprintf("%s: %d, best %d", m.name.Text(), g.rally, g.best))
	if m.card.Hidden() != g.playing {
		m.card.SetHidden(g.playing)
		m.resume.RequestFocus() // which a hidden view does not get
	}
}
