package memo

import (
	"edif/lang/project"
	"edif/lang/record"
	"edif/render/doc"
	"edif/render/formula"
)

// claim typesets a computed value beside the figure claimed for it, with digits enough to tell them apart.
func (b *builder) claim(e *record.Expect, detail project.Detail) *formula.Node {
	p := b.printerFor("", e.Actual)
	if claimed := e.Claimed.Value; claimed.Kind == record.Number && e.Actual.Value.Kind == record.Number {
		for !e.Met && p.digits < maxDigits && asPrinted(e.Actual.Value, p.digits) == asPrinted(claimed, p.digits) {
			p.digits++
		}
	}
	aside := func(word string, t *record.Term) *formula.Node {
		value, _ := p.value(t.Value)
		return formula.Join(formula.Op(formula.Separator, ";"), formula.Gap(0.5), formula.Leaf(formula.Words, word+": "), value)
	}
	line := formula.Join(equated(p.chain(e.Actual, e.Actual.Value, detail)...), aside(b.words.claimed, e.Claimed))
	if e.Within != nil {
		line = formula.Join(line, aside(b.words.within, e.Within))
	}
	return line
}

func (b *builder) expect(e *record.Expect) {
	tag := doc.Styled(b.words.agrees, doc.Bold, doc.Good)
	if !e.Met {
		tag = doc.Styled(b.words.differs, doc.Bold, doc.Bad)
	}
	b.add(&doc.Equation{Label: doc.Plain(e.About), Formulas: []*formula.Node{b.claim(e, b.display.Detail)}, Tag: tag})
}
