package docx

import (
	"fmt"
	"strings"

	"edif/render/doc"
)

// place is the room that paragraphs are set in, in points.
type place struct {
	left, width float64
	bar, tint   string // the colour down the side of a panel or a notice, and that behind a notice
}

// pending is what the next paragraph inherits.
type pending struct {
	anchors []string
	newPage bool
	marker  string // a list's bullet or number
}

// A paragraph is how one is set, besides its place.
type paragraph struct {
	style   string
	keep    bool // with the next
	indent  float64
	align   string
	tab     string // the attributes of a tab stop, if it has one
	changed bool
}

// rightTab is a tab stop at the right edge.
func (w *writer) rightTab() string {
	return fmt.Sprintf(`w:val="right" w:pos="%d"`, int((w.left+w.width)*twips))
}

const tab = "<w:r><w:tab/></w:r>"

// paragraph writes one, with its properties in the order that the schema sets.
func (w *writer) paragraph(p paragraph, content ...string) {
	next := w.pending
	w.pending = pending{}
	w.WriteString("<w:p><w:pPr>")
	when := func(wanted bool, format string, args ...any) {
		if wanted {
			w.printf(format, args...)
		}
	}
	bar, barWidth := w.bar, 10
	if p.changed {
		bar, barWidth = doc.ChangeColour, 24
	}
	when(p.style != "", `<w:pStyle w:val="%s"/>`, p.style)
	when(p.keep, "<w:keepNext/>")
	when(next.newPage, "<w:pageBreakBefore/>")
	when(bar != "", `<w:pBdr><w:left w:val="single" w:sz="%d" w:space="6" w:color="%s"/></w:pBdr>`, barWidth, bar)
	when(w.tint != "", `<w:shd w:val="clear" w:color="auto" w:fill="%s"/>`, w.tint)
	when(p.tab != "", "<w:tabs><w:tab %s/></w:tabs>", p.tab)
	// An indent of the first line alone leaves the bar where it is.
	when(next.marker == "" && w.left+p.indent > 0, `<w:ind w:left="%d" w:firstLine="%d"/>`, int(w.left*twips), int(p.indent*twips))
	when(next.marker != "", `<w:ind w:left="%d" w:hanging="%d"/>`, int(w.left*twips), listIndent*twips)
	when(p.align != "", `<w:jc w:val="%s"/>`, p.align)
	w.WriteString("</w:pPr>")
	for _, anchor := range next.anchors {
		w.serial++
		when(anchor != "", `<w:bookmarkStart w:id="%d" w:name="%s"/><w:bookmarkEnd w:id="%[1]d"/>`, w.serial, bookmark(anchor))
	}
	when(next.marker != "", "%s", run(doc.Span{Text: next.marker})+tab)
	w.WriteString(strings.Join(content, "") + "</w:p>\n")
}

// onlyIf returns text if it is wanted, and otherwise nothing.
func onlyIf(wanted bool, text string) string {
	if wanted {
		return text
	}
	return ""
}

// bookmark names an anchor so that Word hides it and no other document's name clashes with it.
func bookmark(anchor string) string { return "_edif_" + anchor }

func run(span doc.Span) string {
	properties := ""
	if span.Style&doc.Code != 0 {
		properties += `<w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/>`
	}
	if span.Style&doc.Bold != 0 {
		properties += "<w:b/>"
	}
	if span.Style&doc.Italic != 0 {
		properties += "<w:i/>"
	}
	if span.Tone != doc.Neutral {
		properties += `<w:color w:val="` + span.Tone.Colour() + `"/>`
	}
	text := strings.ReplaceAll(escape(span.Text), "&#xA;", `</w:t><w:br/><w:t xml:space="preserve">`)
	return "<w:r><w:rPr>" + properties + `</w:rPr><w:t xml:space="preserve">` + text + "</w:t></w:r>"
}

// field is a number that the reader works out, such as a page's.
func field(instruction string) string {
	mark := func(kind string) string { return `<w:r><w:fldChar w:fldCharType="` + kind + `"/></w:r>` }
	return mark("begin") + `<w:r><w:instrText xml:space="preserve"> ` + instruction + ` </w:instrText></w:r>` +
		mark("separate") + run(doc.Span{Text: "–"}) + mark("end")
}

func (w *writer) inline(text doc.Text) string {
	var b strings.Builder
	for _, span := range text {
		anchor, inside := strings.CutPrefix(span.Link, "#")
		switch {
		case span.Math != nil:
			b.WriteString(inlineMath(span.Math))
		case span.PageOf != "":
			b.WriteString(field("PAGEREF " + bookmark(span.PageOf) + ` \h`))
		case inside:
			b.WriteString(`<w:hyperlink w:anchor="` + bookmark(anchor) + `">` + run(span) + "</w:hyperlink>")
		case span.Link != "":
			b.WriteString(`<w:hyperlink r:id="` + w.relate("hyperlink", span.Link, ` TargetMode="External"`) + `">` + run(span) + "</w:hyperlink>")
		default:
			b.WriteString(run(span))
		}
	}
	return b.String()
}
