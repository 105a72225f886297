package source

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Nearest returns the candidate that name is most likely a slip for, or "".
// Letter case and underscores count for nothing: `fck` finds `f_ck`.
func Nearest(name string, candidates []string) string {
	want := fold(name)
	best, bestDistance := "", len(want)/3+1
	for _, candidate := range candidates {
		have := fold(candidate)
		if candidate == name || max(len(have)-len(want), len(want)-len(have)) > bestDistance {
			continue
		}
		d := editDistance(want, have)
		if d < bestDistance || d == bestDistance && best != "" && candidate < best {
			best, bestDistance = candidate, d
		}
	}
	return best
}

func fold(name string) []rune {
	return []rune(strings.ReplaceAll(strings.ToLower(name), "_", ""))
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func editDistance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := previous[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, previous[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		older, previous, row = previous, row, older
	}
	return previous[len(b)]
}

// Loosely spells a text without what people vary in it: case, accents, spaces, hyphens and underscores. "B-500 S" is "b500s".
func Loosely(text string) string {
	var b strings.Builder
	for i, r := range norm.NFD.String(strings.ToLower(text)) {
		if !unicode.Is(unicode.Mn, r) && !unicode.IsSpace(r) && r != '_' && (r != '-' || i == 0) {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Resembles reports whether two texts have half of their words in common, so that one may be an edit of the other.
func Resembles(a, b string) bool {
	left, words, shared := map[string]int{}, 0, 0
	for word := range strings.FieldsSeq(a) {
		left[word]++
		words++
	}
	for word := range strings.FieldsSeq(b) {
		words++
		if left[word]--; left[word] >= 0 {
			shared++
		}
	}
	return 4*shared >= words
}
