package main

// The loops that uiloop is held against, by their labels.
const (
	channel  = "channel"
	libutils = "libutils"
	glib     = "GLib"
	sdl      = "SDL"
)

var loopPrograms = map[string]string{channel: "loop channel", libutils: "libutils", glib: "glib", sdl: "sdl"}

// targets are by peer.
type targets map[string]target

func looper(work string) trial { return trial{command: "loop uiloop " + work} }

// against returns a row in which the given peers, or else all, do the same work as uiloop.
func against(title, work, figure string, goals targets, peers ...string) row {
	if peers == nil {
		peers = []string{channel, libutils, glib, sdl}
	}
	r := row{title: title, unit: nanoseconds, figure: figure, ours: looper(work)}
	for _, peer := range peers {
		r.versus = append(r.versus, comparison{label: peer, trial: trial{command: loopPrograms[peer] + " " + work}, target: goals[peer]})
	}
	return r
}

func (r row) in(u unit) row {
	r.unit = u
	return r
}

func (r row) and(c comparison) row {
	r.versus = append(r.versus, c)
	return r
}

func loopGroups() []group {
	level := within(1)
	diagnostics := func(title, work string, goal target) row {
		return row{title, nanoseconds, "post", looper(work), []comparison{{label: "never on", trial: looper("self"), target: goal}}}
	}
	fewPending := func(goal target) comparison {
		return comparison{label: "1,000 pending", trial: looper("pending 1000"), target: goal}
	}
	return []group{
		{"loop", "burst", 15, []row{
			against("Post, in bursts from another goroutine", "burst 1", "post", targets{channel: within(3), libutils: within(0.1)}),
			against("Allocations per post", "burst 1", "post.allocs", targets{channel: none}, channel).in(count),
		}},
		{"loop", "latest", 15, []row{
			{"`Latest`'s set, in bursts from another goroutine", nanoseconds, "post", looper("latest"),
				[]comparison{{label: "a post", trial: looper("burst 1"), target: within(0.5)}}},
		}},
		{"loop", "burst8", 5, []row{against("Post, in bursts from 8 goroutines", "burst 8", "post", targets{channel: within(3)})}},
		{"loop", "self", 15, []row{against("Post, in bursts from the loop", "self", "post", targets{channel: within(3)})}},
		{"loop", "wake", 21, []row{
			against("Waking a loop after 1 ms of sleep, p50", "wake 1", "wake", targets{channel: level, libutils: level, glib: level, sdl: level}),
		}},
		{"loop", "wake100", 5, []row{against("… after 100 ms", "wake 100", "wake", targets{channel: level})}},
		{"loop", "timer", 3, []row{
			against("Lateness of a 2.5 ms timer, p50", "timer 2500", "late", targets{channel: within(0.2)}, channel, libutils),
			against("Lateness of a 3 ms timer, p50", "timer 3000", "late", targets{glib: level}),
		}},
		{"loop", "busy", 1, []row{against("The same with a busy goroutine on every processor", "busy 3000", "late", nil, channel)}},
		{"loop", "pending", 3, []row{
			against("Post and cancel, 1,000 timers pending", "pending 1000", "cancel", nil),
			against("Post and cancel, 1,000,000 pending", "pending 1000000", "cancel", nil, channel, glib).and(fewPending(within(5))),
			against("Replace a random one of 1,000,000", "pending 1000000", "replace", nil, channel, glib).and(fewPending(target{})),
			against("Memory per pending timer", "pending 1000000", "bytes", targets{channel: atMost(160, size)}, channel, glib).in(size),
		}},
		{"loop", "current", 3, []row{
			against("`IsCurrent`", "current", "check", nil, libutils, glib, sdl).
				and(comparison{label: "gettid", trial: trial{command: "loop channel current"}, target: within(0.05)}),
		}},
		{"loop", "diagnostics", 21, []row{
			diagnostics("Post and run, diagnostics off again", "off", within(1.1)),
			diagnostics("Post and run, watchdog on", "watchdog", target{}),
			diagnostics("Post and run, observer on", "observer", target{}),
			diagnostics("Post and run, recorder on", "recorder", target{}),
		}},
		{"loop", "memory", 1, []row{{"Heap left after a flood of 2,000,000", size, "left", looper("flood 1000000"),
			[]comparison{{label: "its peak", trial: looper("flood 1000000"), figure: "peak", target: within(0.01)}}}}},
	}
}
