//go:build linux

package logview

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop/looptest"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

type rig struct {
	*viewtest.Host
	t    *testing.T
	page *Page
}

func open(t *testing.T, c Config) rig {
	t.Helper()
	loop := looptest.New(t)
	page, err := New(loop.Looper, c)
	require.NoError(t, err)
	t.Cleanup(page.Close)
	return rig{viewtest.New(t, page, viewtest.Config{Loop: loop, Width: 720, Height: 400}), t, page}
}

func pipe(t *testing.T) (r, w *os.File) {
	t.Helper()
	r, w, err := os.Pipe()
	require.NoError(t, err)
	t.Cleanup(func() { _, _ = r.Close(), w.Close() })
	return r, w
}

func file(t *testing.T, content string) *os.File {
	t.Helper()
	path := filepath.Join(t.TempDir(), "log")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	f, err := os.Open(path)
	require.NoError(t, err)
	t.Cleanup(func() { _ = f.Close() })
	return f
}

// until lives through frames until the page has caught up and its status bar says want.
func (r rig) until(want string) {
	r.t.Helper()
	for start := time.Now(); r.page.Busy() || r.status() != want; r.Frame() {
		require.Less(r.t, time.Since(start), 30*time.Second, "the status is %q, not %q", r.status(), want)
		r.Loop().WaitBackground()
	}
	r.Frame()
}

func (r rig) send(w *os.File, s, status string) {
	r.t.Helper()
	_, err := w.WriteString(s)
	require.NoError(r.t, err)
	r.until(status)
}

func (r rig) status() string { return r.page.status.count.Text() + " | " + r.page.status.source.Text() }

// rows returns what the rows in sight show, from the top.
func (r rig) rows() []string {
	first, end := r.page.list.Visible()
	bound := map[int]string{}
	for child := range r.page.list.Children() {
		if row, ok := child.(*row); ok {
			bound[row.n] = row.line
		}
	}
	var rows []string
	for i := first; i < end; i++ {
		rows = append(rows, bound[r.page.lineAt(i)])
	}
	return rows
}

func (r rig) lastRow() string { return r.rows()[len(r.rows())-1] }

func numbered(from, to int) string {
	var b strings.Builder
	for n := from; n <= to; n++ {
		fmt.Fprintf(&b, "line %d\n", n)
	}
	return b.String()
}

const sample = " | Sample data. Pipe in a log to see your own."

func TestAMillionGeneratedLinesFling(t *testing.T) {
	r := open(t, Config{})
	assert.Equal(t, "1,000,000 lines"+sample, r.status())
	r.Swipe(view.Point{X: 300, Y: 340}, view.Point{X: 300, Y: 60}, 100*time.Millisecond)
	released, _ := r.page.list.Visible()
	r.Settle()
	rested, _ := r.page.list.Visible()
	assert.Greater(t, rested, released+10)
	assert.Equal(t, string(generated(0).appendLine(nil, rested)), r.rows()[0])
	assert.True(t, r.page.detail.Hidden(), "a fling is not a click")
	r.CheckRedraw()
}

func TestFilterAsYouTypeDoesNotBlock(t *testing.T) {
	r := open(t, Config{Lines: 20_000})
	want := 0
	for n := range 20_000 {
		if strings.Contains(string(generated(0).appendLine(nil, n)), "ERROR pay") {
			want++
		}
	}
	r.Key('f', input.ModCtrl)
	r.Type("error PAY")
	r.until(thousands(want) + " of 20,000 lines" + sample)
	for _, row := range r.rows() {
		assert.Contains(t, row, "ERROR pay")
	}
	r.CheckRedraw()

	r.Type("?")
	r.until("0 of 20,000 lines" + sample)
	assert.False(t, r.page.empty.Hidden())
	r.Key(input.KeyEscape)
	r.until("20,000 lines" + sample)
}

// A stuckLog holds up any search that reaches its last line.
type stuckLog struct {
	generated
	release chan struct{}
}

func (s stuckLog) appendLine(dst []byte, n int) []byte {
	if n == int(s.generated)-1 {
		<-s.release
	}
	return s.generated.appendLine(dst, n)
}

