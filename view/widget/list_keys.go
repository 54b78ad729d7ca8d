package widget

import "github.com/uiloop/uiloop/view"

// How the keyboard reaches the rows of a List that are out of sight.

// tabReach is how many rows Tab looks through for one that can have the focus.
const tabReach = 1000

// ScrollToTabStop implements [view.TabStopScroller].
func (l *List) ScrollToTabStop(backward bool) view.View {
	l.CheckThread()
	// Looking costs a Bind for each row, which a list of plain rows is spared.
	if !anyIn(l, func(i view.Info) bool { return i.Focusable }) {
		return nil
	}
	index, step := l.rows.end(), 1
	if backward {
		index, step = l.rows.first-1, -1
	}
	isStop := func(i view.Info) bool { return i.TabStop && i.Usable }
	for n := 0; n < tabReach && l.rows.has(index); n, index = n+1, index+step {
		if l.rows.try(index, func(row view.View) bool { return isStop(view.InfoOf(row)) || anyIn(row, isStop) }) {
			return l.showRow(index)
		}
	}
	return nil
}

// anyIn reports whether one of v's descendants passes a test.
func anyIn(v view.View, test func(view.Info) bool) bool {
	for child := range view.BaseOf(v).Children() {
		if test(view.InfoOf(child)) || anyIn(child, test) {
			return true
		}
	}
	return false
}

// RevealSelected implements [view.SelectionRevealer].
func (l *List) RevealSelected() view.View {
	if l.Selected() < 0 || !l.laidOut() {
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
	l.scroll.main.jumpTo(min(top, max(l.scroll.main.position, top+l.rowHeight-l.scroll.main.viewport)))
}
