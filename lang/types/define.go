package types

import (
	"cmp"
	"slices"
	"strings"

	"edif/lang/syntax"
	"edif/lang/unit"
)

func (c *checker) define(s *syntax.Define) Stmt {
	c.readsVars = false
	d, read := &Define{About: c.text(s.About)}, len(c.loadsRead)
	d.Value, d.To = c.formula(s)
	d.Input = c.depth == 0 && !c.readsVars
	if s.Load != nil {
		c.load(s.Load, d, read)
	}
	t := d.Value.Type.firm()
	if d.To != nil && t.Kind == Number {
		t = quantity(d.To.Dim) // so that a mismatch is reported once
	}
	if c.depth == 0 && !c.file.Source.Library {
		c.applySet(s, d, t)
	}
	d.Var = c.declareName(s.Name, t)
	d.Var.Familiar = c.group == "materials"
	if d.Load != "" {
		d.Var.Load, d.Var.kinds, c.loads = c.module.qualify(s.Name.Text), []string{d.Load}, append(c.loads, d.Var)
	}
	return d
}

// A bareName is a value that `using` strips of its unit.
type bareName struct {
	name syntax.Expr
	path string
	unit *unit.Unit
	used bool
}

// formula checks the right-hand side of a definition, with its `->` and `using`.
func (c *checker) formula(s *syntax.Define) (*Expr, *unit.Unit) {
	c.defining = append(c.defining, s.Name.Text)
	defer func() { c.defining, c.bare = c.defining[:len(c.defining)-1], nil }()
	bare := c.using(s.Using)
	c.bare = bare
	value := c.expr(s.Value)
	for _, b := range bare {
		if !b.used && value.Type.Kind != Unknown {
			c.errorf(b.name, "the formula does not use `%s`", b.path).Hintf("list after `using` only names that the formula has")
		}
	}
	if s.To == nil {
		return value, nil
	}
	if len(bare) > 0 && value.Type.Kind == Number && value.Type.Dim.IsPlain() {
		value = &Expr{Op: OpMeasure, Type: quantity(s.To.Unit.Dim), Span: value.Span, Args: []*Expr{value}, Unit: s.To.Unit}
	}
	return value, c.convertTo(value, s.To)
}

func (c *checker) using(clauses []*syntax.Using) []*bareName {
	var bare []*bareName
	for _, using := range clauses {
		for _, name := range using.Names {
			b := &bareName{name: name, path: pathOf(name), unit: using.Unit.Unit}
			switch {
			case b.path == "":
				c.errorf(name, "`using` takes names").Hintf("write it like `using f_cd in kp/cm2`")
			case slices.ContainsFunc(bare, func(other *bareName) bool { return other.path == b.path }):
				c.errorf(name, "`%s` is listed twice", b.path).Hintf("give it one unit")
			default:
				c.want(c.expr(name), quantity(b.unit.Dim), "to be used in %s, `%s`", b.unit, b.path)
				bare = append(bare, b)
			}
		}
	}
	return bare
}

// pathOf spells a name or a chain of fields, and gives "" for any other expression.
func pathOf(x syntax.Expr) string {
	switch x := x.(type) {
	case *syntax.Name:
		return x.Text
	case *syntax.Selector:
		if holder := pathOf(x.X); holder != "" {
			return holder + "." + x.Name.Text
		}
	}
	return ""
}

// convertTo checks `-> unit` on a number or on a list of them.
func (c *checker) convertTo(value *Expr, to *syntax.Unit) *unit.Unit {
	want := &Type{Kind: Number, Dim: to.Unit.Dim, Unit: to.Unit}
	for t := value.Type; t.Kind == List; t = t.Item {
		want = listOf(want)
	}
	if value.Type.fits(want) {
		settle(value, want)
		return to.Unit
	}
	d := c.errorAt(value.Span, "cannot show %s in %s, which measures %s", value.Type, to.Unit, to.Unit.Dim).
		Label(value.Span, value.Type.String()).Label(c.span(to), to.Unit.Dim.String())
	explain(d, value, value.Type, nil, want)
	if value.Type.Kind == Number && to.Unit.Dim.IsMassFor(value.Type.Dim) {
		d.Hint = kgFix
	}
	return to.Unit
}

func (c *checker) table(s *syntax.Table) Stmt {
	d := &Define{About: c.text(cmp.Or(s.Title, s.LateTitle)), Input: c.depth == 0}
	row := &Type{Kind: Record}
	for _, p := range s.Columns.Params {
		t := unknownType
		if p.Type == nil || p.Default != nil {
			c.errorf(p.Name, "a column takes a unit or a type, and no default").Hintf("write it like `%s: kN` or `%s: text`", p.Name.Text, p.Name.Text)
		} else {
			t = c.declaredType(p.Type)
		}
		c.addField(row, p.Name, t)
		d.Columns = append(d.Columns, &Param{Var: &Var{Name: p.Name.Text, Type: t}, About: c.text(p.About)})
	}
	d.Value = &Expr{Op: OpList, Type: listOf(row), Span: c.span(s)}
	errorsBefore := len(c.diags)
	if s.From != nil {
		d.Value.Args = c.dataRows(s, d.Columns, row)
	}
	if len(s.Rows)+len(d.Value.Args) == 0 && len(c.diags) == errorsBefore {
		c.errorf(s.Name, "the table `%s` has no rows", s.Name.Text).Hintf("write a row to a line, with commas between its cells")
	}
	names := row.fieldNames()
	for _, cells := range s.Rows {
		if len(cells.Items) != len(d.Columns) {
			c.errorf(cells, "this row has %d cells, but the table has %d columns", len(cells.Items), len(d.Columns)).
				Hintf("the columns are %s", strings.Join(names, ", "))
			continue
		}
		record := &Expr{Op: OpRecord, Type: row, Span: c.span(cells), Names: names}
		for i, cell := range cells.Items {
			record.Args = append(record.Args, c.cell(cell, d.Columns[i].Var))
		}
		d.Value.Args = append(d.Value.Args, record)
	}
	d.Var = c.declareName(s.Name, d.Value.Type)
	return d
}

// cell checks a table's cell, where a bare number takes its column's unit.
func (c *checker) cell(x syntax.Expr, column *Var) *Expr {
	e := c.expr(x)
	if u := column.Type.Unit; u != nil && e.Op == OpNumber && e.Unit == unit.Plain {
		e.SI, e.Unit, e.Type = u.ToSI(e.SI), u, quantity(u.Dim)
	}
	if e.Op != OpNumber && column.Type.Unit != nil && column.Type.Unit != unit.Plain && column.Type.Dim.IsPlain() && !mentionsUnit(e) {
		c.errorf(x, "it is not clear whether this is in %s", column.Type.Unit).Hintf("write the unit in the formula")
	}
	c.want(e, column.Type, "the column `%s`", column.Name)
	return e
}

// mentionsUnit reports whether e is anything but arithmetic on bare numbers.
func mentionsUnit(e *Expr) bool {
	if e.Op == OpArith {
		return slices.ContainsFunc(e.Args, mentionsUnit)
	}
	return e.Op != OpNumber || e.Unit != unit.Plain
}

func (c *checker) addField(record *Type, name *syntax.Name, t *Type) {
	if record.Field(name.Text) != nil {
		c.errorf(name, "`%s` is given twice", name.Text).Hintf("remove one, or rename it")
	}
	record.Fields = append(record.Fields, Field{name.Text, t})
}
