package types

import (
	"slices"
	"strings"

	"edif/lang/syntax"
	"edif/lang/unit"
)

// imposedCategories are the uses of CTE DB SE-AE, table 3.1. A bare letter stands for its group.
var imposedCategories = strings.Fields("A A1 A2 B C C1 C2 C3 C4 C5 D D1 D2 E F G G1 G2")

// load checks a definition's kind. mark is where the mentions of loads in its formula start.
func (c *checker) load(load *syntax.Load, d *Define, mark int) {
	d.Load = load.Kind.Text
	for _, kind := range c.kindsRead(mark) {
		if kind != d.Load {
			c.errorf(load.Kind, "this load follows from one that is `%s`, which would take the factors of `%s`", kind, d.Load).
				Hintf("keep each kind in a load of its own, and add them up inside `over`")
		}
	}
	if c.group != "loads" {
		c.errorf(load.Kind, "only a load has a kind").Hintf("move this definition into `loads { … }`")
	}
	item := d.Value.Type
	for item.Kind == List {
		item = item.Item
	}
	if item == plainType {
		c.errorAt(d.Value.Span, "a load needs its unit").Hintf("write it like `18 kN/m`")
	}
	for _, want := range []string{"kN", "kN/m", "kN/m2", "kN/m3", "kN*m"} {
		if item.Kind == Number && item.Dim.IsMassFor(unit.Named(want).Dim) {
			c.errorAt(d.Value.Span, "a load is a force, but this is %s", item).Hint = kgFix
		}
	}
	d.LoadOf = c.exprs(load.Arguments)
	for i, arg := range d.LoadOf {
		switch {
		case i == 0 && d.Load == "snow":
			c.want(arg, lengthType, "the altitude of the snow load")
		case i == 1 && d.Load != "snow" && d.Load != "imposed":
			c.errorAt(arg.Span, "`%s` takes only a label", d.Load).Hintf(`write it like %s("label")`, d.Load)
		case !c.want(arg, textType, "the category or label of a load"):
		case i == 0 && d.Load == "imposed" && arg.Op == OpText && !slices.Contains(imposedCategories, arg.Text):
			c.errorAt(arg.Span, "%q is not a category of use", arg.Text).Hintf("write one of %s", strings.Join(imposedCategories, ", "))
		}
	}
}

// markUnfactored notes that values follow from the loads mentioned since a mark.
func (c *checker) markUnfactored(vars []*Var, mark int) {
	for _, v := range vars {
		if v.Load == "" && v.Type.Kind != Text {
			v.unfactored, v.kinds = true, append(v.kinds, c.kindsRead(mark)...)
		}
	}
}

// kindsRead lists the kinds of the loads behind the mentions since a mark.
func (c *checker) kindsRead(mark int) []string {
	var kinds []string
	for _, e := range c.loadsRead[mark:] {
		kinds = append(kinds, e.Var.kinds...)
	}
	slices.Sort(kinds)
	return slices.Compact(kinds)
}

// takeLoadsRead removes the mentions since a mark, and returns one for each value older than a slot.
func (c *checker) takeLoadsRead(mark, slot int) []*Expr {
	var taken []*Expr
	for _, e := range c.loadsRead[mark:] {
		if e.Var.Slot < slot && !slices.ContainsFunc(taken, func(other *Expr) bool { return other.Var == e.Var }) {
			taken = append(taken, e)
		}
	}
	c.loadsRead = c.loadsRead[:mark]
	return taken
}

// ruleType is what `combinations` needs to know of a standard. spec/combinations.md describes it.
var ruleType = &Type{Kind: Record, Fields: []Field{{"name", textType}, {"factors", listOf(&Type{Kind: Record, Fields: []Field{
	{"kind", textType}, {"category", textType}, {"above", lengthType}, {"role", textType},
	{"least", plainType}, {"accompanying", plainType}, {"greatest", plainType},
}})}}}

