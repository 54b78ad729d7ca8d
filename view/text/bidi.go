package text

import (
	"reflect"
	"unicode"

	"github.com/go-text/typesetting/bidi"
)

// maxStretch is how many characters are ordered together. Many brackets or
// isolates take quadratic time, so a longer paragraph is taken in stretches,
// and a bracket or an embedding has no effect beyond its own.
const maxStretch = 4096

// resolveLevels runs the Unicode bidirectional algorithm.
func (p *paragraph) resolveLevels() {
	direction, items := bidi.Neutral, p.items
	for start := 0; start < len(p.runes); {
		end := stretchEnd(p.runes, start)
		// A tab always takes the paragraph's own level, so one at the end reveals it.
		p.stretch = append(append(p.stretch[:0], p.runes[start:end]...), '\t')
		levelAt := levels(p.bidi.Segment(p.stretch, direction))
		for ; len(items) > 0 && int(items[0].rune) < end; items = items[1:] {
			items[0].level = levelAt(int(items[0].rune) - start)
		}
		p.level = levelAt(end - start)
		if direction = bidi.LeftToRight; p.level == 1 {
			direction = bidi.RightToLeft
		}
		start = end
	}
}

// stretchEnd prefers to cut between two letters, where no space or
// punctuation loses the neighbour that it takes its direction from.
func stretchEnd(runes []rune, start int) int {
	end := start + maxStretch
	if end >= len(runes) {
		return len(runes)
	}
	for i := end; i > start+maxStretch/2; i-- {
		if unicode.IsLetter(runes[i-1]) && unicode.IsLetter(runes[i]) {
			return i
		}
	}
	return end
}

// levels returns a function that gives each character's level, to be called
// with rising indexes.
//
// Runs merges neighbours whose levels differ by two, as where a number ends a
// Hebrew phrase in an English sentence, and ordering needs them apart. The
// levels themselves are not exported; should they move, the runs have to do.
func levels(runs bidi.Runs) func(i int) uint8 {
	if v := reflect.ValueOf(runs).FieldByName("levels"); v.IsValid() && v.Type() == reflect.TypeFor[[]bidi.Level]() {
		return func(i int) uint8 { return uint8(v.Index(i).Int()) }
	}
	run := 0
	return func(i int) uint8 {
		for runs.Run(run).End <= i {
			run++
		}
		return uint8(runs.Run(run).Level)
	}
}
