package memo

import (
	"slices"

	"edif/lang/project"
	"edif/lang/record"
	"edif/render/formula"
)

// maxSubstituted is the number of operands past which a line gives only its formula and its result.
const maxSubstituted = 400

// withoutNumbers is the detail of an aside: a formula and its result, and no substitution.
const withoutNumbers project.Detail = "formulas"

// printerFor returns a printer for a line of terms that defines the symbol name.
func (b *builder) printerFor(name string, terms ...*record.Term) *printer {
	p := &printer{style: b.style(), anchorOf: b.anchorOf, inLibrary: b.inLibrary}
	var refs []*record.Term
	held := false
	for _, t := range terms {
		visit(t, func(t *record.Term) {
			if t.Op == record.Ref {
				refs, held = append(refs, t), held || t.Holder != ""
			}
		})
	}
	if !held {
		return p
	}
	p.ambiguous = map[string]bool{}
	holders := map[string]string{}
	if len(terms) > 1 || terms[0].Op != record.Ref {
		holders[name] = ""
	}
	for _, ref := range refs {
		if holder, seen := holders[ref.Name]; seen && holder != ref.Holder {
			p.ambiguous[ref.Name] = true
		}
		holders[ref.Name] = ref.Holder
	}
	return p
}

// chain typesets "formula = formula with numbers = result", leaving out any part that repeats its neighbour.
// A term that is only a number comes out as that number.
func (p *printer) chain(t *record.Term, result record.Value, detail project.Detail) []*formula.Node {
	last, _ := p.value(result)
	if detail == withoutNumbers && hasSymbols(t) {
		return []*formula.Node{p.node(t), last}
	}
	if detail != project.Steps && t.Op != record.Ref {
		return []*formula.Node{last}
	}
	if t.Op == record.Measure { // the line's note gives the units
		t = &record.Term{Op: record.Expand, Args: []*record.Term{t.Args[0], t.Args[0]}, Value: t.Value, Name: t.Name}
	}
	operands := 0
	visit(t, func(*record.Term) { operands++ })
	var parts []*formula.Node
	if hasSymbols(t) {
		parts = append(parts, p.node(t))
	}
	if shown := worked(t); shown.Op != record.Ref && shown.Op != record.Func && shown.Op != record.Each && operands <= maxSubstituted && computable(t) {
		substituted := *p
		substituted.numbers, substituted.digits = true, p.digitsFor(t, result)
		if n := substituted.node(t); shown.Op == record.Arith && len(shown.Args) > 1 || !n.Equal(last) && !isRounding(shown, result) {
			parts = append(parts, n)
		}
	}
	return append(parts, last)
}

// hasSymbols reports whether a term reads otherwise in symbols than with its numbers.
func hasSymbols(t *record.Term) bool {
	if t.Op == record.If && len(t.Args) == 2 {
		return hasSymbols(t.Args[1])
	}
	return t.Op == record.Ref || t.Op == record.Func || t.Op == record.Each || slices.ContainsFunc(t.Args, hasSymbols)
}

// isRounding reports whether a term is only its result again, perhaps with other digits.
func isRounding(t *record.Term, result record.Value) bool {
	return t.Op == record.Literal && t.Value.Kind == record.Number && result.Kind == record.Number && t.Value.Unit.Same(result.Unit)
}

func (p *printer) digitsFor(t *record.Term, result record.Value) int {
	if t.Op == record.Expand && t.Name != "" { // a bare formula, measured in the unit Name
		t = &record.Term{Op: record.Measure, Name: t.Name, Args: t.Args[1:]}
	}
	return operandDigits(t, result, p.digits)
}

// worked returns the part of a term that numbers are substituted in.
func worked(t *record.Term) *record.Term {
	for t.Op == record.Expand || t.Op == record.If && len(t.Args) == 2 {
		t = t.Args[1]
	}
	return t
}

// computable reports whether every operand of a term has a value.
func computable(t *record.Term) bool {
	t = worked(t)
	if t.Op != record.Arith && t.Op != record.Measure {
		return t.Value.Kind > record.Unknown
	}
	return !slices.ContainsFunc(t.Args, func(arg *record.Term) bool { return !computable(arg) })
}

func equated(parts ...*formula.Node) *formula.Node {
	kids := make([]*formula.Node, 0, 2*len(parts))
	for i, part := range parts {
		if i > 0 {
			kids = append(kids, equals)
		}
		kids = append(kids, part)
	}
	return formula.Join(kids...)
}

// definition typesets "symbol = formula = formula with numbers = result".
func (b *builder) definition(s *record.Step) *formula.Node {
	symbol, p := b.style().symbol(s.Symbol, s.Index), b.printerFor(s.Symbol, s.Term)
	if s.Value.Kind == record.Bool && s.Term.Op != record.Literal {
		verdict, _ := p.value(s.Value)
		return equated(symbol, formula.Between("()", p.node(s.Term)), verdict)
	}
	parts := p.chain(s.Term, s.Value, b.display.Detail)
	if len(parts) > 1 && worked(s.Term).Op == record.Ref && (parts[0].Equal(symbol) || b.inLibrary && s.Term.Name == "Ø") {
		parts = parts[1:]
	}
	if len(parts) > 2 && s.Param && mentions(s.Term, s.Symbol) {
		parts = parts[1:] // the caller's M_d is not this one, and M_d = 2·M_d would be false
	}
	return equated(append([]*formula.Node{symbol}, parts...)...)
}

func mentions(t *record.Term, symbol string) bool {
	return t.Op == record.Ref && t.Name == symbol && t.Holder == "" ||
		slices.ContainsFunc(t.Args, func(arg *record.Term) bool { return mentions(arg, symbol) })
}

// unitsNote says in which units the values of a formula that is not homogeneous enter.
func (b *builder) unitsNote(t *record.Term) *formula.Node {
	var notes []*formula.Node
	p := b.printerFor("", t)
	visit(t, func(t *record.Term) {
		if t.Op != record.Bare || t.Args[0].Op == record.Literal || t.Args[0].Value.Unit == nil {
			return
		}
		in := formula.Leaf(formula.Words, " "+b.words.in+" ")
		note := formula.Join(p.node(t.Args[0]), in, formula.Leaf(formula.Unit, t.Args[0].Value.Unit.Printed()))
		if !slices.ContainsFunc(notes, note.Equal) {
			notes = append(notes, note)
		}
	})
	if len(notes) == 0 {
		return nil
	}
	return p.separated(notes)
}
