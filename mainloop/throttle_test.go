package mainloop_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/internal/test/testkit"
	. "github.com/uiloop/uiloop/mainloop"
)

// A scene is a loop with frames at 100 Hz, and something to invalidate.
type scene struct {
	*rig
	invalidate func()
	frames     *choreographer.Choreographer
	handler    *Handler
}

// work calls step on a goroutine, with a pause after each call, until the loop ends.
func (s *scene) work(pause time.Duration, step func()) {
	require.NoError(s.t, errOf(Go(context.Background(), s.handler, func(ctx context.Context) (int, error) {
		for ctx.Err() == nil {
			step()
			time.Sleep(pause)
		}
		return 0, nil
	}, onResult)))
}

func (s *scene) call(fn func(), opts ...Option) { _ = s.Call(context.Background(), fn, opts...) }

// animate keeps a barrier standing from each frame to the next, which is the
// worst that an animation can do.
func (s *scene) animate(each func()) {
	var t *choreographer.Traverser
	t = s.frames.NewTraverser(func(choreographer.Frame) { t.Schedule(); each() })
	t.Schedule()
}

func (s *scene) chain(opts ...Option) {
	var step func()
	step = func() {
		s.invalidate()
		s.post(nothing) // which is not to blame
		s.post(step, opts...)
	}
	s.post(step)
}

// play runs each set-up for long enough to be reported twice, and gives check the incidents.
func play(t *testing.T, c WatchdogConfig, setUps map[string]func(*scene), check func(*testing.T, []Incident)) {
	for name, setUp := range setUps {
		t.Run(name, func(t *testing.T) {
			inBubble(t, Config{}, func(t *testing.T, r *rig) {
				var all []Incident
				c.OnIncident = func(i Incident) { all = append(all, i) }
				require.NoError(t, errOf(r.Watch(c)))
				s := &scene{rig: r, handler: NewHandler(nil, HandlerConfig{})}
				s.invalidate, s.frames = r.redrawer()
				setUp(s)
				r.Advance(2200 * ms)
				check(t, all)
			})
		})
	}
}

func TestThrottledWorkIsReportedOnce(t *testing.T) {
	play(t, WatchdogConfig{}, map[string]func(*scene){
		"Latest/Calls":           func(s *scene) { s.work(0, func() { s.call(s.invalidate) }) },
		"Latest/Calls with work": func(s *scene) { s.work(6*ms, func() { s.call(s.invalidate) }) },
		"Latest/two Calls":       func(s *scene) { s.work(0, func() { s.call(nothing); s.call(s.invalidate) }) },
		"Latest/four workers": func(s *scene) {
			for range 4 {
				s.work(0, func() { s.call(s.invalidate) })
			}
		},
		"PostSlack/a chain":         func(s *scene) { s.chain() },
		"PostSlack/a delayed chain": func(s *scene) { s.chain(After(ms)) },
		"PostSlack/two chains":      func(s *scene) { s.chain(); s.chain() },
		"PostSlack/posting first": func(s *scene) {
			var step func()
			step = func() { s.post(step); s.invalidate() }
			step()
		},
		"PostSlack/sends": func(s *scene) {
			var h *Handler
			h = NewHandler(nil, HandlerConfig{Handle: func(m Message) { s.invalidate(); _, _ = h.Send(m) }})
			_, _ = h.Send(Message{})
		},
		"Step/Every":                 func(s *scene) { s.post(s.invalidate, Every(2*ms)) },
		"Step/Every half a frame":    func(s *scene) { s.post(s.invalidate, Every(6*ms)) },
		"Step/Every under animation": func(s *scene) { s.animate(nothing); s.post(nothing, Every(2*ms)) },
		"Step/Every with two windows": func(s *scene) {
			other, frames := s.redrawer()
			frames.SetVsync(s.start.Add(3*ms), 0)
			s.post(func() { s.invalidate(); other() }, Every(ms))
		},
	}, func(t *testing.T, all []Incident) {
		require.Len(t, all, 1)
		i := all[0]
		assert.Equal(t, Throttled, i.Problem)
		assert.InDelta(t, time.Second, i.Duration, float64(30*ms))
		if strings.Contains(t.Name(), "chain") {
			assert.Contains(t, i.Culprit.Name, "chain")
		}
		assert.Contains(t, i.String(), strings.Split(t.Name(), "/")[1])
		assert.Contains(t, i.Cure, "Async")
	})
}

