package mainloop

import (
	"context"
	"fmt"
	"log/slog"
	"strconv"
	"strings"
	"time"
)

// A Problem is something that a watchdog looks for. More may be added.
type Problem uint8

// The problems.
const (
	Stall        Problem = iota + 1 // one dispatch has run for too long
	StuckBarrier                    // a barrier from PostSyncBarrier has stood for too long
	LateDelivery                    // a message that could run has waited for too long
	LongQueue                       // too many messages are pending
	Throttled                       // barriers have limited a series of messages to the frame rate, while the loop slept
	Starved                         // the loop was ready to run, but waited for a processor while other goroutines computed

	numProblems = iota + 1
)

func (p Problem) String() string {
	if p == 0 || p >= numProblems {
		return "Problem(" + strconv.Itoa(int(p)) + ")"
	}
	return [...]string{"stall", "stuck barrier", "late delivery", "long queue", "throttled", "starved"}[p-1]
}

// An Incident is a watchdog's report. A problem is reported twice: when it passes its
// threshold, and with Ended set when it is over. The exception is Throttled, which is
// reported once for each line of code that causes it.
type Incident struct {
	Problem  Problem
	Ended    bool
	Duration time.Duration // how long the problem has lasted

	// Culprit is the stalled dispatch, the barrier, the throttled message, or
	// the first waiting one. For Starved it is what was delayed, if that is known.
	Culprit Dispatch

	// Pending is how many messages the barrier blocks, or for other problems
	// how many are queued, when the threshold was passed.
	Pending int

	// Waiting is how many goroutines were waiting for a processor, for Starved.
	// It is 0 if they had finished before they could be counted.
	Waiting int

	// Stack is the loop thread's stack, taken during a Stall. At is the innermost line in it
	// that belongs to the program or, if there is none, to a library other than this one and
	// the standard one. For Throttled, At is the line that posts the message or, for an
	// Every, the line where its function begins. For Starved, At is where most of the
	// waiting goroutines were started, if the program has few enough to look through.
	Stack, At string

	// Cure says what to change, for Stall, Throttled and Starved.
	Cure string
}

// String returns the report on one line, without the stack.
func (i Incident) String() string {
	switch {
	case i.Problem == Starved:
		return i.starvedString()
	case i.Ended:
		return fmt.Sprintf("%v ended after %v: %v", i.Problem, round(i.Duration), i.Culprit)
	case i.Problem == StuckBarrier:
		return fmt.Sprintf("%v for %v, holding %d messages: %v", i.Problem, round(i.Duration), i.Pending, i.Culprit)
	case i.Problem == Throttled:
		return fmt.Sprintf("%v to the frame rate for %v: %v; %s", i.Problem, round(i.Duration), i.Culprit, i.Cure)
	case i.Problem == LongQueue:
		return fmt.Sprintf("%v of %d messages, led by %v", i.Problem, i.Pending, i.Culprit)
	}
	return fmt.Sprintf("%v for %v, with %d messages pending: %v", i.Problem, round(i.Duration), i.Pending, i.Culprit)
}

const stallCure = "move work that waits to mainloop.Go, and work that computes to mainloop.Background"

// isPlain reports whether logger has the handler that package slog starts with. That prints
// a message as it is, for a person to read, but escapes the line breaks in an attribute.
func isPlain(logger *slog.Logger) bool {
	return fmt.Sprintf("%T", logger.Handler()) == "*slog.defaultHandler"
}

// readableStall returns a stall's report as a few lines.
func readableStall(i Incident) string {
	const frames = 6
	var b strings.Builder
	fmt.Fprintf(&b, "mainloop: stall for %v, with %d messages pending\n\tin:    %v\n\tat:    %s\n\tcure:  %s", round(i.Duration), i.Pending, i.Culprit, i.At, i.Cure)
	label := "stack:"
	for _, f := range innerFrames(i.Stack, frames) {
		fmt.Fprintf(&b, "\n\t%-6s %s", label, f)
		label = ""
	}
	return b.String()
}

func (l *Looper) logIncident(i Incident) {
	if i.Problem == Stall && !i.Ended && isPlain(l.log()) {
		l.log().Warn(readableStall(i))
		return
	}
	level, msg := slog.LevelWarn, "mainloop: "+i.Problem.String()
	if i.Ended {
		level, msg = slog.LevelInfo, msg+" ended"
	}
	attrs := []slog.Attr{
		slog.Duration("duration", round(i.Duration)),
		slog.String("culprit", i.Culprit.String()),
		slog.Int("pending", i.Pending),
	}
	if i.Problem == Starved {
		attrs[1] = slog.Int("waiting", i.Waiting) // the crowd is to blame, and not what it delayed
	}
	switch {
	case i.Ended:
	case i.Stack != "":
		attrs = append(attrs, slog.String("cure", i.Cure), slog.String("at", i.At), slog.String("stack", i.Stack))
	case i.Cure != "":
		attrs = append(attrs, slog.String("at", i.At), slog.String("cure", i.Cure))
	}
	l.log().LogAttrs(context.Background(), level, msg, attrs...)
}
