package goid

import (
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestGetAgreesWithTheStackTraceAndNeverRepeats(t *testing.T) {
	seen := map[ID]bool{0: true}
	for range 1000 { // one after another, so that descriptors are reused
		var wg sync.WaitGroup
		wg.Go(func() {
			assert.Equal(t, fromStack(), Get())
			assert.False(t, seen[Get()])
			seen[Get()] = true
		})
		wg.Wait()
	}
}

func TestCheapWhereThereIsAssembly(t *testing.T) {
	require.Equal(t, runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64", Cheap())
}

func TestStackShowsOnlyThatGoroutine(t *testing.T) {
	ids, release := make(chan ID), make(chan struct{})
	go parked(ids, release)
	stack := string((<-ids).Stack())
	close(release)
	require.Contains(t, stack, "goid.parked(")
	require.NotContains(t, stack, "testing.tRunner(")
	require.Nil(t, ID(1<<60).Stack())
}

func parked(ids chan<- ID, release <-chan struct{}) {
	ids <- Get()
	<-release
}
