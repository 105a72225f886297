package eval

import (
	"math"
	"slices"
	"strings"

	"edif/lang/arith"
	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/tape"
	"edif/lang/types"
)

func (ev *evaluator) runCheck(s *types.Check) {
	id := ev.path(s.Var.Name)
	c := &record.Check{ID: id, Title: s.Title, Context: ev.context, Span: s.Var.Span, Site: ev.userSpan(s.Var.Span), Empty: true}
	c.Status = record.Pass
	ev.emit(c)
	result := ev.step(s.Var.Span, func() *record.Term {
		c.ID, ev.record.Checks = ev.unique(id), append(ev.record.Checks, c)
		broken := false
		ev.within(&c.Block, func() {
			ev.check, ev.prefix, ev.suffix = c, c.ID+".", ""
			ev.withinRange(func() {
				ev.statements(s.Body)
				broken = ev.ranges.broken
			})
		})
		for _, inner := range c.Checks {
			c.Needs, c.Conditions = append(c.Needs, inner.Needs...), append(c.Conditions, inner.Conditions...)
			ev.include(c, inner.Verdict)
		}
		if c.Empty && ev.trials == 0 && !broken {
			ev.diags.Warnf(c.Site, "the check `%s` verified nothing, so it cannot pass", c.ID).
				Hintf("its list is empty or its condition false; put the whole check under the `if` or `for`")
		}
		if c.Empty || c.Invalid || broken {
			invalidate(c)
		}
		fields := ev.fieldsOf(s.Fields, &record.Block{Checks: []*record.Check{c}})
		return &record.Term{Op: record.Worked, Value: fields}
	})
	result.Name, result.Symbol = c.ID, s.Var.Name
	ev.slots[s.Var.Slot] = result
}

// emptyCheck adds a check that verified nothing.
func (ev *evaluator) emptyCheck(id, title string, at source.Span) {
	c := &record.Check{ID: ev.unique(id), Title: title, Context: ev.context, Span: at, Site: ev.userSpan(at), Empty: true}
	c.Status = record.Invalid
	ev.emit(c)
	ev.record.Checks = append(ev.record.Checks, c)
}

// include folds one more verdict into a check's.
func (ev *evaluator) include(c *record.Check, v record.Verdict) {
	if c.Empty {
		c.Verdict, c.Empty = v, false
		return
	}
	c.Verdict = ev.worse(c.Verdict, v)
}

// worse returns the verdict of two conditions that must both hold.
func (ev *evaluator) worse(a, b record.Verdict) record.Verdict {
	if a.Status == record.Invalid || b.Status == record.Invalid {
		return record.Verdict{Status: record.Invalid}
	}
	if a.Status != b.Status {
		// Only the failing side rates a failure: 0.4 beside "fails" would mislead.
		if a.Status == record.Fail {
			return a
		}
		return b
	}
	return ev.rerated(a, b, slices.Max)
}

// rerated returns a with the utilisation that pick takes from its own and b's, or with the only one that there is.
func (ev *evaluator) rerated(a, b record.Verdict, pick tape.Func) record.Verdict {
	switch {
	case a.Rated && b.Rated:
		a.Utilisation, a.Register = ev.derive(pick, record.Value{SI: a.Utilisation, Register: a.Register}, record.Value{SI: b.Utilisation, Register: b.Register})
	case b.Rated:
		a.Utilisation, a.Register, a.Rated = b.Utilisation, b.Register, true
	}
	return a
}

func (ev *evaluator) verify(s *types.Verify) {
	outer := ev.target
	ev.target = ev.path("verify")
	condition := ev.written(ev.target, s.Condition.Span, func() *record.Term { return ev.everyCondition(s.Condition) }, s.Condition)
	ev.target = outer
	v := &record.Verify{Condition: condition.Term, Step: condition, About: s.About, Verdict: ev.judge(condition.Term)}
	if condition.Invalid || condition.Value.Kind == record.Unknown {
		v.Verdict = record.Verdict{Status: record.Invalid}
	}
	ev.emit(v)
	condition.About = s.About
	ev.check.Needs, ev.check.Conditions = append(ev.check.Needs, condition), append(ev.check.Conditions, v)
	ev.include(ev.check, v.Verdict)
}

