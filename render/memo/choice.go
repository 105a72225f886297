package memo

import (
	"cmp"
	"fmt"
	"slices"

	"edif/lang/project"
	"edif/lang/record"
	"edif/render/doc"
	"edif/render/formula"
)

// maxRejected is how many of the candidates before the one taken are listed.
const maxRejected = 5

// candidate names a candidate: by its text if it is a record that has one, and otherwise by its value.
func (b *builder) candidate(v record.Value, label string) string {
	if v.Kind == record.Fields && slices.ContainsFunc(v.Items, func(s *record.Step) bool { return s.Value.Kind == record.Text }) {
		return label
	}
	return b.style().spell(v)
}

// choice says what was taken and why the one before it was not, and then works the one taken.
func (b *builder) choice(c *record.Choice) {
	w, name := b.words, b.candidate(c.Item.Value, c.Label)
	anchor := b.newAnchor("v")
	b.mark(c.Item, anchor)
	b.panel(&doc.Panel{Title: doc.Plain(cmp.Or(c.Title, w.choice)), Anchor: anchor}, func() {
		taken := doc.Styled(name, doc.Bold, doc.Neutral)
		if c.Item.Value.Kind == record.Number {
			taken = append(doc.Math(b.style().symbol(c.Item.Symbol)), doc.Styled("\u00a0=\u00a0"+name, doc.Bold, doc.Neutral)...)
		}
		if c.Found {
			b.add(&doc.Paragraph{Text: slices.Concat(doc.Plain(w.chosen), taken, doc.Plain("."))})
		} else {
			message := doc.Plain(fmt.Sprintf(w.nonePasses, cmp.Or(c.Title, c.Item.Symbol)) + " ")
			b.add(&doc.Notice{Tone: doc.Bad, Items: []doc.Text{append(message, taken...)}})
		}
		if len(c.Rejected) > 0 && b.display.Detail != project.Summary {
			b.rejected(c.Rejected)
		}
		if c.Item.Value.Kind == record.Fields && c.Item.Value.Block == nil && b.display.Detail != project.Summary {
			b.step(c.Item, "")
		}
	})
	b.entries(c.Body)
}

func (b *builder) rejected(all []record.Rejection) {
	w := b.words
	t := b.newTable(fmt.Sprintf(w.rejected, len(all)))
	t.Columns = []doc.Column{
		header(w.candidate, doc.Left), header(w.check, doc.Left),
		{Header: eta(), Align: doc.Right}, header(w.verdict, doc.Left),
	}
	for _, r := range all[max(0, len(all)-maxRejected):] {
		title, verdict := w.outOfRange, record.Verdict{Status: record.Invalid}
		if r.Breach == nil && r.Check != nil {
			title, verdict = r.Check.FullTitle(), r.Check.Verdict
		}
		// These are no verdicts of the design, so they take no colour.
		t.Rows = append(t.Rows, []doc.Text{
			doc.Plain(b.candidate(r.Item, r.Label)), doc.Plain(title), doc.Plain(b.style().utilisation(verdict)), doc.Plain(w.discarded),
		})
	}
	b.addTable(t)
	last := all[len(all)-1]
	why := fmt.Sprintf(w.lastRejected, b.candidate(last.Item, last.Label))
	if last.Breach != nil {
		b.add(&doc.Paragraph{Text: append(doc.Plain(why+". "), b.breach(last.Breach)...), Small: true})
	} else if last.Check != nil {
		if v := worstVerify(last.Check.Body); v != nil {
			lines := b.facts(v.Condition)
			if len(lines) == 0 { // a condition on the library's options has no numbers to show
				lines = append(lines, formula.Leaf(formula.Words, cmp.Or(v.About, last.Check.FullTitle())))
			}
			b.add(&doc.Equation{Label: doc.Plain(why), Formulas: lines})
		}
	}
}

func worstVerify(body []record.Entry) *record.Verify {
	all := verifications(body)
	if len(all) == 0 {
		return nil
	}
	return slices.MaxFunc(all, func(a, b *record.Verify) int { return cmp.Compare(a.Severity(), b.Severity()) })
}
