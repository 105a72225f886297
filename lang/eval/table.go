package eval

import (
	"slices"
	"strings"

	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/types"
)

// rowsOf returns a table's rows, and notes that the result depends on all their keys.
func (ev *evaluator) rowsOf(table *record.Term, keys []string) (rows []*record.Step, known bool) {
	ev.spend(len(table.Value.Items))
	for _, row := range table.Value.Items {
		if ev.need(row); row.Value.Kind == record.Unknown {
			return nil, false
		}
		for _, key := range keys {
			cell := row.Value.Field(key)
			if ev.need(cell); cell.Value.Kind == record.Unknown {
				return nil, false
			}
		}
	}
	return table.Value.Items, true
}

func (ev *evaluator) lookup(t *record.Term, x *types.Expr) {
	rows, known := ev.rowsOf(t.Args[0], x.Names)
	if !known {
		return
	}
	for i, column := range x.Names {
		key := t.Args[i+1].Value
		matching := func(same func(cell record.Value) bool) []*record.Step {
			return slices.DeleteFunc(slices.Clone(rows), func(row *record.Step) bool { return !same(row.Value.Field(column).Value) })
		}
		found := matching(func(cell record.Value) bool { return ev.order(cell, key) == 0 })
		if len(found) == 0 && key.Kind == record.Text {
			found = matching(func(cell record.Value) bool { return source.Loosely(cell.Text) == source.Loosely(key.Text) })
		}
		if len(found) == 0 {
			ev.missingKey(x, column, key, rows)
			return
		}
		rows = found
	}
	if len(rows) > 1 {
		ev.fault(x.Span, "%d rows of %s match %s", len(rows), tableName(x), t.Args[1].Value).
			Hintf("give a key for the next column too, or remove the repeated row")
		return
	}
	t.Value = rows[0].Value
}

func (ev *evaluator) missingKey(x *types.Expr, column string, key record.Value, rows []*record.Step) {
	const mostListed = 20
	var texts, spelled []string
	for _, row := range rows {
		cell := row.Value.Field(column).Value
		if texts = append(texts, cell.Text); len(spelled) < mostListed && !slices.Contains(spelled, cell.String()) {
			spelled = append(spelled, cell.String())
		}
	}
	if len(spelled) == mostListed {
		spelled = append(spelled, "…")
	}
	d := ev.fault(x.Span, "%s has no row whose %s is %s", tableName(x), column, key).Hintf("it has %s", strings.Join(spelled, ", "))
	if near := source.Nearest(key.Text, texts); key.Kind == record.Text && near != "" {
		d.Hintf("did you mean %q? It has %s", near, strings.Join(spelled, ", "))
	}
}

func (ev *evaluator) interpolate(t *record.Term, x *types.Expr) {
	rows, known := ev.rowsOf(t.Args[0], x.Names)
	if !known {
		return
	}
	name, at := tableName(x), t.Args[1]
	key := func(row *record.Step) record.Value { return row.Value.Field(x.Names[0]).Value }
	if len(rows) == 0 {
		ev.fault(x.Span, "%s has no rows to interpolate between", name).Hintf("give it at least two")
		return
	}
	direction := ev.order(key(rows[len(rows)-1]), key(rows[0]))
	for i := 1; i < len(rows); i++ {
		if direction == 0 || ev.order(key(rows[i]), key(rows[i-1])) != direction {
			ev.fault(x.Span, "the first column of %s is out of order: %s follows %s", name, key(rows[i]), key(rows[i-1])).
				Hintf("sort the rows, with no value twice")
			return
		}
	}
	for i, row := range rows {
		side := ev.order(at.Value, key(row))
		if side == 0 {
			t.Value = row.Value
			return
		}
		if i > 0 && side == -direction && ev.order(at.Value, key(rows[i-1])) == direction {
			t.Value = ev.between(rows[i-1].Value, row.Value, at, x)
			return
		}
	}
	ev.fault(x.Span, "%s is outside %s, whose %s runs from %s to %s", at.Value, name, x.Names[0], key(rows[0]), key(rows[len(rows)-1])).
		Hintf("a table is never extrapolated: extend it, or bound the value with `min` and `max` if its source allows that")
}

// between returns the row that lies at a key between two others, each cell with its formula.
func (ev *evaluator) between(before, after record.Value, at *record.Term, x *types.Expr) record.Value {
	row := record.Value{Kind: record.Fields}
	read := slices.Clone(ev.needs[ev.reading:])
	cell := func(row record.Value, column string) *record.Term {
		ev.need(row.Field(column))
		return &record.Term{Value: row.Field(column).Value}
	}
	for _, column := range x.Type.Fields {
		s := ev.step(x.Span, func() *record.Term {
			if ev.needs = append(ev.needs, read...); column.Name == x.Names[0] {
				return at
			}
			x1, x2, y1, y2 := cell(before, x.Names[0]), cell(after, x.Names[0]), cell(before, column.Name), cell(after, column.Name)
			share := operation("/", operation("-", at, x1), operation("-", x2, x1))
			y := ev.computeIn(operation("+", y1, operation("*", operation("-", y2, y1), share)), x, column.Type.Dim)
			y.Value = y.Value.In(y1.Value.Unit)
			return y
		})
		s.Symbol = column.Name
		row.Items = append(row.Items, s)
	}
	return row
}

// tableName names the table of a lookup, unless its name is the library's own business.
func tableName(lookup *types.Expr) string {
	if lookup.Span.File.Library {
		return "the library's table"
	}
	return "`" + lookup.Args[0].Span.Text() + "`"
}
