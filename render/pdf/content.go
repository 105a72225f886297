package pdf

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"edif/render/doc"
	"edif/render/drawing"
	"edif/render/font"
	"edif/render/typeset"
)

// A canvas is the content of one page.
type canvas struct {
	*writer
	stream []byte
	links  []link
	colour string
	run    *run // the text being shown, if any
}

type link struct {
	to   string
	rect [4]float64
}

// A run is glyphs of one face and size along one baseline.
type run struct {
	style    font.Style
	size     float64
	y, nextX float64
}

func number(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100+0, 'f', -1, 64) }

// do writes an operator after its operands.
func (c *canvas) do(operator string, operands ...float64) {
	c.endRun()
	for _, x := range operands {
		c.stream = append(append(c.stream, number(x)...), ' ')
	}
	c.stream = append(append(c.stream, operator...), '\n')
}

func (c *canvas) endRun() {
	if c.run != nil {
		c.stream, c.run = append(c.stream, ">]TJ ET\n"...), nil
	}
}

func rgb(colour string) []float64 {
	n, _ := strconv.ParseUint(colour, 16, 32)
	return []float64{float64(n>>16) / 255, float64(n>>8&255) / 255, float64(n&255) / 255}
}

func (c *canvas) fillWith(colour string) {
	if colour != c.colour {
		c.colour = colour
		c.do("rg", rgb(colour)...)
	}
}

func (c *canvas) rectangle(colour string, x, y, width, height float64) {
	c.fillWith(colour)
	c.do("re f", x, y, width, height)
}

func (c *canvas) glyph(g *font.Glyph, size, x, y float64) {
	if r := c.run; r == nil || r.style != g.Style || r.size != size || r.y != y {
		c.endRun()
		c.stream = fmt.Appendf(c.stream, "BT/F%d %s Tf %s %s Td[<", g.Style, number(size), number(x), number(y))
		c.run = &run{style: g.Style, size: size, y: y, nextX: x}
	}
	if shift := math.Round((c.run.nextX - x) / size * 1000); shift != 0 {
		c.stream = append(strconv.AppendInt(append(c.stream, '>'), int64(shift), 10), '<')
		c.run.nextX -= shift * size / 1000
	}
	c.stream = fmt.Appendf(c.stream, "%04x", c.subsets[g.Style].code(g))
	c.run.nextX += g.Advance * size
}

func (c *canvas) box(b *typeset.Box, x, y float64, colour string) {
	if b.Colour != "" {
		colour = b.Colour
	}
	if b.Link != "" {
		c.link(b.Link, [4]float64{x, y - max(b.Descent, 2), x + b.Width, y + max(b.Ascent, 7)})
	}
	if to, known := c.destinations[b.PageOf]; known {
		page := c.Word(strconv.Itoa(to.page+1), font.Regular, b.Size)
		c.box(page, x+b.Width-page.Width, y, colour)
	}
	for _, item := range b.Items {
		switch {
		case item.Box != nil:
			c.box(item.Box, x+item.X, y+item.Y, colour)
		case item.Glyph != nil:
			c.fillWith(colour)
			c.glyph(item.Glyph, item.Size, x+item.X, y+item.Y)
		default:
			c.rectangle(colour, x+item.X, y+item.Y, item.Width, item.Height)
		}
	}
}

// link makes one annotation of the words of a link that follow one another on a line.
func (c *canvas) link(to string, rect [4]float64) {
	if n := len(c.links) - 1; n >= 0 && c.links[n].to == to && rect[0] >= c.links[n].rect[2] && rect[0]-c.links[n].rect[2] < 8 {
		c.links[n].rect[2] = rect[2]
		return
	}
	c.links = append(c.links, link{to, rect})
}

