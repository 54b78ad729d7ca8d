package widget_test

import (
	"bytes"
	"log"
	"path"
	"reflect"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/viewtest"
	"github.com/uiloop/uiloop/view/widget"
)

// A sluggard is a view of which one method takes 600 ms, once.
type sluggard struct {
	view.Base
	slow func(method string)
}

func (s *sluggard) Measure(view.Constraints) view.Size {
	s.slow("Measure")
	return view.Size{W: 50, H: 50}
}
func (s *sluggard) Layout(view.Size)  { s.slow("Layout") }
func (s *sluggard) Draw(*view.Canvas) { s.slow("Draw") }
func (s *sluggard) HandleEvent(e input.Event) bool {
	if p, ok := e.(input.Pointer); ok && p.Kind == input.Press {
		s.Invalidate()
		s.slow("HandleEvent")
	}
	return false
}

// A wrapper is a parent of the program's own, which is quick.
type wrapper struct{ view.Base }

// reportsOf returns what the statistics, the watchdog and a recording say about act.
func reportsOf(t *testing.T, h *viewtest.Host, act func()) (late, stalls []string, trace string) {
	h.Settle()
	frames := h.Root().Choreographer()
	frames.ResetStats()
	watchdog, err := h.Loop().Watch(mainloop.WatchdogConfig{Stall: 100 * time.Millisecond, OnIncident: func(i mainloop.Incident) {
		if !i.Ended {
			stalls = append(stalls, i.String())
		}
	}})
	require.NoError(t, err)
	defer watchdog.Remove()
	recorder := h.Loop().Record(0)
	defer recorder.Stop()
	spinner := view.BaseOf(h.Root().Content()).Animate(func(choreographer.Frame) bool { return true })
	defer spinner.Stop()
	act()
	h.Advance(2 * time.Second)
	for _, r := range frames.Stats().Late {
		late = append(late, r.Blame)
	}
	var out strings.Builder
	_, err = recorder.WriteTo(&out)
	require.NoError(t, err)
	return late, stalls, out.String()
}

func assertOneReport(t *testing.T, reports []string, pattern string) {
	t.Helper()
	if assert.Len(t, reports, 1) {
		assert.Regexp(t, pattern, reports[0])
		assert.NotRegexp(t, `wrapper|Flex|view\.\(`, reports[0])
	}
}

func TestBlameNamesTheViewAndMethodThatWasSlow(t *testing.T) {
	for _, method := range []string{"Measure", "Layout", "Draw", "HandleEvent"} {
		t.Run(method, func(t *testing.T) {
			s, parent := &sluggard{slow: func(string) {}}, new(wrapper)
			view.AddChild(parent, widget.NewColumn(s))
			h := viewtest.New(t, parent, viewtest.Config{})
			late, stalls, trace := reportsOf(t, h, func() {
				s.slow = func(called string) {
					if called == method {
						s.slow = func(string) {}
						h.Loop().Busy(600 * time.Millisecond)
					}
				}
				s.RequestLayout()
				h.Click(s)
			})
			name := `widget_test\.\(\*sluggard\)\.` + method + ` \(\S+blame_test\.go:\d+\)`
			assertOneReport(t, late, name)
			assertOneReport(t, stalls, name)
			assert.Regexp(t, `"name":"`+name, trace)
		})
	}
}

func TestBlameNamesTheCallbackAndItsWidget(t *testing.T) {
	var h *viewtest.Host
	slow := func() { h.Loop().Busy(200 * time.Millisecond) }
	clickOn := func(name string) func() { return func() { h.Click(h.Find(name)) } }
	field := withName("Name", widget.NewTextField(func(string) { slow() }))
	blurring := withName("Notes", widget.NewTextField(nil))
	blurring.OnBlur(slow)
	shortcut := withName("Page", new(view.Base))
	shortcut.SetShortcut('s', input.ModCtrl, slow)
	for want, c := range map[string]struct {
		view view.View
		act  func()
	}{
		`widget.Button "Save"`:     {widget.NewButton("Save", slow), clickOn("Save")},
		`widget.Checkbox "Wrap"`:   {widget.NewCheckbox("Wrap", func(bool) { slow() }), func() { h.Type("\t ") }},
		`widget.Slider "Volume"`:   {withName("Volume", widget.NewSlider(0, 1, func(float64) { slow() })), clickOn("Volume")},
		`widget.Select "Size"`:     {withName("Size", widget.NewSelect([]string{"a", "b"}, func(int) { slow() })), func() { h.Type("\tb") }},
		`widget.TextField "Name"`:  {field, func() { h.Type("\tx") }},
		`widget.TextField "Notes"`: {blurring, func() { h.Type("\t"); blurring.ClearFocus() }},
		`view.Base "Page"`:         {shortcut, func() { h.Key('s', input.ModCtrl) }},
		`widget.menuRow "Export"`: {
			widget.NewMenuButton("File", func() []widget.MenuItem { return []widget.MenuItem{{Text: "Export", OnChoose: slow}} }),
			func() { h.Type("\t\n\n") },
		},
		`widget.dialogPanel "Sure\?"`: {new(view.Base), func() {
			_, _ = widget.ShowDialog(h.Root().Content(), widget.DialogConfig{Title: "Sure?", Buttons: []string{"OK"}, OnClose: func(int) { slow() }})
			h.Type("\n")
		}},
	} {
		t.Run(want, func(t *testing.T) {
			h = viewtest.New(t, widget.NewColumn(c.view), viewtest.Config{})
			late, stalls, _ := reportsOf(t, h, c.act)
			name := `TestBlameNamesTheCallbackAndItsWidget\.func[\d.]+ \(\S+blame_test\.go:\d+\), called by ` + want
			assertOneReport(t, late, name)
			assertOneReport(t, stalls, name)
		})
	}
}

