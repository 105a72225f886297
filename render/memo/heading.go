package memo

import (
	"regexp"
	"strconv"
	"strings"

	"edif/render/doc"
)

func (b *builder) heading(level int, label string, text doc.Text) {
	if b.inPanel {
		b.add(&doc.Paragraph{Text: text.With(doc.Bold), Lead: true})
		return
	}
	b.level = min(b.base+level, len(b.sections)-1)
	b.sections[b.level]++
	clear(b.sections[b.level+1:])
	var number []string
	for _, n := range b.sections[1 : b.level+1] {
		if n > 0 { // a level that the author skipped has no number
			number = append(number, strconv.Itoa(n))
		}
	}
	h := &doc.Heading{Level: len(number), Number: strings.Join(number, "."), Text: text, Anchor: b.newAnchor("s")}
	b.headings, b.labelled[label] = append(b.headings, h), h
	b.add(h)
}

// unnumbered adds a heading of the front or back matter.
func (b *builder) unnumbered(title string) {
	b.add(&doc.Heading{Level: 1, Text: doc.Plain(title), Anchor: b.newAnchor("s")})
}

var typedNumber = regexp.MustCompile(`^\d+(\.\d+)*[.)]?\s`)

// dropNumbersIfTyped leaves the numbering to an author who has numbered all the main headings.
func (b *builder) dropNumbersIfTyped() {
	for _, h := range b.headings {
		if h.Level == 1 && !typedNumber.MatchString(h.Text.String()) {
			return
		}
	}
	for _, h := range b.headings {
		h.Number = ""
	}
}
