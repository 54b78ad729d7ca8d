package widget

import "github.com/uiloop/uiloop/view/widget/internal/textedit"

// An area lays out its flow, which is the editor's text with any composition in place
// of the selection. This file keeps the two in step.

// A composed is a composition that stands in place of the text from start to end.
type composed struct {
	start, end int
	text       string        // empty if there is none
	without    textedit.Rope // the flow's text as it was before
}

// inFlow converts an offset in the editor's text to one in the flow, and inText back.
func (c composed) inFlow(offset int) int {
	if offset <= c.start {
		return offset
	}
	return textedit.Moved(offset, c.start, c.end, len(c.text))
}

func (c composed) inText(offset int) int {
	if offset <= c.start {
		return offset
	}
	return textedit.Moved(offset, c.start, c.start+len(c.text), c.end-c.start)
}

// editFlow changes the flow's text to r, which has n bytes in place of those from start to end.
func (a *TextArea) editFlow(r textedit.Rope, start, end, n int) {
	v := &a.viewport
	a.flow.Edit(r, start, end, n)
	v.stale = true
	if v.top >= end && v.top > start {
		v.top += n - (end - start)
	} else {
		v.top = min(v.top, start)
	}
}

// spliced is told of each change to the editor's text.
func (a *TextArea) spliced(start, end, n int) {
	a.uncompose()
	a.editFlow(a.editor.Rope(), start, end, n)
	d := &a.drag
	d.start, d.end = textedit.Moved(d.start, start, end, n), textedit.Moved(d.end, start, end, n)
}

// compose brings the flow up to date with the composition.
func (a *TextArea) compose() {
	var now composed
	if a.isComposing() {
		now.start, now.end = a.editor.Selection()
		now.text, now.without = a.composing.Text, a.editor.Rope()
	}
	if now == a.composed {
		return
	}
	a.uncompose()
	if now.text != "" {
		a.composed = now
		a.editFlow(now.without.Replace(now.start, now.end, now.text), now.start, now.end, len(now.text))
	}
}

func (a *TextArea) uncompose() {
	if c := a.composed; c.text != "" {
		a.composed = composed{}
		a.editFlow(c.without, c.start, c.start+len(c.text), c.end-c.start)
	}
}