func TestPageStaysUsableDuringASearch(t *testing.T) {
	r := open(t, Config{Lines: 1000})
	release := make(chan struct{})
	r.page.lines = stuckLog{1000, release}
	r.Key('f', input.ModCtrl)
	r.Type("warn")
	top := r.rows()[0]
	r.Wheel(view.Point{X: 300, Y: 200}, 3)
	r.Advance(time.Second)
	assert.NotEqual(t, top, r.rows()[0])
	assert.Equal(t, "1,000 lines · filtering…"+sample, r.status())

	r.page.SetFilter("")
	close(release)
	r.Loop().WaitBackground()
	r.until("1,000 lines" + sample)
}

func TestPipeIsShownLive(t *testing.T) {
	in, out := pipe(t)
	require.True(t, Piped(in))
	r := open(t, Config{Input: in})
	assert.Equal(t, "Waiting for input…", r.page.empty.Text())
	r.send(out, "one\r\ntw", "1 line | ● Live")
	r.send(out, "o\r\n", "2 lines | ● Live")
	assert.Equal(t, []string{"one", "two"}, r.rows())
	r.Settle() // a quiet pipe keeps nothing awake

	r.send(out, numbered(3, 100), "100 lines | ● Live")
	assert.Equal(t, "line 100", r.lastRow(), "it follows")
	r.page.list.ScrollTo(10)
	r.send(out, numbered(101, 200)+"no line break", "200 lines | ● Live")
	assert.Equal(t, "line 11", r.rows()[0], "unless the reader has scrolled away")

	require.NoError(t, out.Close())
	r.until("201 lines | End of input")
	r.CheckRedraw()
}

func TestFilterKeepsUpWithAStreamPastItsCap(t *testing.T) {
	in, out := pipe(t)
	r := open(t, Config{Input: in, Lines: 1000})
	r.page.SetFilter("00")
	r.send(out, numbered(1, 950), "9 of 950 lines | ● Live")
	r.send(out, numbered(951, 1250), "19 of 1,000 lines · oldest 250 dropped | ● Live")
	assert.Equal(t, "line 1200", r.lastRow())

	r.page.list.ScrollTo(2)
	r.page.SetFilter("")
	r.send(out, numbered(1251, 1300), "1,000 lines · oldest 300 dropped | ● Live")
	assert.Equal(t, "line 500", r.rows()[0], "the place is kept as the filter and the oldest lines go")
	r.CheckRedraw()
}

func TestEndlessStreamStaysWithinItsCap(t *testing.T) {
	in, out := pipe(t)
	const total = 400_000
	go func() {
		_, _ = out.WriteString(numbered(1, total))
	}()
	r := open(t, Config{Input: in, Lines: 5000})
	r.page.SetFilter("LINE")
	r.until("5,000 of 5,000 lines · oldest 395,000 dropped | ● Live")
	assert.Equal(t, "line 400000", r.lastRow())
	assert.Less(t, r.page.store.bytes, 3*blockBytes)
	r.CheckRedraw()
}

func TestRedirectedFiles(t *testing.T) {
	huge := strings.Repeat("x", 5<<20)
	for name, c := range map[string]struct {
		content, count string
		rows           []string
	}{
		"empty":         {"", "0 lines", nil},
		"CRLF and mark": {"\uFEFF" + "a\r\nb\r\n", "2 lines", []string{"a", "b"}},
		"UTF-16":        {encode16(binary.LittleEndian, "\uFEFF"+"é\r\n😀"), "2 lines", []string{"é", "😀"}},
		"a zero byte":   {"bad \x00\n", "1 line", []string{"bad \x00"}},
		"huge line":     {huge + "\nnext\n", "2 lines", []string{huge[:MaxLineBytes] + "… (5,238,784 more bytes)", "next"}},
	} {
		t.Run(name, func(t *testing.T) {
			f := file(t, c.content)
			require.True(t, Piped(f))
			r := open(t, Config{Input: f})
			r.until(c.count + " | End of input")
			assert.Equal(t, c.rows, r.rows())
			r.CheckRedraw()
		})
	}
}

func TestUnreadableInputSaysWhy(t *testing.T) {
	dir, err := os.Open(t.TempDir())
	require.NoError(t, err)
	r := open(t, Config{Input: dir})
	r.until("0 lines | read " + dir.Name() + ": is a directory")

	require.NoError(t, dir.Close())
	_, err = New(r.Loop().Looper, Config{Input: dir})
	assert.ErrorContains(t, err, "logview: cannot read "+dir.Name())
}