func TestBlameAddsUpTheRowsOfASlowBind(t *testing.T) {
	for _, each := range []time.Duration{20 * time.Millisecond, 900 * time.Microsecond} {
		t.Run(each.String(), func(t *testing.T) {
			l := newNumberList(1000)
			l.SetName("Numbers")
			h := viewtest.New(t, l, viewtest.Config{Height: 1000})
			late, _, trace := reportsOf(t, h, func() {
				l.onBind = func(int) { h.Loop().Busy(each) }
				l.Refresh()
			})
			assertOneReport(t, late, `newNumberList\.func2 \(\S+list_test\.go:\d+\), called by widget_test.numberList "Numbers"`)
			assert.Equal(t, 1, strings.Count(trace, "newNumberList.func2"))
		})
	}
}

func TestAMessageThatIsSlowItselfIsNotBlamedOnAViewThatItTouched(t *testing.T) {
	field := widget.NewTextField(nil)
	h := viewtest.New(t, field, viewtest.Config{})
	late, _, _ := reportsOf(t, h, func() {
		_, _ = field.Post(func() {
			field.RequestFocus()
			h.Loop().Busy(time.Second)
		})
	})
	assertOneReport(t, late, `message widget_test.TestAMessageThatIsSlowItself\S+ \(\S+\), posted by [^:]+:\d+\) took`)
}

func TestTheDefaultLoggerGetsAStallInAFewLines(t *testing.T) {
	var out bytes.Buffer
	defer log.SetOutput(log.Writer())
	log.SetOutput(&out)
	var h *viewtest.Host
	save := widget.NewButton("Save", func() { h.Loop().Busy(time.Second) })
	h = viewtest.New(t, save, viewtest.Config{})
	_, err := h.Loop().Watch(mainloop.WatchdogConfig{})
	require.NoError(t, err)
	h.Click(save)
	assert.Regexp(t, `stall for 1s.*\n\tin: .*called by widget.Button "Save"\n\tat: .*blame_test.go:\d+\)\n\tcure: .*mainloop.Go.*\n\tstack: `, out.String())
	assert.Less(t, strings.Count(out.String(), "\n"), 14)
}

func TestNamingACallbackAllocatesNothing(t *testing.T) {
	b := widget.NewButton("Save", nil)
	viewtest.New(t, b, viewtest.Config{})
	calls := 0
	callback := func(n int) { calls += n }
	assert.Zero(t, testing.AllocsPerRun(100, func() { view.RunCallback(b, callback, func() { callback(1) }) }))
	assert.Equal(t, 101, calls)
	assert.PanicsWithValue(t, "view: RunCallback's callback must be a function, not int", func() { view.RunCallback(b, 1, func() {}) })
}

// A slowShape is a view whose optional methods call slow.
type slowShape struct {
	view.Base
	slow func(method string)
}

func (s *slowShape) HitTest(view.Point) bool {
	s.slow("HitTest")
	return true
}

func (s *slowShape) FocusRing() (view.Rect, float32) {
	s.slow("FocusRing")
	return s.Bounds(), 0
}

func TestBlameNamesASlowHitTestOrFocusRing(t *testing.T) {
	for _, method := range []string{"HitTest", "FocusRing"} {
		s := &slowShape{slow: func(string) {}}
		s.SetFocusable(true)
		h := viewtest.New(t, s, viewtest.Config{})
		late, _, _ := reportsOf(t, h, func() {
			s.slow = func(called string) {
				if called == method {
					s.slow = func(string) {}
					h.Loop().Busy(200 * time.Millisecond)
				}
			}
			h.Hover(s)
			h.Key(input.KeyTab)
		})
		assertOneReport(t, late, `widget_test\.\(\*slowShape\)\.`+method)
		h.Close()
	}
}

func TestBlameNamesTheSlowestOfAWidgetsManyCallbacks(t *testing.T) {
	var h *viewtest.Host
	cell := func(ms int) string {
		h.Loop().Busy(time.Duration(ms) * time.Millisecond)
		return ""
	}
	slowest := func(int) string { return cell(6) }
	var c widget.TableConfig[int, int]
	for _, text := range []func(int) string{
		func(int) string { return cell(5) }, func(int) string { return cell(5) }, slowest,
		func(int) string { return cell(5) }, func(int) string { return cell(5) }, func(int) string { return cell(5) },
	} {
		c.Columns = append(c.Columns, widget.TableColumn[int]{Text: text})
	}
	table := withName("Wide", widget.NewTable(c))
	h = viewtest.New(t, table, viewtest.Config{})
	late, _, _ := reportsOf(t, h, func() { table.SetRows(make([]int, 8)) })
	name := path.Base(runtime.FuncForPC(reflect.ValueOf(slowest).Pointer()).Name())
	assertOneReport(t, late, regexp.QuoteMeta(name)+` \(\S+\), called by widget.Table\[int\] "Wide"`)
}
