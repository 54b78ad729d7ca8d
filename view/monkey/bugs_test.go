package monkey

import (
	"flag"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

var seeds = flag.Uint64("seeds", 1, "how many seeds to try on each app with a bug")

// stepsOf returns the steps in a report.
func stepsOf(t *testing.T, report error) []step {
	t.Helper()
	require.Error(t, report)
	steps, err := parseScript(report.Error())
	require.NoError(t, err, "%v", report)
	return steps
}

func TestTheDefaultsFindEachBugAndTheScriptIsARegressionTest(t *testing.T) {
	for _, bug := range bugs {
		t.Run(bug.name, func(t *testing.T) {
			if testing.Short() && bug.steps > 4 {
				t.Skip("it takes many sessions, which are slow under the race detector")
			}
			latest := 0
			for seed := range *seeds {
				report := run(t, Config{Seed: seed}, bug.app.start(false))
				require.ErrorContains(t, report, bug.says, "seed %d", seed)
				assert.LessOrEqual(t, len(stepsOf(t, report)), bug.steps+2*int(min(seed, 1)), "%v", report)
				assert.NotContains(t, report.Error(), "a second time")

				replay := Config{Script: report.Error()}
				again := run(t, replay, bug.app.start(false))
				require.Error(t, again)
				require.Contains(t, report.Error(), again.Error())
				require.NoError(t, run(t, replay, bug.app.start(true)), "%v", report)

				var session int
				_, ending, _ := strings.Cut(report.Error(), "That was session ")
				_, err := fmt.Sscan(ending, &session)
				require.NoError(t, err)
				if latest = max(latest, session); seed == 0 {
					t.Log(report)
				}
			}
			t.Logf("found by session %d at the latest", latest)
		})
	}
}

func TestTheMendedTwinsPass(t *testing.T) {
	c := Config{Sessions: 10}
	if testing.Short() {
		c.Sessions = 1
	} else if *seeds > 1 {
		c.Sessions = 0
	}
	for _, bug := range bugs {
		t.Run(bug.name, func(t *testing.T) {
			for c.Seed = range *seeds {
				Run(t, c, bug.app.start(true))
			}
		})
	}
}

func TestAReportNamesViewsAndTheLinesThatStartedJobs(t *testing.T) {
	report := run(t, Config{Script: `type "a" into field "Search"; type "b" into field "Search"; finish job 2`}, search(0, 0).start(false))
	require.Error(t, report)
	require.Regexp(t, `^the AtRest check at apps_test.go:\d+ failed: the search for "ab" shows the results for "a"
These steps lead there. To replay them, put this in the Config:
	Script: .
		type "a" into field "Search" \(starts job 1 at apps_test.go:\d+ via apps_test.go:\d+\)
		type "b" into field "Search" \(starts job 2 at apps_test.go:\d+ via apps_test.go:\d+\)
		finish job 2 \(from apps_test.go:\d+ via apps_test.go:\d+\)
		rest \(finishes job 1 from apps_test.go:\d+ via apps_test.go:\d+\)
	.,$`, report.Error())
}

func TestTheReportDependsOnTheSeedAndNotOnGOMAXPROCS(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, a := range []app{search(0, 0), inbox} {
		var reports []string
		for _, procs := range []int{1, 8} {
			runtime.GOMAXPROCS(procs)
			report := run(t, Config{Seed: 7, Width: 240, Height: 300}, a.start(false))
			require.Error(t, report)
			reports = append(reports, report.Error())
		}
		require.Equal(t, reports[0], reports[1])
	}
}

func TestAReportNamesTheControlThatAClickHasHit(t *testing.T) {
	r := newTestRunner(t, withButton(func(*Session, *widget.Button) { panic("boom") }))
	r.Height = 80
	steps, err := parseScript(`click window at 50%,75%`)
	require.NoError(t, err)
	o := r.session(&script{steps: steps})
	require.NotNil(t, o.failure)
	require.Equal(t, `click button "Go"`, formatSteps(r.shrink(o).steps, "\n"))
}

func newTestRunner(t *testing.T, start func(*Session) view.View) *runner {
	c := Config{Steps: 30, Width: 200, Height: 150, SkipRedraw: true, Timeout: time.Minute}
	r := &runner{Config: c, t: t, start: start, witness: newWitness(t.Name())}
	t.Cleanup(r.witness.dismiss)
	return r
}

// Cutting down starts from a rerun, and is given up if that goes another way.
func TestASessionThatBeginsWithAStepTwiceCanBeRerun(t *testing.T) {
	r := newTestRunner(t, search(0, 0).start(true))
	steps, err := parseScript(`type "a" into field "Search"; finish job 1`)
	require.NoError(t, err)
	earlier := r.session(&script{steps: steps}).steps
	typing, finish := earlier[0], earlier[1]

	r.Steps = 4
	w := newExplorer(r.Config).newWalk(0)
	w.lastID, w.prefix.steps = finish.id, []step{typing, typing, finish}
	first := r.session(w).steps
	require.Equal(t, "finish job 1", first[2].String())
	require.NotEqual(t, first[0].id, first[1].id)
	require.Equal(t, formatSteps(first, "\n"), formatSteps(r.session(&rerun{first}).steps, "\n"))
}
