package memo

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edif/lang/diff"
	"edif/lang/record"
	"edif/render/doc"
	"edif/render/formula"
)

// noteWording is what a revision note says, in one language.
type noteWording struct {
	kind, replaces, revision, nothing, regression, noRegression string
	verdicts, utilisations, edited, results, omitted            string
	added, removed, renamed, texts, prose                       string
	before, after, change, causes                               string
	marked, gone, sameRevision                                  string
}

var noteWordings = map[string]*noteWording{"en": {
	kind: "Revision note", replaces: "%s replaces %s.", revision: "revision %s (%s)", nothing: "There is no difference between them.",
	regression: "Checks that no longer pass, or were removed", noRegression: "No check that passed has stopped passing, and none was removed",
	verdicts: "Verdicts changed", utilisations: "Utilisations", edited: "Inputs and formulas edited", results: "Results that followed",
	omitted: "Another %d results changed inside the library's clauses.",
	added:   "Added", removed: "Removed", renamed: "Renamed", texts: "Text changed", prose: "Prose",
	before: "Before", after: "After", change: "Change", causes: "Caused by",
	marked: "What has changed since %s is marked in the margin.", gone: "Checks removed since %s: %s.",
	sameRevision: "Both bear the same revision, though they differ.",
}, "es": {
	kind: "Nota de revisión", replaces: "%s sustituye a %s.", revision: "la revisión %s (%s)", nothing: "No hay diferencias entre ambas.",
	regression: "Comprobaciones que dejan de cumplir o se han suprimido", noRegression: "Ninguna comprobación deja de cumplir ni se ha suprimido",
	verdicts: "Resultados de comprobación que cambian", utilisations: "Aprovechamientos", edited: "Datos y fórmulas modificados", results: "Valores que cambian en consecuencia",
	omitted: "Cambian otros %d valores dentro de las cláusulas de la biblioteca.",
	added:   "Añadido", removed: "Suprimido", renamed: "Renombrado", texts: "Textos modificados", prose: "Texto",
	before: "Antes", after: "Después", change: "Variación", causes: "Causa",
	marked: "Lo que ha cambiado desde %s se señala al margen.", gone: "Comprobaciones suprimidas desde %s: %s.",
	sameRevision: "Ambas llevan la misma revisión, aunque difieren.",
}}

type noteBuilder struct {
	*builder
	*diff.Diff
	says *noteWording
}

// RevisionNote makes the document that says which revision replaces which, and what that changed.
func RevisionNote(d *diff.Diff, oldLabel, newLabel string, all bool) *doc.Document {
	r := d.New
	if len(r.Sources) == 0 {
		r = d.Old
	}
	n := noteBuilder{newBuilder(r), d, noteWordings[r.Project.Lang]}
	named := func(r *record.Record, label string) string {
		if r.Project.Revision == "" {
			return label
		}
		return fmt.Sprintf(n.says.revision, r.Project.Revision, label)
	}
	replaces := fmt.Sprintf(n.says.replaces, named(d.New, newLabel), named(d.Old, oldLabel))
	if d.New.Project.Revision != "" {
		replaces = strings.ToUpper(replaces[:1]) + replaces[1:]
	}
	blocks := n.blocks(func() {
		n.add(&doc.Cover{Kind: n.says.kind, Title: n.title(), Notices: append([]*doc.Notice{n.outcome()}, n.stillFailing()...)})
		n.add(&doc.Paragraph{Text: doc.Plain(replaces)})
		if revision := d.New.Project.Revision; revision != "" && revision == d.Old.Project.Revision && !d.Empty() {
			n.add(&doc.Notice{Tone: doc.Caution, Items: []doc.Text{doc.Plain(n.says.sameRevision)}})
		}
		n.checkTables()
		n.editTable()
		n.resultTable(all)
		n.comingsAndGoings()
		n.textTable()
	})
	return &doc.Document{
		Lang: r.Project.Lang, Title: n.says.kind + ": " + n.title(), Paper: r.Project.Paper, Header: n.says.kind + " · " + n.title(),
		PageOf: n.words.pageOf, Blocks: blocks,
	}
}

func (n noteBuilder) outcome() *doc.Notice {
	if n.Empty() {
		return &doc.Notice{Tone: doc.Good, Title: n.says.nothing}
	}
	notice := &doc.Notice{Tone: doc.Good, Title: n.says.noRegression}
	for _, c := range n.Checks {
		if c.Regressed() {
			notice.Tone, notice.Title, notice.Items = doc.Bad, n.says.regression, append(notice.Items, doc.Plain(cmp.Or(c.New, c.Old).FullTitle()))
		}
	}
	for _, t := range n.Texts {
		if t.Regressed() {
			notice.Tone, notice.Title, notice.Items = doc.Bad, n.says.regression, append(notice.Items, doc.Plain(t.New))
		}
	}
	return notice
}

// stillFailing keeps a note that finds nothing worse from being read as a pass.
func (n noteBuilder) stillFailing() []*doc.Notice {
	if n.record != n.New || n.Regressed() {
		return nil
	}
	notices, _ := n.notices()
	notices = slices.DeleteFunc(notices, func(notice *doc.Notice) bool { return notice.Tone != doc.Bad })
	for _, notice := range notices {
		for i, item := range notice.Items {
			notice.Items[i] = item.LinkedTo("") // the checks are worked in the memo, not here
		}
	}
	return notices
}

