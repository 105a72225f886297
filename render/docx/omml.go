package docx

import (
	"bytes"
	"strings"

	"edif/render/formula"
)

func displayMath(n *formula.Node) string {
	return `<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>` + omml(n) + "</m:oMathPara>"
}

// inlineMath writes maths in running text. What is only letters, subscripts and numbers is
// written as text, which takes the size of its paragraph and breaks with it in every reader.
func inlineMath(n *formula.Node) string {
	var b strings.Builder
	if !asText(&b, n, "") {
		return omml(n)
	}
	return b.String()
}

func asText(b *strings.Builder, n *formula.Node, position string) bool {
	text, properties := n.Text, ""
	switch n.Kind {
	case formula.Row:
		for _, kid := range n.Kids {
			if !asText(b, kid, position) {
				return false
			}
		}
		return true
	case formula.Scripts:
		if position != "" || n.Kids[2] != nil {
			return false
		}
		return asText(b, n.Kids[0], "") && asText(b, n.Kids[1], `<w:vertAlign w:val="subscript"/>`)
	case formula.Italic:
		properties = "<w:i/>"
	case formula.Space:
		text = "\u00a0"
	case formula.Operator:
		text = strings.Replace(n.String(), " ", "\u00a0", 1)
	case formula.Upright, formula.Number, formula.Unit, formula.Words:
	default:
		return false
	}
	b.WriteString("<w:r><w:rPr>" + properties + position + `</w:rPr><w:t xml:space="preserve">` + escape(text) + "</w:t></w:r>")
	return true
}

func omml(n *formula.Node) string {
	var m mathWriter
	m.element("oMath", n)
	return m.String()
}

type mathWriter struct {
	bytes.Buffer
	normalEnds int // where the last run of normal text ends
}

// The properties of a run. As normal text a number keeps its decimal comma close, and no reader takes a word for a command.
const (
	asMath   = `<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>`
	asNormal = `<m:rPr><m:nor/></m:rPr>` + asMath
	asBold   = `<m:rPr><m:sty m:val="b"/></m:rPr>` + asMath
)

func (m *mathWriter) run(properties, text string) {
	const end = "</m:t></m:r>"
	if properties == asNormal && m.normalEnds == m.Len() {
		m.Truncate(m.Len() - len(end)) // one run for "5 kN", not three
	} else {
		m.WriteString("<m:r>" + properties + `<m:t xml:space="preserve">`)
	}
	if m.WriteString(escape(text) + end); properties == asNormal {
		m.normalEnds = m.Len()
	}
}

func (m *mathWriter) element(tag string, n *formula.Node) {
	m.WriteString("<m:" + tag + ">")
	// LibreOffice shows an error for an operator with nothing on one side, as a broken line has.
	kids := []*formula.Node{n}
	if n.Kind == formula.Row {
		kids = n.Kids
	}
	if len(kids) == 0 || kids[0].Kind == formula.Operator && kids[0].Class < formula.Prefix {
		m.run(asNormal, "\u200b")
	}
	if tag == "num" || tag == "den" {
		m.run(asMath, "\u200b") // it also sets a part that starts with normal text flush left
	}
	m.node(n)
	if last := len(kids) - 1; last >= 0 && kids[last].Kind == formula.Operator && kids[last].Class < formula.Prefix {
		m.run(asNormal, "\u200b")
	}
	m.WriteString("</m:" + tag + ">")
}

// structure writes an element with its properties, and its parts under the tags given.
func (m *mathWriter) structure(tag, properties, partTags string, parts ...*formula.Node) {
	m.WriteString("<m:" + tag + "><m:" + tag + "Pr>" + properties + "</m:" + tag + "Pr>")
	for i, partTag := range strings.Fields(partTags) {
		if parts[i] == nil {
			m.WriteString("<m:" + partTag + "/>")
		} else {
			m.element(partTag, parts[i])
		}
	}
	m.WriteString("</m:" + tag + ">")
}

func (m *mathWriter) node(n *formula.Node) {
	switch n.Kind {
	case formula.Row:
		for _, kid := range n.Kids {
			m.node(kid)
		}
	case formula.Italic:
		m.run(asMath, n.Text)
	case formula.Bold:
		m.run(asBold, n.Text)
	case formula.Operator:
		m.operator(n)
	case formula.Space:
		if n.Em >= 1 {
			m.run(asNormal, "\u2003")
		} else {
			m.run(asNormal, "\u2009")
		}
	case formula.Fraction:
		m.structure("f", "", "num den", n.Kids...)
	case formula.Root:
		if len(n.Kids) == 1 {
			m.structure("rad", `<m:degHide m:val="1"/>`, "deg e", nil, n.Kids[0])
		} else {
			m.structure("rad", "", "deg e", n.Kids[1], n.Kids[0])
		}
	case formula.Scripts:
		m.scripts(n.Kids[0], n.Kids[1], n.Kids[2])
	case formula.Fence:
		opening, closing := n.Delimiters()
		m.structure("d", `<m:begChr m:val="`+opening+`"/><m:endChr m:val="`+closing+`"/>`, "e", n.Kids...)
	case formula.Accent:
		m.structure("acc", `<m:chr m:val="`+n.Text+`"/>`, "e", n.Kids...)
	case formula.Grid:
		m.grid(n)
	default:
		m.run(asNormal, n.Text)
	}
}

func (m *mathWriter) operator(n *formula.Node) {
	switch {
	case n.Text == "·":
		m.run(asMath, "⋅")
	case n.Class < formula.Prefix && strings.Contains("= < > ≤ ≥ ≠ ≈ + − × ±", n.Text):
		m.run(asMath, n.Text)
	default:
		m.run(asNormal, n.String())
	}
}

func (m *mathWriter) scripts(base, sub, sup *formula.Node) {
	switch {
	case sup == nil:
		m.structure("sSub", "", "e sub", base, sub)
	case sub == nil:
		m.structure("sSup", "", "e sup", base, sup)
	default:
		m.structure("sSubSup", "", "e sub sup", base, sub, sup)
	}
}

func (m *mathWriter) grid(n *formula.Node) {
	columns := 0
	for _, line := range n.Kids {
		columns = max(columns, len(line.Kids))
	}
	m.WriteString("<m:m>")
	for _, line := range n.Kids {
		m.WriteString("<m:mr>")
		for _, cell := range line.Kids {
			m.element("e", cell)
		}
		for range columns - len(line.Kids) {
			m.element("e", formula.Of(formula.Row))
		}
		m.WriteString("</m:mr>")
	}
	m.WriteString("</m:m>")
}
