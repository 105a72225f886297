package docx

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"edif/render/doc"
	"edif/render/drawing"
)

// figure returns a run that holds a picture, or a drawing as a group of Word's own shapes.
func (w *writer) figure(f *doc.Figure, maxWidth, maxHeight float64) string {
	width, height := f.Size(maxWidth, maxHeight)
	extent := fmt.Sprintf(`cx="%d" cy="%d"`, int(width*emu), int(height*emu))
	w.serial++
	identity := fmt.Sprintf(`id="%d" name="Figure %[1]d" descr="%s"`, w.serial, escape(f.Caption.String()))
	frame := func(schema, content string) string {
		return `<w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent ` + extent + `/><wp:docPr ` + identity + `/>` +
			`<a:graphic><a:graphicData uri="` + schema + `">` + content + `</a:graphicData></a:graphic></wp:inline></w:drawing>`
	}
	if f.Drawing != nil {
		group := `<wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr><a:xfrm><a:off x="0" y="0"/><a:ext ` + extent + `/><a:chOff x="0" y="0"/><a:chExt ` + extent +
			`/></a:xfrm></wpg:grpSpPr>` + w.shapes(f.Drawing, width/f.Drawing.Width) + `</wpg:wgp>`
		return `<w:r><mc:AlternateContent><mc:Choice Requires="wpg">` + frame(groupSchema, group) + `</mc:Choice></mc:AlternateContent></w:r>`
	}
	if !slices.Contains(w.images, f.Image) {
		w.images = append(w.images, f.Image)
	}
	id := w.relate("image", mediaName(slices.Index(w.images, f.Image), f.Image), "")
	return "<w:r>" + frame(schemas+"drawingml/2006/picture", `<pic:pic><pic:nvPicPr><pic:cNvPr `+identity+`/><pic:cNvPicPr/></pic:nvPicPr>`+
		`<pic:blipFill><a:blip r:embed="`+id+`"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>`+
		`<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext `+extent+`/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>`) + "</w:r>"
}

func fill(colour string) string {
	if colour == "" {
		return "<a:noFill/>"
	}
	return `<a:solidFill><a:srgbClr val="` + colour + `"/></a:solidFill>`
}

func (w *writer) shapes(d *drawing.Drawing, scale float64) string {
	var b strings.Builder
	units := func(points float64) int { return int(math.Round(points * scale * emu)) }
	open := func(kind string, x, y, width, height float64) {
		w.serial++
		fmt.Fprintf(&b, `<wps:wsp><wps:cNvPr id="%d" name="Shape %[1]d"/><wps:cNvSpPr%s/><wps:spPr><a:xfrm><a:off x="%d" y="%d"/><a:ext cx="%d" cy="%d"/></a:xfrm>`,
			w.serial, kind, units(x), units(y), units(width), units(height))
	}
	// A reader takes the group's size from its shapes, so the first one spans it all.
	open("", 0, 0, d.Width, d.Height)
	b.WriteString(`<a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:noFill/><a:ln><a:noFill/></a:ln></wps:spPr><wps:bodyPr/></wps:wsp>`)
	for _, path := range d.Paths {
		from, size := path.Bounds()
		open("", from.X, from.Y, size.X, size.Y)
		fmt.Fprintf(&b, `<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/><a:pathLst><a:path w="%d" h="%d">`, units(size.X), units(size.Y))
		for _, line := range path.Lines {
			for i, p := range line {
				fmt.Fprintf(&b, `<a:%s><a:pt x="%d" y="%d"/></a:%[1]s>`, []string{"moveTo", "lnTo"}[min(i, 1)], units(p.X-from.X), units(p.Y-from.Y))
			}
			if path.Closed {
				b.WriteString("<a:close/>")
			}
		}
		fmt.Fprintf(&b, `</a:path></a:pathLst></a:custGeom>%s<a:ln w="%d">%s%s<a:round/></a:ln></wps:spPr><wps:bodyPr/></wps:wsp>`,
			fill(path.Fill), units(path.Width), fill(path.Stroke), onlyIf(path.Dash > 0, `<a:prstDash val="dash"/>`))
	}
	for _, label := range d.Labels {
		open(` txBox="1"`, label.At.X, label.At.Y-0.95*drawing.TextSize, label.Width+3, 1.3*drawing.TextSize)
		b.WriteString(`<a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:noFill/><a:ln><a:noFill/></a:ln></wps:spPr>` +
			`<wps:txbx><w:txbxContent><w:p><w:pPr><w:spacing w:before="0" w:after="0"/></w:pPr>`)
		for _, r := range label.Runs {
			fmt.Fprintf(&b, `<w:r><w:rPr>%s<w:color w:val="%s"/><w:sz w:val="%d"/>%s</w:rPr><w:t xml:space="preserve">%s</w:t></w:r>`,
				onlyIf(r.Italic, "<w:i/>"), label.Colour, int(2*drawing.TextSize*scale),
				onlyIf(r.Subscript, `<w:vertAlign w:val="subscript"/>`), escape(r.Text))
		}
		b.WriteString(`</w:p></w:txbxContent></wps:txbx><wps:bodyPr wrap="none" lIns="0" tIns="0" rIns="0" bIns="0"><a:noAutofit/></wps:bodyPr></wps:wsp>`)
	}
	return b.String()
}
