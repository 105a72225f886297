package memo

import (
	"slices"

	"edif/lang/record"
	"edif/lang/source"
)

// A survey is what the memo must know of the whole record before it prints any part.
type survey struct {
	needed map[*record.Step]bool // whatever the calculation rests on
	// usedDefaults goes by where each default is declared, since one call's table may stand for another's.
	usedDefaults map[source.Span]bool
	// guards are the ranges of sets of parameters. Any other range uses its operands: it states an assumption about the design.
	guards    map[*record.Require]bool
	unprinted map[*record.Step]*record.Call // the steps of the private calls
}

func surveyOf(r *record.Record) *survey {
	s := &survey{
		needed: map[*record.Step]bool{}, usedDefaults: map[source.Span]bool{},
		guards: map[*record.Require]bool{}, unprinted: map[*record.Step]*record.Call{},
	}
	s.entries(r.Body, nil)
	for step := range r.Referred {
		s.need(step)
	}
	return s
}

// entries surveys a block. private is the call that it belongs to, if that is not printed.
func (s *survey) entries(body []record.Entry, private *record.Call) {
	for _, entry := range body {
		switch e := entry.(type) {
		case *record.Step:
			if s.need(e); private != nil {
				s.unprinted[e] = private
			}
		case *record.Call:
			s.call(e, private != nil || isPrivate(e))
		case *record.Check:
			s.need(e.Needs...)
			s.entries(e.Body, private)
		case *record.Group:
			s.entries(e.Body, private)
		case *record.Branch:
			s.read(e.Condition)
			s.entries(e.Body, private)
		case *record.Choice:
			s.need(e.Item)
			s.entries(e.Body, private)
		case *record.Loop:
			for _, pass := range e.Passes {
				s.need(pass.Item)
				s.entries(pass.Body, private)
			}
		case *record.Solve:
			s.need(e.Root)
			s.read(e.From, e.To, e.Equation)
		case *record.Require:
			if !s.guards[e] {
				s.need(e.Step)
			}
		case *record.Expect:
			s.read(e.Actual, e.Claimed, e.Within)
		case *record.Figure:
			for _, shape := range e.Shapes {
				for _, arg := range shape.Args {
					s.read(arg)
				}
			}
		}
	}
}

func (s *survey) call(c *record.Call, private bool) {
	for _, param := range c.Params {
		if !param.Default {
			s.need(param)
		}
	}
	if c.Library && !c.Invalid && isParameterSet(c) {
		for _, entry := range c.Body {
			if r, ok := entry.(*record.Require); ok {
				s.guards[r] = true
			}
		}
	}
	if private {
		s.entries(c.Body, c)
	} else {
		s.entries(c.Body, nil)
	}
}

func (s *survey) need(steps ...*record.Step) {
	for _, step := range steps {
		if step == nil || s.needed[step] {
			continue
		}
		if s.needed[step] = true; step.Default {
			s.usedDefaults[step.Span] = true
		}
		s.need(step.Needs...)
	}
}

func (s *survey) read(terms ...*record.Term) {
	for _, t := range terms {
		if t != nil {
			visit(t, func(t *record.Term) { s.need(t.Step) })
		}
	}
}

// uses reports whether anything rests on an argument or on a part of it. One that was given always counts.
func (s *survey) uses(param *record.Step) bool {
	return s.needed[param] || param.Default && s.usedDefaults[param.Span] || slices.ContainsFunc(param.Value.Items, s.uses)
}

// isParameterSet reports whether a call only holds constants for other clauses to read.
// One with nothing but ranges is not: it tests the design.
func isParameterSet(c *record.Call) bool {
	constants := 0
	for _, entry := range c.Body {
		switch e := entry.(type) {
		case *record.Step:
			if constants++; e.Term.Op != record.Literal {
				return false
			}
		case *record.Require, *record.Caveat, *record.Markdown:
		default:
			return false
		}
	}
	return constants > 0
}

// isIdle reports whether a range only guards constants that nothing uses.
func (s *survey) isIdle(r *record.Require) bool {
	idle := s.guards[r]
	visit(r.Condition, func(t *record.Term) { idle = idle && (t.Step == nil || !s.uses(t.Step)) })
	return idle
}

// privateOrigin returns the private call, with a title, that worked a step, following it through those that only pass it on.
func (s *survey) privateOrigin(step *record.Step) *record.Call {
	for ; s.unprinted[step] != nil; step = worked(step.Term).Step {
		if call := s.unprinted[step]; call.Title != "" {
			return call
		}
	}
	return nil
}
