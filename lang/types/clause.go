package types

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"edif/lang/source"
	"edif/lang/syntax"
	"edif/lang/unit"
)

// maxInstances bounds how often generic clauses are checked again for new argument types.
const maxInstances = 20000

// A template is a clause or function as written, from which checked instances are made.
type template struct {
	name      *syntax.Name
	params    []*syntax.Param
	clause    *syntax.Clause // one of these three
	method    *syntax.Method
	function  *syntax.Define
	where     context
	horizon   int
	unapplied *Clause // see general
	faulty    bool
	instances map[string]*Clause
}

func isGeneric(p *syntax.Param) bool { return p.Type == nil && p.Default == nil }

// takesTypeOf reports whether a parameter takes its argument's type: it has none, or each module is a type of its own.
func takesTypeOf(p *syntax.Param, arg *Expr) bool {
	return isGeneric(p) || p.Type == nil && arg != nil && arg.Type.Kind == Names
}

func (c *checker) clause(s *syntax.Clause) {
	c.declareTemplate(&template{name: s.Name, params: s.Signature.Params, clause: s})
}

func (c *checker) function(s *syntax.Define) Stmt {
	if s.Load != nil {
		c.errorf(s.Load.Kind, "a function cannot be a load").Hintf("give the kind to a value")
	}
	t := c.declareTemplate(&template{name: s.Name, params: s.Signature.Params, function: s})
	if t.isUnlisted() {
		return nil
	}
	return c.general(t)
}

func (t *template) isUnlisted() bool {
	return t.name.Text[0] == '_' || t.where.file.Source.Library && t.where.depth == 0
}

func (c *checker) declareTemplate(t *template) *template {
	t.where, t.horizon, t.instances = c.context, max(c.symbols, 1), map[string]*Clause{}
	// The library's own tests have checked its generic clauses, so a design needs only the instances that it calls.
	if !c.file.Source.Library || c.depth > 0 || !slices.ContainsFunc(t.params, isGeneric) {
		c.general(t)
	}
	c.declare(t.name.Text, &symbol{span: c.span(t.name), template: t})
	return t
}

// general returns a template checked with its untyped parameters unknown.
func (c *checker) general(t *template) *Clause {
	if t.unapplied == nil {
		before := len(c.diags)
		t.unapplied = c.instantiate(t, nil, t.where.callSite)
		t.faulty = c.diags[before:].HasErrors()
	}
	return t.unapplied
}

// instantiate checks a template's body, with its untyped parameters taking the types of args.
func (c *checker) instantiate(t *template, args []*Expr, callSite *source.Span) *Clause {
	caller := c.context
	defer func() { c.context = caller }()
	c.context = context{
		file: t.where.file, module: t.where.module, depth: 1, verdicts: new(int), callSite: callSite, defining: []string{t.name.Text},
		scope:   &scope{parent: t.where.scope, own: true, horizon: t.horizon},
		generic: t.where.generic || caller.generic || args == nil && slices.ContainsFunc(t.params, isGeneric),
	}
	clause := &Clause{Name: c.module.qualify(t.name.Text), Span: c.span(t.name)}
	read, firstSlot := len(c.loadsRead), c.program.Slots
	defer func() { clause.loadsRead = c.takeLoadsRead(read, firstSlot) }()
	for i, p := range t.params {
		param, declared := &Param{About: c.text(p.About)}, unknownType
		if p.Default != nil {
			param.Default = c.expr(p.Default)
			declared = param.Default.Type.firm()
		}
		switch {
		case p.Type != nil:
			if declared = c.declaredType(p.Type); param.Default != nil {
				c.want(param.Default, declared, "the default of `%s`", p.Name.Text)
			}
		case args != nil && takesTypeOf(p, args[i]):
			declared = args[i].Type.firm()
		}
		param.Var = c.declareName(p.Name, declared)
		param.Var.Familiar = true
		clause.Params = append(clause.Params, param)
	}
	switch {
	case t.function != nil:
		clause.Title = c.text(t.function.About)
		clause.Formula, clause.To = c.formula(t.function)
		clause.Result = clause.Formula.Type.firm()
		clause.Unlisted = t.isUnlisted()
	case t.method != nil:
		clause.Method, clause.Result = true, c.declaredType(t.method.Results)
	default:
		clause.Title = c.text(t.clause.Title)
		clause.Body = c.block(t.clause.Body)
		clause.Fields = c.pop()
		clause.Result = recordOf(clause.Fields)
		clause.Result.Maker, clause.Result.maker, clause.Result.hasChecks = clause.Name, t, *c.verdicts > 0
	}
	return clause
}

func (c *checker) method(s *syntax.Method) {
	if !c.file.Source.Library {
		c.errorf(s, "only the library has methods").Hintf("write a `clause`")
	}
	c.declareTemplate(&template{name: s.Name, params: s.Signature.Params, method: s})
}

// instance returns the template checked for the types of a call's arguments.
func (c *checker) instance(t *template, args []*Expr, call source.Span) *Clause {
	var key strings.Builder
	for i, p := range t.params {
		if takesTypeOf(p, args[i]) {
			fmt.Fprint(&key, i)
			writeKey(&key, args[i].Type.firm())
		}
	}
	if key.Len() == 0 || t.faulty {
		return c.general(t)
	}
	fmt.Fprint(&key, c.generic)
	clause := t.instances[key.String()]
	if clause != nil {
		return clause
	}
	if c.instances++; c.instances > maxInstances {
		c.errorAt(call, "clauses without parameter types are used with more than %d sets of types", maxInstances).
			Hintf("give their parameters units")
		t.faulty = true
		return c.general(t)
	}
	if call.File.Library && c.callSite != nil {
		call = *c.callSite // the user's own call, which led here
	}
	clause = c.instantiate(t, args, &call)
	t.instances[key.String()] = clause
	return clause
}

func writeKey(key *strings.Builder, t *Type) {
	switch {
	case t.maker != nil:
		fmt.Fprintf(key, "%p;", t)
	case t.Kind == List:
		key.WriteString("[")
		writeKey(key, t.Item)
	default:
		fmt.Fprintf(key, "%d%v{", t.Kind, [5]unit.Ratio(t.Dim))
		for _, f := range t.Fields {
			key.WriteString(f.Name + ":")
			writeKey(key, f.Type)
		}
		key.WriteString("}")
	}
}

func (c *checker) declaredType(t *syntax.Type) *Type {
	switch {
	case t.Unit != nil:
		return &Type{Kind: Number, Dim: t.Unit.Unit.Dim, Unit: t.Unit.Unit, undeclared: quantity(t.Unit.Unit.Dim)}
	case t.Item != nil:
		return listOf(c.declaredType(t.Item))
	case t.Name == nil:
		record := &Type{Kind: Record}
		for _, f := range t.Fields {
			c.addField(record, f.Name, c.declaredType(f.Type))
		}
		return record
	}
	name := pathOf(t.Name)
	if named := namedTypes[name]; named != nil {
		return named
	}
	switch sym, reported := c.resolve(t.Name, isCallable); {
	case reported || sym != nil && sym.broken():
	case sym != nil && sym.template != nil && sym.template.clause != nil && !slices.ContainsFunc(sym.template.params, isGeneric):
		return c.general(sym.template).Result
	default:
		d := c.errorf(t, "`%s` is not a unit or a type", name).
			Hintf("write a unit, `number`, `text`, `bool`, `bars`, `mesh`, or a clause whose parameters all have types").
			Suggest(name, slices.Collect(maps.Keys(namedTypes)))
		if fix := unit.Correction(name); fix != "" {
			d.Hint = fix
		}
	}
	return unknownType
}
