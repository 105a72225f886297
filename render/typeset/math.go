package typeset

import (
	"edif/render/font"
	"edif/render/formula"
)

// A Style is the size at which a formula is set.
type Style struct {
	Size float64
	// Compact sets fractions small, as in running text.
	Compact  bool
	inScript bool
}

// minSize keeps a script of a script legible.
const minSize = 5.2

func (st Style) script() Style {
	return Style{Size: max(st.Size*formula.ScriptScale, min(st.Size, minSize)), Compact: true, inScript: true}
}

func (st Style) of(c font.Constant) float64 { return c.Em() * st.Size }

// rule is the thickness of a fraction's bar, in em. The face's own is heavy beside its text.
const rule = 0.05

// Measure returns what gives the width of formulas in a style, for breaking their lines.
func (s Setter) Measure(st Style) formula.Measure {
	return func(n *formula.Node) float64 { return s.Math(n, st).Width / st.Size }
}

// Math sets a formula on one line.
func (s Setter) Math(n *formula.Node, st Style) *Box {
	switch n.Kind {
	case formula.Row:
		b := &Box{Items: make([]Item, 0, len(n.Kids))}
		for _, kid := range n.Kids {
			b.Append(s.Math(kid, st))
		}
		return b
	case formula.Italic:
		return s.variable(n.Text, st)
	case formula.Bold:
		return s.Word(n.Text, font.Bold, st.Size)
	case formula.Operator:
		return s.operator(n, st)
	case formula.Space:
		b := s.Word(" ", font.Regular, st.Size) // so that a copy or a search finds "5 m"
		b.Width = float64(n.Em) * st.Size
		return b
	case formula.Fraction:
		return s.fraction(n, st)
	case formula.Root:
		return s.root(n, st)
	case formula.Scripts:
		return s.scripts(n, st)
	case formula.Fence:
		return s.fence(n, st)
	case formula.Accent:
		return s.accent(n, st)
	case formula.Grid:
		return s.grid(n, st)
	}
	return s.Word(n.Text, font.Regular, st.Size)
}

func (s Setter) variable(text string, st Style) *Box {
	b := &Box{}
	for _, r := range text {
		g := s.Fonts.Variable(r)
		b.glyph(g, st.Size, b.Width, 0)
		b.Width += max(g.Advance, g.Right) * st.Size
	}
	return b
}

func (s Setter) operator(n *formula.Node, st Style) *Box {
	before, after := n.Class.Spacing()
	if st.inScript {
		before, after = before/3, after/3
	}
	b := &Box{Width: before * st.Size}
	b.Append(s.Word(n.Text, font.Math, st.Size))
	b.Width += after * st.Size
	return b
}

func (s Setter) fraction(n *formula.Node, st Style) *Box {
	inner, up, down, gap := st, font.NumeratorShiftFull, font.DenominatorShiftFull, font.FractionGapFull
	if st.Compact {
		inner, up, down, gap = st.script(), font.NumeratorShift, font.DenominatorShift, font.FractionGap
	}
	above, below := s.Math(n.Kids[0], inner), s.Math(n.Kids[1], inner)
	axis, half, margin := st.of(font.AxisHeight), rule*st.Size/2, 0.12*st.Size
	b := &Box{Width: max(above.Width, below.Width) + 2*margin}
	b.Put(above, (b.Width-above.Width)/2, max(st.of(up), axis+half+st.of(gap)+above.Descent))
	b.Rule(margin/2, axis-half, b.Width-margin, 2*half)
	b.Put(below, (b.Width-below.Width)/2, -max(st.of(down), below.Ascent+st.of(gap)+half-axis))
	return b
}

// stretched sets a sign at least so tall, standing on the baseline.
func (s Setter) stretched(r rune, height float64, st Style) *Box {
	b := &Box{}
	pieces, actual := s.Fonts.Stretched(r, height/st.Size)
	for _, p := range pieces {
		b.glyph(p.Glyph, st.Size, 0, p.Y*st.Size)
		b.Width = max(b.Width, p.Glyph.Advance*st.Size)
	}
	b.Ascent, b.Descent = actual*st.Size, 0
	return b
}

func (s Setter) root(n *formula.Node, st Style) *Box {
	body := s.Math(n.Kids[0], st)
	bar := st.of(font.RadicalRule)
	needed := body.Ascent + body.Descent + 1.6*st.of(font.RadicalGap) + bar
	sign := s.stretched('√', needed, st)
	top := needed - body.Descent + (sign.Ascent-needed)/2
	b := &Box{}
	if len(n.Kids) > 1 {
		index := s.Math(n.Kids[1], st.script().script())
		b.Put(index, 0, top-0.4*sign.Ascent+index.Descent)
		b.Width = max(0, index.Width-0.4*st.Size)
	}
	b.Put(sign, b.Width, top-sign.Ascent)
	b.Width += sign.Width
	b.Rule(b.Width-0.02*st.Size, top-bar, body.Width+0.1*st.Size, bar)
	b.Append(body)
	b.Width += 0.12 * st.Size
	return b
}

