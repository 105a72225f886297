package memo

import (
	"slices"
	"strings"

	"edif/lang/arith"
	"edif/lang/record"
	"edif/render/formula"
)

// opposite gives the relation that holds where another does not.
var opposite = map[string]string{"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}

// comparison typesets both sides with their numbers, and between them the relation that is true.
func (b *builder) comparison(t *record.Term) *formula.Node {
	p := b.printerFor("", t.Args...)
	if t.Value.Kind != record.Bool {
		return p.node(t)
	}
	relations := strings.Fields(t.Name)
	for i, relation := range relations {
		left, right := t.Args[i].Value, t.Args[i+1].Value
		order := arith.Compare(left.SI, right.SI)
		if left.Kind == record.Text {
			order = strings.Compare(left.Text, right.Text)
		}
		if !arith.Holds(relation, order) {
			relations[i] = opposite[relation]
		}
		for left.Kind == record.Number && p.digits < maxDigits &&
			!arith.Holds(relations[i], arith.Compare(asPrinted(left, p.digits), asPrinted(right, p.digits))) {
			p.digits++
		}
	}
	var kids []*formula.Node
	for i, side := range t.Args {
		parts := p.chain(side, side.Value, b.display.Detail)
		if i > 0 {
			if relations[i-1] == "==" && len(parts) == 1 && parts[0].Equal(kids[len(kids)-1].Last()) {
				continue
			}
			kids = append(kids, formula.Op(formula.Relation, relationSigns[relations[i-1]]))
		}
		kids = append(kids, equated(parts...))
	}
	return formula.Join(kids...)
}

// facts returns what made a condition come out as it did: each comparison that was worked, as it turned out.
func (b *builder) facts(t *record.Term) []*formula.Node {
	if t.Private && !b.verifying {
		return nil
	}
	switch t.Op {
	case record.Compare:
		if b.inLibrary && !b.verifying && (t.Args[0].Value.Kind != record.Number || t.Args[0].Name == "len" || !hasSymbols(t)) {
			return nil // an option that the call already lists, or the library's own bookkeeping
		}
		var facts []*formula.Node
		for _, side := range t.Args {
			facts = append(facts, b.conditionsIn(side)...)
		}
		return append(facts, b.comparison(t))
	case record.And, record.Or, record.Not, record.If:
		var facts []*formula.Node
		for _, arg := range t.Args {
			facts = append(facts, b.facts(arg)...)
		}
		return facts
	case record.Expand:
		return b.facts(t.Args[1])
	case record.Literal:
		return nil
	}
	if b.inLibrary && !b.verifying {
		return nil
	}
	p := b.printerFor("", t)
	value, _ := p.value(t.Value)
	return []*formula.Node{equated(p.node(t), value)}
}

// conditionsIn returns the facts that chose the branches of a formula.
func (b *builder) conditionsIn(t *record.Term) []*formula.Node {
	var facts []*formula.Node
	switch {
	case t.Op == record.If && len(t.Args) == 2:
		return append(b.facts(t.Args[0]), b.conditionsIn(t.Args[1])...)
	case t.Op == record.Expand:
		return b.conditionsIn(t.Args[1])
	case t.Op == record.Arith || t.Op == record.Measure || t.Op == record.Func && t.Value.Kind != record.None:
		for _, arg := range t.Args {
			facts = append(facts, b.conditionsIn(arg)...)
		}
	}
	return facts
}

// since turns facts into the lines that lead up to a formula: "Since a ≤ b", "and c > d".
func (b *builder) since(facts []*formula.Node) []*formula.Node {
	var lines []*formula.Node
	for i, fact := range facts {
		if slices.ContainsFunc(facts[:i], fact.Equal) {
			continue
		}
		word := b.words.and
		if i == 0 {
			word = b.words.since
		}
		lines = append(lines, formula.Join(formula.Leaf(formula.Words, word), formula.Gap(0.4), fact))
	}
	return lines
}
