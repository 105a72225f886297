package eval

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"edif/lang/arith"
	"edif/lang/record"
	"edif/lang/types"
	"edif/lang/unit"
)

func (ev *evaluator) builtin(x *types.Expr) *record.Term {
	switch x.Name {
	case "combinations":
		return ev.combinations(x)
	case "unfactored":
		defer func(was bool) { ev.unfactored = was }(ev.unfactored)
		ev.unfactored = true
		return ev.expr(x.Args[0])
	}
	args, known := ev.exprs(x.Args)
	t := &record.Term{Op: record.Func, Name: x.Name, Args: args, Value: unknown}
	if !known {
		return t
	}
	switch x.Name {
	case "sum", "min", "max":
		return ev.aggregate(t, x)
	case "all", "any":
		return ev.quantify(t)
	case "len":
		t.Value = plain(float64(len(args[0].Value.Items)))
	case "contains":
		if items, known := ev.itemsOf(args[0]); known {
			t.Value = boolean(slices.ContainsFunc(items, func(item *record.Term) bool { return ev.order(item.Value, args[1].Value) == 0 }))
		}
	case "join":
		ev.join(t, x)
	case "..":
		ev.count(t, x)
	case "series":
		ev.series(t, x)
	case "round_up", "round_down":
		ev.roundToSeries(t, x)
	case "lookup":
		ev.lookup(t, x)
	case "interpolate":
		ev.interpolate(t, x)
	case "split":
		ev.split(t, x)
	case "number":
		ev.readNumber(t, x)
	case "bars", "mesh":
		ev.bars(t, x)
	case "passes":
		ev.passes(t)
	}
	return t
}

func (ev *evaluator) itemsOf(list *record.Term) (items []*record.Term, known bool) {
	known = true
	ev.spend(len(list.Value.Items))
	for i := range list.Value.Items {
		item := ev.item(list, i)
		items, known = append(items, item), known && item.Value.Kind != record.Unknown
	}
	return items, known
}

func expanded(symbol, substituted *record.Term) *record.Term {
	return &record.Term{Op: record.Expand, Args: []*record.Term{symbol, substituted}, Value: substituted.Value}
}

func (ev *evaluator) aggregate(t *record.Term, x *types.Expr) *record.Term {
	items, _ := ev.itemsOf(t.Args[0])
	switch {
	case len(items) == 0 && x.Name == "sum":
		t.Value = record.Value{Kind: record.Number, Unit: unit.Usual(x.Type.Dim)}
		return t
	case len(items) == 0:
		ev.fault(x.Span, "`%s` of an empty list has no value", x.Name).Hintf("give the list an item, or test `len(…) > 0` first")
		return t
	}
	operation := x.Name
	if operation == "sum" {
		operation = "+"
	}
	return expanded(t, ev.compute(&record.Term{Op: record.Arith, Name: operation, Args: items}, x))
}

// quantify works `all` and `any`. Of an empty list `all` is false too: a check never passes on nothing.
func (ev *evaluator) quantify(t *record.Term) *record.Term {
	items, known := ev.itemsOf(t.Args[0])
	if !known {
		return t
	}
	holds := func(item *record.Term) bool { return item.Value.True() }
	joined := &record.Term{Op: record.And, Args: items}
	switch first := slices.IndexFunc(items, holds); {
	case len(items) == 0:
		t.Value = boolean(false)
		return t
	case t.Name == "all":
		joined.Value = boolean(!slices.ContainsFunc(items, func(item *record.Term) bool { return !holds(item) }))
	case first >= 0:
		joined.Op, joined.Args, joined.Value = record.Or, items[:first+1], boolean(true)
	default:
		joined.Op, joined.Value = record.Or, boolean(false)
	}
	return expanded(t, joined)
}

func (ev *evaluator) fitsList(length float64, x *types.Expr) bool {
	if length > maxListLength {
		ev.fault(x.Span, "this list would have %.0f items, and the limit is %d", length, maxListLength).Hintf("shorten it")
	}
	return length <= maxListLength
}

func (ev *evaluator) join(t *record.Term, x *types.Expr) {
	joined := record.Value{Kind: t.Args[0].Value.Kind}
	parts := t.Args
	if len(parts) == 1 {
		var known bool
		if parts, known = ev.itemsOf(t.Args[0]); !known {
			return
		}
	}
	for _, arg := range parts {
		joined.Items, joined.Text = append(joined.Items, arg.Value.Items...), joined.Text+arg.Value.Text
		if length := len(joined.Items) + len(joined.Text); !ev.fitsList(float64(length), x) {
			return
		}
	}
	ev.spend(len(joined.Items))
	t.Value = joined
}

// constant makes a nameless step of a value.
func (ev *evaluator) constant(x *types.Expr, v record.Value) *record.Step {
	return ev.step(x.Span, func() *record.Term { return &record.Term{Value: v} })
}

func (ev *evaluator) count(t *record.Term, x *types.Expr) {
	from, to := t.Args[0].Value, t.Args[1].Value
	if !arith.IsWhole(ev.pinned(from)) || !arith.IsWhole(ev.pinned(to)) {
		ev.fault(x.Span, "a count runs between whole numbers, not from %s to %s", from, to).Hintf("use `round_up` or `round_down`")
		return
	}
	length := math.Round(to.SI) - math.Round(from.SI) + 1
	if !ev.fitsList(length, x) {
		return
	}
	t.Value = record.Value{Kind: record.List}
	for i := 0.0; i < length; i++ {
		t.Value.Items = append(t.Value.Items, ev.constant(x, plain(math.Round(from.SI)+i)))
	}
}

