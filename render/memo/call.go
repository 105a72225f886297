package memo

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"edif/lang/project"
	"edif/lang/record"
	"edif/render/doc"
	"edif/render/formula"
)

func isHeading(entry record.Entry) bool {
	m, ok := entry.(*record.Markdown)
	return ok && m.Level > 0
}

func callTitle(c *record.Call) string {
	switch {
	case c.About != "" && c.Title != "" && c.About != c.Title:
		return c.About + " · " + c.Title
	case c.About != "":
		return c.About
	}
	return cmp.Or(c.Title, c.Clause)
}

// isPrivate reports whether a call stays out of the memo at every level of detail.
func isPrivate(c *record.Call) bool { return c.Hidden && len(c.Checks) == 0 && !c.Invalid }

// belongsInSummary reports whether an entry is, or holds, a verdict or a figure that a summary prints.
func belongsInSummary(entry record.Entry) bool {
	holds := func(body []record.Entry) bool { return slices.ContainsFunc(flattened(body), belongsInSummary) }
	switch e := entry.(type) {
	case *record.Expect:
		return true
	case *record.Figure:
		return len(e.Shapes) > 0
	case *record.Call:
		return len(e.Checks) > 0 || e.Invalid || !e.Hidden && holds(e.Body)
	case *record.Loop:
		return !isTabulated(e) && slices.ContainsFunc(e.Passes, func(pass *record.LoopPass) bool { return holds(pass.Body) })
	}
	return false
}

func (b *builder) call(c *record.Call) {
	if isPrivate(c) || b.display.Detail == project.Summary && !belongsInSummary(c) {
		return
	}
	panel := &doc.Panel{Title: doc.Plain(callTitle(c)), Source: doc.Plain(joinCites(c.Cites)), Anchor: b.newAnchor("w")}
	if earlier := b.sameWorking(c, panel.Anchor); earlier != "" {
		b.panel(panel, func() {
			b.add(&doc.Paragraph{Text: doc.Text{{Text: b.words.sameAsAbove, Link: "#" + earlier}}, Small: true})
		})
		return
	}
	working := func() {
		b.translates = c.Library
		b.arguments(c, panel.Anchor)
		b.inLibrary = c.Library
		b.entries(c.Body)
	}
	if b.inPanel || !slices.ContainsFunc(flattened(c.Body), isHeading) {
		b.panel(panel, working)
		return
	}
	// An element with headings of its own is a part of the report, not an aside within it.
	level := b.level
	b.add(panel)
	*b.out = append(*b.out, b.blocks(func() {
		b.base = level
		working()
	})...)
	b.level = level
}

// sameWorking returns the anchor of an earlier call of the clause with the same data, or notes this one's.
func (b *builder) sameWorking(c *record.Call, anchor string) string {
	if len(c.Checks) > 0 || c.Invalid {
		return ""
	}
	var key strings.Builder
	fmt.Fprint(&key, c.Clause, b.display)
	var write func(s *record.Step)
	write = func(s *record.Step) {
		fmt.Fprintf(&key, "(%v %q", s.Value.SI, s.Value.Text)
		for _, item := range s.Value.Items {
			write(item)
		}
		key.WriteString(")")
	}
	for _, param := range c.Params {
		write(param)
	}
	earlier := b.worked[key.String()]
	if earlier == "" {
		b.worked[key.String()] = anchor
	}
	return earlier
}

// maxListedArguments is how many arguments run on in one line; more make a table.
const maxListedArguments = 10

// arguments prints a call's data in brief, and then any that were worked out in the call.
func (b *builder) arguments(c *record.Call, anchor string) {
	if b.display.Detail == project.Summary {
		return
	}
	var brief []record.Entry
	var workedOut []*record.Step
	for _, param := range c.Params {
		switch {
		case param.Value.Block != nil || param.Value.Kind == record.Text && param.Value.Text == "":
		case c.Library && !b.survey.uses(param): // such as the national parameters of articles that the design does not reach
		case b.inLibrary && len(c.Params) > maxListedArguments && isPassedOn(param): // the caller's table has it
		case c.Library && param.Default && param.Value.Kind == record.Fields: // its values show where they are used
		case isSingle(param) && (!isWorked(param) || b.display.Detail != project.Steps || rescales(param) && len(c.Params) <= maxListedArguments):
			brief = append(brief, param)
		case param.Term.Op != record.Ref && (len(param.Value.Items) > 0 || isSingle(param)):
			workedOut = append(workedOut, param) // a named list or record has been printed already
		}
	}
	b.briefly(brief, anchor)
	callerInLibrary := b.inLibrary
	for _, param := range workedOut {
		b.inLibrary = callerInLibrary && !param.Default || c.Library && param.Default
		b.step(param, param.About)
	}
}

// isPassedOn reports whether an argument is only the caller's own parameter of that name.
func isPassedOn(param *record.Step) bool {
	return param.Term.Op == record.Ref && param.Term.Step.Param && param.Term.Step.Symbol == param.Symbol && param.Term.Holder == "" && param.Term.Index == ""
}

// briefly prints arguments by their values: on one line, or if they are many, as a table.
func (b *builder) briefly(brief []record.Entry, anchor string) {
	if len(brief) > maxListedArguments {
		b.valueTable("", brief)
		return
	}
	text := doc.Plain(b.words.with + " ")
	for i, entry := range brief {
		param := entry.(*record.Step)
		if i > 0 {
			text = append(text, doc.Span{Text: "; "})
		}
		text = append(text, b.argument(param)...)
		if known := mentions(param.Term, param.Symbol); param.Value.Kind == record.Number && param.About != "" && !known {
			text = append(text, doc.Span{Text: " (" + lowerFirst(param.About) + ")"})
		}
		if param.Term.Op != record.Ref {
			b.mark(param, anchor)
		}
	}
	if len(brief) > 0 {
		changed := slices.ContainsFunc(brief, func(param record.Entry) bool { return b.changes.has(param.(*record.Step)) })
		b.add(&doc.Paragraph{Text: text, Small: true, Lead: true, Changed: changed})
	}
}

func (b *builder) argument(param *record.Step) doc.Text {
	if param.Value.Kind != record.Number && param.About != "" {
		// Its name is a word, and in the library an English one.
		return doc.Plain(lowerFirst(param.About) + ": " + b.style().spell(param.Value))
	}
	p := b.printerFor(param.Symbol, param.Term)
	if isWorked(param) && b.display.Detail == project.Steps {
		parts := p.chain(param.Term, param.Value, project.Steps)
		return doc.Math(equated(append([]*formula.Node{b.style().symbol(param.Symbol)}, parts[max(0, len(parts)-2):]...)...))
	}
	p.numbers = true
	value, _ := p.substituted(&record.Term{Op: record.Ref, Step: param, Value: param.Value})
	return doc.Math(equated(b.style().symbol(param.Symbol), value))
}

// rescales reports whether an argument is only a product of two values, as when a force per metre is put on a strip.
func rescales(param *record.Step) bool {
	t := param.Term
	return t.Op == record.Arith && t.Name == "*" && t.Args[0].Op == record.Ref && t.Args[1].Op == record.Ref
}

// eponym is a first word that keeps its capital, such as "Poisson's".
var eponym = regexp.MustCompile(`^\pL+['’]s `)

func lowerFirst(text string) string {
	letters := []rune(text)
	if len(letters) > 1 && !eponym.MatchString(text) && strings.ToLower(string(letters[1])) == string(letters[1]) {
		return strings.ToLower(string(letters[0])) + string(letters[1:])
	}
	return text
}
