package memo

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"edif/lang/project"
	"edif/lang/record"
	"edif/render/doc"
	"edif/render/formula"
)

// label is a step's description, with what a checker must know about its line.
func (b *builder) label(s *record.Step, about string) doc.Text {
	label := doc.Plain(about)
	remark := func(text doc.Text) {
		opening := " ("
		if len(label) == 0 {
			opening = "("
		}
		label = slices.Concat(label, doc.Plain(opening), text, doc.Plain(")"))
	}
	if note := b.unitsNote(s.Term); note != nil && b.display.Detail == project.Steps {
		remark(doc.Math(note))
	}
	if note := b.privateNote(s.Term); note != nil && b.display.Detail == project.Steps {
		remark(note)
	}
	if s.Replaced {
		remark(doc.Styled(b.words.replacedMark, doc.Bold, doc.Caution))
	}
	return label
}

// privateNote names the clause behind each "z(v, a, d)" of a formula whose working is not printed.
func (b *builder) privateNote(t *record.Term) doc.Text {
	var note doc.Text
	var said []string
	visit(t, func(t *record.Term) {
		if !isCallResult(t) || t.Args[1].Op != record.Ref || t.Args[1].Name != t.Args[0].Name {
			return
		}
		name, call := t.Args[0].Name, b.survey.privateOrigin(t.Args[1].Step)
		if call == nil || slices.Contains(said, name+" "+call.Clause) {
			return
		}
		if said = append(said, name+" "+call.Clause); note != nil {
			note = append(note, doc.Span{Text: "; "})
		}
		origin := fmt.Sprintf(b.words.workedBy, call.Title)
		if len(call.Cites) > 0 {
			origin += ", " + joinCites(call.Cites)
		}
		note = append(note, doc.Span{Math: b.style().symbol(name)}, doc.Span{Text: " " + origin})
	})
	return note
}

func (b *builder) step(s *record.Step, about string) {
	switch s.Value.Kind {
	case record.List:
		b.list(s, about)
	case record.Fields:
		b.fields(s, about)
	default:
		b.equation(s, about, b.lines(s)...)
	}
}

// lines typesets a single value: the facts that chose its formula, and then the formula.
func (b *builder) lines(s *record.Step) []*formula.Node {
	if s.Value.Kind == record.Bars {
		return b.bars(s)
	}
	if b.display.Detail != project.Steps {
		return []*formula.Node{b.definition(s)}
	}
	facts := b.conditionsIn(s.Term)
	if s.Value.Kind == record.Bool && s.Term.Op != record.Ref {
		facts = b.facts(s.Term)
	}
	return append(b.since(facts), b.definition(s))
}

func (b *builder) bars(s *record.Step) []*formula.Node {
	lines := b.since(b.conditionsIn(s.Term))
	area := *s.Value.Field("area")
	area.Symbol, area.Index = "A_s", s.Symbol
	if b.inLibrary {
		area.Index = ""
	}
	notation := formula.Leaf(formula.Words, b.style().spell(s.Value))
	if area.Term.Op == record.Ref {
		area.Term = &record.Term{Value: area.Value}
	}
	return append(lines, formula.Join(notation, formula.Op(formula.Prefix, ":"), formula.Gap(1), b.definition(&area)))
}

func (b *builder) equation(s *record.Step, about string, lines ...*formula.Node) {
	e := &doc.Equation{Label: b.label(s, about), Formulas: lines, Anchor: b.newAnchor("v"), Changed: b.changes.has(s)}
	if b.mark(s, e.Anchor); b.record.Referred[s] {
		b.equations++
		e.Tag = doc.Plain("(" + strconv.Itoa(b.equations) + ")")
		b.names[s] = doc.Span{Text: e.Tag.String(), Link: "#" + e.Anchor}
	}
	b.add(e)
}

func isSingle(s *record.Step) bool {
	return s.Value.Kind != record.List && s.Value.Kind != record.Fields
}

// isWorked reports whether a step has arithmetic of its own to show.
func isWorked(s *record.Step) bool {
	op := worked(s.Term).Op
	return s.Value.Kind != record.Bars && (op == record.Arith || op == record.Measure || s.Term.Op == record.If) ||
		s.Value.Block == nil && s.Value.Kind != record.Bars && slices.ContainsFunc(s.Value.Items, isWorked)
}

// maxWorkedItems is how many items of a comprehension are worked one by one; of a longer one, only the first is.
const maxWorkedItems = 6

// workedItems returns the items of a list whose arithmetic the memo shows.
func (b *builder) workedItems(s *record.Step) []*record.Step {
	if b.display.Detail != project.Steps {
		return nil
	}
	items := slices.DeleteFunc(slices.Clone(s.Value.Items), func(item *record.Step) bool { return !isWorked(item) })
	if s.Term.Op == record.Each && len(items) > maxWorkedItems {
		return items[:1]
	}
	return items
}

