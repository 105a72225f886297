package diff

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"edif/lang/record"
)

var position = regexp.MustCompile(`\[\d+]`)

// labelOf names a check by the labels of the passes around it, in place of their positions.
func labelOf(check *record.Check, rs renames) string {
	return position.ReplaceAllString(rs.path(check.Key()), "[]") + "\x00" + strings.Join(check.Context, "\x00")
}

func labelled(r *record.Record, rs renames) map[string]int {
	counts := map[string]int{}
	for _, check := range r.Governing() {
		counts[labelOf(check, rs)]++
	}
	return counts
}

func (c *comparison) compareChecks() {
	// A check in a loop goes by its row's label where it can, so that sorting a table again changes no verdict.
	oldLabels, newLabels := labelled(c.Old, c.renames), labelled(c.New, nil)
	keyOf := func(rs renames) func(*record.Check) string {
		return func(check *record.Check) string {
			if label := labelOf(check, rs); oldLabels[label] == 1 && newLabels[label] == 1 {
				return label
			}
			return rs.path(check.Key())
		}
	}
	pair(c.Old.Governing(), c.New.Governing(), keyOf(c.renames), keyOf(nil), func(_ string, before, after *record.Check) {
		id := cmp.Or(after, before).Key()
		if after == nil {
			id = c.renames.path(id)
		}
		check := Check{ID: id, Old: before, New: after}
		if before != nil && after != nil {
			if before.Title != after.Title {
				c.Texts = append(c.Texts, Text{Subject: id, Old: before.Title, New: after.Title})
			}
			if before.Status == after.Status && before.Rated == after.Rated && math.Abs(relative(before.Utilisation, after.Utilisation)) <= c.Threshold {
				return
			}
			check.Causes = c.causes(before, after)
		}
		c.Checks = append(c.Checks, check)
	})
	rank := func(check Check) int {
		return slices.Index([]bool{check.VerdictChanged() && check.Regressed(), check.VerdictChanged(), check.Old != nil && check.New != nil, true}, true)
	}
	slices.SortStableFunc(c.Checks, func(a, b Check) int { return rank(a) - rank(b) })
}

// causes walks back from what governs a check, on both sides, through the steps whose values changed, and returns the edits that it meets.
func (c *comparison) causes(before, after *record.Check) []*Edit {
	found, seen := map[*Edit]bool{}, map[*record.Step]bool{}
	var walk func(s *record.Step, isCondition bool)
	walk = func(s *record.Step, isCondition bool) {
		if s == nil || seen[s] {
			return
		}
		seen[s] = true
		// A condition may hold on both sides and still have moved, which shows in the utilisation.
		moves := isCondition || s.Value.Kind == record.Bool && s.Name != "" && !s.Input && !s.Param
		if other := c.partner[s]; other != nil && !moves && same(s.Value, other.Value) && s.Invalid == other.Invalid {
			return
		}
		if e := c.edits[s]; e != nil {
			found[e] = true
		}
		idle := c.idleOperands(s, s.Span.File != nil && slices.Contains(c.Old.Sources, s.Span.File))
		for _, need := range s.Needs {
			if !idle[need] {
				walk(need, false)
			}
		}
	}
	for side, check := range map[*record.Record]*record.Check{c.Old: before, c.New: after} {
		for _, v := range check.Conditions {
			if v.Verdict == check.Verdict {
				walk(v.Step, true)
				walk(c.partner[v.Step], true)
			}
		}
		for _, breach := range side.Breaches {
			if check.Status == record.Invalid {
				walk(breach.Step, true)
			}
		}
	}
	for _, check := range []*record.Check{before, after} {
		for _, s := range check.Needs { // what chose which conditions ran
			if !slices.ContainsFunc(check.Conditions, func(v *record.Verify) bool { return v.Step == s }) {
				walk(s, false)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(c.Edits), func(e *Edit) bool { return !found[e] })
}

// idleOperands returns those that a step read but that have no part in its change: the losers
// of a min or a max, and on the old side, the operands of a branch that the new side no longer takes.
func (c *comparison) idleOperands(s *record.Step, isOld bool) map[*record.Step]bool {
	idle := map[*record.Step]bool{}
	var visit func(t *record.Term, counts bool)
	visit = func(t *record.Term, counts bool) {
		if was, seen := idle[t.Step]; t.Op == record.Ref {
			idle[t.Step] = !counts && (was || !seen)
		}
		isExtreme := t.Op == record.Arith && (t.Name == "min" || t.Name == "max")
		for _, arg := range t.Args {
			visit(arg, counts && (!isExtreme || !losesTo(arg, t.Args, t.Name)))
		}
	}
	if other := c.partner[s]; isOld && other != nil && isBranch(s.Term) && isBranch(other.Term) && s.Term.Args[0].Value.True() != other.Term.Args[0].Value.True() {
		visit(s.Term.Args[0], true)
		visit(s.Term.Args[1], false)
	} else if s.Term != nil {
		visit(s.Term, true)
	}
	return idle
}

func isBranch(t *record.Term) bool { return t != nil && t.Op == record.If && len(t.Args) == 2 }

// losesTo is false where an operand's value was not kept, so that a doubt names one cause too many, never one too few.
func losesTo(arg *record.Term, rivals []*record.Term, extreme string) bool {
	return arg.Value.Kind == record.Number && slices.ContainsFunc(rivals, func(rival *record.Term) bool {
		return rival.Value.Kind == record.Number && rival.Value.SI != arg.Value.SI && (rival.Value.SI > arg.Value.SI) == (extreme == "max")
	})
}
