// Package diff finds what changed between two runs of a design, and which edits caused it.
//
// It compares records, not text. Values are matched by their paths and formulas by what they
// mean, so layout, comments, the order of statements and the units written make no difference.
package diff

import (
	"cmp"
	"math"
	"slices"

	"edif/lang/record"
)

// A Diff is what differs between two records. In each pair, a side that lacks the thing is nil.
type Diff struct {
	Old, New *record.Record
	Checks   []Check // those whose verdict changed come first
	Edits    []*Edit
	Values   []Value // every named value that differs
	Renames  []Rename
	Texts    []Text
	// Threshold is the relative change up to which differences were left out.
	Threshold float64
}

// A Check is one that was added or removed, or whose verdict or utilisation changed.
type Check struct {
	ID       string
	Old, New *record.Check
	Causes   []*Edit
}

// An Edit is an input or a formula that the author changed, added or removed.
type Edit struct {
	Name     string
	Old, New *record.Step
}

// A Value is a result that differs.
type Value struct {
	Name     string
	Old, New *record.Step
}

// A Rename is a name changed with nothing else.
type Rename struct{ Old, New string }

// A Text is prose, a description or a setting that differs. A side that lacks it is "".
type Text struct {
	Subject, Old, New string
	Prose             *record.Markdown // the new one, if it is prose
	fails             bool
}

// VerdictChanged reports whether the check is on both sides, with different verdicts.
func (c Check) VerdictChanged() bool {
	return c.Old != nil && c.New != nil && c.Old.Status != c.New.Status
}

// Regressed reports whether the check was removed, or does not pass now and was not failing before.
func (c Check) Regressed() bool {
	return c.New == nil || c.New.Status != record.Pass && (c.Old == nil || c.Old.Status == record.Pass)
}

// Empty reports whether there is no difference.
func (d *Diff) Empty() bool {
	return len(d.Checks)+len(d.Edits)+len(d.Values)+len(d.Renames)+len(d.Texts) == 0
}

// Regressed reports whether the text tells of a claim that newly differs, or of a range that is newly broken.
func (t Text) Regressed() bool { return t.fails }

// Regressed reports whether any check, claim or range has.
func (d *Diff) Regressed() bool {
	return slices.ContainsFunc(d.Checks, Check.Regressed) || slices.ContainsFunc(d.Texts, Text.Regressed)
}

// noise is the relative change below which two results are the same one, reached by other units or a solver's other path.
const noise = 1e-9

func relative(before, after float64) float64 {
	if math.Abs(after-before) <= noise*max(math.Abs(before), math.Abs(after)) {
		return 0
	}
	return (after - before) / math.Abs(before) // infinite from zero
}

// Change returns the relative change from one step's number to another's. ok is false if there is no such ratio.
func Change(before, after *record.Step) (change float64, ok bool) {
	if before == nil || after == nil || !sameDimension(before.Value, after.Value) {
		return 0, false
	}
	change = relative(before.Value.SI, after.Value.SI)
	return change, !math.IsInf(change, 0)
}

func sameDimension(a, b record.Value) bool {
	return a.Kind == record.Number && b.Kind == record.Number && a.Unit.Dim == b.Unit.Dim
}

// same reports whether two values are equal. Records of clauses count as different: their fields are compared on their own.
func same(a, b record.Value) bool {
	switch {
	case a.Kind == record.Number:
		return sameDimension(a, b) && relative(a.SI, b.SI) == 0
	case a.Kind != b.Kind || a.Block != nil || a.Kind == record.None:
		return false
	}
	return a.SI == b.SI && a.Text == b.Text && slices.EqualFunc(a.Items, b.Items, func(x, y *record.Step) bool { return same(x.Value, y.Value) })
}

type comparison struct {
	*Diff
	renames renames
	partner map[*record.Step]*record.Step // both ways
	edits   map[*record.Step]*Edit
}

// Compare compares two records, run with origins. Either may be nil, for a file that is new or deleted.
// Relative changes up to threshold are left out, but never a changed verdict nor the edits that caused one.
func Compare(before, after *record.Record, threshold float64) *Diff {
	c := &comparison{
		Diff:    &Diff{Old: cmp.Or(before, &record.Record{}), New: cmp.Or(after, &record.Record{}), Threshold: threshold},
		partner: map[*record.Step]*record.Step{}, edits: map[*record.Step]*Edit{},
	}
	c.findRenames()
	c.compareValues()
	c.compareFormulas()
	c.compareChecks()
	c.compareNotices()
	c.compareTexts()
	c.Edits = slices.DeleteFunc(c.Edits, func(e *Edit) bool {
		causes := func(check Check) bool { return slices.Contains(check.Causes, e) }
		if !e.IsInput() || !c.small(e.Old, e.New) || slices.ContainsFunc(c.Checks, causes) {
			return false
		}
		// An edit that leaves the number as it was changed something else: a claim's digits, or a load's kind.
		return e.Old.Value.SI != e.New.Value.SI && e.Old.Origin.Kind == e.New.Origin.Kind
	})
	return c.Diff
}

func (c *comparison) small(before, after *record.Step) bool {
	change, ok := Change(before, after)
	return ok && math.Abs(change) <= c.Threshold*(1+noise)
}

// pair matches the things of two lists by key, in the order of the new one and then what only the old one has.
func pair[T any](before, after []*T, oldKey, newKey func(*T) string, each func(key string, before, after *T)) {
	unmatched := map[string]*T{}
	for _, x := range before {
		unmatched[oldKey(x)] = x
	}
	for _, y := range after {
		each(newKey(y), unmatched[newKey(y)], y)
		delete(unmatched, newKey(y))
	}
	for _, x := range before {
		if unmatched[oldKey(x)] == x {
			each(oldKey(x), x, nil)
		}
	}
}

func (c *comparison) compareValues() {
	name := func(s *record.Step) string { return s.Name }
	oldName := func(s *record.Step) string { return c.renames.path(s.Name) }
	pair(c.Old.Values, c.New.Values, oldName, name, func(name string, before, after *record.Step) {
		s := cmp.Or(after, before)
		if before != nil && after != nil {
			c.partner[before], c.partner[after] = after, before
		}
		switch {
		case s.Aside || s.IsNumbered() || s.Value.Kind == record.List || s.Value.Kind == record.Fields: // its items speak for it
		case before != nil && after != nil && (same(before.Value, after.Value) || c.small(before, after) || before.Value.Kind == record.Unknown && after.Value.Kind == record.Unknown):
		default:
			c.Values = append(c.Values, Value{name, before, after})
		}
	})
}
