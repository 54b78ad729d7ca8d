// Package choreographer runs frames on a [mainloop.Looper]. It follows
// Android's Choreographer.
//
// A callback is posted to a [Phase] and runs once, in the next frame. Frames
// lie on a grid of vsyncs, which the display corrects through
// [Choreographer.SetVsync], and never wait for the display. With no callback
// waiting there is no frame and no wake-up. An animation is a callback that
// posts itself again.
//
// A frame is an urgent message: older messages run until the vsync, and what
// is left of them waits. [Choreographer.Hurry] spares a key or click even the
// wait for the vsync.
//
// A [Traverser] folds any number of invalidations into one traversal, and
// holds later messages back until it has run, so that they see the new layout.
// [Choreographer.Step] moves a simulation on at a rate of its own,
// [Choreographer.PostSlack] runs work between frames, and
// [Choreographer.Stats] says how the frames did and what made one late.
package choreographer
