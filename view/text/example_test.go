package text_test

import (
	"fmt"
	"image"
	"image/draw"
	"log"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/uiloop/uiloop/view"
	"github.com/uiloop/uiloop/view/text"
)

func Example() {
	shaper := text.NewShaper(text.Config{})
	layout := shaper.Layout("Asleep when idle, never frozen, and testable.", text.Params{
		Style:    text.Style{Font: text.Bold, Size: 20},
		Width:    180,
		MaxLines: 2,
	})

	img := image.NewRGBA(image.Rect(0, 0, 200, 60))
	for g := range layout.Glyphs(image.Pt(10, 2), img.Rect) {
		if g.Mask != nil {
			draw.DrawMask(img, g.Rect, image.Black, image.Point{}, g.Mask, image.Point{}, draw.Over)
		} else {
			draw.Draw(img, g.Rect, g.Image, image.Point{}, draw.Over)
		}
	}
	fmt.Println(layout.Lines(), layout.Truncated())
	// Output: 2 true
}

func ExampleLayout_OffsetAt() {
	const s = "point at me"
	layout := text.NewShaper(text.Config{}).Layout(s, text.Params{})
	fmt.Printf("%q\n", s[layout.OffsetAt(36, 10):])
	// Output: "at me"
}

func ExampleParseFonts() {
	fonts, err := text.ParseFonts(text.FontFiles{Regular: goregular.TTF, Bold: gobold.TTF})
	if err != nil {
		log.Fatal(err)
	}
	theme := view.DarkTheme()
	theme.Fonts = fonts

	_, err = text.ParseFonts(text.FontFiles{Bold: gobold.TTF[:1000]})
	fmt.Println(err)
	// Output: text: the font file Bold: it is cut short
}
