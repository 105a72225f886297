package eval

import (
	"strings"

	"edif/lang/record"
	"edif/lang/types"
)

var symbolicOps = map[types.Op]record.Op{
	types.OpArith: record.Arith, types.OpBuiltin: record.Func, types.OpCall: record.Func,
	types.OpList: record.ListOf, types.OpRecord: record.FieldsOf, types.OpEach: record.Each, types.OpIf: record.If,
	types.OpCompare: record.Compare, types.OpAnd: record.And, types.OpOr: record.Or, types.OpNot: record.Not,
	types.OpBare: record.Bare, types.OpMeasure: record.Measure,
}

// symbolic returns a formula as written, without evaluating it.
func symbolic(x *types.Expr) *record.Term {
	t := &record.Term{Op: symbolicOps[x.Op], Name: x.Name}
	for _, arg := range x.Args {
		if arg != nil {
			t.Args = append(t.Args, symbolic(arg))
		}
	}
	switch x.Op {
	case types.OpNumber, types.OpText, types.OpBool, types.OpPi:
		return literal(x)
	case types.OpVar:
		return &record.Term{Op: record.Ref, Name: x.Var.Name, Holder: x.Name}
	case types.OpField:
		return symbolicField(x, t.Args[0])
	case types.OpIndex:
		if list := t.Args[0]; list.Op == record.Ref {
			list.Index = joinIndex(list.Index, strings.ReplaceAll(x.Args[1].Span.Text(), " ", ""))
			return list
		}
		t.Op, t.Name = record.Func, "item"
	case types.OpBuiltin:
		if x.Name == "unfactored" {
			return t.Args[0]
		}
	case types.OpCall:
		t.Name = shortName(x.Callee)
	case types.OpEach:
		t.Name = x.Var.Name
	case types.OpCompare:
		t.Name = strings.Join(x.Names, " ")
	case types.OpMeasure:
		t.Name = x.Unit.String()
	case types.OpBare:
		t.Args[0].Value.Unit = x.Unit
	case types.OpRecord:
		for i, name := range x.Names {
			t.Args[i] = &record.Term{Op: record.Ref, Name: name, Args: []*record.Term{t.Args[i]}}
		}
	}
	return t
}

func symbolicField(x *types.Expr, holder *record.Term) *record.Term {
	name := x.Name
	if maker := x.Args[0].Type.Maker; maker == "bars" || maker == "mesh" {
		name = barSymbols[name]
	}
	switch {
	case holder.Op == record.Ref:
		return &record.Term{Op: record.Ref, Name: name, Holder: holderName(holder), Qualified: needsHolder(x)}
	case x.Args[0].Op == types.OpBuiltin && x.Args[0].Names != nil: // a table's row
		return &record.Term{Op: record.Func, Name: name, Args: holder.Args[1:]}
	case holder.Op == record.Func:
		return &record.Term{Op: record.Func, Name: name, Args: holder.Args}
	}
	return &record.Term{Op: record.Func, Name: name, Args: []*record.Term{holder}}
}

func holderName(holder *record.Term) string {
	if holder.Index == "" {
		return holder.Name
	}
	return holder.Name + "," + holder.Index
}
