// Package pdf writes a document as a PDF, with no outside program.
//
// flow.go, table.go and matter.go turn blocks into rows that each stay whole, pages.go
// deals the rows to pages, and content.go draws them. The rest is the file format.
package pdf

import (
	"fmt"

	"edif/render/doc"
	"edif/render/font"
	"edif/render/typeset"
)

// The margins of the page, in points. The running header and the page number stand inside the top and bottom ones.
const (
	sideMargin   = 62.0
	topMargin    = 72.0
	bottomMargin = 66.0
)

var papers = map[string][2]float64{"A4": {595.28, 841.89}, "Letter": {612, 792}}

// Write returns the document as a PDF, and a warning if the typeface lacks any of its characters.
func Write(d *doc.Document) (data []byte, warnings []string) {
	paper := papers[d.Paper]
	setter := typeset.Setter{Fonts: font.New()}
	f := &flow{Setter: setter, column: column{width: paper[0] - 2*sideMargin}, height: paper[1] - topMargin - bottomMargin}
	f.blocks(d.Blocks)
	w := &writer{Setter: setter, document: d, paper: paper, pages: paginate(f.rows, f.height)}
	data = w.write()
	if missing := setter.Fonts.Missing; len(missing) > 0 {
		warnings = append(warnings, fmt.Sprintf("the PDF's typeface lacks %q, so a box stands in their place", string(missing)))
	}
	return data, warnings
}