// combinations checks `combinations(rule, [a, b], …)`, where each list names loads that exclude each other.
func (c *checker) combinations(x *syntax.Call) *Expr {
	if len(x.Args) == 0 || len(c.loads) == 0 {
		c.errorf(x, "`combinations` needs a rule, and loads above it that have a kind").Hintf("write it like `combinations(cte.persistent())`, below `loads { … }`")
		return c.invalid(x)
	}
	row := &Type{Kind: Record, Fields: []Field{{"name", textType}}}
	for _, load := range c.loads {
		row.Fields = append(row.Fields, Field{load.Load, plainType})
	}
	e := c.node(OpBuiltin, listOf(row), x, c.expr(x.Args[0].Value))
	e.Name, e.Loads, c.readsVars = "combinations", slices.Clone(c.loads), true
	c.want(e.Args[0], ruleType, "the rule of `combinations`")
	read := len(c.loadsRead)
	for _, arg := range x.Args[1:] {
		list, ok := arg.Value.(*syntax.List)
		if !ok {
			c.errorf(arg.Value, "after its rule, `combinations` takes lists of loads that exclude each other").Hintf("write one like `[q_1, q_2]`")
			continue
		}
		rivals := c.node(OpList, unknownType, list, c.exprs(list.Items)...)
		for _, rival := range rivals.Args {
			if rival.Op != OpInvalid && (rival.Op != OpVar || rival.Var.Load == "") {
				c.errorAt(rival.Span, "this is not a load with a kind").Hintf("name a definition of `loads { … }`")
			}
		}
		e.Args = append(e.Args, rivals)
	}
	c.loadsRead = c.loadsRead[:read]
	return e
}

// unfactored checks `unfactored(x)`, which says that x is meant to enter a combination as it is.
func (c *checker) unfactored(x *syntax.Call) *Expr {
	if len(x.Args) != 1 {
		c.errorf(x, "`unfactored` takes one value").Hintf("write it like `unfactored(N_k)`")
		return c.invalid(x)
	}
	read := len(c.loadsRead)
	inner := c.expr(x.Args[0].Value)
	c.loadsRead = c.loadsRead[:read]
	e := c.node(OpBuiltin, inner.Type, x, inner)
	e.Name = "unfactored"
	return e
}

func (c *checker) over(combinations syntax.Expr, title string, body []syntax.Stmt) Stmt {
	over := &Over{For: For{Over: c.expr(combinations), Title: title}}
	if c.inOver {
		c.errorf(combinations, "this block already runs over combinations").Hintf("remove this `over`")
	}
	row := c.itemsOf(over.Over)
	read, firstSlot, errorsBefore, wasInOver := len(c.loadsRead), c.program.Slots, len(c.diags), c.inOver
	c.inOver = true
	c.push(wasInOver)
	over.Var = c.declareVar("combination", over.Over.Span, textType)
	c.repeat(&over.For, body)
	c.inOver = wasInOver
	for _, e := range c.takeLoadsRead(read, firstSlot) {
		switch factor := row.Field(e.Var.Load); {
		case e.Var.Load == "":
			c.errorAt(e.Span, "`%s` follows from the loads, or has no kind, and no combination factors it", e.Var.Name).
				Hintf("work it out inside this block, give it a kind in `loads`, or write `unfactored(%s)` if that is meant", e.Span.Text())
		case row.Kind != Unknown && (factor == nil || !factor.fits(plainType)):
			d := c.errorAt(e.Span, "`%s` has no factor for `%s`", over.Over.Span.Text(), e.Var.Load).
				Hintf("define the load above the combinations, or give their table a column `%s: number`", e.Var.Load)
			if e.Var.Load != e.Var.Name { // no column can have an imported name
				d.Hintf("import the load above the combinations; for a table, give it a name in this file's `loads`, and a column of that name")
			}
		default:
			over.Loads = append(over.Loads, e.Var)
		}
	}
	if len(over.Loads) == 0 && len(c.diags) == errorsBefore && !c.diags.HasErrors() {
		c.errorf(combinations, "this block uses no load, so every combination would give the same").Hintf("write its formulas with the names of `loads { … }`")
	}
	slices.SortFunc(over.Loads, func(a, b *Var) int { return a.Slot - b.Slot })
	return over
}
