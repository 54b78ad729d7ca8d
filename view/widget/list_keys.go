package widget

import "github.com/uiloop/uiloop/view"

// How the keyboard reaches the rows of a List that are out of sight.

// tabReach is how many rows Tab looks through for one that can have the focus.
const tabReach = 1000

// ScrollToTabStop implements [view.TabScroller].
func (l *List) ScrollToTabStop(backward bool) view.View {
	l.CheckThread()
	index, step := l.rows.end(), 1
	if backward {
		index, step = l.rows.first-1, -1
	}
	for n := 0; n < tabReach && l.rows.has(index); n, index = n+1, index+step {
		if l.rows.try(index, hasFocusable) {
			return l.showRow(index)
		}
	}
	return nil
}

// hasFocusable reports whether v or a descendant can have the focus.
func hasFocusable(v view.View) bool {
	if info := view.InfoOf(v); !info.Usable || info.Focusable {
		return info.Usable
	}
	for child := range view.BaseOf(v).Children() {
		if hasFocusable(child) {
			return true
		}
	}
	return false
}

// RevealSelected implements [view.Selector].
func (l *List) RevealSelected() view.View {
	if l.Selected() < 0 || l.heightFor == (rowLook{}) {
		return nil
	}
	row := l.showRow(l.Selected())
	l.Base.Reveal(l.selectedRect())
	return row
}

// showRow scrolls to the item at index, and returns its row without waiting for a layout.
func (l *List) showRow(index int) view.View {
	l.scrollIntoSight(index)
	l.rows.show()
	return l.rows.at(index)
}

// scrollIntoSight moves as little as will show the whole row, or its top.
func (l *List) scrollIntoSight(index int) {
	top := float64(index) * l.rowHeight
	l.scroller.jumpTo(min(top, max(l.scroller.position, top+l.rowHeight-l.scroller.viewport)))
}
