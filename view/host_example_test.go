package view_test

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"

	"github.com/uiloop/uiloop/choreographer"
	"github.com/uiloop/uiloop/input"
	"github.com/uiloop/uiloop/mainloop"
	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/widget"
)

// A host that is no window: it puts a caption field over the frames of a video.
func ExampleNewRoot() {
	looper, err := mainloop.Prepare(mainloop.Config{})
	if err != nil {
		panic(err)
	}
	defer func() { _ = looper.Close() }()

	caption := widget.NewTextField(nil)
	page := widget.NewStack(caption)
	page.SetAlign(caption, widget.AlignCenter, widget.AlignEnd)

	var views *image.RGBA
	root, err := view.NewRoot(choreographer.New(looper, choreographer.Config{}), page, view.RootConfig{
		Width: 320, Height: 180,
		Transparent:    true,
		RequestFrame:   func() {}, // the video draws every frame anyway
		Present:        func(img *image.RGBA, _ []image.Rectangle) { views = img },
		FetchClipboard: func(done func(string, error)) { done("The End", nil) },
	})
	if err != nil {
		panic(err)
	}
	defer root.Close()

	frame := image.NewRGBA(image.Rect(0, 0, 320, 180))
	draw.Draw(frame, frame.Rect, image.NewUniform(color.Black), image.Point{}, draw.Src)
	root.Traverse()
	draw.Draw(frame, frame.Rect, views, image.Point{}, draw.Over)
	fmt.Println("video:", frame.At(160, 20), "field:", frame.At(160, 165))

	for _, at := range []view.Point{{X: 160, Y: 20}, {X: 160, Y: 165}} {
		click := input.Pointer{Kind: input.Press, Button: input.ButtonPrimary, Position: at}
		fmt.Println("a view took the click:", root.Offer(click))
		click.Kind = input.Release
		root.Push(click)
	}
	root.Push(input.Key{Kind: input.Press, Code: 'v', Modifiers: input.ModShortcut})
	fmt.Println(caption.Text())
	// Output:
	// video: {0 0 0 255} field: {255 255 255 255}
	// a view took the click: false
	// a view took the click: true
	// The End
}
