package view

import (
	"image"

	"github.com/uiloop/uiloop/input"
)

// A Describer is a view that tells a screen reader what it is and what can be done
// with it. Its name is what [NameOf] returns, and its place and whether it can have
// the focus are what [InfoOf] returns.
//
// Any other view is left out, and its children take its place, unless it has a name
// or can have the focus.
type Describer interface {
	// Describe must change nothing. It is called only while somebody listens, after
	// each frame in which a view was invalidated or laid out.
	Describe() Description
}

// A Description is what a view is at one moment. Its functions do what the user could:
// each calls the callbacks that input would. They are called on the loop thread,
// and only while the view can get input.
type Description struct {
	Role  Role
	State State
	// Hint is spoken after the name: a dialog's message, or a field's placeholder.
	Hint string
	// InvalidReason says why a view with [StateInvalid] is invalid. It is spoken when it
	// changes, and again whenever the view gets the focus.
	InvalidReason string
	// Actions has first what a click does.
	Actions []Action
	// These are nil unless the view has them.
	Range *Range
	Text  *Text
	Rows  *Rows
}

// A Role is a kind of view that screen readers have a word for.
type Role uint8

// The roles. A view with RoleNone counts as one that is no [Describer].
const (
	RoleNone Role = iota
	RoleGroup
	RoleLabel
	RoleHeading
	RoleImage
	RoleCanvas // the program draws it, and gives keys and the pointer their meaning
	RoleSeparator
	RoleButton
	RoleCheckbox
	RoleRadio
	RoleTab
	RoleLink
	RoleSlider
	RoleProgress
	RoleField
	RolePassword // its Text leaves the program only as dots, and typing is masked
	RoleSelect
	RoleScroll
	RoleList
	RoleRow
	RoleMenu
	RoleMenuItem
	RoleDialog
	RoleTable // it has Rows
	RoleColumnHeader
	RoleCell
	RoleMenuBar // its children are the menus' titles, with RoleMenuItem
	RoleTabList
	RoleTooltip
)

// State is a set of states.
type State uint16

// The states.
const (
	StateCheckable State = 1 << iota // implied by RoleCheckbox and RoleRadio
	StateChecked
	StateSelected
	StateHasPopup
	StateExpanded // its popup is open
	StateInvalid
	StateBusy
	StateLive      // a change of its name is spoken, wherever the focus is, as for a status line
	StateAscending // of a column's header: the rows are sorted by it
	StateDescending
)

// An Action is something that the user can do with a view.
type Action struct {
	// Name is a verb in lower case, such as "click".
	Name string
	Do   func()
	// Key and Modifiers are a shortcut that does the same, if there is one.
	Key       input.KeyCode
	Modifiers input.Modifiers
}

// A Range is a number between two others.
type Range struct {
	Value, Min, Max float64
	Step            float64             // 0 if any value will do
	Set             func(value float64) // given a value from Min to Max; nil if the user cannot change it
}

// Text is text that can be read a character or a word at a time. Positions are byte
// offsets. Any of the functions may be nil.
type Text struct {
	Content string
	// Source, if not nil, has the text, and Content may then be empty. It is for text
	// that is too long to copy after each edit.
	Source TextSource
	// The selection reaches from Anchor to Caret. They count only if Select is set.
	Anchor, Caret int
	Select        func(anchor, caret int)
	// Replace puts s in place of a part of Content, and reports whether it could.
	Replace func(start, end int, s string) (ok bool)
	// Bounds returns the room that a part takes, in the view's coordinates.
	Bounds func(start, end int) Rect
	// OffsetAt returns where the character at a point of the view starts, or -1.
	// Without it, Bounds is asked about the characters near the caret.
	OffsetAt func(p Point) int
	// Line returns the line that has an offset, as it is wrapped on the screen, and with
	// its line break. A field that has it is presented as one of many lines.
	Line func(offset int) (start, end int)
}

// A TextSource is a long text that can be read in parts. It never changes, and is safe from any goroutine.
type TextSource interface {
	// Len returns the number of bytes, and Slice some of them.
	Len() int
	Slice(start, end int) string
	// RuneCount returns the number of runes before an offset. An invalid byte counts as one.
	RuneCount(offset int) int
	// RuneOffset returns where the rune with an index starts, or Len if there is no such rune.
	RuneOffset(index int) int
	// Shared returns how many bytes at the start, and how many others at the end, are known to be
	// the same in an earlier text of the view. Only the rest is compared, so 0 and 0 are right, but slow.
	Shared(earlier TextSource) (head, tail int)
}

// Rows describes a view with more rows than it has children for. Each child is a row.
//
// A view with [RoleTable] may nest them: its rows are its descendants with [RoleRow], and its
// columns are those with [RoleColumnHeader]. A row's children are its cells.
type Rows struct {
	Count int
	// First is the index of the row that the first child shows. The others follow it.
	First int
	// Names, if not nil, names all Count rows. It must never change.
	// Without it a row has a name only while a child shows it.
	Names []string
	// Selected is an index, or -1. It counts only if Select is set, which selects one row alone.
	Selected int
	Select   func(index int)
	// Reveal, if set, scrolls a row into sight.
	Reveal func(index int)

	// IsSelected and Toggle are set where several rows can be selected.
	// Selected is then the row that the keys are on.
	IsSelected func(index int) bool
	Toggle     func(index int)

	// Column is the column of a table that the keys are on, and Cell returns the text of any cell.
	Column int
	Cell   func(row, column int) string
}

// Info is what the tree knows about an attached view. With the view's name and
// [Description], it is what a host needs to serve a screen reader.
type Info struct {
	Bounds    image.Rectangle // in the window's pixels
	Showing   bool            // some of it is scrolled into sight
	Usable    bool            // it can get input: it is shown, enabled, and under no modal layer
	Focusable bool            // as given to [Base.SetFocusable]
	TabStop   bool            // it is focusable, is in no focus group, and has a size or has yet to be laid out
}

// InfoOf returns v's Info, which is zero while v is detached. It is for the loop thread.
func InfoOf(v View) Info {
	b := BaseOf(v)
	r := b.enter()
	if r == nil {
		return Info{}
	}
	return Info{
		Bounds:  image.Rectangle{Max: b.frame.Size()}.Add(b.origin()),
		Showing: !b.visibleArea().Empty(), Usable: r.usable(b),
		Focusable: b.focusable, TabStop: b.tabStop(),
	}
}

// descriptionChanged calls [RootConfig.DescriptionChanged]. r may be nil.
func (r *Root) descriptionChanged() {
	if r != nil && r.host.DescriptionChanged != nil {
		r.host.DescriptionChanged()
	}
}
