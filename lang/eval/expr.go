package eval

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"edif/lang/arith"
	"edif/lang/record"
	"edif/lang/types"
	"edif/lang/unit"
)

// expr evaluates an expression. The term that it returns always has a value.
func (ev *evaluator) expr(x *types.Expr) *record.Term {
	ev.at = x.Span
	ev.spend(1)
	switch x.Op {
	case types.OpNumber, types.OpText, types.OpBool, types.OpPi:
		return literal(x)
	case types.OpVar:
		s := ev.slots[x.Var.Slot]
		if ev.unfactored && ev.characteristic[x.Var] != nil {
			s = ev.characteristic[x.Var]
		}
		t := ev.read(s)
		if t.Op == record.Ref && t.Step == s {
			t.Name, t.Index, t.Holder = x.Var.Name, "", x.Name
		}
		t.Private = x.Var.Hidden()
		return t
	case types.OpArith:
		return ev.compute(ev.arithmetic(x), x)
	case types.OpField:
		return ev.field(x)
	case types.OpIndex:
		return ev.index(x)
	case types.OpList, types.OpRecord:
		return ev.collection(x)
	case types.OpEach:
		return ev.comprehension(x)
	case types.OpIf:
		return ev.conditional(x)
	case types.OpCompare:
		return ev.compare(x)
	case types.OpAnd, types.OpOr, types.OpNot:
		return ev.logic(x)
	case types.OpBare, types.OpMeasure:
		return ev.changeOfUnit(x)
	case types.OpCall:
		return ev.call(x)
	case types.OpBuiltin:
		return ev.builtin(x)
	}
	// A field of an item of an empty list passes the checker untyped, and fails when the item is picked.
	ev.fault(x.Span, "this has no value, since the list that it comes from is empty").Hintf("give the list an item")
	return unknownTerm()
}

func literal(x *types.Expr) *record.Term {
	switch x.Op {
	case types.OpText:
		return &record.Term{Value: record.Value{Kind: record.Text, Text: x.Text}}
	case types.OpBool:
		return &record.Term{Value: boolean(x.SI != 0)}
	case types.OpPi:
		return &record.Term{Op: record.Pi, Value: plain(math.Pi)}
	}
	return &record.Term{Value: record.Value{Kind: record.Number, SI: x.SI, Unit: x.Unit, Text: x.Text}}
}

// arithmetic builds the term of a stretch of arithmetic, evaluating only its leaves.
func (ev *evaluator) arithmetic(x *types.Expr) *record.Term {
	if x.Op != types.OpArith {
		return ev.expr(x)
	}
	t := &record.Term{Op: record.Arith, Name: x.Name, Args: make([]*record.Term, len(x.Args))}
	for i, arg := range x.Args {
		t.Args[i] = ev.arithmetic(arg)
	}
	return t
}

func (ev *evaluator) exprs(xs []*types.Expr) (terms []*record.Term, known bool) {
	known = true
	for _, x := range xs {
		t := ev.expr(x)
		terms, known = append(terms, t), known && t.Value.Kind != record.Unknown
	}
	return terms, known
}

// part picks something out of a list or record, keeping in view any condition that chose the holder.
func part(holder *record.Term, pick func(holder *record.Term) *record.Term) *record.Term {
	switch {
	case holder.Value.Kind == record.Unknown:
		return unknownTerm()
	case holder.Op == record.If:
		taken := *holder.Args[1]
		taken.Value = holder.Value
		picked := part(&taken, pick)
		return &record.Term{Op: record.If, Args: []*record.Term{holder.Args[0], picked}, Value: picked.Value}
	}
	return pick(holder)
}

func (ev *evaluator) field(x *types.Expr) *record.Term {
	return part(ev.expr(x.Args[0]), func(holder *record.Term) *record.Term {
		field := holder.Value.Field(x.Name)
		ev.at = x.Span // and not the last line of the clause that made the holder
		t := ev.read(field)
		switch {
		case holder.Op == record.Func && holder.Value.Kind == record.Fields: // a table's row
			if t.Op == record.Ref {
				t = &record.Term{Value: t.Value}
			}
			symbol := &record.Term{Op: record.Func, Name: x.Name, Args: holder.Args[1:]}
			return expanded(symbol, t)
		case holder.Op == record.Worked && len(holder.Args) > 0 && t.Value.Kind == record.Number:
			return expanded(&record.Term{Op: record.Func, Name: x.Name, Args: holder.Args}, t)
		case t.Step == field:
			t.Name, t.Index = fieldSymbol(holder.Value, x.Name), ""
			if holder.Op == record.Ref {
				t.Holder, t.Qualified = holderName(holder), needsHolder(x)
			}
		}
		return t
	})
}

// barSymbols are the letters by which engineers know the fields of bars.
var barSymbols = map[string]string{"area": "A_s", "diameter": "Ø", "spacing": "s", "count": "n"}

func fieldSymbol(holder record.Value, name string) string {
	if holder.Kind == record.Bars {
		return barSymbols[name]
	}
	return name
}

// needsHolder reports whether a field's symbol must say whose it is, as A_s,need does.
// The library's own names are English and stay out of the memo where they can.
func needsHolder(field *types.Expr) bool {
	holder := field.Args[0]
	return !field.Span.File.Library && (holder.Op != types.OpVar || !holder.Var.Familiar)
}

