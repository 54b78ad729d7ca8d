package main

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/uiloop/uiloop/bench/internal/meter"
)

// A group is a set of rows whose trials take turns.
type group struct {
	family, name string // either selects it
	rounds       int
	rows         []row
}

// A row holds one figure of uiloop's against others.
type row struct {
	title  string
	unit   unit
	figure string // its name in a trial's output; with ".cpu" added, its processor time
	ours   trial
	versus []comparison
}

// A comparison is one line of the table. With no trial, the target is for uiloop's figure alone.
type comparison struct {
	label  string
	trial  trial
	figure string // if it is not the row's
	target target
}

// A trial is one run of a program. It is a map key: rows that name the same trial share its samples.
type trial struct {
	command string // a program of the Makefile's, and its arguments
	script  script
}

// A target judges uiloop's figure. The zero target is none.
type target struct {
	text string
	met  func(ours, theirs float64) bool
}

// none is met by a count that rounds to 0.
var none = target{"0", func(ours, _ float64) bool { return count(ours) == "0" }}

// within is met by a figure of at most ratio times the other one.
func within(ratio float64) target {
	return target{fmt.Sprintf("ratio ≤ %.3g", ratio), func(ours, theirs float64) bool { return ours <= ratio*theirs }}
}

// above is met by a time of at most margin more than the other one.
func above(margin time.Duration) target {
	return target{"≤ that + " + nanoseconds(float64(margin)), func(ours, theirs float64) bool { return ours <= theirs+float64(margin) }}
}

func atMost(limit float64, u unit) target {
	return target{"≤ " + u(limit), func(ours, _ float64) bool { return ours <= limit }}
}

func atLeast(limit float64, u unit) target {
	return target{"≥ " + u(limit), func(ours, _ float64) bool { return ours >= limit }}
}

// figures are what one run of a trial measured, by name.
type figures map[string]float64

// samples hold each trial's figures, round by round.
type samples map[trial][]figures

// sample runs every trial once a round. A different one goes first each time,
// so that drift in the machine's speed falls on all alike.
func (g group) sample(run func(trial) (figures, error)) (samples, error) {
	var trials []trial
	add := func(t trial) {
		if t != (trial{}) && !slices.Contains(trials, t) {
			trials = append(trials, t)
		}
	}
	for _, r := range g.rows {
		add(r.ours)
		for _, c := range r.versus {
			add(c.trial)
		}
	}
	s := samples{}
	for round := range g.rounds {
		for i := range trials {
			t := trials[(round+i)%len(trials)]
			f, err := run(t)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", t.command, err)
			}
			s[t] = append(s[t], f)
		}
	}
	return s, nil
}

// median returns a figure's median over the rounds, or NaN if a round lacks it.
func (s samples) median(t trial, name string) float64 {
	var values []float64
	for _, f := range s[t] {
		v, ok := f[name]
		if !ok {
			return math.NaN()
		}
		values = append(values, v)
	}
	if len(values) == 0 {
		return math.NaN()
	}
	return meter.Percentile(values, 50)
}
