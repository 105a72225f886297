package memo

import (
	"slices"
	"strings"

	"edif/lang/project"
	"edif/lang/record"
	"edif/render/doc"
	"edif/render/formula"
)

// isFormality reports whether a range only asks for a sign or for data that agree, which is not worth a line while it holds.
func isFormality(t *record.Term) bool {
	return !strings.ContainsAny(t.Name, "<>") || len(t.Args) == 2 && slices.ContainsFunc(t.Args, func(side *record.Term) bool {
		return side.Op == record.Literal && side.Value.SI == 0 || side.Op == record.Func
	})
}

// isCallResult reports whether a term prints as a function of its arguments, which in the library are its own bookkeeping.
func isCallResult(t *record.Term) bool { return t.Op == record.Expand && t.Args[0].Op == record.Func }

func (b *builder) require(r *record.Require) {
	if r.Condition.Value.Kind == record.Bool && !r.Condition.Value.True() {
		b.add(&doc.Notice{Tone: doc.Bad, Title: b.words.outOfRange, Items: []doc.Text{b.breach(r)}})
		return
	}
	if b.display.Detail != project.Steps || b.survey.isIdle(r) {
		return
	}
	var text doc.Text
	visit(r.Condition, func(t *record.Term) {
		if t.Op == record.Compare && t.Value.True() && t.Args[0].Value.Kind == record.Number && (!b.inLibrary || !isFormality(t) && !slices.ContainsFunc(t.Args, isCallResult)) {
			text = append(text, doc.Span{Text: "; "}, doc.Span{Math: b.briefComparison(t)})
		}
	})
	const maxRanges = 6 // more come from a list, whose table shows them
	if len(text) == 0 || b.inLibrary && len(text) > 2*maxRanges {
		return
	}
	// Ranges that follow one another share a line.
	if n := len(*b.out); n > 0 {
		if last, ok := (*b.out)[n-1].(*doc.Paragraph); ok && len(last.Text) > 0 && last.Text[0].Text == b.words.validity+" " {
			last.Text = append(last.Text, text...)
			return
		}
	}
	text[0].Text = b.words.validity + " "
	b.add(&doc.Paragraph{Text: text, Small: true})
}

// briefComparison typesets a comparison by its formulas and their values, without substituting numbers.
func (b *builder) briefComparison(t *record.Term) *formula.Node {
	detail := b.display.Detail
	b.display.Detail = withoutNumbers
	defer func() { b.display.Detail = detail }()
	return b.comparison(t)
}

// breach says what a broken range asks, what it found, and which of the user's values led there.
func (b *builder) breach(r *record.Require) doc.Text {
	var text doc.Text
	if r.Clause != "" {
		text = doc.Styled(r.Clause+". ", doc.Bold, doc.Neutral)
	}
	text = append(text, doc.Plain(strings.TrimSuffix(r.About, "."))...)
	p := b.printerFor("", r.Condition)
	if r.About == "" || isNumerical(r.Condition) {
		if r.About != "" {
			text = append(text, doc.Span{Text: ". "})
		}
		text = append(text, doc.Span{Text: b.words.conditions + " "}, doc.Span{Math: p.node(r.Condition)})
		visit(r.Condition, func(t *record.Term) {
			if t.Op == record.Compare && t.Value.Kind == record.Bool && !t.Value.True() {
				text = append(text, doc.Span{Text: "; " + b.words.but + " "}, doc.Span{Math: b.briefComparison(t)})
			}
		})
	}
	const maxInputs = 12
	for i, input := range r.Inputs[:min(len(r.Inputs), maxInputs)] {
		lead := "; "
		if i == 0 {
			lead = ". " + b.words.followsFrom + " "
		}
		value, _ := p.value(input.Value)
		text = append(text, doc.Span{Text: lead}, doc.Span{Math: equated(b.style().symbol(input.Symbol, input.Index), value)})
	}
	return append(text, doc.Span{Text: "."})
}

func onlyFormalities(condition *record.Term) bool {
	only := true
	visit(condition, func(t *record.Term) { only = only && (t.Op != record.Compare || isFormality(t)) })
	return only
}
