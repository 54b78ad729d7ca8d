// Package text turns strings into positioned glyph images. It shapes complex
// scripts, orders bidirectional text, wraps lines and ends cut text with an
// ellipsis. It knows nothing of views or loopers.
//
// A [Shaper] makes a [Layout] from a string and [Params]. A layout is measured
// in logical units, from its top left corner, and drawn in device pixels with
// [Layout.Glyphs]. Places in the text are byte offsets into the string.
//
// # Fonts
//
// Three fonts are built in. They cover Latin, Greek and Cyrillic, and each is
// parsed on first use. With [Config.SystemFonts], other characters come from
// the fonts installed on the machine, colour emoji included where there is a
// bitmap emoji font. Those fonts are found and read on other goroutines, and
// only once some text needs them. Until they arrive their characters are
// blank. Then [Config.OnFonts] is called, and the owner calls [Shaper.Update]
// and lays its text out again.
//
// [ParseFonts] reads a program's own fonts, for [Params.Fonts].
//
// Invalid UTF-8, control characters and characters that no font has are drawn
// as the replacement mark, U+FFFD.
//
// # Cost
//
// Time and memory are linear in the text that is laid out, which is at most
// [MaxLength] bytes, and little more than what shows when both [Params.Width]
// and [Params.MaxLines] are set. Layouts and glyph images are kept in bounded
// caches; a hit allocates nothing.
//
// # Goroutines
//
// A Shaper and its layouts belong to one goroutine at a time. Different
// shapers are independent.
package text
