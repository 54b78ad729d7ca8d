package looptest_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/mainloop/looptest"
)

// exampleT stands in for the *testing.T that a test would pass.
type exampleT struct{}

func (exampleT) Helper()                           {}
func (exampleT) Cleanup(func())                    {}
func (exampleT) Fatalf(format string, args ...any) { panic(fmt.Sprintf(format, args...)) }

func Example() {
	loop := looptest.New(exampleT{})
	_, err := loop.Post(func() { fmt.Println(loop.Now().Format(time.Kitchen)) }, mainloop.Every(time.Hour))
	loop.Advance(150 * time.Minute)
	fmt.Println(err, loop.Close())
	// Output:
	// 1:00AM
	// 2:00AM
	// <nil> <nil>
}

// docs/testing.md shows this test.
func TestAPostWaitsForTheTraversal(t *testing.T) {
	loop := looptest.New(t)
	frames := choreographer.New(loop.Looper, choreographer.Config{Interval: 10 * time.Millisecond})

	var order []string
	frames.NewTraverser(func(choreographer.Frame) { order = append(order, "draw") }).Schedule()
	_, err := loop.Post(func() { order = append(order, "post") })
	require.NoError(t, err)

	loop.RunUntilIdle()
	require.Empty(t, order) // the barrier holds the post

	loop.Advance(10 * time.Millisecond)
	require.Equal(t, []string{"draw", "post"}, order)
}
