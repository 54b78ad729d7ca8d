package assets

import _ "embed" // for the themes

var (
	//go:embed themes/light.json
	lightTheme string
	//go:embed themes/dark.json
	darkTheme string
)

// LightTheme returns the file behind view.LightTheme, whose format is for package view alone.
func LightTheme() []byte { return []byte(lightTheme) }

// DarkTheme is like [LightTheme], for view.DarkTheme.
func DarkTheme() []byte { return []byte(darkTheme) }
