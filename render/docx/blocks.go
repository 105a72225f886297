package docx

import (
	"fmt"
	"strconv"

	"edif/render/doc"
	"edif/render/formula"
)

// Indents, in points.
const (
	panelIndent = 8
	stepIndent  = 10
	listIndent  = 16
	minWidth    = 220
)

// mathSize is the size for which lines of maths are broken. LibreOffice sets them at 12 points, whatever the text.
const mathSize = 12

func (w *writer) anchor(anchors ...string) { w.pending.anchors = append(w.pending.anchors, anchors...) }

func (w *writer) indented(by float64, bar, tint string, write func()) {
	outer := w.place
	if w.width-by >= minWidth {
		w.place = place{w.left + by, w.width - by, bar, tint}
	}
	write()
	w.place = outer
}

func (w *writer) blocks(blocks []doc.Block) {
	for _, block := range blocks {
		w.block(block)
	}
}

func (w *writer) block(block doc.Block) {
	switch b := block.(type) {
	case *doc.Cover:
		w.cover(b)
	case *doc.Heading:
		w.anchor(b.Anchor)
		w.paragraph(paragraph{style: "Heading" + strconv.Itoa(min(b.Level, 4))}, w.inline(b.Numbered()))
	case *doc.Paragraph:
		w.paragraph(paragraph{style: onlyIf(b.Small, "Remark"), keep: b.Lead, changed: b.Changed}, w.inline(b.Text))
	case *doc.Equation:
		w.equation(b)
	case *doc.Panel:
		w.panel(b)
	case *doc.Notice:
		w.notice(b)
	case *doc.Table:
		w.table(b)
	case *doc.List:
		w.list(b)
	case *doc.Listing:
		w.paragraph(paragraph{}, run(doc.Span{Text: b.Text, Style: doc.Code}))
	case *doc.Figure:
		w.anchor(b.Anchor)
		w.paragraph(paragraph{keep: true, align: "center"}, w.figure(b, w.width, 520))
		w.paragraph(paragraph{style: "Caption", align: "center", changed: b.Changed}, w.inline(b.Caption))
	case *doc.Contents:
		w.contents(b)
	case *doc.Signature:
		w.rule()
		w.facts(b.Facts, "Cell")
		w.paragraph(paragraph{style: "Remark", align: "right"}, run(doc.Span{Text: "\n\n\n\n" + b.Label + " ______________________________"}))
	case *doc.Rule:
		w.rule()
	case *doc.PageBreak:
		w.pending.newPage = true
	}
}

func (w *writer) rule() {
	w.paragraph(paragraph{keep: true, tab: w.rightTab() + ` w:leader="underscore"`}, tab)
}

func (w *writer) cover(c *doc.Cover) {
	if c.Logo != nil {
		w.paragraph(paragraph{}, w.figure(&doc.Figure{Image: c.Logo}, doc.LogoWidth, doc.LogoHeight))
	}
	w.paragraph(paragraph{style: "Subtitle"}, run(doc.Span{Text: c.Kind}))
	w.paragraph(paragraph{style: "Title"}, run(doc.Span{Text: c.Title}))
	w.facts(c.Facts, "")
	for _, n := range c.Notices {
		w.notice(n)
	}
}

func (w *writer) facts(facts []doc.Fact, style string) {
	for _, f := range facts {
		w.paragraph(paragraph{style: style, keep: true, tab: `w:val="left" w:pos="2300"`},
			run(doc.Span{Text: f.Label, Tone: doc.Quiet}), tab, run(doc.Span{Text: f.Value}))
	}
}

func (w *writer) contents(c *doc.Contents) {
	w.paragraph(paragraph{style: "TOCHeading"}, run(doc.Span{Text: c.Title}))
	for _, h := range c.Headings {
		w.paragraph(paragraph{style: "TOC" + strconv.Itoa(h.Level), tab: w.rightTab() + ` w:leader="dot"`},
			w.inline(h.Numbered().LinkedTo("#"+h.Anchor)), tab, w.inline(doc.Text{{PageOf: h.Anchor}}))
	}
}

func (w *writer) panel(p *doc.Panel) {
	bar := "C9CDD3"
	if p.Tone != doc.Neutral {
		bar = p.Tone.Colour()
	}
	w.anchor(p.Anchor)
	w.indented(panelIndent, bar, "", func() {
		if len(p.Title) > 0 {
			w.paragraph(paragraph{style: "Clause", tab: w.rightTab()}, w.inline(p.Title.With(doc.Bold)), tab, w.inline(doc.Styled(p.Source.String(), 0, doc.Quiet)))
		}
		w.blocks(p.Blocks)
	})
}

