package eval

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edif/lang/record"
	"edif/lang/types"
)

func (ev *evaluator) markdown(s *types.Markdown) {
	isUsersValue := func(p types.Part) bool { return p.Value != nil && !p.Span.File.Library }
	if ev.trials > 0 || ev.Brief && !slices.ContainsFunc(s.Parts, isUsersValue) {
		return
	}
	m, display := &record.Markdown{Level: s.Level, Label: s.Label}, ev.display
	if ev.emit(m); ev.Origins && !s.Parts[0].Span.File.Library {
		ev.record.Prose = append(ev.record.Prose, m)
	}
	ev.prose = append(ev.prose, func() {
		atEnd := ev.display
		ev.display = display
		for _, p := range s.Parts {
			m.Parts = append(m.Parts, ev.prosePart(p))
		}
		ev.display = atEnd
	})
}

func (ev *evaluator) prosePart(p types.Part) record.Part {
	part := record.Part{Text: p.Text, Math: p.Math, Display: p.Display, Refers: p.Refers, Image: p.Image, Span: p.Span}
	if p.Refers && ev.record.Referred == nil {
		ev.record.Referred = map[*record.Step]bool{}
	}
	if p.Value == nil {
		return part
	}
	if p.Refers {
		part.Text, part.Step = p.Value.Span.Text(), ev.stepOf(p.Value, ev.path("text")).Term.Step
		ev.record.Referred[part.Step] = true
		return part
	}
	value := ev.stepOf(p.Value, ev.path("text"))
	ev.name(value, naming{to: p.To, keep: p.To != nil || value.Term.Op == record.Ref})
	ev.aside(p.Value, &record.Term{Op: value.Term.Op, Value: value.Value})
	part.Value = &value.Value
	return part
}

func (ev *evaluator) cite(s *types.Cite) {
	ev.block.Cites = append(ev.block.Cites, record.Cite{Source: s.Source, Article: s.Article})
	if s.Standard != nil && ev.trials == 0 && !slices.Contains(ev.record.Standards, s.Standard) {
		ev.record.Standards = append(ev.record.Standards, s.Standard)
	}
}

// note adds a caveat to the memo's first page, and reports whether it is new.
func (ev *evaluator) note(caveat *record.Caveat) bool {
	if ev.trials > 0 || slices.ContainsFunc(ev.record.Caveats, func(c *record.Caveat) bool { return *c == *caveat }) {
		return false
	}
	ev.record.Caveats = append(ev.record.Caveats, caveat)
	return true
}

// message spells a text with its values, to four digits.
func (ev *evaluator) message(parts []types.Part) string {
	var text strings.Builder
	var spell func(v record.Value) string
	spell = func(v record.Value) string {
		switch v.Kind {
		case record.Text:
			return v.Text
		case record.List:
			items := make([]string, len(v.Items))
			for i, item := range v.Items {
				items[i] = spell(item.Value)
			}
			return strings.Join(items, "; ")
		case record.Number:
			v.Text = cmp.Or(v.Text, strconv.FormatFloat(v.Rounded(4), 'f', -1, 64))
		}
		if ev.record.Project.Lang == "es" {
			return strings.ReplaceAll(v.String(), ".", ",")
		}
		return v.String()
	}
	for _, p := range parts {
		if text.WriteString(p.Text); p.Value != nil {
			value := ev.stepOf(p.Value, ev.path("text")).Value
			if p.To != nil {
				value = value.In(p.To)
			}
			text.WriteString(spell(value))
		}
	}
	return text.String()
}

func (ev *evaluator) caveat(s *types.Caveat) {
	caveat, prefix := &record.Caveat{Message: ev.message(s.Message)}, ""
	if s.Unconfirmed {
		caveat.Kind, prefix = record.Unconfirmed, "unconfirmed: "
	}
	if ev.emit(caveat); ev.note(caveat) {
		ev.diags.Warnf(ev.userSpan(s.Span), "%s%s", prefix, caveat.Message)
	}
}

// refuse ends the run, unless its cause is a broken range or only a solver's trial.
func (ev *evaluator) refuse(s *types.Refuse) {
	ev.need(ev.control)
	message, faults := ev.message(s.Message), len(ev.ranges.faults)
	if d := ev.fault(s.Span, "%s", message); len(ev.ranges.faults) > faults {
		panic(halt{d})
	}
}
