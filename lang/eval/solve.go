package eval

import (
	"slices"
	"strings"

	"edif/lang/arith"
	"edif/lang/record"
	"edif/lang/tape"
	"edif/lang/types"
	"edif/lang/unit"
)

func (ev *evaluator) solve(s *types.Solve) {
	entry := &record.Solve{Unknown: s.Unknown.Name}
	path, outer := ev.path(s.Var.Name), ev.target
	ev.target = path
	// The unknown is one step throughout, so the equation worked at the root refers to the root itself.
	x := &record.Step{Name: path, Formula: s.Span, Symbol: s.Unknown.Name, Span: s.Var.Span, Order: len(ev.steps), Term: unknownTerm()}
	ev.slots[s.Unknown.Slot] = x
	breaches := len(ev.record.Breaches)
	root := ev.written(path, s.Var.Span, func() *record.Term {
		entry.From, entry.To = ev.expr(s.From), ev.expr(s.To)
		x.Value = ev.findRoot(s, x, entry.From.Value, entry.To.Value).In(s.Unit)
		if entry.Equation = symbolic(s.Equals); x.Value.Kind != record.Unknown {
			entry.Equation = ev.expr(s.Equals)
		}
		return &record.Term{Value: x.Value}
	}, s.From, s.To, s.Equals)
	ev.target = outer
	root.Needs = slices.DeleteFunc(root.Needs, func(need *record.Step) bool { return need == x })
	root.Term = &record.Term{Op: record.Func, Name: "solve", Value: x.Value}
	root.Formula = s.Span
	root.About, root.Invalid = s.About, root.Invalid || len(ev.record.Breaches) > breaches
	n := naming{symbol: s.Var.Name, to: s.Unit, keep: s.Unit != nil}
	if root.Term.Op = record.Literal; !s.Var.Hidden() {
		n.path, root.Term.Op = path, record.Func
		ev.emit(entry)
	}
	ev.name(root, n)
	ev.slots[s.Var.Slot], entry.Root = root, root
}

// equation returns both sides as a function of the unknown. A trial replays an earlier one where it can, and records nothing.
func (ev *evaluator) equation(equals *types.Expr, x *record.Step, in *unit.Unit) arith.Equation {
	outer := ev.Tape
	trials := tape.NewTree[[2]record.Value](1, outer)
	return func(si float64) (lhs, rhs float64, ok bool) {
		sides, found := trials.Replay(si)
		ev.trials++
		ev.spend(trials.Cost())
		if found {
			lhs, rhs = trials.Value(sides[0].SI, sides[0].Register), trials.Value(sides[1].SI, sides[1].Register)
		} else {
			mark := len(ev.needs)
			ev.Tape = trials.Blank()
			x.Value = record.Value{Kind: record.Number, SI: si, Register: ev.Tape.Input(0), Unit: in}
			ev.offRecord(func() {
				for i, side := range equals.Args {
					sides[i] = ev.expr(side).Value
					sides[i].Register = ev.Tape.Own(sides[i].SI, sides[i].Register)
				}
			})
			trials.Keep(ev.Tape, sides)
			lhs, rhs, ev.Tape, ev.needs = sides[0].SI, sides[1].SI, outer, ev.needs[:mark]
		}
		ev.trials--
		return lhs, rhs, sides[0].Kind == record.Number && sides[1].Kind == record.Number
	}
}

// offRecord runs part of a trial, and drops its entries and its checks, which stay until then for `passes` to read.
func (ev *evaluator) offRecord(body func()) {
	checks := len(ev.record.Checks)
	ev.within(&record.Block{}, body)
	ev.record.Checks = ev.record.Checks[:checks]
}

func (ev *evaluator) findRoot(s *types.Solve, x *record.Step, from, to record.Value) record.Value {
	if from.Kind == record.Unknown || to.Kind == record.Unknown {
		return unknown
	}
	if ev.pinned(from) >= ev.pinned(to) {
		ev.fault(s.Span, "the range of `%s` is empty: it runs from %s to %s", s.Unknown.Name, from, to).Hintf("put the smaller end first")
		return unknown
	}
	at := func(si float64) record.Value { return record.Value{Kind: record.Number, SI: si, Unit: to.Unit} }
	found := arith.Solve(ev.equation(s.Equals, x, to.Unit), from.SI, to.SI)
	if len(found.Roots) == 1 {
		return at(found.Roots[0])
	}
	ends := ev.describeEnds(s, x, from, to)
	list := func(xs []float64) string {
		var parts []string
		for _, si := range xs {
			parts = append(parts, at(si).String())
		}
		if parts = slices.Compact(parts); len(parts) > 4 {
			parts = []string{parts[0], "…", parts[len(parts)-1]}
		}
		return strings.Join(parts, ", ")
	}
	switch {
	case ends == "": // an operand is unknown, for a reason already given
	case len(found.Roots) > 1:
		ev.fault(s.Span, "the equation has several roots between %s and %s: `%s` may be %s", from, to, s.Unknown.Name, list(found.Roots)).
			Hintf("narrow the range to the root that you mean")
	case len(found.Jumps) > 0:
		ev.fault(s.Span, "the equation has no root between %s and %s: its sides cross without meeting at %s, a pole or a step", from, to, list(found.Jumps)).
			Hintf("check the equation, or move the range")
	default:
		ev.fault(s.Span, "the equation has no root between %s and %s: %s", from, to, ends).Hintf("widen the range, or check the equation")
	}
	return unknown
}

// describeEnds says what both sides are at each end of the range, and leaves
// their operands among the needs. It returns "" if an operand is itself unknown.
func (ev *evaluator) describeEnds(s *types.Solve, x *record.Step, ends ...record.Value) string {
	var parts []string
	for _, end := range ends {
		x.Value = end
		mark, first := len(ev.needs), len(ev.steps)
		var sides []*record.Term
		ev.trials++
		ev.offRecord(func() { sides = ev.expr(s.Equals).Args })
		ev.trials--
		for _, operand := range ev.needs[mark:] {
			if operand.Value.Kind == record.Unknown && operand.Order < first {
				return ""
			}
		}
		if sides[0].Value.Kind == record.Unknown || sides[1].Value.Kind == record.Unknown {
			parts = append(parts, "at "+end.String()+" it cannot be computed")
		} else {
			parts = append(parts, "at "+end.String()+" its sides are "+sides[0].Value.String()+" and "+sides[1].Value.String())
		}
	}
	return strings.Join(parts, "; ")
}
