package types

import "edif/lang/syntax"

func (c *checker) node(op Op, t *Type, at node, args ...*Expr) *Expr {
	return &Expr{Op: op, Type: t, Span: c.span(at), Args: args}
}

func (c *checker) invalid(at node) *Expr { return c.node(OpInvalid, unknownType, at) }

func (c *checker) exprs(xs []syntax.Expr) []*Expr {
	es := make([]*Expr, len(xs))
	for i, x := range xs {
		es[i] = c.expr(x)
	}
	return es
}

func (c *checker) expr(x syntax.Expr) *Expr {
	switch x := x.(type) {
	case *syntax.Number:
		return c.number(x)
	case *syntax.Text:
		e := c.node(OpText, textType, x)
		e.Text = c.text(x)
		return e
	case *syntax.Bool:
		e := c.node(OpBool, boolType, x)
		if x.Value {
			e.SI = 1
		}
		return e
	case *syntax.Bars:
		return c.bars(x)
	case *syntax.Name, *syntax.Selector:
		return c.stripped(x, c.reference(x))
	case *syntax.Paren:
		e := c.expr(x.X)
		e.Span = c.span(x)
		return e
	case *syntax.Unary:
		return c.unary(x)
	case *syntax.Binary:
		return c.binary(x)
	case *syntax.Comparison:
		return c.comparison(x)
	case *syntax.Conditional:
		e := c.node(OpIf, nil, x, c.expr(x.Condition), c.expr(x.Then), c.expr(x.Else))
		c.wantKind(e.Args[0], Bool, "what follows `if`")
		e.Type = c.common("one branch gives %s and the other %s", e.Args[1:]...)
		return e
	case *syntax.Call:
		return c.call(x)
	case *syntax.Index:
		return c.index(x)
	case *syntax.List:
		items := c.exprs(x.Items)
		return c.node(OpList, listOf(c.common("a list cannot hold both %s and %s", items...)), x, items...)
	case *syntax.Comprehension:
		return c.comprehension(x)
	case *syntax.Record:
		return c.record(x)
	}
	return c.invalid(x)
}

// stripped makes a bare number of a value that `using` lists.
func (c *checker) stripped(x syntax.Expr, e *Expr) *Expr {
	for _, b := range c.bare {
		if b.path == pathOf(x) {
			b.used = true
			if !e.Type.fits(quantity(b.unit.Dim)) {
				return c.invalid(x)
			}
			bare := c.node(OpBare, plainType, x, e)
			bare.Unit = b.unit
			return bare
		}
	}
	return e
}

func subject(e *Expr) string {
	if e.Op == OpVar || e.Op == OpField {
		return "`" + e.Span.Text() + "`"
	}
	return "this"
}

func (c *checker) index(x *syntax.Index) *Expr {
	e := c.node(OpIndex, unknownType, x, c.expr(x.X), c.expr(x.At))
	if c.wantKind(e.Args[0], List, "what stands before `[`") {
		e.Type = e.Args[0].Type.Item.firm()
	}
	c.want(e.Args[1], plainType, "a position in a list")
	return e
}

func (c *checker) comprehension(x *syntax.Comprehension) *Expr {
	e := c.node(OpEach, nil, x, nil, c.expr(x.Over))
	c.push(true)
	e.Var = c.declareName(x.Name, c.itemsOf(e.Args[1]))
	e.Var.Familiar = true
	e.Args[0] = c.expr(x.Item)
	if x.Filter != nil {
		e.Args = append(e.Args, c.expr(x.Filter))
		c.wantKind(e.Args[2], Bool, "what follows `if`")
	}
	c.pop()
	e.Type = listOf(e.Args[0].Type)
	return e
}

func (c *checker) record(x *syntax.Record) *Expr {
	e := c.node(OpRecord, &Type{Kind: Record}, x)
	for _, f := range x.Fields {
		value := c.expr(f.Value)
		c.addField(e.Type, f.Name, value.Type)
		e.Args, e.Names = append(e.Args, value), append(e.Names, f.Name.Text)
	}
	const maxFields = 5000
	if e.Type.weight(maxFields) > maxFields {
		c.errorf(x, "this record has more than %d fields, counting those of the records in it", maxFields).Hintf("use lists for what repeats")
		return c.invalid(x)
	}
	return e
}
