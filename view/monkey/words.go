package monkey

import (
	"strings"
)

// word returns something to type into c. It may be empty.
func (w *walk) word(c *control, on *screen) (word string) {
	switch fitting := fittingWords(c); {
	case len(w.Words) > 0 && w.chance(0.5):
		return pick(w, w.Words...)
	case len(fitting) > 0 && w.chance(0.5):
		return pick(w, fitting...)
	case len(w.words) > 0 && w.chance(0.15): // for a duplicate, or a password that is asked for twice
		return pick(w, w.words...)
	case w.chance(0.15):
		word = w.wordOn(on)
	case w.chance(0.25):
		word = pick(w, "", "", " ", "0", "-1", "2.5", "99999999999999999999", "é", "日本", "שלום", "👩🏽‍💻", "%s<\"'\\", "two words",
			"a@example.com", "2030-01-31", "Correct-Horse-9", strings.Repeat("long ", 12))
	default:
		word = pick(w, "a", "a", "b", "c", "e", "o", "r", "t", "ab", "go", "Ada", "cat", "pear", "1", "2", "7", "42", "100")
	}
	w.words = append(w.words, word)
	return word
}

// wordOn returns a word that is on the screen, or its beginning, as a filter or a search wants.
func (w *walk) wordOn(on *screen) string {
	words := strings.Fields(pick(w, on.controls...).name)
	if len(words) == 0 {
		return ""
	}
	word := []rune(pick(w, words...))
	return string(word[:min(len(word), pick(w, 1, 2, len(word), len(word)))])
}

// fittingWords returns words that a form is likely to accept, going by what the field says of itself.
func fittingWords(c *control) []string {
	about := strings.ToLower(c.Name + " " + c.Hint + " " + c.InvalidReason)
	mentions := func(words ...string) bool {
		for _, word := range words {
			if strings.Contains(about, word) {
				return true
			}
		}
		return false
	}
	switch {
	case mentions("mail", "@"):
		return []string{"a@example.com", "b@example.com"}
	case mentions("password"):
		return []string{"Correct-Horse-9"}
	case mentions("url"):
		return []string{"https://example.com/a"}
	case mentions("amount", "number", "quantity", "price", "count"):
		return []string{"1", "5", "20"}
	}
	return nil
}
