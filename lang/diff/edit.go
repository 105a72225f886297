package diff

import (
	"cmp"
	"slices"

	"edif/lang/record"
	"edif/lang/source"
)

// IsInput reports whether the edit is of a value written out, and not of a formula.
func (e *Edit) IsInput() bool {
	written := func(s *record.Step) bool {
		return s == nil || s.Origin.Formula.Op == record.Literal || s.Value.Kind == record.Bars && len(s.Needs) == 0
	}
	return written(e.Old) && written(e.New)
}

// compareFormulas matches what the author wrote. Several things may share a key, as a check's verifications
// do; those that mean the same are matched first, whatever their order.
func (c *comparison) compareFormulas() {
	unmatched := map[string][]*record.Step{}
	for _, s := range c.Old.Written {
		key := c.renames.path(s.Origin.Key)
		unmatched[key] = append(unmatched[key], s)
	}
	take := func(s *record.Step, fits func(before *record.Step) bool) *record.Step {
		key := s.Origin.Key
		i := slices.IndexFunc(unmatched[key], fits)
		if i < 0 {
			return nil
		}
		before := unmatched[key][i]
		unmatched[key] = slices.Delete(unmatched[key], i, i+1)
		c.partner[before], c.partner[s] = s, before
		return before
	}
	var differing []*record.Step
	for _, s := range c.New.Written {
		if take(s, func(before *record.Step) bool { return c.renames.meaning(before.Origin.Meaning) == s.Origin.Meaning }) == nil {
			differing = append(differing, s)
		}
	}
	// One edit in a clause or a loop is met once for each time that it ran.
	seen := map[[2]source.Span]*Edit{}
	note := func(name string, before, after *record.Step) {
		var where [2]source.Span
		for i, s := range []*record.Step{before, after} {
			if s != nil {
				where[i] = s.Origin.Span
			}
		}
		if seen[where] == nil {
			seen[where] = &Edit{name, before, after}
			c.Edits = append(c.Edits, seen[where])
		}
		c.edits[before], c.edits[after] = seen[where], seen[where]
	}
	// A line that ran on both sides, once more on one of them, is not the author's edit.
	ranOnBoth := map[source.Span]bool{}
	for s := range c.partner {
		if s.Origin != nil {
			ranOnBoth[s.Origin.Span] = true
		}
	}
	for _, s := range differing {
		if before := take(s, func(*record.Step) bool { return true }); before != nil || !ranOnBoth[s.Origin.Span] {
			note(s.Origin.Key, before, s)
		}
	}
	for _, s := range c.Old.Written {
		if key := c.renames.path(s.Origin.Key); slices.Contains(unmatched[key], s) && !ranOnBoth[s.Origin.Span] {
			note(key, s, nil)
		}
	}
}

// Step returns the edit's new step, or its old one if it was removed.
func (e *Edit) Step() *record.Step { return cmp.Or(e.New, e.Old) }

// Typed returns both sides as the author wrote them, with as much more as it takes to tell them apart.
func (e *Edit) Typed() (before, after string) {
	before, after = e.Old.Typed(), e.New.Typed()
	switch isBare := func(s *record.Step) bool { return s.Value.Kind == record.Number && s.Typed() == s.Value.Text }; {
	case isBare(e.Old) && isBare(e.New): // a table's cell, whose unit is its column's
		return e.Old.Value.String(), e.New.Value.String()
	case before != after:
		return before, after
	case e.Old.Term.Name != e.New.Term.Name: // the module that they call
		return before + " (" + e.Old.Term.Name + ")", after + " (" + e.New.Term.Name + ")"
	}
	return e.Old.Origin.Span.WholeLine(), e.New.Origin.Span.WholeLine()
}