func (w *writer) notice(n *doc.Notice) {
	w.paragraph(paragraph{style: "Gap"})
	w.indented(panelIndent, n.Tone.Colour(), n.Tone.Tint(), func() {
		bullet := ""
		if n.Title != "" {
			bullet = run(doc.Span{Text: "• "})
			w.paragraph(paragraph{keep: len(n.Items) > 0}, run(doc.Span{Text: n.Title, Style: doc.Bold, Tone: n.Tone}))
		}
		for _, item := range n.Items {
			w.paragraph(paragraph{style: "Cell"}, bullet, w.inline(item))
		}
	})
}

func (w *writer) list(l *doc.List) {
	for i, item := range l.Items {
		if w.pending.marker = "•"; l.Start > 0 {
			w.pending.marker = strconv.Itoa(l.Start+i) + "."
		}
		w.indented(listIndent, w.bar, w.tint, func() { w.blocks(item) })
		w.pending.marker = ""
	}
}

func (w *writer) equation(e *doc.Equation) {
	w.anchor(e.Anchor)
	if len(e.Label) > 0 {
		w.paragraph(paragraph{style: "Remark", keep: true, changed: e.Changed}, w.inline(e.Label))
	}
	room := (w.width - stepIndent) / mathSize
	lines, tagFits := e.Lines(room, formula.Estimate)
	for i, line := range lines {
		last := i == len(lines)-1
		p := paragraph{style: "Formula", indent: stepIndent + line.Indent*mathSize, keep: !last && len(lines) <= 6, changed: e.Changed}
		switch {
		case !last || len(e.Tag) == 0:
			w.paragraph(p, displayMath(line.Node))
		case tagFits && !line.Node.IsTall(): // beside text, Word would set a fraction small
			p.tab = w.rightTab()
			w.paragraph(p, omml(line.Node), tab, w.inline(e.Tag))
		default:
			p.keep = true
			w.paragraph(p, displayMath(line.Node))
			w.paragraph(paragraph{style: "Formula", align: "right", changed: e.Changed}, w.inline(e.Tag))
		}
	}
}

func (w *writer) table(t *doc.Table) {
	const cellSize, cellMargins = 9.5, 8
	w.anchor(t.Anchors...)
	if len(t.Caption) > 0 {
		w.paragraph(paragraph{style: "Caption", keep: true}, w.inline(t.Caption))
	}
	widths := t.Widths(w.width, func(cell doc.Text, _ bool) (least, natural float64) {
		least, natural = cell.Estimate()
		return least*cellSize + cellMargins, natural*cellSize + cellMargins
	})
	w.printf(`<w:tbl><w:tblPr><w:tblStyle w:val="Memo"/><w:tblW w:w="%d" w:type="dxa"/><w:tblInd w:w="%d" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>`,
		int(w.width*twips), int(w.left*twips))
	for _, width := range widths {
		w.printf(`<w:gridCol w:w="%d"/>`, int(width*twips))
	}
	w.WriteString("</w:tblGrid>")
	outer := w.place
	w.place = place{}
	row := func(cells []doc.Text, header bool, p paragraph) {
		w.printf("<w:tr><w:trPr><w:cantSplit/>%s</w:trPr>", onlyIf(header, "<w:tblHeader/>"))
		for i, cell := range cells {
			properties := fmt.Sprintf(`<w:tcW w:w="%d" w:type="dxa"/>`, int(widths[i]*twips))
			if header {
				cell, properties = cell.With(doc.Bold), properties+`<w:tcBorders><w:bottom w:val="single" w:sz="6" w:space="0" w:color="111111"/></w:tcBorders>`
			}
			w.printf("<w:tc><w:tcPr>%s</w:tcPr>", properties)
			p.style, p.align = "Cell", [...]string{doc.Right: "right", doc.Centre: "center"}[t.Columns[i].Align]
			w.paragraph(p, w.inline(cell))
			p.changed = false // the first cell marks the row
			w.WriteString("</w:tc>")
		}
		w.WriteString("</w:tr>")
	}
	if t.HasHeader() {
		row(t.Headers(), true, paragraph{keep: true})
	}
	for i, cells := range t.Rows {
		row(cells, false, paragraph{keep: len(t.Rows) <= doc.ShortTable && i < len(t.Rows)-1, changed: t.Changed[i]})
	}
	w.WriteString("</w:tbl>")
	w.paragraph(paragraph{style: "Gap"}) // or Word joins this table to the next
	w.place = outer
}
