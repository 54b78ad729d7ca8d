package assets

import _ "embed" // for the themes

var (
	//go:embed themes/light.json
	lightTheme string
	//go:embed themes/dark.json
	darkTheme string
)

// LightTheme returns the JSON file behind view.LightTheme. It is safe from any goroutine.
func LightTheme() []byte { return []byte(lightTheme) }

// DarkTheme returns the JSON file behind view.DarkTheme. It is safe from any goroutine.
func DarkTheme() []byte { return []byte(darkTheme) }
