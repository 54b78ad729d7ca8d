package main

import "fmt"

// crowdGroups measures a window whose program has goroutines, or threads, that compute.
func crowdGroups() (groups []group) {
	for _, garbage := range []bool{false, true} {
		for _, workers := range []int{2, 8, 64} {
			groups = append(groups, crowdGroup(workers, garbage))
		}
	}
	reserved, plain, peer := crowdTrials("-workers 64", firstKeyInCrowd)
	return append(groups, group{"crowd", "firstkey", 5, []row{
		{"The first key, 100 ms after 64 workers start beside an idle loop", nanoseconds, "key", reserved,
			[]comparison{{label: noReserve, trial: plain}, {label: qt, trial: peer}}},
	}})
}

const noReserve = "no reserve"

// crowdTrials returns uiloop with and without ReserveProcessor, and Qt.
func crowdTrials(flags string, sc script) (reserved, plain, peer trial) {
	return trial{"window -reserve " + flags + " crowd", sc}, trial{"window " + flags + " crowd", sc}, trial{"qt crowd " + flags, sc}
}

func crowdGroup(workers int, garbage bool) group {
	name, title, flags := fmt.Sprint("crowd", workers), fmt.Sprint(workers, " workers"), fmt.Sprint("-workers ", workers)
	workTarget := share(0.95)
	if garbage {
		name, title, flags, workTarget = fmt.Sprint("garbage", workers), title+" that allocate", flags+" -garbage", target{}
	}
	reserved, plain, peer := crowdTrials(flags, typingInCrowd)
	key := row{title + ": key to pixels, p50", nanoseconds, "key", reserved,
		[]comparison{{label: noReserve, trial: plain}, {label: qt, trial: peer, target: within(1)}}}
	if workers == 2 {
		key = key.and(comparison{label: "calm", trial: trial{"window crowd", typingInCrowd}, target: within(1.5)})
	}
	work := row{"… units of work a second", millions, "work", reserved,
		[]comparison{{label: noReserve, trial: plain, target: workTarget}, {label: qt, trial: peer}}}

	reserved, plain, peer = crowdTrials(flags+" -animate", watchingCrowd)
	kept := row{"… frames kept", percent, "kept", reserved, []comparison{{label: noReserve, trial: plain}, {label: qt, trial: peer}}}
	return group{"crowd", name, 3, []row{key, kept, work}}
}

// share is met by a figure of at least ratio times the other one.
func share(ratio float64) target {
	return target{fmt.Sprintf("ratio ≥ %.3g", ratio), func(ours, theirs float64) bool { return ours >= ratio*theirs }}
}
