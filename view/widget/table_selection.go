package widget

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/uiloop/uiloop/input"
)

// A rowSelection is the selected items of a Table.
type rowSelection struct {
	words []uint64 // a bit for each item
	items int      // how many there are
	count int      // how many are selected

	// These are items, or -1.
	current int // the one that the keys are on
	anchor  int // where a range that Shift selects begins
}

func newRowSelection(items int) rowSelection {
	return rowSelection{words: make([]uint64, (items+63)/64), items: items, current: -1, anchor: -1}
}

func (s *rowSelection) has(item int) bool { return s.words[item/64]&(1<<(item%64)) != 0 }

func (s *rowSelection) set(item int, selected bool) {
	if s.has(item) == selected {
		return
	}
	if s.words[item/64] ^= 1 << (item % 64); selected {
		s.count++
	} else {
		s.count--
	}
}

func (s *rowSelection) clear() {
	clear(s.words)
	s.count = 0
}

func (s *rowSelection) addAll() {
	for i := range s.words {
		s.words[i] = 1<<min(64, s.items-64*i) - 1
	}
	s.count = s.items
}

// after returns the first selected item after this one, or -1.
func (s *rowSelection) after(item int) int {
	for item++; item < s.items; item = (item/64 + 1) * 64 {
		if rest := s.words[item/64] >> (item % 64); rest != 0 {
			return item + bits.TrailingZeros64(rest)
		}
	}
	return -1
}

func (s *rowSelection) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for item := s.after(-1); item >= 0 && yield(item); item = s.after(item) {
		}
	}
}

// A carrier gives one set of rows the selection of another. Each call looks at about budget rows.
type carrier func(budget int) (done bool)

func newCarrier[T any, K comparable](t *Table[T], key func(T) K, from, to *tableData[T]) carrier {
	type marks struct{ selected, current, anchor bool }
	old, now := &from.selection, &to.selection
	*now = newRowSelection(len(to.rows))
	wanted := make(map[K]marks)
	mark := func(item int, m marks) {
		if now.set(item, m.selected); m.current {
			now.current = item
		}
		if m.anchor {
			now.anchor = item
		}
	}
	want := func(item int) {
		if item < 0 {
			return
		}
		k, m := key(from.rows[item]), marks{old.has(item), item == old.current, item == old.anchor}
		if item < len(to.rows) && key(to.rows[item]) == k { // as after most refreshes, so there is nothing to search for
			mark(item, m)
		} else {
			wanted[k] = m
		}
	}
	started, read, matched := false, old.after(-1), 0
	step := func(budget int) {
		if !started {
			started = true
			want(old.current)
			want(old.anchor)
		}
		for ; read >= 0 && budget > 0; read, budget = old.after(read), budget-1 {
			want(read)
		}
		for ; len(wanted) > 0 && matched < len(to.rows) && budget > 0; matched, budget = matched+1, budget-1 {
			k := key(to.rows[matched])
			if m, ok := wanted[k]; ok {
				delete(wanted, k)
				mark(matched, m)
			}
		}
	}
	return func(budget int) (done bool) {
		readRows(t, key, func() { step(budget) })
		return read < 0 && (len(wanted) == 0 || matched == len(to.rows))
	}
}

// isSelected reports whether the row at a position is selected. Where it can, it answers without sorting.
func (t *Table[T]) isSelected(position int) bool {
	switch s := &t.shown.selection; {
	case s.count == 0, s.count == s.items:
		return s.count > 0
	case s.count == 1 && s.current >= 0 && s.has(s.current):
		return position == t.currentPosition()
	default:
		return s.has(t.itemAt(position))
	}
}

// moveCurrent puts the keys on the row at a position, and perhaps the anchor too.
func (t *Table[T]) moveCurrent(position int, anchor bool) {
	s := &t.shown.selection
	if s.current < 0 {
		t.Invalidate() // the focus ring
	}
	if s.current, t.shown.currentAt = t.itemAt(position), position; anchor || s.anchor < 0 {
		s.anchor = s.current
	}
}

// pick does what a click on the row at a position does, with these modifiers.
func (t *Table[T]) pick(position int, m input.Modifiers) {
	adding, extending := m&input.ModShortcut != 0, m&input.ModShift != 0 && !t.single
	t.selectByUser(func(s *rowSelection) {
		t.moveCurrent(position, !extending)
		selected := !adding || extending || !s.has(s.current)
		if !adding || t.single {
			s.clear()
		}
		if s.set(s.current, selected); extending {
			// With both ends in their places, what lies between is the right set, sorted or not.
			anchor := t.positionOf(s.anchor)
			for p := min(anchor, position); p <= max(anchor, position); p++ {
				s.set(t.shown.at(p), true)
			}
		}
		t.body.revealRow(position)
	})
}

// selectByUser makes a change on the user's behalf.
func (t *Table[T]) selectByUser(change func(*rowSelection)) {
	s := &t.shown.selection
	before := slices.Clone(s.words)
	change(s)
	if t.selectionChanged(); !slices.Equal(before, s.words) {
		call(t, t.onSelect)
	}
}

func (t *Table[T]) selectionChanged() {
	if t.next != nil {
		t.next.carry = nil
	}
	t.body.remark()
}
