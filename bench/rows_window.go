package main

import (
	"slices"
	"time"
)

const frame = time.Second / 60

func window(args string) trial { return trial{command: "window " + args} }

// The toolkits that uiloop is held against, by their labels. A bare SDL window is the limit.
const (
	qt      = "Qt"
	fltk    = "FLTK"
	bare    = "bare SDL"
	gio     = "Gio"
	leanGio = "Gio, one font"
)

var toolkitPrograms = map[string]string{qt: "qt", fltk: "fltk", bare: "bare", gio: "gio", leanGio: "gio -lean"}

// toolkits returns a comparison with each peer, at the same work and script.
func toolkits(work string, sc script, goals targets, peers ...string) (versus []comparison) {
	for _, peer := range peers {
		versus = append(versus, comparison{label: peer, trial: trial{toolkitPrograms[peer] + " " + work, sc}, target: goals[peer]})
	}
	return versus
}

// at120Hz is met by a frame that a 120 Hz screen has time for.
var at120Hz = comparison{target: atMost(float64(frame/2), nanoseconds)}

func flingRows(title, work string) []row {
	return []row{
		{title + ", p50", nanoseconds, "p50", window(work), toolkits(work, unattended, targets{qt: within(1)}, qt)},
		row{"… p99", nanoseconds, "p99", window(work), toolkits(work, unattended, nil, qt)}.and(at120Hz),
	}
}

// windowGroups also compares with an older uiloop, if base names one.
func windowGroups(base string) []group {
	hello := func(title string, u unit, figure string, sc script, goals targets, peers ...string) row {
		r := row{title, u, figure, trial{"hello", sc}, toolkits("hello", sc, goals, peers...)}
		if base != "" {
			r = r.and(comparison{label: base, trial: trial{"hello-base", sc}})
		}
		return r
	}
	label := func(title, shape string) row {
		return row{title, nanoseconds, "change", window(shape + "-labels 10000 label"),
			[]comparison{{label: "of 100", trial: window(shape + "-labels 100 label"), target: within(2)}}}
	}
	return []group{
		{"window", "key", 5, []row{
			hello("Key to pixels, p50", nanoseconds, "key", typing, targets{fltk: within(1), gio: within(0.5)}, fltk, qt, gio, bare),
		}},
		{"window", "start", 15, []row{
			hello("Start to first frame", nanoseconds, "start", startUp, targets{bare: within(1.25), gio: within(0.5), leanGio: within(0.5)}, fltk, qt, gio, leanGio, bare),
			hello("Resident memory", size, "resident", startUp, nil, fltk, qt, gio, leanGio, bare).and(comparison{target: atMost(15e6, size)}),
			hello("… the part that is its own", size, "own", startUp, nil, fltk, qt, bare),
		}},
		{"window", "idle", 1, []row{hello("Idle wake-ups a second", count, "wakeups", idling, targets{fltk: none}, fltk, qt, gio)}},
		{"window", "list", 3, flingRows("Frame of a flung list", "fling")},
		{"window", "creep", 1, []row{
			{"Allocations in a frame with no new row, p90", count, "allocs", window("creep"), toolkits("creep", unattended, targets{gio: none}, gio)},
		}},
		{"window", "label", 3, []row{
			label("Change 1 of 10,000 labels, nested", "-fanout 10 "),
			label("Change 1 of 10,000 labels, in one column", ""),
		}},
	}
}

// wide is the family whose screen is 4K.
const wide = "4k"

// onWayland is the group whose display is weston.
const onWayland = "wayland"

func wideGroups() []group {
	waylandTheme := trial{"window controls", changingThemeOnWayland}
	theme, resize := trial{"window controls", changingTheme}, trial{"window controls", resizing}
	return []group{
		{wide, "theme", 3, []row{{"4K: a key that changes the theme of 288 controls, p50", nanoseconds, "key", theme,
			toolkits("controls", changingTheme, targets{bare: within(2)}, fltk, qt, bare)}}},
		{wide, onWayland, 3, []row{
			{"4K on Wayland: the same key, p50", nanoseconds, "key", waylandTheme, toolkits("controls", changingThemeOnWayland, nil, qt)},
			{"… its frame alone, p50", nanoseconds, "p50", waylandTheme, []comparison{{}}},
		}},
		{wide, "resize", 3, []row{
			{"4K: a step of a live resize to pixels, p50", nanoseconds, "resize", resize, toolkits("controls", resizing, nil, fltk, qt)},
			{"… its frame alone, p50", nanoseconds, "p50", resize, []comparison{{}}},
			{"… p99", nanoseconds, "p99", resize, []comparison{at120Hz}},
		}},
		{wide, "list4k", 3, flingRows("4K: frame of a flung list", "fling4k")},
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
		{"frozen", "backlog", 1, []row{
			behind("Key to pixels behind 5 s of tasks, p50", nanoseconds, "key", "", target{}).
				and(toolkits("backlog", typingBehindBacklog, nil, qt)[0]).
				and(comparison{label: "calm", trial: trial{"window backlog", typing}, target: above(2 * time.Millisecond)}),
			behind("… p99", nanoseconds, "key99", "", at120Hz.target),
		}},
		{"frozen", "animated", 1, slices.Concat(
			animated("5 s of tasks from the loop", "-animate "),
			animated("5 s of tasks from 8 goroutines", "-animate -posters 8 "),
		)},
		{"frozen", "receive", 3, []row{
			{"`Receive` into a label: values a second", millions, "rate", window("receive"), []comparison{{target: atLeast(3e6, millions)}}},
			{"… frames kept", percent, "kept", window("receive"), []comparison{{target: atLeast(0.99, percent)}}},
		}},
		{"frozen", "starve", 3, slices.Concat(
			under("Frames of 25 ms", "frames", unattended),
			under("A flood of keys", "input", floodOfKeys),
			under("Callbacks of a ready fd", "fd", unattended),
		)},
	}
}
