package eval

import (
	"slices"
	"strings"

	"edif/lang/arith"
	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/types"
	"edif/lang/unit"
)

// fault reports that a value cannot be computed. The report is dropped when the
// cause is a broken range, which has its own, or when a solver is only trying a value.
func (ev *evaluator) fault(span source.Span, format string, args ...any) *source.Diagnostic {
	var dropped source.List
	list := &ev.ranges.faults
	reads := ev.needs[min(ev.reading, len(ev.needs)):]
	if ev.trials > 0 || ev.muted > 0 || slices.ContainsFunc(reads, isInvalid) || ev.control != nil && ev.control.Invalid {
		list = &dropped
	}
	d := list.Errorf(ev.userSpan(span), format, args...)
	if list == &dropped {
		return d
	}
	if len(ev.calls) > 0 {
		if call := ev.calls[len(ev.calls)-1]; span.File.Library {
			d.Notef("in `%s`, at %s", call.clause.Name, span.Place())
		} else {
			d.Notef("in `%s`, called at %s", call.clause.Name, ev.userSpan(call.site).Place())
		}
		if inputs := ev.inputsBehind(reads); len(inputs) > 0 {
			d.Notef("it follows from %s", describeInputs(inputs))
		}
	}
	return d
}

// userSpan returns span, or if that is in the library, the user's call that led there.
func (ev *evaluator) userSpan(span source.Span) source.Span {
	for i := len(ev.calls) - 1; i >= 0 && span.File.Library; i-- {
		span = ev.calls[i].site
	}
	return span
}

// inputsBehind traces steps back to the nearest values that the user wrote outside the calls in progress.
func (ev *evaluator) inputsBehind(steps []*record.Step) []*record.Step {
	outside := len(ev.steps)
	if len(ev.calls) > 0 {
		outside = ev.calls[0].firstStep
	}
	var inputs []*record.Step
	seen := map[*record.Step]bool{}
	pending := slices.Clone(steps)
	for len(pending) > 0 {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[s] {
			continue
		}
		seen[s] = true
		single := s.Value.Kind == record.Number || s.Value.Kind == record.Text || s.Value.Kind == record.Bars
		written := s.Term.Op == record.Literal && s.Symbol != "" && !s.Default
		if single && !s.Span.File.Library && (written || s.Name != "" && s.Order < outside && !s.Param) {
			inputs = append(inputs, s)
		} else {
			pending = append(pending, s.Needs...)
		}
	}
	return distinct(inputs)
}

// maxNamed is how many values a message lists.
const maxNamed = 10

func describeInputs(inputs []*record.Step) string {
	var parts []string
	for _, s := range inputs[:min(len(inputs), maxNamed)] {
		name := s.Name
		if s.Param || name == "" {
			name = s.Symbol
		}
		parts = append(parts, name+" = "+s.Value.String()+" ("+s.Span.Place()+")")
	}
	if len(inputs) > maxNamed {
		parts = append(parts, "…")
	}
	return strings.Join(parts, ", ")
}

// operandsOf lists the named values of a term, as "a = 1 m, b = 0 m".
func operandsOf(t *record.Term) string {
	var parts []string
	var walk func(t *record.Term)
	walk = func(t *record.Term) {
		if t.Op == record.Ref && t.Step != nil {
			name := t.Name
			if t.Index != "" {
				name += "[" + t.Index + "]"
			}
			if part := name + " = " + t.Value.String(); len(parts) < maxNamed && !slices.Contains(parts, part) {
				parts = append(parts, part)
			}
		}
		for _, arg := range t.Args {
			walk(arg)
		}
	}
	walk(t)
	return strings.Join(parts, ", ")
}

// untaped computes a term for a message alone.
func (ev *evaluator) untaped(t *record.Term) float64 {
	work := ev.Kernels.program(t)
	return work(ev.Kernels.operands)
}

// arithmeticFault finds the innermost operation of t that has no result, and reports it with its operands.
func (ev *evaluator) arithmeticFault(t *record.Term, x *types.Expr) {
	if ev.trials > 0 {
		return
	}
	for i := 0; i < len(t.Args); i++ {
		if arg := t.Args[i]; !isOperand(arg) && !arith.Finite(ev.untaped(arg)) {
			if x.Op == types.OpArith {
				x = x.Args[i]
			}
			t, i = arg, -1
		}
	}
	args := make([]record.Value, len(t.Args))
	for i, arg := range t.Args {
		if args[i] = arg.Value; !isOperand(arg) {
			si := ev.untaped(arg)
			args[i] = plain(si)
			if x.Op == types.OpArith {
				args[i].Unit = unit.Suggest(x.Args[i].Type.Dim, si, ev.Kernels.units)
			}
		}
	}
	message, hint := describeFault(t.Name, args)
	if operands := operandsOf(t); operands != "" {
		message += ", with " + operands
	}
	ev.fault(x.Span, "%s", message).Hint = hint
}

func describeFault(operation string, args []record.Value) (message, hint string) {
	const guard = "check these values, or handle the case with `if` or `require`"
	first, last := args[0], args[len(args)-1]
	switch {
	case operation == "/" && last.SI == 0:
		return "division by zero: " + first.String() + " over " + last.String(), guard
	case operation == "sqrt" && first.SI < 0:
		return "square root of a negative number, " + first.String(), guard
	case operation == "^" && first.SI < 0 && !arith.IsWhole(last.SI):
		return "root of a negative number: " + first.String() + " to the power " + last.String(), guard
	case operation == "^" && first.SI == 0:
		return "division by zero: zero to the power " + last.String(), guard
	case (operation == "ln" || operation == "log10") && first.SI <= 0:
		return "logarithm of " + first.String() + ", which is not above zero", guard
	case operation == "asin" || operation == "acos":
		return "no angle has a sine or cosine of " + first.String(), guard
	case operation == "tan" || operation == "cot":
		return "`" + operation + "` of " + first.String() + " is infinite", guard
	case strings.HasPrefix(operation, "round") && len(args) > 1 && last.SI <= 0:
		return "cannot round to a step of " + last.String(), "give a step above zero"
	}
	return "overflow: the result is too large to work with", "check the exponents and the units"
}