func (ev *evaluator) index(x *types.Expr) *record.Term {
	list, at := ev.expr(x.Args[0]), ev.expr(x.Args[1])
	return part(list, func(list *record.Term) *record.Term {
		if at.Value.Kind == record.Unknown {
			return unknownTerm()
		}
		n, position := len(list.Value.Items), math.Round(ev.pinned(at.Value))
		if !arith.IsWhole(at.Value.SI) || position < 1 || position > float64(n) {
			ev.fault(x.Args[1].Span, "`%s` has no item %s: it has %d", x.Args[0].Span.Text(), at.Value, n).
				Hintf("items are counted from 1 to `len(…)`")
			return unknownTerm()
		}
		return ev.item(list, int(position)-1)
	})
}

// item returns the term for an item of a list, under the list's symbol.
func (ev *evaluator) item(list *record.Term, i int) *record.Term {
	item := list.Value.Items[i]
	t := ev.read(item)
	if t.Step == item && list.Op == record.Ref {
		t.Name, t.Index = list.Name, joinIndex(list.Index, strconv.Itoa(i+1))
		t.Holder, t.Qualified = list.Holder, list.Qualified
	}
	return t
}

func (ev *evaluator) collection(x *types.Expr) *record.Term {
	t := &record.Term{Op: record.ListOf, Value: record.Value{Kind: record.List}}
	if x.Op == types.OpRecord {
		t.Op, t.Value.Kind = record.FieldsOf, record.Fields
	}
	for i, arg := range x.Args {
		var item *record.Step
		if x.Op == types.OpRecord {
			item = ev.stepOf(arg, ev.target+"."+x.Names[i])
			item.Symbol = x.Names[i]
			t.Args = append(t.Args, &record.Term{Op: record.Ref, Name: item.Symbol, Args: []*record.Term{item.Term}})
		} else {
			item = ev.stepOf(arg, ev.target+"["+strconv.Itoa(i+1)+"]")
			t.Args = append(t.Args, item.Term)
		}
		t.Value.Items = append(t.Value.Items, item)
	}
	return t
}

func (ev *evaluator) conditional(x *types.Expr) *record.Term {
	condition := ev.expr(x.Args[0])
	if condition.Value.Kind == record.Unknown {
		return unknownTerm()
	}
	branch := x.Args[2]
	if condition.Value.True() {
		branch = x.Args[1]
	}
	taken := ev.expr(branch)
	return &record.Term{Op: record.If, Args: []*record.Term{condition, taken}, Value: taken.Value}
}

func (ev *evaluator) compare(x *types.Expr) *record.Term {
	sides, known := ev.exprs(x.Args)
	t := &record.Term{Op: record.Compare, Name: strings.Join(x.Names, " "), Args: sides, Value: unknown}
	if !known {
		return t
	}
	holds := true
	for i, relation := range x.Names {
		holds = holds && arith.Holds(relation, ev.order(sides[i].Value, sides[i+1].Value))
	}
	t.Value = boolean(holds)
	// Sides in one unit can be compared by eye.
	lead := slices.MaxFunc(sides, func(a, b *record.Term) int { return claimToUnit(a) - claimToUnit(b) })
	for i, side := range sides {
		if side.Op == record.Literal && side.Value.Text == "0" {
			side.Value.Unit = lead.Value.Unit
		} else if side.Op != record.Literal {
			side.Value = side.Value.In(lead.Value.Unit)
			ev.aside(x.Args[i], side)
		}
	}
	return t
}

// claimToUnit ranks the sides of a comparison by how deliberately their unit was chosen.
func claimToUnit(side *record.Term) int {
	switch {
	case side.Op == record.Ref && side.Step.Stated:
		return 3
	case side.Op == record.Ref:
		return 2
	case side.Op == record.Literal && side.Value.SI != 0:
		return 1
	}
	return 0
}

func (ev *evaluator) logic(x *types.Expr) *record.Term {
	first := ev.expr(x.Args[0])
	op := symbolicOps[x.Op]
	t := &record.Term{Op: op, Args: []*record.Term{first}, Value: first.Value}
	switch {
	case first.Value.Kind == record.Unknown:
	case op == record.Not:
		t.Value = boolean(!first.Value.True())
	case first.Value.True() == (op == record.And):
		second := ev.expr(x.Args[1])
		t.Args, t.Value = append(t.Args, second), second.Value
	}
	return t
}

func (ev *evaluator) changeOfUnit(x *types.Expr) *record.Term {
	inner := ev.expr(x.Args[0])
	t := &record.Term{Op: record.Bare, Args: []*record.Term{inner}, Value: unknown}
	if x.Op == types.OpMeasure {
		t.Op, t.Name = record.Measure, x.Unit.String()
	}
	if inner.Value.Kind == record.Unknown {
		return t
	}
	convert := x.Unit.ToSI
	if t.Value = (record.Value{Kind: record.Number, Unit: x.Unit}); t.Op == record.Bare {
		inner.Value = inner.Value.In(x.Unit)
		convert, t.Value.Unit, t.Value.Text = x.Unit.FromSI, unit.Plain, inner.Value.Text
	}
	t.Value.SI, t.Value.Register = ev.derive(func(operands []float64) float64 { return convert(operands[0]) }, inner.Value)
	if !arith.Sound(t.Value.SI) {
		ev.fault(x.Span, "the result is too large to work with").Hintf("check the exponents and the units")
		t.Value = unknown
	}
	return t
}
