package text

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTabsGoToStopsInEachLine(t *testing.T) {
	const s = "a\tb\nabcd\té\tx wrap\ty"
	l := NewShaper(Config{}).Layout(s, Params{Style: mono, Width: 6 * 14, TabStops: true})
	var lines []string
	for i := range l.Lines() {
		start, end := l.Line(i)
		lines = append(lines, s[start:end])
	}
	assert.Equal(t, []string{"a\tb", "abcd\té\tx ", "wrap\ty"}, lines)
	for offset, column := range map[int]int{2: 4, 9: 8, 12: 12, 19: 8} {
		assert.InDelta(t, 6*column, l.Caret(offset).X, 0.01, "offset %d", offset)
	}
}
