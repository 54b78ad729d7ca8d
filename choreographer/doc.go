// Package choreographer runs frames on a [mainloop.Looper]. It follows
// Android's Choreographer.
//
// A callback is posted to a [Phase] and runs once, in the next frame. Frames are timed
// by a grid of predicted vsyncs, so they never wait for the display, which corrects the
// grid through [Choreographer.SetVsync]. With no callback waiting there is no frame and
// no wake-up. An animation is a callback that posts itself again.
//
// A frame is an urgent message: older messages run until the vsync, and those that are
// left wait until after the frame. [Choreographer.Hurry] starts the frame for a key or
// click without waiting for the vsync.
//
// A [Traverser] merges any number of invalidations into one traversal, and blocks later
// messages until it has run, so that they see the new layout. [Choreographer.Step]
// advances a simulation at a fixed rate, [Choreographer.PostSlack] runs work between
// frames, and [Choreographer.Stats] reports frame times and what made a frame late.
package choreographer
