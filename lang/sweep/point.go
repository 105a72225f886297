package sweep

import (
	"slices"

	"edif/lang"
	"edif/lang/record"
	"edif/lang/tape"
	"edif/lang/unit"
)

// A worker runs points one after another. A point that takes the same decisions as an earlier one replays its tape.
type worker struct {
	run     lang.Runner
	axes    []Axis
	choices []bool // of each axis: see isChoice
	columns []Column
	runs    *tape.Tree[*summary]
}

// A summary is what a row needs of a run.
type summary struct {
	cells           []record.Value
	checks          []verdict
	breached, unmet bool
}

type verdict struct {
	record.Verdict
	key    string
	column int // or -1
}

func newWorker(design *lang.Design, axes []Axis, columns []Column) *worker {
	w := &worker{run: design.Runner(), axes: axes, columns: columns, runs: tape.NewTree[*summary](len(axes), nil)}
	for _, axis := range axes {
		w.choices = append(w.choices, axis.isChoice())
	}
	return w
}

// isChoice reports whether an axis's values differ in more than their magnitude, as texts do, or a tolerance of 2 % and
// one of 0.02. The tape's input is then the position of the value, and each position has runs of its own.
func (axis Axis) isChoice() bool {
	return slices.ContainsFunc(axis.Values, func(v record.Value) bool { return v.Kind == record.Text || !v.Unit.Same(axis.Values[0].Unit) })
}

// row runs the ith point. The last axis changes fastest.
func (w *worker) row(i int) Row {
	point, inputs := make([]record.Value, len(w.axes)), make([]float64, len(w.axes))
	for a, axis := range slices.Backward(w.axes) {
		position := i % len(axis.Values)
		point[a], inputs[a], i = axis.Values[position], axis.Values[position].SI, i/len(axis.Values)
		if w.choices[a] {
			inputs[a] = float64(position)
		}
	}
	if s, found := w.runs.Replay(inputs...); found {
		return s.row(point, w.runs.Value)
	}
	t := w.runs.Blank()
	for a := range point {
		if w.choices[a] {
			t.Pin(inputs[a], t.Input(a))
		}
	}
	r, diags := w.run(func(name string, v record.Value) record.Value {
		if a := slices.IndexFunc(w.axes, func(axis Axis) bool { return axis.Name == name }); a >= 0 {
			if v = point[a]; !w.choices[a] {
				v.Register = t.Input(a)
			}
		}
		return v
	}, t)
	if r == nil {
		cells := append(point, make([]record.Value, len(w.columns)-len(point))...)
		return Row{Cells: cells, Status: "error", Remark: diags.FirstError()}
	}
	s := w.summarise(r, t)
	w.runs.Keep(t, s)
	return s.row(point, func(si float64, _ tape.Register) float64 { return si })
}

func (w *worker) summarise(r *record.Record, t *tape.Tape) *summary {
	s := &summary{cells: make([]record.Value, len(w.columns)), breached: len(r.Breaches) > 0}
	s.unmet = slices.ContainsFunc(r.Expects, func(e *record.Expect) bool { return !e.Met })
	named := map[string]*record.Step{}
	for _, step := range slices.Backward(r.Values) {
		named[step.Name] = step
	}
	for c, column := range w.columns {
		step := named[column.Name]
		if column.Check || step == nil || step.Invalid {
			continue
		}
		if s.cells[c] = step.Value.In(column.Unit); s.cells[c].Kind == record.Bars {
			for _, field := range s.cells[c].Items {
				t.Pin(field.Value.SI, field.Value.Register)
			}
			s.cells[c] = record.Value{Kind: record.Text, Text: s.cells[c].String()}
		}
	}
	for _, c := range r.Checks {
		column := slices.IndexFunc(w.columns, func(column Column) bool { return column.Check && column.Name == c.Key() })
		s.checks = append(s.checks, verdict{c.Verdict, c.Key(), column})
	}
	return s
}

// row makes a point's row. current gives what each of the summary's numbers is at that point.
func (s *summary) row(point []record.Value, current func(float64, tape.Register) float64) Row {
	row := Row{Cells: slices.Clone(s.cells), Status: string(record.Pass)}
	for c := range row.Cells {
		if cell := &row.Cells[c]; cell.Kind == record.Number {
			*cell = record.Value{Kind: record.Number, SI: current(cell.SI, cell.Register), Unit: cell.Unit}
		}
	}
	copy(row.Cells, point)
	// A check repeated over combinations has one column, which takes the worst.
	worstOf, worst := make([]*verdict, len(row.Cells)), (*verdict)(nil)
	checks := slices.Clone(s.checks)
	for i := range checks {
		c := &checks[i]
		c.Utilisation = current(c.Utilisation, c.Register)
		if worst = worseOf(worst, c); c.column >= 0 {
			worstOf[c.column] = worseOf(worstOf[c.column], c)
			row.Cells[c.column] = worstOf[c.column].ratio()
		}
	}
	if worst != nil {
		row.Status, row.Utilisation, row.Remark = string(worst.Status), worst.ratio(), worst.key
	}
	if s.breached {
		row.Status, row.Utilisation = string(record.Invalid), record.Value{}
	} else if s.unmet && row.Status == string(record.Pass) {
		row.Status, row.Remark = string(record.Fail), "expect"
	}
	return row
}

func worseOf(earlier, next *verdict) *verdict {
	if earlier == nil || next.Severity() > earlier.Severity() {
		return next
	}
	return earlier
}

func (v *verdict) ratio() record.Value {
	if !v.Rated {
		return record.Value{}
	}
	return record.Value{Kind: record.Number, SI: v.Utilisation, Unit: unit.Plain}
}