func (s Setter) scripts(n *formula.Node, st Style) *Box {
	base := s.Math(n.Kids[0], st)
	b := &Box{}
	b.Append(base)
	up, down := st.of(font.SuperscriptShift), st.of(font.SubscriptShift)
	if n.Kids[0].IsTall() {
		up, down = base.Ascent-1.7*st.of(font.SuperscriptDropMax), base.Descent
	} else if n.Kids[0].Kind == formula.Fence {
		up *= 1.25
	}
	// A subscript tucks under the overhang of an italic letter.
	tuck := 0.0
	if last := len(base.Items) - 1; n.Kids[0].Kind == formula.Italic && last >= 0 {
		tuck = overhang(base.Items[last].Glyph.Rune) * st.Size
	}
	sub, sup := &Box{}, &Box{}
	if n.Kids[2] != nil {
		sup = s.Math(n.Kids[2], st.script())
		up = max(up, sup.Descent+st.of(font.SuperscriptBottomMin))
	}
	if n.Kids[1] != nil {
		sub = s.Math(n.Kids[1], st.script())
		down = max(down, sub.Ascent-st.of(font.SubscriptTopMax))
		if lack := st.of(font.ScriptGapMin) - (up - sup.Descent + down - sub.Ascent); n.Kids[2] != nil && lack > 0 {
			up, down = up+lack/2, down+lack/2
		}
		b.Put(sub, base.Width-tuck, -down)
	}
	if n.Kids[2] != nil {
		b.Put(sup, base.Width+0.03*st.Size, up)
	}
	b.Width += max(sub.Width-tuck, sup.Width+0.03*st.Size) + st.of(font.SpaceAfterScript)
	return b
}

// overhang returns how far an italic letter leans over what follows it, in em.
func overhang(r rune) float64 {
	switch r {
	case 'f', 'F', 'P', 'T', 'V', 'W', 'Y', 'N', 'U', 'γ', 'σ', 'τ', 'r':
		return 0.13
	}
	return 0.02
}

func (s Setter) fence(n *formula.Node, st Style) *Box {
	body, b := s.Math(n.Kids[0], st), &Box{}
	axis := st.of(font.AxisHeight)
	delimiter := func(sign string) {
		for _, r := range sign {
			if !n.IsTall() {
				b.Append(s.Word(sign, font.Math, st.Size))
				continue
			}
			tall := s.stretched(r, 0.9*2*max(body.Ascent-axis, body.Descent+axis), st)
			b.Put(tall, b.Width, axis-tall.Ascent/2)
			b.Width += tall.Width
		}
	}
	opening, closing := n.Delimiters()
	delimiter(opening)
	b.Append(body)
	delimiter(closing)
	return b
}

func (s Setter) accent(n *formula.Node, st Style) *Box {
	body, b := s.Math(n.Kids[0], st), &Box{}
	b.Append(body)
	above := body.Ascent + 0.1*st.Size
	if n.Text == formula.Overline {
		b.Rule(0.08*st.Size, above, body.Width-0.08*st.Size, rule*st.Size)
		return b
	}
	g := s.Fonts.Glyph(font.Math, []rune(n.Text)[0])
	b.glyph(g, st.Size, body.Width/2+0.06*st.Size-(g.Left+g.Right)/2*st.Size, above+g.Descent*st.Size)
	return b
}

func (s Setter) grid(n *formula.Node, st Style) *Box {
	var cells [][]*Box
	var columns []float64
	for i, line := range n.Kids {
		cells = append(cells, nil)
		for j, cell := range line.Kids {
			if cells[i] = append(cells[i], s.Math(cell, st)); j == len(columns) {
				columns = append(columns, 0)
			}
			columns[j] = max(columns[j], cells[i][j].Width+0.9*st.Size)
		}
	}
	stack := &Box{}
	for _, row := range cells {
		line := &Box{Ascent: 0.85 * st.Size, Descent: 0.3 * st.Size, Width: 0.15 * st.Size}
		for j, cell := range row {
			line.Put(cell, line.Width, 0)
			line.Width += columns[j]
		}
		stack.Put(line, 0, -stack.Descent-line.Ascent-0.1*st.Size)
		stack.Width = max(stack.Width, line.Width-0.75*st.Size)
	}
	b := &Box{Width: stack.Width}
	b.Put(stack, 0, stack.Descent/2+st.of(font.AxisHeight))
	return b
}
