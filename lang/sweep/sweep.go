// Package sweep runs a design over ranges of its inputs, on all the cores.
package sweep

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"edif/lang"
	"edif/lang/record"
	"edif/lang/unit"
)

// MaxPoints bounds a sweep.
const MaxPoints = 1_000_000

// An Axis is an input and the values that it takes.
type Axis struct {
	Name   string
	Values []record.Value
}

// A Column is an input, a value shown, or a check's utilisation.
type Column struct {
	Name  string
	Unit  *unit.Unit // nil for a text
	Check bool
}

// A Row is one run. A cell that has no value, such as that of a check without a utilisation, has the kind None.
type Row struct {
	Cells       []record.Value
	Status      string // "pass", "fail", "invalid" or "error"
	Utilisation record.Value
	Remark      string // the governing check, or the error
}

// A Table is the result of a sweep. Its first columns are the axes.
type Table struct {
	Axes    int
	Columns []Column
	Rows    []Row
}

// Run sweeps a design. base is one run of it, whose checks and values give the columns.
// Without names to show, a row has the top-level results and every check.
func Run(design *lang.Design, base *record.Record, axes []Axis, show []string) (*Table, error) {
	t, points := &Table{Axes: len(axes)}, 1
	for _, axis := range axes {
		t.Columns = append(t.Columns, Column{Name: axis.Name, Unit: axis.Values[0].Unit})
		if points *= len(axis.Values); points > MaxPoints {
			return nil, fmt.Errorf("the sweep has more than %d points\n  hint: take longer steps, or vary fewer inputs", MaxPoints)
		}
	}
	shown, err := columnsOf(base, show)
	if err != nil {
		return nil, err
	}
	t.Columns, t.Rows = append(t.Columns, shown...), make([]Row, points)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			w := newWorker(design, axes, t.Columns)
			for i := int(next.Add(1)) - 1; i < points; i = int(next.Add(1)) - 1 {
				t.Rows[i] = w.row(i)
			}
		})
	}
	workers.Wait()
	return t, nil
}

// everyColumn returns what a sweep can show, and what it shows unless told.
func everyColumn(base *record.Record) (all, usual []Column) {
	for _, s := range base.Values {
		if s.Value.Kind == record.Number || s.Value.Kind == record.Text || s.Value.Kind == record.Bars {
			column := Column{Name: s.Name, Unit: s.Value.Unit}
			if all = append(all, column); !s.Input && !s.Aside && (s.Name == s.Symbol || s.Name == "total."+s.Symbol) {
				usual = append(usual, column)
			}
		}
	}
	for _, c := range base.Governing() {
		column := Column{Name: c.Key(), Unit: unit.Plain, Check: true}
		all, usual = append(all, column), append(usual, column)
	}
	return all, usual
}

func columnsOf(base *record.Record, show []string) ([]Column, error) {
	all, usual := everyColumn(base)
	if len(show) == 0 {
		return usual, nil
	}
	var names []string
	for _, column := range all {
		names = append(names, column.Name)
	}
	var chosen []Column
	for _, name := range show {
		i := slices.Index(names, name)
		if i < 0 {
			return nil, record.NoSuchName(name, names)
		}
		chosen = append(chosen, all[i])
	}
	return chosen, nil
}
