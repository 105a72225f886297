package eval

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/types"
	"edif/lang/unit"
)

// over runs a block once for each combination that differs in the loads that the block uses.
func (ev *evaluator) over(s *types.Over) {
	list := ev.stepOf(s.Over, ev.path("over"))
	if ev.need(list); ev.characteristic != nil {
		ev.fault(s.Over.Span, "the loads are already factored by the `over` around this call").Hintf("keep one of the two")
	}
	if hasUnknown(list.Value) || ev.characteristic != nil {
		ev.leaveUnknown(s.Exports, list)
		return
	}
	ev.decides(list)
	var rows []int
	seen := map[string]bool{}
	for i, row := range list.Value.Items {
		key := ""
		for _, load := range s.Loads {
			factor := row.Value.Field(load.Load).Value
			ev.pinned(factor)
			key += fmt.Sprint(factor.In(unit.Plain).Magnitude(), ";")
		}
		if !seen[key] {
			seen[key], rows = true, append(rows, i)
		}
	}
	if len(rows) == 0 && s.HasChecks {
		ev.nothingRan(s.Over)
	}
	repeated := ev.repeated
	ev.characteristic = map[*types.Var]*record.Step{}
	for _, load := range s.Loads {
		ev.characteristic[load] = ev.slots[load.Slot]
	}
	loop := ev.repeat(&s.For, list, len(rows), func(i int) *record.LoopPass {
		ev.repeated = repeated || i > 0
		return ev.combine(s, list.Value.Items[rows[i]], rows[i])
	})
	for load, step := range ev.characteristic {
		ev.slots[load.Slot] = step
	}
	ev.characteristic, ev.repeated, loop.Combinations = nil, repeated, true
	markGoverning(loop)
}

// combine puts the factored loads of one combination in their slots.
func (ev *evaluator) combine(s *types.Over, row *record.Step, position int) *record.LoopPass {
	pass := &record.LoopPass{Label: label(row.Value, position)}
	ev.slots[s.Var.Slot] = ev.constant(s.Over, record.Value{Kind: record.Text, Text: pass.Label})
	factors := record.Value{Kind: record.Fields}
	for _, load := range s.Loads {
		cell := row.Value.Field(load.Load)
		factor := ev.step(cell.Span, func() *record.Term {
			ev.need(cell)
			return &record.Term{Value: cell.Value}
		})
		factor.Symbol = "gamma_" + strings.ReplaceAll(load.Load, ".", "_")
		factors.Items = append(factors.Items, factor)
		ev.slots[load.Slot] = ev.factored(ev.characteristic[load], factor, "", s.Over)
	}
	pass.Item = ev.constant(s.Over, factors)
	return pass
}

// factored returns a nameless step for a load times a factor, so that a formula prints it as 1.35·g.
// Every action in a record or a list takes the factor; a length, such as the load's position, does not.
func (ev *evaluator) factored(load, factor *record.Step, holder string, at *types.Expr) *record.Step {
	v := load.Value
	if holder != "" && v.Kind == record.Number && !v.Unit.Dim.IsAction() || v.Kind != record.Number && len(v.Items) == 0 {
		return load
	}
	s := ev.step(load.Span, func() *record.Term {
		t := ev.read(load)
		if v.Kind == record.Number {
			t.Holder, t.Qualified = holder, holder != ""
			if ev.need(factor); ev.pinned(factor.Value) == 1 {
				return t
			}
			product := ev.computeIn(operation("*", ev.read(factor), t), at, v.Unit.Dim)
			product.Value = product.Value.In(v.Unit)
			return product
		}
		if v.Kind == record.Fields {
			holder = load.Symbol
		}
		t.Value.Items, t.Value.Block = nil, nil
		for _, item := range v.Items {
			t.Value.Items = append(t.Value.Items, ev.factored(item, factor, holder, at))
		}
		return t
	})
	s.Symbol = load.Symbol
	return s
}

// markGoverning points each check of a loop over combinations at its worst run.
func markGoverning(loop *record.Loop) {
	type identity struct {
		span    source.Span
		ordinal int // among the runs of that check within one pass
	}
	families := map[identity][]*record.Check{}
	for _, pass := range loop.Passes {
		runs := map[source.Span]int{}
		for _, c := range pass.Checks {
			id := identity{c.Span, runs[c.Span]}
			runs[c.Span]++
			families[id] = append(families[id], c)
		}
	}
	for _, family := range families {
		governing := family[0]
		for _, c := range family {
			if c.Severity() > governing.Severity() {
				governing = c
			}
		}
		for _, c := range family {
			if c.Family = family[0].ID; c != governing {
				c.GovernedBy = governing
			}
		}
	}
}

// combinations generates the list of a rule's combinations of the loads defined so far.
func (ev *evaluator) combinations(x *types.Expr) *record.Term {
	rule := ev.expr(x.Args[0]).Value
	if rule.Kind == record.Unknown || hasUnknown(rule.Field("factors").Value) {
		return unknownTerm()
	}
	ev.flatten(rule.Field("factors"), nil)
	actions, ok := ev.actionsOf(x, rule.Field("factors").Value.Items)
	if !ok {
		return unknownTerm()
	}
	vectors, err := combine(actions)
	if err != nil {
		ev.fault(x.Span, "%v", err).Hintf("spec/combinations.md says how kinds and labels make actions")
		return unknownTerm()
	}
	list := record.Value{Kind: record.List}
	for n, factors := range vectors {
		name := ev.constant(x, record.Value{Kind: record.Text, Text: rule.Field("name").Value.Text + "\u00a0" + strconv.Itoa(n+1)})
		name.Symbol = "name"
		row := record.Value{Kind: record.Fields, Items: []*record.Step{name}}
		for _, load := range x.Loads {
			i := slices.IndexFunc(actions, func(a *action) bool { return slices.Contains(a.loads, load) })
			cell := ev.constant(x, plain(factors[i]))
			cell.Symbol, row.Items = load.Load, append(row.Items, cell)
		}
		list.Items = append(list.Items, ev.constant(x, row))
	}
	return &record.Term{Op: record.Func, Name: "combinations", Value: list}
}
