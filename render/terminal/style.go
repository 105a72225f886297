package terminal

import (
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"edif/lang/record"
)

// A Palette colours text, or leaves it plain if it is false.
type Palette bool

const (
	bold   = "1"
	faint  = "2"
	red    = "31"
	green  = "32"
	yellow = "33"
)

func (p Palette) paint(code, text string) string {
	if !p || text == "" {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// status spells a verdict so that what does not pass stands out without colour too.
func (p Palette) status(s record.Status) string {
	if s == record.Pass {
		return p.paint(green, string(s))
	}
	return p.paint(red, strings.ToUpper(string(s)))
}

func utilisation(v record.Verdict) string {
	if !v.Rated {
		return "-"
	}
	return v.Ratio()
}

// safe makes one line of a user's text, with nothing in it that a terminal would obey.
func safe(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func shortened(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		text = string(letters[:most-1]) + "…"
	}
	return safe(text)
}

func width(cell string) int {
	n := 0
	for i, part := range strings.Split(cell, "\x1b[") {
		if i > 0 {
			_, part, _ = strings.Cut(part, "m")
		}
		n += utf8.RuneCountInString(part)
	}
	return n
}

// aligned sets rows in columns. The last cell of a row does not widen its column.
func aligned(indent string, rows [][]string) string {
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row[:len(row)-1] {
			widths[i] = max(widths[i], width(cell))
		}
	}
	var b strings.Builder
	for _, row := range rows {
		line := indent
		for i, cell := range row {
			if line += cell; widths[i] > 0 {
				line += strings.Repeat(" ", max(0, widths[i]-width(cell))+2)
			}
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return b.String()
}

// percent spells a relative change to two or three figures.
func percent(change float64) string {
	x := 100 * change
	decimals := max(0, min(9, 1-int(math.Floor(math.Log10(math.Abs(x)+1e-300)))))
	if math.Abs(x) < 100 {
		decimals = max(decimals, 1)
	}
	return fmt.Sprintf("%+.*f %%", decimals, x)
}

// title is empty for a check that has none, since its ID stands beside it.
func title(c *record.Check) string {
	if c.Title == "" {
		return ""
	}
	return safe(c.FullTitle())
}