// everyCondition works both sides of an `and` even if the first fails, so that the worse one gives the utilisation.
func (ev *evaluator) everyCondition(x *types.Expr) *record.Term {
	if x.Op != types.OpAnd {
		return ev.expr(x)
	}
	first := ev.everyCondition(x.Args[0])
	t := &record.Term{Op: record.And, Args: []*record.Term{first}, Value: first.Value}
	if first.Value.True() {
		second := ev.everyCondition(x.Args[1])
		t.Args, t.Value = append(t.Args, second), second.Value
		return t
	}
	ev.muted++ // the first side may be there to guard the second
	if second := ev.everyCondition(x.Args[1]); second.Value.Kind != record.Unknown {
		t.Args = append(t.Args, second)
	}
	ev.muted--
	return t
}

func statusOf(holds bool) record.Verdict {
	if holds {
		return record.Verdict{Status: record.Pass}
	}
	return record.Verdict{Status: record.Fail}
}

// judge gives a condition its verdict, with the utilisation of its governing inequality.
func (ev *evaluator) judge(t *record.Term) record.Verdict {
	v := statusOf(t.Value.True())
	if t.Value.Kind != record.Bool {
		return v
	}
	switch t.Op {
	case record.Compare:
		v = statusOf(true)
		for i, relation := range strings.Fields(t.Name) {
			v = ev.worse(v, ev.judgeRelation(t.Args[i].Value, relation, t.Args[i+1].Value))
		}
	case record.And:
		v = statusOf(true)
		for _, arg := range t.Args {
			v = ev.worse(v, ev.judge(arg))
		}
	case record.Or:
		// It stops at the first side that holds; if none does, the nearest miss rates it.
		v = ev.judge(t.Args[len(t.Args)-1])
		for _, arg := range t.Args[:len(t.Args)-1] {
			if v.Status == record.Fail {
				v = ev.rerated(v, ev.judge(arg), slices.Min)
			}
		}
	case record.If, record.Expand:
		return ev.judge(t.Args[1])
	case record.Ref:
		if _, known := ev.judged[t.Step]; !known {
			ev.judged[t.Step] = ev.judge(t.Step.Term)
		}
		return ev.judged[t.Step]
	}
	return v
}

func (ev *evaluator) judgeRelation(left record.Value, relation string, right record.Value) record.Verdict {
	v := statusOf(arith.Holds(relation, ev.order(left, right)))
	demand, capacity := left, right
	switch relation {
	case "==", "!=":
		return v
	case ">", ">=":
		demand, capacity = capacity, demand
	}
	if ratio, register := ev.derive(utilisation, demand, capacity); arith.Sound(ratio) {
		v.Utilisation, v.Register, v.Rated = ratio, register, true
	}
	return v
}

// utilisation rates a demand against a capacity. It is NaN where that has no meaning.
func utilisation(sides []float64) float64 {
	switch demand, capacity := sides[0], sides[1]; {
	case capacity == 0 || capacity < 0 && demand >= 0:
		return math.NaN()
	case arith.Compare(demand, capacity) == 0:
		return 1
	case capacity > 0:
		return max(demand, 0) / capacity
	default: // both are compressions, say: the magnitudes run the other way
		return capacity / demand
	}
}

func (ev *evaluator) passes(t *record.Term) {
	checks := t.Args[0].Value.Block.Checks
	for _, c := range checks {
		ev.needs = append(ev.needs, c.Needs...)
	}
	t.Value = boolean(len(checks) > 0 && !slices.ContainsFunc(checks, func(c *record.Check) bool { return c.Status != record.Pass }))
}
