package monkey

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

const everyKindOfStep = `click button "Say \"hi\"; (now) \x60" #2
double-click row "a" at 0%,100%
right-click window at 5%,6%
ctrl-click cell
shift-click view "main.dot"
hover link "at"
drag slider #3 from 1%,2% to -300%,400%
scroll list "Mail" by -3
type "a\n日本" into field "Name"
fill password with ""
press Ctrl+Shift+F10
press Ctrl++
press "Alt+;"
press Space
resize to 320x240
switch windows
wait 1.5s
start job 1
finish job 12
rest`

func TestStepsReadBackAsTheyArePrinted(t *testing.T) {
	steps, err := parseScript(everyKindOfStep)
	require.NoError(t, err)
	var printed string
	for _, st := range steps {
		printed += st.String() + "\n"
	}
	require.Equal(t, everyKindOfStep+"\n", printed)

	again, err := parseScript("// a comment\n" + formatSteps(steps, "; "))
	require.NoError(t, err)
	require.Equal(t, steps, again)
}

func FuzzParseScript(f *testing.F) {
	f.Add(everyKindOfStep)
	f.Fuzz(func(t *testing.T, text string) {
		if steps, err := parseScript(text); err == nil {
			again, err := parseScript(formatSteps(steps, "\n"))
			require.NoError(t, err)
			require.Equal(t, formatSteps(steps, "\n"), formatSteps(again, "\n"))
		}
	})
}

func TestABadOrStaleScriptGetsAClearError(t *testing.T) {
	for script, says := range map[string]string{
		" \n":                          "bad Script: it has no steps",
		"rest\ndance wildly":           "bad Script: step 2, `dance wildly`: want one of click, ",
		`click "Go"`:                   "want a role, such as button or field at `\"Go\"`",
		`click button "Go`:             "want text in double quotes",
		`click button "Go" twice`:      "want the end of the step at `twice`",
		`click button "Go" at 101%,0%`: "want a number from 0 to 100",
		"press Ctrl+Nope":              "want a key",
		"wait -1s":                     "want a time",
		"finish job":                   "want a number from 1 to 1000000 at the end",
		"finish job 1":                 "stale Script: step 1, `finish job 1`: the program has started no job",
		`click button "Go" #2`:         `stale Script: step 1, ` + "`" + `click button "Go" #2`,
		`click row "Go"`:               `there is no row "Go"`,
		`rest; click button "Gone"`:    "there is no button \"Gone\"; there are:\n\twindow\n\tbutton \"Other\"\n\tbutton \"Go\"",
	} {
		require.ErrorContains(t, run(t, Config{Script: script}, withButton(func(*Session, *widget.Button) {})), says)
	}
}

func TestOnlyTheScriptRunsAndAStepThatIsRefusedIsSkipped(t *testing.T) {
	var starts, clicks, rests int
	Run(t, Config{Script: `click button "Send"; click button "Send"; finish job 2; finish job 1; click button "Send"`}, func(s *Session) view.View {
		starts++
		var b *widget.Button
		b = widget.NewButton("Send", func() {
			clicks++
			b.SetText("Sending")
			ask(b, func() string { return "Send" }, b.SetText)
		})
		s.AtRest(func() error { rests++; return nil })
		return b
	})
	require.Equal(t, []int{1, 2, 1}, []int{starts, clicks, rests})
}

func TestAScriptScrollsToItsView(t *testing.T) {
	clicked := -1
	Run(t, Config{Script: `click button "Go" #90`}, func(*Session) view.View {
		column := widget.NewColumn()
		for i := range 100 {
			column.Add(widget.NewButton("Go", func() { clicked = i + 1 }))
		}
		return widget.NewScroll(column)
	})
	require.Equal(t, 90, clicked)
}

func TestAViewThatACureKeepsBackDoesNotMakeAScriptStale(t *testing.T) {
	start := func(*Session) view.View {
		var page *widget.Flex
		loading := false
		page = widget.NewColumn(
			widget.NewButton("Refresh", func() {
				loading = true
				ask(page, func() bool { return false }, func(still bool) { loading = still })
			}),
			widget.NewButton("Delete", func() {
				if !loading {
					_, _ = widget.ShowDialog(page, widget.DialogConfig{Title: "Delete it?", Buttons: []string{"Yes"}})
				}
			}))
		return page
	}
	const steps = `click button "Refresh"; click button "Delete"; finish job 1; click button `
	require.NoError(t, run(t, Config{Script: steps + `"Yes"`}, start))
	require.ErrorContains(t, run(t, Config{Script: steps + `"OK"`}, start), `there is no button "OK"`)
}
