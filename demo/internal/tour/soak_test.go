package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var withLeaks = flag.Bool("leaks", false, "soak a demo that leaks, which takes about four minutes")

func TestOneRoundOfSoakLosesNothing(t *testing.T) {
	var out strings.Builder
	require.NoError(t, runSoak(&tour{out: &out, scale: 1}, time.Second, 0, 1), "%s", &out)
	assert.Contains(t, out.String(), "Nothing was lost of 40 keys, 20 clicks, 1 floods")
}

func TestOnlyContinuedGrowthFailsASoak(t *testing.T) {
	for _, rounds := range []int{minSamples, 140} {
		verdict := func(at func(round int) sample) error {
			samples := make([]sample, rounds)
			for i := range samples {
				samples[i] = at(i)
			}
			_, err := judge(samples)
			return err
		}
		for step := range rounds {
			assert.NoError(t, verdict(func(i int) sample { return sample{live: 20 * megabyte * min(i/(step+1), 1)} }), "one step")
		}
		assert.NoError(t, verdict(func(i int) sample { return sample{live: i * megabyte * (i % 6 / 5)} }), "peaks")
		assert.NoError(t, verdict(func(i int) sample { return sample{outside: i * megabyte / rounds} }), "noise")

		const leak = megabyte / 4
		assert.ErrorContains(t, verdict(func(i int) sample { return sample{live: 70*megabyte + i*leak} }), "growing: live heap")
		assert.ErrorContains(t, verdict(func(i int) sample { return sample{outside: i * leak} }), "growing: memory outside Go")
		assert.ErrorContains(t, verdict(func(i int) sample { return sample{threads: i / 2} }), "growing: threads")
		assert.ErrorContains(t, verdict(func(i int) sample { return sample{fds: i / 5} }), "growing: file descriptors")
	}
}

func TestASoakFindsALeak(t *testing.T) {
	if !*withLeaks {
		t.Skip("needs -leaks")
	}
	here, err := os.Getwd()
	require.NoError(t, err)
	for file, resource := range map[string]string{"heap.go": "live heap", "malloc.go": "memory outside Go"} {
		t.Run(file, func(t *testing.T) {
			overlay := filepath.Join(t.TempDir(), "overlay.json")
			require.NoError(t, os.WriteFile(overlay, fmt.Appendf(nil, `{"Replace": {%q: %q}}`,
				filepath.Join(here, "../../leak.go"), filepath.Join(here, "testdata", file)), 0o600))
			t.Setenv("GOFLAGS", os.Getenv("GOFLAGS")+" -overlay="+overlay)
			assert.ErrorContains(t, runSoak(&tour{out: t.Output(), scale: 1}, 0, minSamples, 1), "the demo keeps growing: "+resource+"\n")
		})
	}
}
