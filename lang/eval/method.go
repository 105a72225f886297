package eval

import (
	"edif/lang/arith"
	"edif/lang/record"
	"edif/lang/types"
)

// Methods are numerical methods by name. Each takes and gives SI numbers; a single number is a list of one.
type Methods = map[string]func(map[string][]float64) (map[string][]float64, error)

// methodCost is the work charged for a call, whose own time the evaluator cannot see.
const methodCost = 200

func (ev *evaluator) callMethod(x *types.Expr) *record.Term {
	params := ev.enter(x, "")
	defer ev.leave()
	in := map[string][]float64{}
	for _, param := range params {
		if ev.need(param); hasUnknown(param.Value) {
			return unknownTerm()
		}
		in[param.Symbol] = ev.flatten(param, nil)
	}
	ev.spend(methodCost)
	method := ev.Methods[x.Callee.Name]
	if method == nil {
		ev.fault(x.Span, "this build of edif lacks the method %s", x.Callee.Name)
		return unknownTerm()
	}
	out, err := method(in)
	if err != nil {
		ev.fault(x.Span, "%v", err)
		return unknownTerm()
	}
	result := record.Value{Kind: record.Fields}
	for _, field := range x.Type.Fields {
		value, ok := ev.resultOf(x, field.Type, out[field.Name])
		if !ok {
			ev.fault(x.Span, "the numerical method gave no value for `%s`", field.Name).Hintf("check the data for a degenerate case")
			return unknownTerm()
		}
		s := ev.constant(x, value)
		s.Symbol, result.Items = field.Name, append(result.Items, s)
	}
	return &record.Term{Value: result}
}

// flatten appends the numbers of a step, and notes that the result depends on each.
func (ev *evaluator) flatten(s *record.Step, numbers []float64) []float64 {
	if ev.need(s); s.Value.Kind == record.Number || s.Value.Kind == record.Bool {
		return append(numbers, ev.pinned(s.Value))
	}
	for _, item := range s.Value.Items {
		numbers = ev.flatten(item, numbers)
	}
	return numbers
}

func (ev *evaluator) resultOf(x *types.Expr, t *types.Type, numbers []float64) (v record.Value, ok bool) {
	switch {
	case t.Kind == types.List:
		v.Kind = record.List
		for i := range numbers {
			item, ok := ev.resultOf(x, t.Item, numbers[i:i+1])
			if !ok {
				return v, false
			}
			v.Items = append(v.Items, ev.constant(x, item))
		}
		return v, true
	case len(numbers) != 1 || !arith.Sound(numbers[0]):
		return v, false
	case t.Kind == types.Bool:
		return boolean(numbers[0] != 0), true
	}
	return record.Value{Kind: record.Number, SI: numbers[0], Unit: t.Unit}, t.Kind == types.Number
}
