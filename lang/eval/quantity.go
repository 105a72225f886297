package eval

import (
	"cmp"
	"slices"
	"strings"

	"edif/lang/record"
	"edif/lang/types"
)

func (ev *evaluator) quantity(s *types.Quantity) {
	if ev.trials > 0 || ev.repeated || ev.figure != nil {
		return
	}
	path := ev.path("quantity." + s.Material)
	amount := ev.stepOf(s.Amount, path)
	if amount.About = s.About; ev.sign(amount.Value) < 0 {
		ev.need(amount)
		ev.fault(s.Amount.Span, "this quantity is negative: %s", amount.Value).Hintf("take openings off the element's own amount")
	}
	ev.name(amount, naming{path: path, symbol: s.Material, to: s.To, keep: true})
	if amount.Term.Op != record.Ref {
		ev.emit(amount)
	}
	q := &record.Quantity{Material: s.Material, About: s.About, Step: amount, Element: strings.Join(ev.context, " · ")}
	if q.Element == "" && len(ev.calls) > 0 {
		q.Element = cmp.Or(ev.calls[0].clause.Title, ev.calls[0].clause.Name)
	}
	if amount.Value.Kind == record.Number {
		ev.record.Quantities = append(ev.record.Quantities, q)
	}
}

// totalQuantities sums each material. Amounts of different dimensions, such as a wall's per metre, stay apart.
func (ev *evaluator) totalQuantities() {
	for i, first := range ev.record.Quantities {
		alike := func(q *record.Quantity) bool {
			return q.Material == first.Material && q.Step.Value.Unit.Dim == first.Step.Value.Unit.Dim
		}
		if slices.ContainsFunc(ev.record.Totals, alike) {
			continue
		}
		total := ev.step(first.Step.Span, func() *record.Term {
			sum := operation("+")
			for _, q := range ev.record.Quantities[i:] {
				if alike(q) {
					sum.Args = append(sum.Args, ev.read(q.Step))
				}
			}
			sum.Value = ev.run(sum).In(first.Step.Value.Unit)
			return sum
		})
		ev.name(total, naming{path: "total." + first.Material, symbol: first.Material, keep: true})
		ev.record.Totals = append(ev.record.Totals, &record.Quantity{Material: first.Material, About: first.About, Step: total})
	}
}
