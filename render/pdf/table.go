package pdf

import (
	"edif/render/doc"
	"edif/render/typeset"
)

// The room around a cell's text, in points.
const cellMargin, cellPadding = 4.0, 1.8

func cellFace(header bool) typeset.Face {
	return typeset.Face{Style: typeset.Style{Size: tableSize}, Bold: header}
}

func (f *flow) table(t *doc.Table) {
	f.space(8)
	f.anchor(t.Anchors...)
	f.changed = false
	f.text(t.Caption, cellFace(false), true)
	f.space(2)
	widths := t.Widths(f.width, func(text doc.Text, header bool) (least, natural float64) {
		least, natural = f.Widths(text, cellFace(header), f.width/2)
		return least + 2*cellMargin, natural + 2*cellMargin
	})
	first := len(f.rows)
	if t.HasHeader() {
		f.cells(t, t.Headers(), widths, cellFace(true))
		f.keepLast(true)
	}
	f.rule(0.6, doc.Neutral.Colour(), true)
	header := f.rows[first:len(f.rows):len(f.rows)]
	if heightOf(header) > f.height/3 {
		header = nil
	}
	for i, cells := range t.Rows {
		first := len(f.rows)
		f.changed = t.Changed[i]
		f.cells(t, cells, widths, cellFace(false))
		last := len(t.Rows) - 1
		f.rule(0.3, lightGrey, i < last && (len(t.Rows) <= doc.ShortTable || i == 0 || i == last-1))
		for _, r := range f.rows[first:] {
			r.repeat = header
		}
	}
	f.changed = false
	f.keepLast(false)
	f.space(8)
}

// cells adds a table's row, a line at a time, so that even one taller than the page can be set.
func (f *flow) cells(t *doc.Table, cells []doc.Text, widths []float64, face typeset.Face) {
	lines := []*typeset.Box{{Ascent: tableSize * 0.92, Descent: tableSize * 0.33}}
	left := 0.0
	for i, cell := range cells {
		room := max(widths[i]-2*cellMargin, 1)
		for n, line := range f.Paragraph(cell, face, room) {
			if n == len(lines) {
				lines = append(lines, &typeset.Box{})
			}
			share := [...]float64{doc.Left: 0, doc.Right: 1, doc.Centre: 0.5}[t.Columns[i].Align]
			lines[n].Put(line, left+cellMargin+share*(room-line.Width), 0)
		}
		left += widths[i]
	}
	lines[0].Ascent += cellPadding
	lines[len(lines)-1].Descent += cellPadding
	for _, line := range lines {
		f.add(line, true)
	}
}
