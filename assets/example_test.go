package assets_test

import (
	"fmt"

	"github.com/uiloop/uiloop/assets"
)

func ExampleIcon() {
	fmt.Println(assets.Icon().Bounds().Size())
	// Output: (64,64)
}