func (ev *evaluator) series(t *record.Term, x *types.Expr) {
	from, to, step := t.Args[0].Value, t.Args[1].Value, t.Args[2].Value
	if ev.pinned(step) <= 0 {
		ev.fault(x.Span, "a series cannot go in steps of %s", step).Hintf("give a step above zero")
		return
	}
	length := arith.Apply("round_down", arith.Apply("add", ev.pinned(to), -ev.pinned(from))/step.SI) + 1
	if math.IsNaN(length) {
		length = math.MaxInt32
	}
	if !ev.fitsList(length, x) {
		return
	}
	t.Value = record.Value{Kind: record.List}
	for i := 0.0; i < length; i++ {
		item := record.Value{Kind: record.Number, SI: arith.Apply("add", from.SI, i*step.SI), Unit: to.Unit}
		t.Value.Items = append(t.Value.Items, ev.constant(x, item))
	}
}

func (ev *evaluator) roundToSeries(t *record.Term, x *types.Expr) {
	items, known := ev.itemsOf(t.Args[1])
	if !known {
		return
	}
	wanted, side, word := t.Args[0].Value, 1, "above"
	if x.Name == "round_down" {
		side, word = -1, "below"
	}
	for _, item := range items {
		if side*ev.order(item.Value, wanted) >= 0 && (t.Value.Kind == record.Unknown || side*ev.order(item.Value, t.Value) < 0) {
			t.Value = item.Value
		}
	}
	if t.Value.Kind == record.Unknown {
		ev.fault(x.Span, "the series has nothing at or %s %s: it holds %s", word, wanted, t.Args[1].Value).Hintf("extend the series, or change the design")
	}
}

func (ev *evaluator) split(t *record.Term, x *types.Expr) {
	t.Value = record.Value{Kind: record.List}
	for piece := range strings.SplitSeq(t.Args[0].Value.Text, t.Args[1].Value.Text) {
		t.Value.Items = append(t.Value.Items, ev.constant(x, record.Value{Kind: record.Text, Text: strings.TrimSpace(piece)}))
	}
}

func (ev *evaluator) readNumber(t *record.Term, x *types.Expr) {
	text := strings.TrimSpace(t.Args[0].Value.Text)
	n, err := strconv.ParseFloat(text, 64)
	if err != nil || strings.Trim(text, "0123456789.-") != "" || !arith.Sound(n) {
		ev.fault(x.Span, "%q is not a number", text).Hintf("write digits, with a point for decimals")
		return
	}
	*t = record.Term{Value: plain(n)}
}

var (
	squareMillimetre = unit.Named("mm2")
	areaPerMetre     = unit.Named("mm2/m")
)

func operation(name string, args ...*record.Term) *record.Term {
	return &record.Term{Op: record.Arith, Name: name, Args: args}
}

// bars makes the record of bar notation: count, diameter, spacing if there is one, and area.
func (ev *evaluator) bars(t *record.Term, x *types.Expr) {
	count := t.Args[0].Value
	if !arith.IsWhole(ev.pinned(count)) || slices.ContainsFunc(t.Args, func(arg *record.Term) bool { return ev.sign(arg.Value) <= 0 }) {
		ev.fault(x.Span, "bars need a whole count, and sizes above zero, but have %s", record.Value{Kind: record.List, Items: stepsOf(t.Args)}).
			Hintf("use `round_up` for a computed count")
		return
	}
	if len(t.Args) > 2 && ev.exactOrder(t.Args[2].Value, t.Args[1].Value) < 0 {
		ev.fault(x.Span, "bars of %s cannot stand %s apart", t.Args[1].Value, t.Args[2].Value).Hintf("check the unit of the spacing")
		return
	}
	read := slices.Clone(ev.needs[ev.reading:])
	field := func(name string, compute func() *record.Term) {
		s := ev.step(x.Span, func() *record.Term {
			ev.needs = append(ev.needs, read...)
			return compute()
		})
		s.Symbol = name
		t.Value.Items = append(t.Value.Items, s)
	}
	t.Value = record.Value{Kind: record.Bars}
	for i, arg := range t.Args {
		field([]string{"count", "diameter", "spacing"}[i], func() *record.Term { return &record.Term{Value: arg.Value} })
	}
	field("area", func() *record.Term { return ev.barArea(t.Value.Items, x) })
}

func (ev *evaluator) barArea(fields []*record.Step, x *types.Expr) *record.Term {
	number := func(n float64) *record.Term { return &record.Term{Value: plain(n)} }
	section := &record.Term{Op: record.Pi, Value: plain(math.Pi)}
	if fields[0].Value.SI != 1 {
		section = operation("*", fields[0].Term, section)
	}
	divisor, u := number(4), squareMillimetre
	if len(fields) > 2 {
		divisor, u = operation("*", divisor, fields[2].Term), areaPerMetre
	}
	area := ev.computeIn(operation("/", operation("*", section, operation("^", fields[1].Term, number(2))), divisor), x, u.Dim)
	area.Value = area.Value.In(u)
	return area
}

func stepsOf(terms []*record.Term) []*record.Step {
	steps := make([]*record.Step, len(terms))
	for i, t := range terms {
		steps[i] = &record.Step{Value: t.Value}
	}
	return steps
}
