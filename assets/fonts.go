package assets

import (
	_ "embed" // for go:embed
	"strings"
)

// Strings stay in the program's read-only pages, which are paged in on use.
var (
	//go:embed fonts/Inter-Regular.otf
	regularFont string
	//go:embed fonts/Inter-SemiBold.otf
	boldFont string
	//go:embed fonts/JetBrainsMono-Regular.ttf
	monoFont string
	//go:embed fonts/OFL.txt
	fontLicense string
)

// RegularFont returns the OpenType file of the default font, Inter.
func RegularFont() *strings.Reader { return strings.NewReader(regularFont) }

// BoldFont returns the OpenType file of the default font's heavier weight.
func BoldFont() *strings.Reader { return strings.NewReader(boldFont) }

// MonoFont returns the OpenType file of the fixed-width font, JetBrains Mono.
func MonoFont() *strings.Reader { return strings.NewReader(monoFont) }

// FontLicense returns the fonts' copyright notices and their licence, the SIL
// Open Font License 1.1, for a program's list of third-party notices.
func FontLicense() string { return fontLicense }
