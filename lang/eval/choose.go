package eval

import (
	"cmp"
	"slices"

	"edif/lang/record"
	"edif/lang/types"
)

func (ev *evaluator) choose(s *types.Choose) {
	list := ev.stepOf(s.Candidates, ev.path("choose"))
	order, why := ev.candidates(s, list)
	if len(order) == 0 {
		var unset []types.Export
		for _, v := range append(s.Names, s.Var) {
			unset = append(unset, types.Export{Outer: v})
		}
		ev.leaveUnknown(unset, list)
		return
	}
	choice := &record.Choice{Title: s.Title}
	taken, faulty := order[len(order)-1], false
	for _, i := range order {
		rejection, needs, hasFault := ev.attempt(s, list, i)
		why, faulty = append(why, needs...), hasFault
		if choice.Found = rejection == nil; choice.Found || faulty { // a fault is reported by the real run
			taken = i
			break
		}
		if i != taken {
			choice.Rejected = append(choice.Rejected, *rejection)
		}
	}
	ev.emit(choice)
	pass := ev.bind(s.Var, list, taken)
	choice.Item, choice.Label = pass.Item, pass.Label
	// The choice follows from all that the attempts read, but a range broken by a rejected candidate does not spoil it.
	choice.Item.Needs, choice.Item.About = distinct(append(why, choice.Item.Needs...)), s.Title
	ev.name(choice.Item, naming{path: ev.path(s.Var.Name), symbol: s.Var.Name})
	ev.within(&choice.Block, func() { ev.withinRange(func() { ev.statements(s.Body) }) })
	if !choice.Found && !faulty && len(choice.Checks) == 0 {
		ev.emptyCheck(ev.path("choose"), cmp.Or(s.Title, s.Var.Name), s.Var.Span)
	}
	if !choice.Found && !faulty && ev.note(&record.Caveat{Kind: record.NonePasses, Message: cmp.Or(s.Title, s.Var.Name)}) {
		ev.diags.Warnf(ev.userSpan(s.Var.Span), "no candidate for `%s` passes its checks, so the last one is shown", s.Var.Name).
			Hintf("add larger candidates, or change the design")
	}
}

// candidates returns the positions to try, in order, with the steps that ordered them. It is empty if none can be tried.
func (ev *evaluator) candidates(s *types.Choose, list *record.Step) (order []int, keys []*record.Step) {
	if list.Value.Kind == record.List && len(list.Value.Items) == 0 {
		ev.need(list)
		ev.fault(s.Candidates.Span, "there is nothing to choose from: this list is empty").Hintf("give it at least one candidate")
	}
	for i := range list.Value.Items {
		if order = append(order, i); s.By != nil {
			ev.bind(s.Var, list, i)
			if keys = append(keys, ev.stepOf(s.By, ev.path("by"))); keys[i].Value.Kind != record.Number {
				return nil, nil
			}
		}
	}
	if s.By != nil {
		slices.SortStableFunc(order, func(i, j int) int { return ev.exactOrder(keys[i].Value, keys[j].Value) })
	}
	return order, keys
}

// attempt runs the block for one candidate into a record that is then thrown away.
// It returns why the candidate fails, or nil, and the steps on which that rests.
func (ev *evaluator) attempt(s *types.Choose, list *record.Step, i int) (rejection *record.Rejection, needs []*record.Step, faulty bool) {
	kept, names, diags, ranges, trials, steps := ev.record, ev.names, ev.diags, ev.ranges, ev.trials, len(ev.steps)
	scratch, origins := &record.Record{Project: kept.Project}, ev.Origins
	ev.Origins = false
	// What is thrown away costs time but no memory.
	defer func(work int) { ev.Origins, ev.work = origins, work+(ev.work-work)/keptCost*trialCost }(ev.work)
	ev.record, ev.names, ev.ranges, ev.trials = scratch, map[string]int{}, &validity{}, 0
	pass := ev.bind(s.Var, list, i)
	ev.within(&pass.Block, func() {
		ev.name(pass.Item, naming{path: ev.path(s.Var.Name), symbol: s.Var.Name})
		ev.withinRange(func() { ev.statements(s.Body) })
	})
	faulty = len(ev.ranges.faults) > 0
	ev.record, ev.names, ev.diags, ev.ranges, ev.trials, ev.steps = kept, names, diags, ranges, trials, ev.steps[:steps]

	rejection = &record.Rejection{Item: pass.Item.Value, Label: pass.Label, Check: scratch.Worst()}
	for _, c := range scratch.Checks {
		needs = append(needs, c.Needs...)
	}
	if len(scratch.Breaches) > 0 {
		rejection.Breach = scratch.Breaches[0]
	} else if rejection.Check != nil && rejection.Check.Status == record.Pass && !faulty {
		return nil, needs, false
	}
	return rejection, needs, faulty
}