func TestReadingGoesOnOutOfSightAndEndsOnClose(t *testing.T) {
	in, out := pipe(t)
	r := open(t, Config{Input: in})
	r.page.SetFilter("7")
	r.Frame()
	require.NoError(t, r.Root().SetContent(widget.NewLabel("another page")))
	_, err := out.WriteString(numbered(1, 20))
	require.NoError(t, err)
	r.Settle()
	require.NoError(t, r.Root().SetContent(r.page))
	r.until("2 of 20 lines | ● Live")

	r.page.Close()
	r.send(out, "unread 7\n", "2 of 20 lines | ● Live")
	r.Settle()
	assert.Equal(t, []string{"line 7", "line 17"}, r.rows())
}

func TestClickShowsALineToCopy(t *testing.T) {
	r := open(t, Config{Input: file(t, "first\nsecond\n")})
	r.until("2 lines | End of input")
	r.ClickAt(r.Bounds(r.page.list).Min().Add(view.Point{X: 200, Y: 1.5 * rowHeight}))
	assert.Equal(t, "Line 2", r.page.detail.title.Text())
	r.Key(input.KeyTab)
	r.Key(input.KeySpace)
	assert.Equal(t, "second", r.Clipboard())
	r.Key(input.KeyEscape)
	assert.True(t, r.page.detail.Hidden())
}

func TestFoldKeepsOffsets(t *testing.T) {
	assert.Equal(t, "école σσσ İ\xff", string(fold([]byte("ÉCOLE Σσς İ\xff"))))
}

func BenchmarkSearchAMillionLines(b *testing.B) {
	for b.Loop() {
		_, err := search(b.Context(), generated(MaxLines), 0, []byte("order"))
		require.NoError(b, err)
	}
}

func BenchmarkReadChunk(b *testing.B) {
	for name, line := range map[string]string{"short": "y\n", "usual": string(generated(1).appendLine(nil, 0)) + "\n"} {
		b.Run(name, func(b *testing.B) {
			s := store{maxLines: MaxLines, maxBytes: MaxBytes}
			d, chunk := newDecoder(nil, s.add), []byte(strings.Repeat(line, chunkSize/len(line)))
			b.SetBytes(int64(len(chunk)))
			for b.Loop() {
				d.write(chunk)
			}
		})
	}
}

// BenchmarkScrollFrame draws frames of a full-HD window that each bring in five rows.
func BenchmarkScrollFrame(b *testing.B) {
	loop := looptest.New(b)
	page, err := New(loop.Looper, Config{})
	require.NoError(b, err)
	h := viewtest.New(b, page, viewtest.Config{Loop: loop, Width: 1920, Height: 1080})
	for i := 0; b.Loop(); i += 5 {
		page.list.ScrollTo(i)
		h.Frame()
	}
}

func TestTheStatusLineOwnsUpToAGuess(t *testing.T) {
	in, w := pipe(t)
	r := open(t, Config{Input: in})
	r.send(w, "café\n", "1 line | ● Live")
	r.send(w, "caf\xe9\n", "2 lines | ● Live · guessed Windows-1252; -encoding names another")
	assert.Equal(t, []string{"café", "café"}, r.rows())
}

func TestANamedEncodingIsNoGuess(t *testing.T) {
	gbk, err := EncodingNamed("gbk")
	require.NoError(t, err)
	r := open(t, Config{Input: file(t, "\xb4\xed\xce\xf3\n"), Encoding: gbk})
	r.until("1 line | End of input")
	assert.Equal(t, []string{"错误"}, r.rows())
}

func TestLinesCanBeReadFromTheKeyboard(t *testing.T) {
	r := open(t, Config{Input: file(t, "one\n\nthree\n")})
	r.until("3 lines | End of input")
	r.Type("\t\t\t\t")
	r.Key(input.KeyEnd)
	assert.Contains(t, r.Outline(), "list \"Lines\" rows=3 focused\n")
	assert.Contains(t, r.Outline(), "row \"three\" 3 of 3 selected\n")
	assert.Equal(t, "three", r.page.detail.line.Text())
	r.CheckAccessible()
}
