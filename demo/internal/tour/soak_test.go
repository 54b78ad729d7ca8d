package main

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/internal/test/headless"
)

func TestOneRoundOfSoakLosesNothing(t *testing.T) {
	var out strings.Builder
	require.NoError(t, runSoak(&tour{out: &out, scale: 1}, time.Second, 1), "%s", &out)
	assert.Contains(t, out.String(), "Nothing was lost of 40 keys, 20 clicks, 1 floods")
}

func TestGrowthFailsASoakButWarmingUpDoesNot(t *testing.T) {
	judge := func(use func(round int) headless.Usage) error {
		usage := make([]headless.Usage, 40)
		for i := range usage {
			usage[i] = use(i)
		}
		_, err := flat(usage)
		return err
	}
	require.NoError(t, judge(func(i int) headless.Usage { return headless.Usage{Resident: 10 * min(i, 12)} }))
	require.Error(t, judge(func(i int) headless.Usage { return headless.Usage{Resident: 100 + i} }))
	require.Error(t, judge(func(i int) headless.Usage { return headless.Usage{Fds: i} }))
	require.Error(t, judge(func(i int) headless.Usage { return headless.Usage{Threads: i} }))
}
