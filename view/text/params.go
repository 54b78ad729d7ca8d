package text

import (
	"fmt"
	"math"
)

// MaxLength is the most text that one [Layout] holds, in bytes. Longer text is
// cut there: it ends in an ellipsis, and [Layout.Truncated] reports it.
const MaxLength = 128 << 10

const (
	defaultSize = 14
	maxPixels   = 1024 // the largest font size, in device pixels
	lineSpacing = 1.4  // line height, in font sizes
)

// A Font is one of the built-in fonts, or what takes its place in [Fonts].
type Font uint8

// The built-in fonts.
const (
	Regular Font = iota
	Bold
	Mono
	fontCount
)

// A Style is the look of text, colour aside.
type Style struct {
	Font Font
	Size float32 // in logical units; 0 means 14. Held to 1 to 1024 device pixels
}

// An Align says where the shorter lines of a layout stand beside its longest.
type Align uint8

// The start and the end follow each paragraph's direction, which is that of its
// first letter: the start is the left for English and the right for Hebrew.
const (
	AlignStart Align = iota
	AlignCenter
	AlignEnd
)

// Params say how to lay text out. The zero value gives regular 14-pixel text
// that breaks only at line feeds.
type Params struct {
	Style    Style
	Scale    float32 // device pixels per logical unit; 0 means 1
	Width    float32 // where lines wrap, in logical units; 0 or +Inf: nowhere
	MaxLines int     // text past this many lines gives way to an ellipsis; 0: no limit
	Align    Align
	Fonts    *Fonts // the program's own; nil means the built-in ones
	TabStops bool   // a tab reaches to the next stop; they are four spaces apart in Mono, and otherwise eight
}

// LineHeight returns the height of each line laid out with p, in logical
// units. It does not depend on the text, and is safe from any goroutine.
func (p Params) LineHeight() float32 {
	s := p.resolve()
	return float32(s.lineHeight()) / s.scale
}

// A unit is a 64th of a device pixel.
type unit int64

const (
	pixel    unit = 64
	infinite unit = 1 << 40
)

func (u unit) ceil() int  { return int((u + pixel - 1) >> 6) }
func (u unit) round() int { return int((u + pixel/2) >> 6) }

// A spec is Params in device units, with the defaults filled in.
type spec struct {
	size, width unit
	maxLines    int
	fonts       *Fonts
	scale       float32
	font        Font
	align       Align
	tabStops    bool
}

func (p Params) resolve() spec {
	if p.Style.Font >= fontCount {
		panic(fmt.Sprintf("text: unknown font %d", p.Style.Font))
	}
	if p.Align > AlignEnd {
		panic(fmt.Sprintf("text: unknown alignment %d", p.Align))
	}
	s := spec{fonts: p.Fonts, font: p.Style.Font, align: p.Align, tabStops: p.TabStops, scale: 1, width: infinite, maxLines: math.MaxInt32}
	// Each test is false for NaN, which so gets the default.
	if p.Scale > 0 && p.Scale < math.MaxFloat32 {
		s.scale = p.Scale
	}
	size := float32(defaultSize)
	if p.Style.Size > 0 {
		size = p.Style.Size
	}
	s.size = unit(min(max(size*s.scale, 1), maxPixels)*float32(pixel) + 0.5)
	if w := float64(p.Width) * float64(s.scale) * float64(pixel); w > 0 && w < float64(infinite) {
		s.width = unit(w + 0.5) // rounded, so that a layout fits its own Size
	}
	if p.MaxLines > 0 {
		s.maxLines = min(p.MaxLines, s.maxLines)
	}
	return s
}

// lineHeight is in whole pixels. It ignores the fonts in use, so that lines
// keep their places when a fallback font arrives.
func (s spec) lineHeight() int { return unit(float32(s.size) * lineSpacing).round() }

// baseline centres capital letters in the line.
func (s spec) baseline() int {
	const capHeight = 0.73 // of all the built-in fonts, in font sizes
	return (s.lineHeight() + unit(float32(s.size)*capHeight).round()) / 2
}
