package memo

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edif/lang/record"
	"edif/render/doc"
	"edif/render/formula"
)

var tones = map[record.Status]doc.Tone{record.Pass: doc.Good, record.Fail: doc.Bad, record.Invalid: doc.Bad}

func (b *builder) status(s record.Status) doc.Text {
	return doc.Styled(b.words.statuses[s], doc.Bold, tones[s])
}

// eta is the symbol of a utilisation.
func eta() doc.Text { return doc.Styled("η", doc.Italic, doc.Neutral) }

// verdict is "η = 0.74  PASS".
func (b *builder) verdict(v record.Verdict) doc.Text {
	if !v.Rated {
		return b.status(v.Status)
	}
	return slices.Concat(eta(), doc.Plain("\u00a0=\u00a0"+b.style().utilisation(v)+"\u2003"), b.status(v.Status))
}

// checkNumber is shared by a check's runs over combinations.
func (b *builder) checkNumber(c *record.Check) string {
	return "C" + strconv.Itoa(b.checks[cmp.Or(c.GovernedBy, c)])
}

// checkTitle tells apart the checks of two calls of one element by the names that the user gave the calls.
func (b *builder) checkTitle(c *record.Check) string {
	if call, _, inCall := strings.Cut(c.ID, "."); inCall && b.titled[c.FullTitle()] > 1 {
		return c.FullTitle() + " [" + call + "]"
	}
	return c.FullTitle()
}

// checkLine is "C1 Bending: η = 0.74  PASS".
func (b *builder) checkLine(c *record.Check) doc.Text {
	return append(doc.Text{{Text: b.checkNumber(c) + " " + b.checkTitle(c), Link: "#" + b.checkAnchor(c)}, {Text: ": "}}, b.verdict(c.Verdict)...)
}

// checkAnchor is that of the governing run, which is the one that the summary links to.
func (b *builder) checkAnchor(c *record.Check) string {
	return "c" + strconv.Itoa(b.checks[cmp.Or(c.GovernedBy, c)])
}

func (b *builder) check(c *record.Check) {
	title := doc.Plain(b.checkNumber(c) + "\u2002" + cmp.Or(c.Title, c.ID))
	panel := &doc.Panel{Title: title, Source: doc.Plain(sourceOf(c)), Tone: tones[c.Status]}
	if c.GovernedBy == nil {
		panel.Anchor = b.checkAnchor(c)
	}
	b.panel(panel, func() {
		b.entries(c.Body)
		switch {
		case c.Empty:
			b.add(&doc.Notice{Tone: doc.Bad, Items: []doc.Text{doc.Plain(b.words.verifiedNothing)}})
		case !slices.ContainsFunc(c.Conditions, func(v *record.Verify) bool { return v.Status == c.Status }):
			// Some of its conditions could not run, and those that did must not be taken for its verdict.
			b.add(&doc.Notice{Tone: tones[c.Status], Items: []doc.Text{b.checkLine(c)}})
		}
	})
}

func (b *builder) verify(v *record.Verify) {
	b.verifying = true
	lines := b.facts(v.Condition)
	b.verifying = false
	c := v.Condition
	if b.inLibrary && v.About != "" && !isNumerical(c) {
		lines = nil // the description says it better than the library's English names
	} else if c.Op != record.Compare || !strings.ContainsAny(c.Name, "<>") && !c.Value.True() {
		// The facts say what is so; this line says what was asked.
		lines = slices.Insert(lines, 0, formula.Join(formula.Leaf(formula.Words, b.words.conditions), formula.Gap(0.4), b.printerFor("", c).node(c)))
	}
	e := &doc.Equation{Formulas: lines, Tag: b.verdict(v.Verdict), Changed: b.changes.moved(v.Step)}
	if len(lines) == 0 {
		e.Formulas = []*formula.Node{formula.Leaf(formula.Words, v.About)}
	} else {
		e.Label = b.label(&record.Step{Term: c}, v.About)
	}
	b.add(e)
}

// isNumerical reports whether a condition is made only of comparisons of numbers.
func isNumerical(t *record.Term) bool {
	switch t.Op {
	case record.And, record.Or, record.Not:
		return !slices.ContainsFunc(t.Args, func(arg *record.Term) bool { return !isNumerical(arg) })
	case record.Expand:
		return isNumerical(t.Args[1])
	}
	return t.Op == record.Compare && t.Args[0].Value.Kind != record.Text && t.Args[0].Value.Kind != record.Bool && t.Args[0].Name != "len"
}
