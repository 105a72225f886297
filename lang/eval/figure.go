package eval

import (
	"cmp"
	"slices"

	"edif/lang/record"
	"edif/lang/types"
)

// maxShapes bounds a figure, whose labels are placed against all its lines.
const maxShapes = 1000

func (ev *evaluator) runFigure(s *types.Figure) {
	f := &record.Figure{Title: s.Title}
	f.Step = ev.step(s.Var.Span, func() *record.Term {
		return &record.Term{Op: record.Worked, Value: record.Value{Kind: record.Fields, Block: &record.Block{}}}
	})
	f.Step.Name, f.Step.Symbol = ev.path(s.Var.Name), s.Var.Name
	ev.slots[s.Var.Slot] = f.Step
	if ev.trials > 0 || ev.hidden || ev.Brief && s.Var.Span.File.Library {
		return
	}
	// The steps of a figure only place its lines, so neither the memo nor the JSON lists them.
	ev.within(&record.Block{}, func() {
		ev.figure, ev.hidden, ev.prefix, ev.suffix = f, true, f.Step.Name+".", ""
		ev.statements(s.Body)
	})
	ev.emit(f)
}

func hasUnknown(v record.Value) bool {
	return v.Kind <= record.Unknown || slices.ContainsFunc(v.Items, func(item *record.Step) bool { return hasUnknown(item.Value) })
}

func (ev *evaluator) draw(s *types.Draw) {
	shape := record.Shape{Kind: s.Shape, Args: map[string]*record.Term{}}
	var shown []*record.Step
	for i, x := range s.Args {
		arg := ev.stepOf(x, ev.path(s.Shape))
		if ev.need(arg); hasUnknown(arg.Value) {
			return
		}
		switch shape.Args[s.Names[i]] = arg.Term; s.Names[i] {
		case "value", "end_value":
			shown = append(shown, arg)
		case "values":
			shown = append(shown, extremes(arg.Value.Items)...)
		case "count":
			ev.pinned(arg.Value) // it may be too large to draw
		}
	}
	if problem := misshapen(shape); problem != "" {
		ev.fault(s.Span, "this %s cannot be drawn: %s", s.Shape, problem).Hintf("spec/figures.md gives each shape's arguments")
		return
	}
	if len(ev.figure.Shapes) == maxShapes {
		ev.fault(s.Span, "this figure has more than %d shapes", maxShapes).Hintf("split it, or draw less")
		return
	}
	ev.figure.Shapes = append(ev.figure.Shapes, shape)
	for _, label := range shown {
		if !ev.Brief && label.Value.Kind == record.Number && (label.Term.Op != record.Ref || label.Name != "") {
			drawn := *label
			drawn.Name, drawn.Aside = ev.unique(ev.figure.Step.Name+"."+s.Shape), true
			ev.record.Values = append(ev.record.Values, &drawn)
		}
	}
}

func extremes(values []*record.Step) []*record.Step {
	if len(values) == 0 {
		return nil
	}
	bySize := func(a, b *record.Step) int { return cmp.Compare(a.Value.SI, b.Value.SI) }
	return []*record.Step{slices.MinFunc(values, bySize), slices.MaxFunc(values, bySize)}
}

// misshapen says what is wrong with a shape's arguments that their types could not show.
func misshapen(shape record.Shape) string {
	items := func(name string) []*record.Step {
		if arg := shape.Args[name]; arg != nil {
			return arg.Value.Items
		}
		return nil
	}
	isNoPoint := func(s *record.Step) bool { return len(s.Value.Items) != 2 }
	for _, name := range []string{"corner", "opposite", "centre", "start", "end", "point"} {
		if shape.Args[name] != nil && len(items(name)) != 2 {
			return "`" + name + "` must be a point, [x, y]"
		}
	}
	switch count := shape.Args["count"]; {
	case shape.Args["points"] != nil && (len(items("points")) < 2 || slices.ContainsFunc(items("points"), isNoPoint)):
		return "it needs two or more points, each [x, y]"
	case shape.Kind == "contours":
		if nx, ny := len(items("xs")), len(items("ys")); nx < 2 || ny < 2 || len(items("values")) != nx*ny {
			return "it needs two or more `xs` and `ys`, and a value for each point where they cross"
		}
	case shape.Args["xs"] != nil && (len(items("xs")) != len(items("ys")) || len(items("xs")) == 0):
		return "`xs` and `ys` must have the same number of items, and at least one"
	case shape.Args["values"] != nil && len(items("values")) < 2:
		return "it needs two or more values"
	case shape.Args["at"] != nil && len(items("at")) != len(items("values")):
		return "`at` must give a distance for each value"
	case count != nil && (count.Value.SI < 1 || count.Value.SI > maxShapes):
		return "its count of bars is " + count.Value.String()
	}
	return ""
}
