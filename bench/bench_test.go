package main

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var ours, theirs = trial{command: "ours"}, trial{command: "theirs"}

var example = group{rounds: 3, rows: []row{
	{"Wake", nanoseconds, "wake", ours, []comparison{
		{label: "peer", trial: theirs, target: within(0.5)},
		{target: atMost(1000, nanoseconds)},
	}},
	{"Allocations", count, "allocs", ours, []comparison{{label: "peer", trial: theirs}}},
}}

func TestTrialsTakeTurnsAndAreSharedBetweenRows(t *testing.T) {
	var order []trial
	_, err := example.sample(func(t trial) (figures, error) {
		order = append(order, t)
		return nil, nil
	})
	require.NoError(t, err)
	assert.Equal(t, []trial{ours, theirs, theirs, ours, ours, theirs}, order)
}

func TestAFailedTrialIsNamed(t *testing.T) {
	_, err := example.sample(func(trial) (figures, error) { return nil, errors.New("crashed") })
	assert.EqualError(t, err, "ours: crashed")
}

func TestTableHoldsMediansAndVerdicts(t *testing.T) {
	lines, err := example.lines(samples{
		ours: {
			{"wake": 9e9, "wake.cpu": 20, "allocs": 0},
			{"wake": 1500, "wake.cpu": 30, "allocs": 0},
			{"wake": 1, "wake.cpu": 40, "allocs": 0},
		},
		theirs: {{"wake": 999_999, "allocs": 0.0001}},
	})
	require.NoError(t, err)
	assert.Equal(t, `| Work        | uiloop | CPU   | Beside | Its figure | CPU | Ratio  | Target      | Met    |
| ----------- | ------ | ----- | ------ | ---------- | --- | ------ | ----------- | ------ |
| Wake        | 1.5 µs | 30 ns | peer   | 1 ms       |     | 0.0015 | ratio ≤ 0.5 | yes    |
|             |        |       |        |            |     |        | ≤ 1 µs      | **no** |
| Allocations | 0      |       | peer   | 0          |     |        |             |        |
`, table(lines))
}

func TestAMissingFigureIsAnErrorAndNotAZero(t *testing.T) {
	_, err := example.lines(samples{ours: {{"wake": 1, "allocs": 0}}, theirs: {{"allocs": 0}}})
	assert.EqualError(t, err, `theirs reported no "wake"`)
}

func TestChoose(t *testing.T) {
	all := []group{{family: "loop", name: "wake"}, {family: "loop", name: "timer"}, {family: "window", name: "key"}}
	for list, want := range map[string][]group{"": all, "loop": all[:2], "key,timer": all[1:]} {
		got, err := choose(all, list)
		require.NoError(t, err)
		assert.Equal(t, want, got, list)
	}
	_, err := choose(all, "wake,nap")
	assert.EqualError(t, err, `no rows are named "nap"; choose from loop, wake, timer, window, key`)
}

func TestParseSkipsOtherOutput(t *testing.T) {
	f := figures{}
	require.NoError(t, f.parse("a warning\nfigure post 1.5e+03\n"))
	assert.Equal(t, figures{"post": 1500}, f)
	assert.Error(t, f.parse("figure post fast\n"))
}
