// Package phrase has the small rules of wording that every message shares.
package phrase

import "fmt"

// Clip returns the first letters of a text, followed by … if there were more.
func Clip(text string, letters int) string {
	count := 0
	for offset := range text {
		if count == letters {
			return text[:offset] + "…"
		}
		count++
	}
	return text
}

// quotedLetters keeps an error that quotes a value within about two lines.
const quotedLetters = 60

// Excerpt shortens a user's text to what an error may quote.
func Excerpt(text string) string { return Clip(text, quotedLetters) }

// irregularPlurals has the nouns that do not simply take an s.
var irregularPlurals = map[string]string{
	"vertex": "vertices", "series": "series", "query": "queries", "family": "families", "entry": "entries",
}

// Plural returns the form of a noun that goes with a count.
func Plural(count int, noun string) string {
	if count == 1 {
		return noun
	}
	if plural, irregular := irregularPlurals[noun]; irregular {
		return plural
	}
	return noun + "s"
}

// Count returns a number with its noun, as in "1 trial" or "3 vertices".
func Count(count int, noun string) string { return fmt.Sprint(count, " ", Plural(count, noun)) }
