package goid

import (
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

func TestTheOffsetIsFoundWhereThereIsAssembly(t *testing.T) {
	var anything uint64
	for i := range uintptr(8) {
		anything |= descriptorWord(i * 8)
	}
	require.Equal(t, anything != 0, offset != 0)
}

func TestAnOwnerIsKnownWithoutTheOffset(t *testing.T) {
	defer func(found uintptr) { offset = found }(offset)
	offset = 0
	o := NewOwner()
	check := func() {
		assert.True(t, o.IsCaller())
		var wg sync.WaitGroup
		for range 100 { // enough for one to get the thread, if it is free
			wg.Go(func() { assert.False(t, o.IsCaller()) })
		}
		wg.Wait()
	}
	o.LockThread()
	check()
	if threadID() != 0 {
		assert.Zero(t, testing.AllocsPerRun(10, func() { o.IsCaller() }), "a stack trace allocates")
	}
	o.UnlockThread()
	check()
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
