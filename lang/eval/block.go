package eval

import (
	"slices"
	"strconv"

	"edif/lang/record"
	"edif/lang/types"
)

func (ev *evaluator) group(s *types.Group) {
	outer := ev.block
	ev.block = &record.Block{}
	for _, stmt := range s.Body {
		ev.statement(stmt)
	}
	outer.Body = append(outer.Body, &record.Group{Kind: s.Kind, Title: s.Title, Body: ev.block.Body})
	ev.block = outer
}

// leaveUnknown gives no value to the names of a block that could not run.
func (ev *evaluator) leaveUnknown(exports []types.Export, cause *record.Step) {
	for _, export := range exports {
		ev.slots[export.Outer.Slot] = ev.step(export.Outer.Span, func() *record.Term {
			ev.need(cause)
			return unknownTerm()
		})
		ev.slots[export.Outer.Slot].Symbol = export.Outer.Name
	}
	if ev.check != nil {
		ev.include(ev.check, record.Verdict{Status: record.Invalid})
	}
}

func (ev *evaluator) ifBlock(s *types.If) {
	condition := ev.stepOf(s.Condition, ev.path("if"))
	branch := s.Else
	if condition.Value.True() {
		branch = s.Then
	}
	if condition.Value.Kind == record.Unknown {
		ev.leaveUnknown(branch.Exports, condition)
		return
	}
	// Whether a verification is skipped is part of the verdict.
	ev.decides(condition)
	entry := &record.Branch{Condition: condition.Term}
	ev.emit(entry)
	ev.within(&entry.Block, func() {
		ev.control = condition
		ev.statements(branch.Body)
	})
	ev.block.Cites = append(ev.block.Cites, entry.Cites...)
	for _, export := range branch.Exports {
		if export.Inner != nil {
			ev.slots[export.Outer.Slot] = ev.slots[export.Inner.Slot]
		} else {
			absent := record.Value{Kind: record.Absent}
			ev.slots[export.Outer.Slot] = &record.Step{Symbol: export.Outer.Name, Span: export.Outer.Span, Value: absent, Invalid: condition.Invalid, Term: unknownTerm()}
		}
	}
}

// decides ties the check in progress to a step that chooses which of its verifications run.
func (ev *evaluator) decides(s *record.Step) {
	if ev.check == nil {
		return
	}
	ev.check.Needs = append(ev.check.Needs, s)
	if s.Invalid {
		ev.include(ev.check, record.Verdict{Status: record.Invalid})
	}
}

// label names a loop's pass after its item's text, or else its position.
func label(item record.Value, i int) string {
	if item.Kind == record.Text {
		return item.Text
	}
	for _, field := range item.Items {
		if item.Kind == record.Fields && field.Value.Kind == record.Text {
			return field.Value.Text
		}
	}
	return strconv.Itoa(i + 1)
}

// bind sets a loop's variable to an item of the list, and starts that pass.
func (ev *evaluator) bind(v *types.Var, list *record.Step, i int) *record.LoopPass {
	item := ev.step(v.Span, func() *record.Term {
		ev.need(list)
		return ev.item(list.Term, i)
	})
	ev.slots[v.Slot] = item
	return &record.LoopPass{Label: label(item.Value, i), Item: item}
}

// nothingRan stands an invalid check in for those that an empty list left out, so that the design cannot pass without them.
func (ev *evaluator) nothingRan(list *types.Expr) {
	if list.Span.File.Library {
		return
	}
	if ev.check == nil {
		ev.emptyCheck(ev.path("for"), list.Span.Text(), list.Span)
	} else {
		ev.include(ev.check, record.Verdict{Status: record.Invalid})
	}
	if ev.note(&record.Caveat{Kind: record.NothingRan, Message: list.Span.Text()}) {
		ev.diags.Warnf(list.Span, "this list is empty, so its checks did not run").
			Hintf("see what fills it; if it may be empty, put this under `if len(…) > 0 {`")
	}
}

func (ev *evaluator) forBlock(s *types.For) {
	list := ev.stepOf(s.Over, ev.path("for"))
	if list.Value.Kind == record.Unknown {
		ev.leaveUnknown(s.Exports, list)
		return
	}
	ev.decides(list)
	if len(list.Value.Items) == 0 && s.HasChecks {
		ev.nothingRan(s.Over)
	}
	ev.repeat(s, list, len(list.Value.Items), func(i int) *record.LoopPass { return ev.bind(s.Var, list, i) })
}

// repeat runs a loop's block n times, each after start has set its slots, and makes the lists of its names.
func (ev *evaluator) repeat(s *types.For, list *record.Step, n int, start func(i int) *record.LoopPass) *record.Loop {
	loop := &record.Loop{Title: s.Title}
	ev.emit(loop)
	columns := make([][]*record.Step, len(s.Exports))
	for i := range n {
		pass := start(i)
		loop.Passes = append(loop.Passes, pass)
		ev.within(&pass.Block, func() {
			ev.suffix += "[" + strconv.Itoa(i+1) + "]"
			ev.control, ev.context = list, append(slices.Clip(ev.context), pass.Label)
			ev.name(pass.Item, naming{path: ev.path(s.Var.Name), symbol: s.Var.Name, param: true})
			ev.statements(s.Body)
		})
		for j, export := range s.Exports {
			columns[j] = append(columns[j], ev.slots[export.Inner.Slot])
		}
	}
	for j, export := range s.Exports {
		column := ev.step(export.Outer.Span, func() *record.Term {
			ev.need(list)
			return &record.Term{Value: record.Value{Kind: record.List, Items: columns[j]}}
		})
		column.Name, column.Symbol = ev.path(export.Outer.Name), export.Outer.Name
		ev.slots[export.Outer.Slot] = column
	}
	return loop
}

func (ev *evaluator) comprehension(x *types.Expr) *record.Term {
	list := ev.stepOf(x.Args[1], ev.target+".for")
	ev.need(list)
	t := symbolic(x)
	if t.Value = list.Value; list.Value.Kind == record.Unknown {
		return t
	}
	if item := x.Args[0]; len(list.Value.Items) == 0 && item.Op == types.OpCall && item.Type.HasChecks() {
		ev.nothingRan(x.Args[1])
	}
	t.Value = record.Value{Kind: record.List}
	loop, about := &record.Loop{Title: ev.about}, ev.about
	ev.about = ""
	for i := range list.Value.Items {
		pass := ev.bind(x.Var, list, i)
		pass.Item.Symbol = x.Var.Name
		ev.within(&pass.Block, func() {
			ev.context = append(slices.Clip(ev.context), pass.Label)
			if len(x.Args) > 2 {
				keep := ev.expr(x.Args[2]).Value
				if keep.Kind == record.Unknown {
					t.Value = unknown
				}
				if !keep.True() {
					return
				}
			}
			position := strconv.Itoa(len(t.Value.Items) + 1)
			t.Value.Items = append(t.Value.Items, ev.stepOf(x.Args[0], ev.target+"["+position+"]"))
		})
		if len(pass.Body) > 0 && (!ev.hidden || len(pass.Checks) > 0 || pass.Invalid) { // it called a clause
			loop.Passes = append(loop.Passes, pass)
		}
	}
	if ev.about = about; len(loop.Passes) > 0 {
		ev.emit(loop)
	}
	return t
}
