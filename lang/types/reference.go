package types

import (
	"cmp"
	"slices"
	"strings"

	"edif/lang/syntax"
)

// resolve finds the symbol of a name, or of `module.name`. If x is neither,
// or names nothing, sym is nil; reported says that an error has been given.
func (c *checker) resolve(x syntax.Expr, accepts func(*symbol) bool) (sym *symbol, reported bool) {
	switch x := x.(type) {
	case *syntax.Name:
		sym = c.lookup(x.Text, accepts)
		c.mentionSymbol(c.span(x), sym)
		return sym, false
	case *syntax.Selector:
		m, reported := c.moduleOf(x.X)
		if m == nil {
			return nil, reported
		}
		if sym = c.member(m, x.Name.Text); sym != nil && x.Name.Text[0] != '_' {
			c.mentionSymbol(c.span(x.Name), sym)
			return sym, false
		}
		c.errorf(x.Name, "`%s` has no `%s`", m.name, x.Name.Text).Hintf("it has %s", listed(m.memberNames())).Suggest(x.Name.Text, m.memberNames())
		return nil, true
	}
	return nil, false
}

// moduleOf returns the module that a name or a chain of fields stands for, if it does.
func (c *checker) moduleOf(x syntax.Expr) (m *module, reported bool) {
	var fields []string
	for {
		sym, reported := c.resolve(x, nil)
		selector, isField := x.(*syntax.Selector)
		switch {
		case sym == nil && !reported && isField:
			x, fields = selector.X, append(fields, selector.Name.Text)
			continue
		case sym == nil || sym.broken():
			return nil, reported || sym != nil
		case sym.value == nil && len(fields) == 0:
			return sym.module, false
		case sym.value == nil:
			return nil, false
		}
		t := sym.value.Type
		for _, field := range slices.Backward(fields) {
			t = cmp.Or(t.Field(field), unknownType)
		}
		m, _ = t.maker.(*module)
		return m, false
	}
}

func listed(names []string) string {
	const most = 25
	switch {
	case len(names) == 0:
		return "no names"
	case len(names) > most:
		return strings.Join(names[:most], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}

func (c *checker) reference(x syntax.Expr) *Expr {
	sym, reported := c.resolve(x, nil)
	switch {
	case reported || sym != nil && sym.broken():
	case sym != nil && sym.value != nil:
		c.readsVars = c.readsVars || !sym.value.Span.File.Library
		e := c.node(OpVar, sym.value.Type.firm(), x)
		if imported, ok := x.(*syntax.Selector); ok && !sym.value.Span.File.Library {
			e.Name = pathOf(imported.X)
		}
		if e.Var = sym.value; e.Var.Load != "" || e.Var.unfactored {
			c.loadsRead = append(c.loadsRead, e)
		}
		return e
	case sym != nil && sym.module != nil:
		e := c.node(OpText, sym.module.asType(), x) // all that it decides is decided here, so at run time it is empty
		e.Name = sym.module.name
		return e
	case sym != nil:
		c.errorf(x, "`%s` needs its arguments", pathOf(x)).Hintf("call it like `%s(…)`", pathOf(x))
	default:
		if selector, ok := x.(*syntax.Selector); ok {
			return c.field(selector)
		}
		return c.builtinValue(x.(*syntax.Name))
	}
	return c.invalid(x)
}

func (c *checker) builtinValue(name *syntax.Name) *Expr {
	if name.Text == "pi" || name.Text == "π" {
		return c.node(OpPi, plainType, name)
	}
	c.undefined(name)
	return c.invalid(name)
}

func (c *checker) field(x *syntax.Selector) *Expr {
	holder, name := c.expr(x.X), x.Name.Text
	t := holder.Type.Field(name)
	switch {
	case t != nil:
		e := c.node(OpField, t.firm(), x, holder)
		e.Name = name
		c.mentionField(x.Name, holder.Type)
		return e
	case holder.Type.Kind == Record:
		c.errorf(x.Name, "%s has no `%s`", subject(holder), name).
			Hintf("it has %s", listed(holder.Type.fieldNames())).Suggest(name, holder.Type.fieldNames())
	case holder.Type.Kind == List:
		c.errorf(x.Name, "%s is a list, so it has no `%s`", subject(holder), name).
			Hintf("write `%s[1].%s` for one item, or `[x.%s for x in %s]` for all", holder.Span.Text(), name, name, holder.Span.Text())
	case holder.Type.Kind != Unknown:
		c.errorf(x.Name, "%s is %s, so it has no `%s`", subject(holder), holder.Type, name).Hintf("remove `.%s`", name)
	}
	return c.invalid(x)
}
