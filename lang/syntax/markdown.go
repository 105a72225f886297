package syntax

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"edif/lang/source"
)

// maxHeadingLevel is Markdown's own limit.
const maxHeadingLevel = 6

var (
	insertedValue = regexp.MustCompile(`\{[^{}"\\@]+\}`)
	headingLabel  = regexp.MustCompile(`\s*\{#([\pL_][\pL\d_]*)\}\s*$`)
	image         = regexp.MustCompile(`^!\[([^\]\n]*)\]\(\s*<?([^<>\n]+?)>?\s*\)`)
)

// markdown reads a heading, or a run of prose lines in one language.
func (p *parser) markdown() Stmt {
	first := p.tokens.Next()
	m := &Markdown{Range: rangeOf(first)}
	var line string
	m.Lang, line = cutLanguage(first.Value)
	text := &prose{parser: p}
	if first.Type == tokHeading {
		title := strings.TrimLeft(line, "#")
		m.Level = min(len(line)-len(title), maxHeadingLevel)
		if strings.TrimSpace(title) == "" {
			panic(faultAt(first, "this heading has no text").hint("write its title after the `#`; a comment starts with `//`"))
		}
		text.add(first, strings.TrimLeft(title, " \t"))
		if label := headingLabel.FindSubmatch(text.text); label != nil {
			m.Label, text.text = string(label[1]), text.text[:len(text.text)-len(label[0])]
		}
	} else {
		text.add(first, strings.TrimPrefix(line[1:], " "))
	}
	for first.Type == tokProse && p.ahead(1).Type == tokProse {
		lang, line := cutLanguage(p.ahead(1).Value)
		if lang != m.Lang {
			break
		}
		p.tokens.Next()
		t := p.tokens.Next()
		text.add(t, strings.TrimPrefix(line[1:], " "))
		m.End = rangeOf(t).End
	}
	m.Parts = text.parts()
	return m
}

// prose is Markdown gathered from several lines, with the way back to the file.
type prose struct {
	*parser
	text  []byte
	lines []struct{ inText, inFile int }
}

// add appends content, which is the tail of the token's line.
func (t *prose) add(line *token, content string) {
	if len(t.lines) > 0 {
		t.text = append(t.text, '\n')
	}
	t.lines = append(t.lines, struct{ inText, inFile int }{len(t.text), rangeOf(line).End - len(content)})
	t.text = append(t.text, content...)
}

func (t *prose) offset(i int) int {
	for n := len(t.lines) - 1; ; n-- {
		if line := t.lines[n]; line.inText <= i {
			return line.inFile + i - line.inText
		}
	}
}

// parts cuts `{value}`, `$maths$` and images out of the text. Code spans and escapes are left to Markdown.
func (t *prose) parts() []Part {
	text := string(t.text)
	var parts []Part
	plain := 0
	for i := 0; i < len(text); {
		var part Part
		size := 0
		switch text[i] {
		case '\\':
			i++
		case '`':
			i += codeSpan(text[i:]) - 1
		case '$':
			part, size = mathSpan(text[i:])
		case '!':
			if m := image.FindStringSubmatch(text[i:]); m != nil {
				part, size = Part{Text: m[1], Image: m[2]}, len(m[0])
			}
		case '{':
			part, size = t.insertion(text[i:], t.offset(i))
		}
		if size == 0 {
			i++
			continue
		}
		part.Range = Range{t.offset(i), t.offset(i + size)}
		parts = append(parts, Part{Text: text[plain:i]}, part)
		i += size
		plain = i
	}
	return append(parts, Part{Text: text[plain:]})
}

func codeSpan(text string) int {
	fence := text[:len(text)-len(strings.TrimLeft(text, "`"))]
	if end := strings.Index(text[len(fence):], fence); end >= 0 {
		return end + 2*len(fence)
	}
	return len(fence)
}

// mathSpan follows pandoc's rule, under which "$5 and $6" is money: no space
// inside either dollar sign, and no digit after the closing one.
func mathSpan(text string) (part Part, size int) {
	if body, ok := strings.CutPrefix(text, "$$"); ok {
		if tex, _, closed := strings.Cut(body, "$$"); closed && strings.TrimSpace(tex) != "" {
			return Part{Text: tex, Math: true, Display: true}, len(tex) + 4
		}
		return Part{}, 0
	}
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '$':
			first, _ := utf8.DecodeRuneInString(text[1:])
			last, _ := utf8.DecodeLastRuneInString(text[:i])
			if unicode.IsSpace(first) || unicode.IsSpace(last) || isDigit(text, i+1) {
				return Part{}, 0
			}
			return Part{Text: text[1:i], Math: true}, i + 1
		}
	}
	return Part{}, 0
}

// insertion parses `{expr}`, `{expr -> unit}` or `{@name}`, which starts at offset in the file.
func (t *prose) insertion(text string, offset int) (part Part, size int) {
	const fix = "`{name}` inserts a value; write `\\{` for a plain brace"
	end := strings.IndexAny(text, "}\n")
	if end < 0 || text[end] != '}' {
		t.report(&fault{Range{offset, offset + 1}, "this `{` is never closed", fix})
		return Part{}, 0
	}
	start := offset + 1
	if part.Refers = text[1] == '@'; part.Refers {
		start++
	}
	faults := parse(t.file, start, offset+end, func(inner *parser) {
		inner.attempt(func() {
			e := exprParser{tokens: inner.tokens}
			value := e.expr()
			if e.accept("->") {
				part.To = e.unit()
			}
			inner.endOfLine()
			part.Value = value
		})
	})
	for _, d := range faults {
		t.diags = append(t.diags, d.Notef(fix))
	}
	return part, end + 1
}

// Message cuts a text in one language into its words and the values that it inserts with `{value}`.
func (f *File) Message(text *Text, lang string) ([]Part, source.List) {
	t := &prose{parser: &parser{file: f.Source}}
	var parts []Part
	written := f.Source.Text[text.Start:text.End]
	at := max(strings.Index(written, lang+` "`), 0)
	for rest := text.In(lang); ; {
		insertion := insertedValue.FindStringIndex(rest)
		if insertion == nil {
			return append(parts, Part{Text: rest}), t.diags
		}
		typed := rest[insertion[0]:insertion[1]]
		found := strings.Index(written[at:], typed)
		if found < 0 { // the search began too far in, at words that only looked like the language's mark
			at, found = 0, strings.Index(written, typed)
		}
		part, _ := t.insertion(typed, text.Start+at+found)
		at += found + len(typed)
		parts, rest = append(parts, Part{Text: rest[:insertion[0]]}, part), rest[insertion[1]:]
	}
}
