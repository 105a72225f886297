// Package doc is the one document model. The memo is built once in it, and each format has a thin writer.
package doc

import (
	"slices"
	"strings"

	"edif/lang/project"
	"edif/render/drawing"
	"edif/render/formula"
)

// A Document is a memo, a revision note or the plots of a sweep.
type Document struct {
	Lang   string
	Title  string
	Author string
	Paper  string // "A4" or "Letter"
	// Header is the running header's text, and PageOf its "Page %s of %s".
	Header, PageOf string
	Blocks         []Block
}

// A Block is a pointer to one of the types below.
type Block any

// ChangeColour is that of the bar in the margin beside what has changed since a revision.
const ChangeColour = "0b4f9e"

// IsChanged reports whether a block as a whole is marked as changed.
func IsChanged(block Block) bool {
	switch b := block.(type) {
	case *Paragraph:
		return b.Changed
	case *Equation:
		return b.Changed
	case *Figure:
		return b.Changed
	}
	return false
}

// Tone colours a verdict or a notice. No meaning rests on colour alone.
type Tone uint8

// The tones.
const (
	Neutral Tone = iota
	Quiet
	Good
	Caution
	Bad
)

// Colour returns the tone's ink, as RRGGBB.
func (t Tone) Colour() string {
	return [...]string{"111111", "555555", "14662e", "8a5300", "b3151b"}[t]
}

// Tint returns the tone's background, as RRGGBB.
func (t Tone) Tint() string { return [...]string{"f3f4f6", "f3f4f6", "edf7ef", "fdf6e5", "fdeeee"}[t] }

// Style is a set of text styles.
type Style uint8

// The styles.
const (
	Bold Style = 1 << iota
	Italic
	Code
)

// A Span is a run of text in one style, or a formula. A "\n" in it breaks the line.
type Span struct {
	Text  string
	Math  *formula.Node
	Style Style
	Tone  Tone
	Link  string // a web address, or "#" and an anchor
	// PageOf makes the span the number of the page that holds an anchor, in the formats that have pages.
	PageOf string
}

// Text is a run of spans.
type Text []Span

// Plain returns unstyled text.
func Plain(text string) Text { return Styled(text, 0, Neutral) }

// Styled returns text in one style and tone.
func Styled(text string, style Style, tone Tone) Text {
	if text == "" {
		return nil
	}
	return Text{{Text: text, Style: style, Tone: tone}}
}

// Math returns a formula as text.
func Math(n *formula.Node) Text { return Text{{Math: n}} }

// With returns the text with a style added.
func (t Text) With(style Style) Text {
	styled := make(Text, len(t))
	for i, span := range t {
		styled[i] = span
		styled[i].Style |= style
	}
	return styled
}

// LinkedTo returns the text with one link, or none, in place of its own.
func (t Text) LinkedTo(link string) Text {
	linked := slices.Clone(t)
	for i := range linked {
		linked[i].Link = link
	}
	return linked
}

// Estimate returns the width in em of the text's longest word or formula, and of all of it on one line.
func (t Text) Estimate() (least, natural float64) {
	for _, span := range t {
		math := formula.Estimate(span.Math)
		least, natural = max(least, min(math, 12)), natural+math+formula.EstimateText(span.Text)
		for word := range strings.SplitSeq(span.Text, " ") {
			least = max(least, formula.EstimateText(word))
		}
	}
	return least, natural
}

func (t Text) String() string {
	var b strings.Builder
	for _, span := range t {
		if b.WriteString(span.Text); span.Math != nil {
			b.WriteString(span.Math.String())
		}
	}
	return b.String()
}

// Cover opens the document, with what a signer must see first.
type Cover struct {
	Kind, Title string
	Logo        *project.Image
	Facts       []Fact
	OwnPage     bool // or else the document goes on below it
	Notices     []*Notice
}

// A Fact is a labelled line of a cover or a signature block.
type Fact struct{ Label, Value string }

// Heading starts a section. Level 1 is the highest.
type Heading struct {
	Level  int
	Number string
	Text   Text
	Anchor string
}

// Numbered returns the heading's text after its number.
func (h *Heading) Numbered() Text {
	if h.Number == "" {
		return h.Text
	}
	return append(Plain(h.Number+"\u2002"), h.Text...)
}

// Paragraph is running text.
type Paragraph struct {
	Text    Text
	Small   bool
	Lead    bool // it introduces the next block, and stays on its page
	Changed bool
}

// Equation is a step: a description above one or more formulas, with a verdict or a number at the right.
type Equation struct {
	Label    Text
	Formulas []*formula.Node
	Tag      Text
	Anchor   string
	Changed  bool
}

// Lines breaks the formulas to a width in em, and reports whether the tag has room on the last line.
func (e *Equation) Lines(width float64, measure formula.Measure) (lines []formula.Line, tagFits bool) {
	for _, f := range e.Formulas {
		lines = append(lines, formula.Break(f, width, measure)...)
	}
	if len(e.Tag) == 0 || len(lines) == 0 {
		return lines, len(e.Tag) == 0
	}
	last := lines[len(lines)-1]
	_, tag := e.Tag.Estimate()
	return lines, last.Indent+measure(last.Node)+tag+2 <= width
}

// Panel sets the working of a clause or a check apart, under its title and source.
type Panel struct {
	Title, Source Text
	Tone          Tone
	Anchor        string
	Blocks        []Block
}

// Notice is a boxed message.
type Notice struct {
	Tone  Tone
	Title string
	Items []Text
}

// List is a bulleted list, or a numbered one if Start is above zero.
type List struct {
	Start int
	Items [][]Block
}

// Listing is text set verbatim.
type Listing struct{ Text string }

// Rule is a line across the page.
type Rule struct{}

// Figure is a drawing or an image, above its caption.
type Figure struct {
	Drawing *drawing.Drawing
	Image   *project.Image
	Caption Text
	Anchor  string
	Changed bool
}

// Size returns the figure's size in points, within a width and a height. An image is never coarser than 96 dpi.
func (f *Figure) Size(maxWidth, maxHeight float64) (width, height float64) {
	if f.Drawing != nil {
		width, height = f.Drawing.Width, f.Drawing.Height
	} else {
		width, height = 0.75*float64(f.Image.Width), 0.75*float64(f.Image.Height)
	}
	scale := min(1, maxWidth/width, maxHeight/height)
	return width * scale, height * scale
}

// The room for a logo, in points.
const LogoWidth, LogoHeight = 160, 70

// Contents lists the headings, under a title of its own.
type Contents struct {
	Title    string
	Headings []*Heading
}

// Signature closes the document with who answers for it, and room to sign.
type Signature struct {
	Facts []Fact
	Label string
}

// PageBreak starts a new page, in the formats that have pages.
type PageBreak struct{}
