package main

func largeGroups() []group {
	beside := func(title, figure, work string, sc script) row {
		return row{title, nanoseconds, figure, trial{"window " + work, sc}, []comparison{
			{label: qt, trial: trial{"qtlarge " + work, sc}, target: within(1)},
		}}
	}
	return []group{
		{"large", "text", 3, []row{
			beside("Opening 10 MB of text", "open", "text", editing),
			beside("Key to pixels in its middle, p50", "key", "text", editing),
		}},
		{"large", "sort", 3, []row{
			beside("Sorting a million rows by text: click to pixels", "text", "table", sorting),
			beside("… until those out of sight are in order too", "textAll", "table", sorting),
			beside("The same by number", "number", "table", sorting),
			beside("… until those out of sight are in order too", "numberAll", "table", sorting),
		}},
		{"large", "table", 3, []row{
			beside("Frame of a flung table, p50", "p50", "flingtable", unattended),
			beside("… p99", "p99", "flingtable", unattended),
		}},
	}
}
