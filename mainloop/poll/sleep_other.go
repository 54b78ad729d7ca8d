//go:build !linux || uiloop_portable

package poll

import "time"

// These systems run none of our code between the end of a sleep and the wait for the scheduler.

func (private) TimeWakes() {}

func (private) WakeDelay() (time.Duration, bool) { return 0, false }
