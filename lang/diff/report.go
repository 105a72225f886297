package diff

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"edif/lang/record"
	"edif/lang/source"
)

// Edited returns the edits of what stands on both sides.
func (d *Diff) Edited() []*Edit {
	return slices.DeleteFunc(slices.Clone(d.Edits), func(e *Edit) bool { return e.Old == nil || e.New == nil })
}

// AddedAndRemoved returns the other edits, leaving out those that lie inside one of them or inside a check that came or went.
func (d *Diff) AddedAndRemoved() []*Edit {
	outer := map[string]bool{}
	for _, c := range d.Checks {
		outer[c.ID] = c.Old == nil || c.New == nil
	}
	edits := slices.DeleteFunc(slices.Clone(d.Edits), func(e *Edit) bool { return e.Old != nil && e.New != nil })
	for _, e := range edits {
		outer[e.Name] = true
	}
	return slices.DeleteFunc(edits, func(e *Edit) bool {
		for end := range e.Name {
			if (e.Name[end] == '.' || e.Name[end] == '[') && outer[e.Name[:end]] {
				return true
			}
		}
		return false
	})
}

// mostFromClauses is how many results from inside the library's clauses a report lists, unless all are asked for.
const mostFromClauses = 10

// Results returns the values that followed from the edits: the design's own and its totals, and then those of the
// clauses that it calls which moved most. It also says how many it left out.
func (d *Diff) Results(all bool) (shown []Value, omitted int) {
	edited := map[source.Span]bool{}
	for _, e := range d.Edits {
		if e.IsInput() {
			edited[e.Step().Span] = true
		}
	}
	var inner []Value
	for _, v := range d.Values {
		switch s := v.New; {
		case v.Old == nil || s == nil || s.Param || edited[s.Span] || s.Input || s.Term.Op == record.Ref && s.Span.File.Library:
		case all || !s.Span.File.Library || strings.HasPrefix(v.Name, "total."):
			shown = append(shown, v)
		default:
			inner = append(inner, v)
		}
	}
	size := func(v Value) float64 {
		change, _ := Change(v.Old, v.New)
		return math.Round(math.Abs(change) * 1e6)
	}
	slices.SortStableFunc(inner, func(a, b Value) int {
		return cmp.Or(strings.Count(a.Name, ".")-strings.Count(b.Name, "."), cmp.Compare(size(b), size(a)))
	})
	// Of a value that is worked for several cases, the one that moved most stands for the rest.
	listed := map[source.Span]bool{}
	for _, v := range inner {
		if len(listed) < mostFromClauses && !listed[v.New.Span] {
			shown, listed[v.New.Span] = append(shown, v), true
		}
	}
	return shown, len(inner) - len(listed)
}

// Names returns the names of edits.
func Names(edits []*Edit) []string {
	names := []string{}
	for _, e := range edits {
		if !slices.Contains(names, e.Name) {
			names = append(names, e.Name)
		}
	}
	return names
}
