// Package widget holds ready-made views: controls, and containers to arrange
// and scroll them.
//
// The controls are [Label], [TextField], [TextArea], [Button], [Link], [Checkbox],
// [RadioGroup], [Slider], [Select], [Table], [ProgressBar] and [Image]. They take their
// looks from the root's [view.Theme], and those that take input work from the keyboard too.
//
// A [Flex] is a row or a column, and a [Stack] lays views over one another.
// A [Form] lines up labels and fields, and a [Box] gives a view a size and a background.
// [Tabs] shows one of several pages, and a [Split] shares its room between two views.
// A [Scroll] scrolls one view, and a [List] scrolls any number of rows while
// holding only those in sight.
//
// [ShowDialog] asks a question. A [MenuButton] and a [MenuBar] open menus. [SetContextMenu]
// gives any view one, and [SetTooltip] a tooltip. Buttons, tabs and menu items can have an [Icon].
//
// Every widget embeds [view.Base], which has SetEnabled, SetHidden,
// RequestFocus and Post. Make each with its constructor. A function given to
// that may be nil. It is called for what the user does, never for what a
// setter does.
//
// # Goroutines
//
// A widget may be built on any goroutine. Once it is attached to a window, its
// methods are for the loop thread only, and panic on any other. Post is the
// way to get there.
package widget
