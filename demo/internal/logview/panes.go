package logview

import (
	"errors"
	"io"
	"strconv"

	"github.com/uiloop/uiloop/demo/internal/kit"
	"github.com/uiloop/uiloop/view/widget"
)

// A detailPane shows one line, wrapped.
type detailPane struct {
	*kit.Card
	title, line *widget.Label
}

func newDetailPane(onClose func()) *detailPane {
	d := &detailPane{title: kit.Note(""), line: widget.NewLabel("")}
	d.line.SetStyle(lineStyle)
	d.line.SetMaxLines(5)
	top := widget.NewRow(d.title, widget.NewButton("Copy", d.copyLine), widget.NewButton("Close", onClose))
	top.SetWeight(d.title, 1)
	d.Card = kit.NewCard(top, d.line)
	d.SetSpacing(kit.Small / 2)
	d.SetPadding(widget.Even(kit.Medium))
	d.SetHidden(true)
	return d
}

func (d *detailPane) show(n int, line string) {
	d.SetHidden(n < 0)
	d.title.SetText("Line " + thousands(n+1))
	d.line.SetText(line)
}

func (d *detailPane) copyLine() {
	if err := d.SetClipboard(d.line.Text()); err != nil {
		d.title.SetText("Cannot copy: " + err.Error())
	}
}

// A statusBar says what is shown, and where it comes from.
type statusBar struct {
	*widget.Flex
	count, source *widget.Label
}

func newStatusBar() *statusBar {
	count, source := kit.Note(""), kit.Note("")
	count.SetMaxLines(1)
	source.SetMaxLines(1)
	return &statusBar{kit.Ends(count, source), count, source}
}

// describe puts the page's state into words.
func (p *Page) describe() {
	first, end := p.lines.span()
	count := thousands(end-first) + " lines"
	if end-first == 1 {
		count = "1 line"
	}
	if p.filtered() {
		count = thousands(p.count()) + " of " + count
	}
	if first > 0 {
		count += " · oldest " + thousands(first) + " dropped"
	}
	if !p.current() && p.searching {
		count += " · filtering…"
	}
	p.status.count.SetText(count)

	source, tone, empty := "● Live", widget.ToneSuccess, "Waiting for input…"
	switch {
	case p.failure != nil:
		source, tone = "Cannot filter: "+p.failure.Error(), widget.ToneDanger
	case p.store == nil:
		source, tone = "Sample data. Pipe in a log to see your own.", widget.ToneMuted
	case errors.Is(p.ended, io.EOF):
		source, tone, empty = "End of input", widget.ToneMuted, "The input was empty"
	case p.ended != nil:
		source, tone, empty = p.ended.Error(), widget.ToneDanger, "The input could not be read"
	}
	if p.store != nil && p.decoder.guess.found && tone != widget.ToneDanger {
		source, tone = source+" · guessed Windows-1252; -encoding names another", widget.ToneWarning
	}
	p.status.source.SetText(source)
	p.status.source.SetTone(tone)
	if end > 0 {
		empty = "No line matches the filter"
	}
	p.empty.SetText(empty)
	p.empty.SetHidden(p.count() > 0)
}

// thousands writes n, which is not negative, as in 1,234.
func thousands(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}
