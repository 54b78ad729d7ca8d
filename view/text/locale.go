package text

import (
	"cmp"
	"os"
	"strings"

	"github.com/go-text/typesetting/language"
)

// userLanguage returns the language of the user's locale, such as "zh-tw", or "".
func userLanguage() language.Language {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG"), systemLocale())
	if i := strings.IndexAny(locale, ".@"); i >= 0 {
		locale = locale[:i]
	}
	lang := language.NewLanguage(locale)
	// The shaper panics on a name past the end of its table of languages.
	if lang == "c" || lang == "posix" || lang >= "zz" {
		return ""
	}
	return lang
}

// hanRegion returns how the names of Noto's fonts end that have the forms of
// Chinese characters which lang uses.
func hanRegion(lang language.Language) string {
	has := func(subtag string) bool { return strings.Contains(string(lang), "-"+subtag) }
	switch {
	case lang.Primary() == "ko":
		return "kr"
	case lang.Primary() == "yue", has("hk"), has("mo"):
		return "hk"
	case has("tw"), has("hant"):
		return "tc"
	case lang.Primary() == "zh":
		return "sc"
	}
	return "jp"
}