func TestWorkThatIsNotThrottledIsNotReported(t *testing.T) {
	none := func(t *testing.T, all []Incident) { assert.Empty(t, all) }
	play(t, WatchdogConfig{}, map[string]func(*scene){
		"posts from frames": func(s *scene) { s.animate(func() { s.post(s.invalidate) }) },
		"posts from a goroutine": func(s *scene) {
			s.animate(nothing)
			s.work(ms, func() { _, _ = s.Post(s.invalidate) })
		},
		"posts that post": func(s *scene) { s.animate(func() { s.post(func() { s.post(nothing) }) }) },
		"posts from an async timer": func(s *scene) {
			s.post(func() { s.invalidate(); s.post(nothing) }, Every(ms), Async())
		},
		"Latest": func(s *scene) {
			set := Latest(s.handler, func(int) { s.invalidate() })
			s.work(ms, func() { set(1) })
		},
		"Latest that sets itself": func(s *scene) {
			var set func(int)
			set = Latest(s.handler, func(int) { s.invalidate(); set(1) })
			set(1)
		},
		"async Calls":        func(s *scene) { s.work(ms, func() { s.call(s.invalidate, Async()) }) },
		"an async chain":     func(s *scene) { s.chain(After(ms), Async()) },
		"Calls now and then": func(s *scene) { s.animate(nothing); s.work(25*ms, func() { s.call(nothing) }) },
		"pairs of Calls":     func(s *scene) { s.work(45*ms, func() { s.call(s.invalidate); s.call(nothing) }) },
		"Calls from many":    func(s *scene) { s.animate(func() { go s.call(nothing) }) },
		"Every frame":        func(s *scene) { s.animate(nothing); s.post(nothing, Every(10*ms), After(ms)) },
		"a longer Every":     func(s *scene) { s.animate(nothing); s.post(nothing, Every(11*ms)) },
		"a slow chain":       func(s *scene) { s.animate(nothing); s.chain(After(15 * ms)) },
		"short bursts": func(s *scene) {
			s.work(200*ms, func() {
				for range 70 {
					s.call(s.invalidate)
				}
			})
		},
		"a loop that never sleeps": func(s *scene) {
			s.animate(func() { s.Busy(10 * ms) })
			s.chain()
		},
	}, none)
	play(t, WatchdogConfig{Throttle: -1}, map[string]func(*scene){"switched off": func(s *scene) { s.chain() }}, none)
}

type stepper struct {
	*Looper
	invalidate func()
}

func (s stepper) step() {
	s.invalidate()
	_, _ = s.Post(s.step)
}

func TestEachThrottledLineIsLoggedWithItsCure(t *testing.T) {
	logger, log := newLogger()
	r := newRig(t, Config{Logger: logger})
	require.NoError(t, errOf(r.Watch(WatchdogConfig{})))
	invalidate, _ := r.redrawer()
	r.post(stepper{r.Looper, invalidate}.step)
	r.post(func() {}, Every(ms))
	r.Advance(990 * ms)
	require.Empty(t, log.String())
	r.Advance(5 * time.Second)
	require.Equal(t, 2, strings.Count(log.String(), `level=WARN msg="mainloop: throttled"`))
	require.Regexp(t, `at="mainloop_test.stepper.step \(.*throttle_test.go:\d+\)" cure="each step`, log.String())
	require.Regexp(t, `at=\S*throttle_test.go:\d+ cure="each run`, log.String())
}

func TestThrottledCallsAreReportedInRealTime(t *testing.T) {
	l := start(t, Config{})
	incidents := make(chan Incident, 1)
	require.NoError(t, errOf(l.Watch(WatchdogConfig{
		Throttle: 50 * ms, Stall: -1, Late: -1, OnIncident: func(i Incident) { incidents <- i },
	})))
	redraw := choreographer.New(l, choreographer.Config{}).NewTraverser(func(choreographer.Frame) {})
	testkit.Await(t, "it is reported", func() bool {
		require.NoError(t, l.Call(t.Context(), redraw.Schedule))
		return len(incidents) > 0
	})
	require.Contains(t, (<-incidents).At, "throttle_test.go")
}

func TestAStallDoesNotMakeAFramesBarrierStuck(t *testing.T) {
	r := newRig(t, Config{})
	all := r.watch(WatchdogConfig{})
	invalidate, _ := r.redrawer()
	r.post(func() { invalidate(); r.Busy(3 * time.Second) })
	r.Advance(5 * time.Second)
	r.expect("stall,false,3s@3000 stall,true,3s@3000")

	r.post(func() { invalidate(); r.PostSyncBarrier(); r.Busy(3 * time.Second) }) //uivet:ignore never removed, on purpose
	r.Advance(5 * time.Second)
	require.Equal(t, StuckBarrier, (*all)[3].Problem, "one of the program's, behind it, is still found")
	require.Len(t, *all, 5)
}