func (c *canvas) page(rows []placed) {
	top := c.paper[1] - topMargin
	for i, r := range rows { // what lies behind the text goes first
		for _, side := range r.bars {
			height := r.height()
			if i+1 < len(rows) && slices.Contains(rows[i+1].bars, side) {
				height = rows[i+1].top - r.top + 0.3 // with an overlap, so that no seam shows
			}
			if side.tint != "" {
				c.rectangle(side.tint, sideMargin+side.x, top-r.top-height, side.width, height)
			}
			c.rectangle(side.colour, sideMargin+side.x, top-r.top-height, 1.3, height)
		}
		if r.changed {
			c.rectangle(doc.ChangeColour, sideMargin-12, top-r.top-r.height()-0.2, 2.5, r.height()+0.4)
		}
	}
	for _, r := range rows {
		x, y := sideMargin+r.left, top-r.top-r.Ascent
		if c.box(r.Box, x, y, doc.Neutral.Colour()); r.figure != nil {
			c.figure(r.figure, x, y, r.Width, r.Ascent)
		}
	}
}

// furniture adds the running header, with the section in which the page starts, and the page's number.
func (c *canvas) furniture(n int, section doc.Text) {
	width, y := c.paper[0]-2*sideMargin, c.paper[1]-topMargin+22
	folio := c.Word(fmt.Sprintf(c.document.PageOf, strconv.Itoa(n+1), strconv.Itoa(len(c.pages))), font.Regular, smallSize)
	c.box(folio, sideMargin+width-folio.Width, bottomMargin-24, doc.Quiet.Colour())
	if n == 0 {
		return
	}
	firstLine := func(text doc.Text, room float64) *typeset.Box {
		lines := append(c.Paragraph(text.LinkedTo(""), small, room-10), &typeset.Box{})
		if len(lines) > 2 {
			lines[0].Append(c.Word("…", font.Regular, smallSize))
		}
		return lines[0]
	}
	left := firstLine(doc.Plain(c.document.Header), 0.62*width)
	right := firstLine(section, width-left.Width-14)
	c.box(left, sideMargin, y, doc.Quiet.Colour())
	c.box(right, sideMargin+width-right.Width, y, doc.Quiet.Colour())
	c.rectangle(doc.Quiet.Colour(), sideMargin, y-5, width, 0.4)
}

func (c *canvas) figure(f *doc.Figure, x, y, width, height float64) {
	colour := c.colour
	c.do("q")
	if f.Image != nil {
		c.do("cm", width, 0, 0, height, x, y)
		c.do("/I" + strconv.Itoa(c.imageNumber(f.Image)) + " Do")
	} else {
		scale := math.Floor(width/f.Drawing.Width*100+1e-6) / 100
		c.do("cm 1 j", scale, 0, 0, scale, x, y+height)
		c.drawing(f.Drawing)
	}
	c.do("Q")
	c.colour = colour
}

// drawing draws downward from the origin.
func (c *canvas) drawing(d *drawing.Drawing) {
	for _, path := range d.Paths {
		if path.Fill != "" {
			c.fillWith(path.Fill)
		}
		if path.Stroke != "" {
			c.do("RG", rgb(path.Stroke)...)
			c.do("w", path.Width)
			dashes := ""
			if path.Dash > 0 {
				dashes = number(path.Dash) + " " + number(drawing.DashGap)
			}
			c.do("[" + dashes + "]0 d")
		}
		for _, line := range path.Lines {
			for i, p := range line {
				c.do([]string{"m", "l"}[min(i, 1)], p.X, -p.Y)
			}
			if path.Closed {
				c.do("h")
			}
		}
		switch {
		case path.Stroke == "":
			c.do("f")
		case path.Fill == "":
			c.do("S")
		default:
			c.do("B")
		}
	}
	for _, label := range d.Labels {
		x := label.At.X
		for _, run := range label.Runs {
			b := c.Word(run.Text, run.Style(), run.Size())
			c.box(b, x, -label.At.Y-run.Drop(), label.Colour)
			x += b.Width
		}
	}
}
