package widget_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/internal/test/testkit"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
)

// An areaModel does to a plain string what it does to an area.
type areaModel struct {
	*areaRig
	want string
	base string // what undoing everything leaves: the first text, and all that was appended
}

var areaPieces = rapid.SampledFrom([]string{
	"a", " ", "\t", "\n", "\r", "\r\n", "\u0301", "שלום", "12", "👩‍👧", "\xff", "\xe2\x82", "\xac", "\f", "a few words to wrap ",
	strings.Repeat("line\n", 30), strings.Repeat("long א ", 1200), strings.Repeat("w", 9000),
})

func (m *areaModel) insert(s string, do func()) {
	start, end := m.area.Selection()
	do()
	m.want = m.want[:start] + s + m.want[end:]
}

// changeAround runs a key that decides for itself what to insert or delete, and returns those.
func (m *areaModel) changeAround(t *rapid.T, code input.KeyCode) (removed, added string) {
	start, end := m.area.Selection()
	m.Key(code)
	grown := m.area.Len() - len(m.want)
	switch {
	case code == input.KeyEnter:
		added = m.area.Text()[start : end+grown]
	case start == end && code == input.KeyBackspace:
		start += grown
	case start == end:
		end -= grown
	}
	require.LessOrEqual(t, start, end)
	removed, m.want = m.want[start:end], m.want[:start]+added+m.want[end:]
	return removed, added
}

// edit does one thing that may change the text, and reports whether that must bring the caret into sight.
func (m *areaModel) edit(t *rapid.T) (reveals bool) {
	piece := areaPieces.Draw(t, "piece")
	switch rapid.IntRange(0, 6).Draw(t, "edit") {
	case 0:
		m.Send(input.Composition{Text: areaPieces.Draw(t, "composing"), Start: 1, End: 3})
		m.CheckRedraw()
		fallthrough
	case 1:
		m.insert(piece, func() { m.Send(input.Text{Text: piece}) })
	case 2:
		m.SetClipboard(piece)
		m.insert(piece, m.area.Paste)
	case 3:
		_, added := m.changeAround(t, input.KeyEnter)
		require.Contains(t, []string{"\n", "\r", "\r\n"}, added)
	case 4:
		start, end := m.area.Selection()
		code := rapid.SampledFrom([]input.KeyCode{input.KeyBackspace, input.KeyDelete}).Draw(t, "key")
		atEdge := start == end && (code == input.KeyBackspace && start == 0 || code == input.KeyDelete && end == len(m.want))
		removed, _ := m.changeAround(t, code)
		require.Equal(t, atEdge, removed == "")
	case 5:
		start := rapid.IntRange(0, len(m.want)).Draw(t, "start")
		end := rapid.IntRange(start, len(m.want)).Draw(t, "end")
		require.NoError(t, m.area.Replace(start, end, piece))
		m.want = m.want[:start] + piece + m.want[end:]
		return false
	default:
		require.NoError(t, m.area.Append(piece))
		m.want += piece
		m.base += piece
		return false
	}
	return true
}

// move is like edit for what leaves the text alone.
func (m *areaModel) move(t *rapid.T) (reveals bool) {
	p := view.Point{X: float32(rapid.IntRange(-20, 260).Draw(t, "x")), Y: float32(rapid.IntRange(-40, 160).Draw(t, "y"))}
	switch rapid.IntRange(0, 10).Draw(t, "move") {
	case 0:
		m.ClickAt(p)
	case 1:
		m.Drag(cell(3, 1), p, 70*time.Millisecond)
	case 2:
		m.Wheel(cell(1, 1), float32(int(p.Y)/8))
		m.Advance(200 * time.Millisecond)
	case 3:
		m.Resize(p.X+80, p.Y+90, rapid.SampledFrom([]float32{1, 1.5, 1.25}).Draw(t, "scale"))
	case 4:
		m.area.SetWrap(rapid.Bool().Draw(t, "wrap"))
	case 5:
		m.area.Select(rapid.IntRange(-1, len(m.want)+1).Draw(t, "anchor"), rapid.IntRange(-1, len(m.want)+1).Draw(t, "caret"))
		return true
	case 6: // on either scroll bar
		size := m.area.Bounds()
		m.Drag(rapid.SampledFrom([]view.Point{{X: size.W - 5, Y: 20}, {X: 20, Y: size.H - 5}}).Draw(t, "bar"), p, 70*time.Millisecond)
	case 7:
		m.Send(input.Wheel{Position: cell(1, 1), Delta: view.Point{X: p.X/30 - 4, Y: p.Y/30 - 2}})
		m.Advance(200 * time.Millisecond)
	default:
		m.Key(rapid.SampledFrom([]input.KeyCode{
			input.KeyLeft, input.KeyRight, input.KeyUp, input.KeyDown, input.KeyHome, input.KeyEnd, input.KeyPageUp, input.KeyPageDown,
		}).Draw(t, "key"), rapid.SampledFrom([]input.Modifiers{0, input.ModShift}).Draw(t, "modifier"))
		return true
	}
	return false
}

func TestAnAreaIsAPlainString(t *testing.T) {
	testkit.Check(t, "60", func(t *rapid.T) {
		first := areaPieces.Draw(t, "first") + areaPieces.Draw(t, "first")
		m := &areaModel{areaRig: newAreaRigIn(t, first, viewtest.Config{Width: 194, Height: 112}), want: first, base: first}
		defer m.Close()
		for range rapid.IntRange(1, 20).Draw(t, "steps") {
			step := m.move
			if rapid.Bool().Draw(t, "edits") {
				step = m.edit
			}
			m.area.RequestFocus()
			reveals := step(t)
			require.True(t, m.want == m.area.Text(), "the text")
			d := m.area.Describe().Text
			require.False(t, strings.HasSuffix(m.want[:d.Caret], "\r") && strings.HasPrefix(m.want[d.Caret:], "\n"), "the caret is inside CR LF")
			if start, end := d.Line(d.Caret); start > d.Caret || end < d.Caret {
				t.Fatalf("the line from %d to %d does not have the caret, at %d", start, end, d.Caret)
			}
			if caret := m.area.Caret(); reveals && (caret.Y < 1 || caret.X < 1 || caret.X+caret.W >= m.area.Bounds().W || caret.Y+caret.H >= m.area.Bounds().H) {
				t.Fatalf("the caret is at the edge, %v", caret)
			}
			if !reveals { // so that no blink comes in the middle of the check
				m.Advance(11 * time.Second)
			}
			m.CheckRedraw()
		}
		for range 40 {
			m.area.Undo()
		}
		require.True(t, m.base == m.area.Text(), "the text with all undone")
		for range 40 {
			m.area.Redo()
		}
		require.True(t, m.want == m.area.Text(), "the text with all redone")
		m.CheckRedraw()
	})
}
