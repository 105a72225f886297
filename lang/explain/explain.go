// Package explain traces a value or a check back to the inputs, and measures how much each of them moves it.
package explain

import (
	"cmp"
	"math"
	"slices"

	"edif/lang"
	"edif/lang/record"
)

// Nudge is the share by which each input is raised to measure its effect.
const Nudge = 0.01

// maxNudged bounds the runs that one explanation makes.
const maxNudged = 300

// An Explanation is how a value or a check came about.
type Explanation struct {
	Name    string
	Step    *record.Step // one of these two
	Check   *record.Check
	Effects []Effect // the greatest first
	Skipped int      // inputs beyond maxNudged
}

// An Effect is what raising one input does.
type Effect struct {
	Input *record.Step
	// Change is relative, or if the result is zero, how far it moves in SI. It has no meaning unless Measured.
	Change   float64
	Measured bool
}

// nudged runs the design with one named value multiplied by a factor. It gives nil if that is an error.
func nudged(run lang.Runner, name string, factor float64) *record.Record {
	r, _ := run(func(path string, v record.Value) record.Value {
		if path == name {
			v.SI, v.Text = v.SI*factor, ""
		}
		return v
	}, nil)
	return r
}

func find(r *record.Record, name string) (*record.Step, *record.Check) {
	for _, c := range r.Checks {
		if c.ID == name {
			return nil, c
		}
	}
	for _, s := range r.Values {
		if s.Name == name {
			return s, nil
		}
	}
	return nil, nil
}

// measure returns a value's number or a check's utilisation.
func measure(r *record.Record, name string) (x float64, ok bool) {
	if r == nil {
		return 0, false
	}
	s, c := find(r, name)
	if c != nil {
		return c.Utilisation, c.Rated
	}
	if s != nil {
		return s.Value.SI, s.Value.Kind == record.Number
	}
	return 0, false
}

// Explain explains a name of a record that was run with origins.
func Explain(r *record.Record, name string, run lang.Runner) (*Explanation, error) {
	e := &Explanation{Name: name}
	if e.Step, e.Check = find(r, name); e.Step == nil && e.Check == nil {
		return nil, notFound(r, name)
	}
	base, ok := measure(r, name)
	if !ok {
		return e, nil
	}
	inputs := inputsOf(e.Roots())
	e.Skipped = max(0, len(inputs)-maxNudged)
	for _, input := range inputs[:len(inputs)-e.Skipped] {
		effect := Effect{Input: input}
		for _, sign := range []float64{1, -1} { // at the end of a range, it can only go the other way
			if x, ok := measure(nudged(run, input.Name, 1+sign*Nudge), name); ok {
				effect.Change, effect.Measured = sign*(x-base)/cmp.Or(math.Abs(base), 1), true
				break
			}
		}
		e.Effects = append(e.Effects, effect)
	}
	size := func(effect Effect) float64 { return math.Round(math.Abs(effect.Change) * 1e9) }
	slices.SortStableFunc(e.Effects, func(a, b Effect) int { return cmp.Compare(size(b), size(a)) })
	return e, nil
}

func notFound(r *record.Record, name string) error {
	var names []string
	for _, c := range r.Checks {
		names = append(names, c.ID)
	}
	for _, s := range r.Values {
		names = append(names, s.Name)
	}
	return record.NoSuchName(name, names)
}

// Roots returns the steps that the explanation starts from: the value, or the conditions that govern the check.
func (e *Explanation) Roots() []*record.Step {
	if e.Check == nil {
		return []*record.Step{e.Step}
	}
	var roots []*record.Step
	for _, v := range e.Check.Conditions {
		if v.Verdict == e.Check.Verdict || len(e.Check.Conditions) <= 3 {
			roots = append(roots, v.Step)
		}
	}
	return roots
}

// isInput reports whether a step is a number that the user wrote out: on its own, or as an item, a cell or an argument.
func isInput(s *record.Step) bool {
	written := s.Origin != nil || slices.ContainsFunc(s.Needs, func(item *record.Step) bool { return item.Name == "" && item.Origin != nil })
	return s.Name != "" && s.Value.Kind == record.Number && s.Term.Op == record.Literal && written && !s.Span.File.Library
}

func inputsOf(roots []*record.Step) []*record.Step {
	var inputs []*record.Step
	seen := map[*record.Step]bool{}
	for pending := slices.Clone(roots); len(pending) > 0; {
		s := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[s] {
			continue
		}
		if seen[s], pending = true, append(pending, s.Needs...); isInput(s) && s.Value.SI != 0 {
			inputs = append(inputs, s)
		}
	}
	slices.SortFunc(inputs, func(a, b *record.Step) int { return a.Order - b.Order })
	return inputs
}