func (b *builder) list(s *record.Step, about string) {
	items := s.Value.Items
	switch {
	case len(items) > 0 && items[0].Value.Block != nil:
		return // each call has printed itself
	case len(items) > 0 && items[0].Value.Kind == record.Fields:
		if s.Term.Name == "combinations" {
			about = cmp.Or(about, b.words.combinations)
		}
		b.recordTable(s, about)
		return
	}
	lines := b.since(b.conditionsIn(s.Term))
	for _, item := range b.workedItems(s) {
		if isSingle(item) {
			lines = append(lines, b.lines(item)...)
		}
	}
	if len(lines) < len(items) || len(items) == 0 || !isSingle(items[0]) {
		p := b.printerFor(s.Symbol, s.Term)
		whole, _ := p.value(s.Value)
		parts := []*formula.Node{b.style().symbol(s.Symbol, s.Index), whole}
		if t := worked(s.Term); t.Op != record.ListOf && t.Op != record.Literal && b.display.Detail == project.Steps && !isRepetition(t) {
			parts = slices.Insert(parts, 1, p.node(s.Term))
		}
		lines = append(lines, equated(parts...))
	}
	b.equation(s, about, lines...)
}

// isRepetition reports whether a comprehension only repeats one number.
func isRepetition(t *record.Term) bool { return t.Op == record.Each && t.Args[0].Op == record.Literal }

func (b *builder) fields(s *record.Step, about string) {
	if s.Value.Block != nil {
		if facts := b.conditionsIn(s.Term); len(facts) > 0 {
			b.equation(s, about, b.since(facts)...)
		}
		return
	}
	lines := b.since(b.conditionsIn(s.Term))
	var nested []*record.Step
	for _, field := range s.Value.Items {
		if !isSingle(field) {
			nested = append(nested, field)
			continue
		}
		if held := *field; isWorked(field) && b.display.Detail == project.Steps {
			if !b.inLibrary {
				held.Index = s.Symbol
			}
			lines = append(lines, b.lines(&held)...)
		}
	}
	if len(nested) < len(s.Value.Items) {
		all := b.printerFor("", s.Term).fields(s.Value)
		if !b.inLibrary || about == "" {
			all = formula.Join(b.style().symbol(s.Symbol, s.Index), formula.Op(formula.Prefix, ":"), formula.Gap(0.5), all)
		}
		lines = append(lines, all)
	}
	if len(lines) > 0 {
		b.equation(s, about, lines...)
	}
	for _, field := range nested {
		b.step(field, "")
	}
}

func (b *builder) function(f *record.Function) {
	if b.display.Detail != project.Steps {
		return
	}
	head := &record.Term{Op: record.Func, Name: f.Name}
	for _, param := range f.Params {
		head.Args = append(head.Args, &record.Term{Op: record.Ref, Name: param})
	}
	p := b.printerFor(f.Name, f.Formula)
	b.add(&doc.Equation{
		Label:    b.label(&record.Step{Term: f.Formula}, f.About),
		Formulas: []*formula.Node{equated(p.node(head), p.node(f.Formula))},
	})
}

// solve shows the equation, its root, and both sides at the root.
func (b *builder) solve(s *record.Solve) {
	p := b.printerFor("", s.Equation)
	root, _ := p.value(s.Root.Value)
	name := b.style().symbol(s.Root.Symbol)
	if s.Unknown != s.Root.Symbol {
		name = equated(name, b.style().symbol(s.Unknown))
	}
	about := fmt.Sprintf(b.words.solvedIn, p.spell(s.From.Value), p.spell(s.To.Value))
	if s.Root.About != "" {
		about = s.Root.About + ". " + about
	}
	lines := []*formula.Node{p.node(s.Equation), formula.Join(formula.Op(formula.Prefix, "⇒"), formula.Gap(0.5), equated(name, root))}
	if s.Root.Value.Kind == record.Number && b.display.Detail == project.Steps {
		for _, side := range s.Equation.Args {
			if side.Op != record.Literal {
				lines = append(lines, b.since(b.conditionsIn(side))...)
				lines = append(lines, equated(p.chain(side, atRoot(side.Value, s.Equation), project.Steps)...))
			}
		}
	}
	b.equation(s.Root, about, lines...)
}

// atRoot returns a side's value at a root. Against a side that is zero, what is left of the other is the solver's noise.
func atRoot(v record.Value, equation *record.Term) record.Value {
	if equation.Args[0].Value.SI == 0 || equation.Args[1].Value.SI == 0 {
		v.SI = 0
	}
	return v
}

func (b *builder) branch(branch *record.Branch) {
	blocks := b.blocks(func() { b.entries(branch.Body) })
	// Whether a special case of the library's applies, such as a slope above zero, is not worth a line.
	routine := b.inLibrary && (len(blocks) == 0 || onlyFormalities(branch.Condition))
	if lines := b.since(b.facts(branch.Condition)); len(lines) > 0 && b.display.Detail == project.Steps && !routine {
		if last := len(lines) - 1; len(blocks) == 0 {
			lines[last] = formula.Join(lines[last], formula.Op(formula.Separator, ","), formula.Leaf(formula.Words, b.words.skipped))
		}
		b.add(&doc.Equation{Formulas: lines})
	}
	*b.out = append(*b.out, blocks...)
}
