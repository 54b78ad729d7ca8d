package main

import (
	"slices"
	"time"
)

const frame = time.Second / 60

func window(args string) trial { return trial{command: "window " + args} }

func gio(t trial, goal target) comparison { return comparison{label: "Gio", trial: t, target: goal} }

func windowGroups() []group {
	starting := func(title string, u unit, figure string, goal target) row {
		return row{title, u, figure, trial{"hello", startUp}, []comparison{
			gio(trial{"gio hello", startUp}, goal),
			{label: "Gio, one font", trial: trial{"gio lean", startUp}, target: goal},
		}}
	}
	label := func(title, shape string) row {
		return row{title, nanoseconds, "change", window(shape + "-labels 10000 label"),
			[]comparison{{label: "of 100", trial: window(shape + "-labels 100 label"), target: within(2)}}}
	}
	fling, creep := trial{command: "gio fling"}, trial{command: "gio creep"}
	return []group{
		{"window", "key", 3, []row{
			{"Key to pixels, p50", nanoseconds, "key", trial{"hello", typing}, []comparison{gio(trial{"gio hello", typing}, within(0.5))}},
		}},
		{"window", "start", 5, []row{
			starting("Start to first frame", nanoseconds, "start", within(0.5)),
			starting("Resident memory", size, "resident", within(1.0/3)),
		}},
		{"window", "idle", 1, []row{
			{"Idle wake-ups a second", count, "wakeups", trial{"hello", idling}, []comparison{gio(trial{"gio hello", idling}, none)}},
		}},
		{"window", "list", 3, []row{
			{"Frame of a flung list, p50", nanoseconds, "p50", window("fling"), []comparison{
				gio(fling, within(1)), {label: "Gio, layout only", trial: fling, figure: "layout"},
			}},
			{"Frame of a flung list, p99", nanoseconds, "p99", window("fling"), []comparison{
				gio(fling, within(1)), {target: atMost(float64(frame/2), nanoseconds)},
			}},
		}},
		{"window", "creep", 1, []row{
			{"Allocations in a frame with no new row, p90", count, "allocs", window("creep"), []comparison{gio(creep, none)}},
		}},
		{"window", "label", 3, []row{
			label("Change 1 of 10,000 labels, nested", "-fanout 10 "),
			label("Change 1 of 10,000 labels, in one column", ""),
		}},
	}
}

func frozenGroups() []group {
	behind := func(title string, u unit, figure, flags string, goal target) row {
		return row{title, u, figure, trial{"window " + flags + "backlog", typingBehindBacklog}, []comparison{
			{label: "`StrictOrder`", trial: trial{"window -strict " + flags + "backlog", typingBehindBacklog}, target: goal},
		}}
	}
	oneFrame := atMost(float64(frame), nanoseconds)
	animated := func(title, flags string) []row {
		return []row{
			behind(title+": frames kept", percent, "kept", flags, atLeast(0.99, percent)),
			behind("… key to pixels, p50", nanoseconds, "key", flags, oneFrame),
			behind("… key to pixels, p99", nanoseconds, "key99", flags, target{}),
			behind("… time to finish", nanoseconds, "drain", flags, target{}),
			behind("… tasks out of order", count, "disordered", flags, none),
		}
	}
	under := func(title, work string, sc script) []row {
		ours, strict := trial{"window " + work, sc}, trial{"window -strict " + work, sc}
		beside := func(goal target) []comparison {
			return []comparison{{label: "`StrictOrder`", trial: strict, target: goal}}
		}
		return []row{
			{title + ": their share of the time", percent, "load", ours, beside(target{})},
			{"… ordinary tasks' share", percent, "share", ours, beside(atLeast(0.1, percent))},
			{"… worst lateness of a timer", nanoseconds, "late", ours, beside(atMost(float64(3*frame), nanoseconds))},
		}
	}
	return []group{
		{"frozen", "backlog", 1, slices.Concat(
			[]row{
				behind("Key to pixels behind 5 s of tasks, p50", nanoseconds, "key", "", oneFrame),
				behind("… p99", nanoseconds, "key99", "", oneFrame),
			},
			animated("5 s of tasks from the loop", "-animate "),
			animated("5 s of tasks from 8 goroutines", "-animate -posters 8 "),
		)},
		{"frozen", "receive", 3, []row{
			{"`Receive` into a label: values a second", millions, "rate", window("receive"), []comparison{{target: atLeast(3e6, millions)}}},
			{"… frames kept", percent, "kept", window("receive"), []comparison{{target: atLeast(0.99, percent)}}},
		}},
		{"frozen", "starve", 1, slices.Concat(
			under("Frames of 25 ms", "frames", unattended),
			under("A flood of keys", "input", floodOfKeys),
			under("Callbacks of a ready fd", "fd", unattended),
		)},
	}
}
