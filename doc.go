// Package uiloop runs a desktop program: a main loop, windows, and a tree of
// views in each.
//
// [Run] makes the calling goroutine the UI thread, hands an [App] to a set-up
// function, and returns when the program is over. In between, the thread sleeps
// unless there is input, a message or a frame. See the example of [Run].
//
// # Threads
//
// Views and windows belong to the UI thread. Other goroutines reach them through
// [mainloop.Go], [mainloop.Latest] and [mainloop.Receive], or through
// [App.Looper], with Post or Call.
//
// # The parts
//
// This package only wires the others together, and each can be used without it:
//
//   - mainloop is the message loop, and mainloop/looptest runs it on a virtual clock;
//   - choreographer times frames;
//   - input has the events and gestures, and input/sdlinput brings SDL's to a looper;
//   - view and view/widget are the toolkit, and view/viewtest hosts it in tests;
//   - sdlloop is the loop of a program that draws for itself, and view/sdlview
//     puts views over its scene.
package uiloop
