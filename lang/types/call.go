package types

import (
	"slices"
	"strings"

	"edif/lang/syntax"
)

func (c *checker) call(x *syntax.Call) *Expr {
	name := pathOf(x.Callee)
	sym, reported := c.resolve(x.Callee, isCallable)
	if sym != nil && sym.template != nil {
		return c.userCall(x, sym.template, name)
	}
	switch {
	case sym == nil && name == "combinations":
		return c.combinations(x)
	case sym == nil && name == "unfactored":
		return c.unfactored(x)
	}
	if b, ok := builtins[name]; ok && sym == nil {
		return c.builtinCall(x, name, b)
	}
	for _, arg := range x.Args {
		c.expr(arg.Value)
	}
	simple, isName := x.Callee.(*syntax.Name)
	switch {
	case reported || sym != nil && sym.broken():
		*c.verdicts++ // it may have held checks
	case otherNames[name] != "":
		c.errorf(x.Callee, "there is no function `%s`", name).Hintf("write %s", otherNames[name])
	case isName && name != "pi" && c.lookup(name, nil) == nil:
		c.undefined(simple, builtinNames()...)
	default:
		if value := c.expr(x.Callee); value.Op == OpInvalid {
			*c.verdicts++ // a clause of a module not yet known may hold checks
		} else {
			c.errorf(x.Callee, "%s is %s, not a function or a clause", subject(value), value.Type).Hintf("to multiply, write `*` before the bracket")
		}
	}
	return c.invalid(x)
}

func (c *checker) userCall(x *syntax.Call, t *template, name string) *Expr {
	names, required := make([]string, len(t.params)), make([]bool, len(t.params))
	for i, p := range t.params {
		names[i], required[i] = p.Name.Text, p.Default == nil
	}
	args, ok := c.arguments(x, name, names, required)
	if !ok {
		return c.node(OpInvalid, c.noteCall(x, c.general(t)), x)
	}
	// A function may read the names around it, so its result is no input.
	c.readsVars = c.readsVars || !t.where.file.Source.Library
	e := c.node(OpCall, nil, x, args...)
	e.Callee = c.instance(t, args, e.Span)
	e.Type, c.loadsRead = c.noteCall(x, e.Callee), append(c.loadsRead, e.Callee.loadsRead...)
	for i, arg := range args {
		if param := e.Callee.Params[i].Var; arg != nil {
			c.want(arg, param.Type, "`%s` of `%s`", param.Name, name)
		}
		if i < len(x.Args) && x.Args[i].Name == nil && t.where.file.Source.Library {
			c.warnIfSwapped(e, i)
		}
	}
	return e
}

// noteCall counts a call's checks and indexes its arguments' names. It returns the type of its result.
func (c *checker) noteCall(x *syntax.Call, callee *Clause) *Type {
	if c.mentionParams(x, callee); callee.Result.hasChecks {
		*c.verdicts++
	}
	return callee.Result
}

// arguments puts a call's arguments in the order of the parameters, with nil for a default.
func (c *checker) arguments(x *syntax.Call, name string, names []string, required []bool) (args []*Expr, ok bool) {
	args, ok = make([]*Expr, len(names)), true
	named := false
	for position, arg := range x.Args {
		value, i := c.expr(arg.Value), position
		if arg.Name != nil {
			named, i = true, slices.Index(names, arg.Name.Text)
		}
		switch {
		case i < 0:
			c.errorf(arg.Name, "`%s` has no parameter `%s`", name, arg.Name.Text).
				Hintf("its parameters are %s", listed(names)).Suggest(arg.Name.Text, names)
		case named && arg.Name == nil:
			c.errorf(arg.Value, "an argument without a name cannot follow one with a name").Hintf("write `name = value` for this one too")
		case i >= len(names):
			c.errorf(arg.Value, "`%s` takes at most %d arguments", name, len(names)).Hintf("its parameters are %s", listed(names))
		case args[i] != nil:
			c.errorf(arg.Name, "`%s` is given twice", names[i]).Hintf("remove one")
		default:
			args[i] = value
			continue
		}
		ok = false
	}
	var missing, usage []string
	for i, param := range names {
		if required[i] {
			usage = append(usage, param)
		}
		if required[i] && args[i] == nil {
			missing = append(missing, "`"+param+"`")
		}
	}
	if ok && len(missing) > 0 {
		c.errorf(x, "`%s` also needs %s", name, strings.Join(missing, ", ")).Hintf("call it like `%s(%s)`", name, strings.Join(usage, ", "))
	}
	return args, ok && len(missing) == 0
}

// warnIfSwapped catches `bending(M_d, d, b)` for `bending(M_d, b, d)`, which dimensions cannot.
func (c *checker) warnIfSwapped(call *Expr, i int) {
	arg, callee := call.Args[i], call.Callee
	place := callee.Params[i].Var
	if arg.Op != OpVar || arg.Var.Name == place.Name || arg.Span.File.Library {
		return
	}
	for j, p := range callee.Params {
		alsoInPlace := call.Args[j] != nil && call.Args[j].Op == OpVar && call.Args[j].Var == arg.Var // as the B, B of a square
		if p.Var.Name == arg.Var.Name && !alsoInPlace && arg.Type.fits(p.Var.Type) && arg.Type.fits(place.Type) {
			c.diags.Warnf(arg.Span, "`%s` is passed as `%s`, though `%s` has a parameter `%[1]s`", arg.Var.Name, place.Name, callee.Name).
				Hintf("check the order of the arguments; if this is meant, write `%s = %s`", place.Name, arg.Var.Name)
		}
	}
}