func (n noteBuilder) section(title string, rows [][]doc.Text, headers ...string) {
	if len(rows) == 0 {
		return
	}
	t := &doc.Table{Rows: rows}
	for _, text := range headers {
		t.Columns = append(t.Columns, header(text, doc.Left))
	}
	n.unnumbered(title)
	n.addTable(t)
}

func code(name string) doc.Text { return doc.Styled(name, doc.Code, doc.Neutral) }

func (n noteBuilder) checkTables() {
	rows := map[bool][][]doc.Text{} // by whether the verdict changed
	for _, c := range n.Checks {
		if c.Old != nil && c.New != nil {
			rows[c.VerdictChanged()] = append(rows[c.VerdictChanged()], []doc.Text{
				doc.Plain(c.New.FullTitle()), n.verdict(c.Old.Verdict), n.verdict(c.New.Verdict), code(strings.Join(diff.Names(c.Causes), ", ")),
			})
		}
	}
	n.section(n.says.verdicts, rows[true], n.words.check, n.says.before, n.says.after, n.says.causes)
	n.section(n.says.utilisations, rows[false], n.words.check, n.says.before, n.says.after, n.says.causes)
}

func (n noteBuilder) percent(before, after *record.Step) doc.Text {
	change, ok := diff.Change(before, after)
	if !ok || change == 0 {
		return nil
	}
	text := style{wording: n.words, digits: 3}.bare(plainNumber(100*change)) + "\u00a0%"
	if change > 0 {
		text = "+" + text
	}
	return doc.Plain(text)
}

// written typesets what the author wrote for a step, with its value if it is a formula.
func (n noteBuilder) written(s *record.Step, typed string) doc.Text {
	t := s.Origin.Formula
	if s.Origin.Kind != "" && t.Op == record.Literal || t.Op == record.ListOf || t.Op == record.FieldsOf || s.Value.Block != nil {
		return code(typed)
	}
	if t.Op == record.Literal || s.Value.Kind == record.Bars {
		return doc.Plain(n.style().spell(s.Value))
	}
	p := n.printerFor(s.Symbol, t)
	parts := []*formula.Node{p.node(t)}
	if s.Value.Kind == record.Number && t.Op != record.Compare {
		value, _ := p.value(s.Value)
		parts = append(parts, value)
	}
	return doc.Math(equated(parts...))
}

func (n noteBuilder) editTable() {
	var rows [][]doc.Text
	for _, e := range n.Edited() {
		before, after := e.Typed()
		rows = append(rows, []doc.Text{code(e.Name), doc.Plain(e.New.About), n.written(e.Old, before), n.written(e.New, after), n.percent(e.Old, e.New)})
	}
	n.section(n.says.edited, rows, n.words.name, n.words.description, n.says.before, n.says.after, n.says.change)
}

func (n noteBuilder) resultTable(all bool) {
	var rows [][]doc.Text
	shown, omitted := n.Results(all)
	for _, v := range shown {
		rows = append(rows, []doc.Text{
			code(v.Name), doc.Plain(v.New.About), doc.Plain(n.style().spell(v.Old.Value)), doc.Plain(n.style().spell(v.New.Value)), n.percent(v.Old, v.New),
		})
	}
	if n.section(n.says.results, rows, n.words.name, n.words.description, n.says.before, n.says.after, n.says.change); omitted > 0 {
		n.add(&doc.Paragraph{Text: doc.Plain(fmt.Sprintf(n.says.omitted, omitted)), Small: true})
	}
}

func (n noteBuilder) comingsAndGoings() {
	rows := map[bool][][]doc.Text{} // by whether it is new
	for _, c := range n.Checks {
		if check := cmp.Or(c.New, c.Old); c.Old == nil || c.New == nil {
			rows[c.Old == nil] = append(rows[c.Old == nil], []doc.Text{code(c.ID), doc.Plain(check.FullTitle()), n.verdict(check.Verdict)})
		}
	}
	for _, e := range n.AddedAndRemoved() {
		rows[e.Old == nil] = append(rows[e.Old == nil], []doc.Text{code(e.Name), doc.Plain(e.Step().About), n.written(e.Step(), e.Step().Typed())})
	}
	n.section(n.says.added, rows[true], n.words.name, n.words.description, n.words.value)
	n.section(n.says.removed, rows[false], n.words.name, n.words.description, n.words.value)
	var renamed [][]doc.Text
	for _, r := range n.Renames {
		renamed = append(renamed, []doc.Text{code(r.Old), code(r.New)})
	}
	n.section(n.says.renamed, renamed, n.says.before, n.says.after)
}

func (n noteBuilder) textTable() {
	var rows [][]doc.Text
	for _, t := range n.Texts {
		subject := code(t.Subject)
		if t.Subject == "" {
			subject = doc.Plain(n.says.prose)
		}
		rows = append(rows, []doc.Text{subject, doc.Plain(t.Old), doc.Plain(t.New)})
	}
	n.section(n.says.texts, rows, n.words.name, n.says.before, n.says.after)
}
