package memo

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"edif/lang/project"
	"edif/lang/record"
	"edif/render/doc"
	"edif/render/formula"
)

func numbered(name, title string) doc.Text {
	return append(doc.Styled(name+".", doc.Bold, doc.Neutral), doc.Plain(" "+title)...)
}

// newTable starts a table, with a number if it has a title.
func (b *builder) newTable(title string) *doc.Table {
	t := &doc.Table{Anchors: []string{b.newAnchor("t")}, Changed: map[int]bool{}}
	if title != "" {
		b.tables++
		name := b.words.table + "\u00a0" + strconv.Itoa(b.tables)
		t.Caption, b.tableNames[t.Anchors[0]] = numbered(name, title), name
	}
	return t
}

func header(text string, align doc.Align) doc.Column {
	return doc.Column{Header: doc.Plain(text), Align: align}
}

// addTable adds a table without the columns that are empty in every row.
func (b *builder) addTable(t *doc.Table) {
	if len(t.Rows) > 0 {
		b.add(t.Keep(func(i int, _ doc.Column) bool {
			return slices.ContainsFunc(t.Rows, func(row []doc.Text) bool { return len(row[i]) > 0 })
		}))
	}
}

func (b *builder) group(g *record.Group) {
	b.valueTable(cmp.Or(g.Title, b.words.groups[g.Kind]), g.Body)
}

// maxCellFormula is the width, in em, of the widest formula that is worked inside a table's cell.
const maxCellFormula = 17

// valueTable prints steps a row each. What does not fit a row follows the table.
func (b *builder) valueTable(title string, entries []record.Entry) {
	w := b.words
	var rows [][]doc.Text
	var listed []*record.Step
	changed := map[int]bool{}
	var after []record.Entry
	for _, entry := range entries {
		switch e := entry.(type) {
		case *record.Step:
			value, whole := b.valueCell(e)
			if value != nil {
				symbol := doc.Math(b.style().symbol(e.Symbol, e.Index))
				if e.Param && e.Value.Kind != record.Number && e.About != "" {
					symbol = nil
				}
				changed[len(rows)] = b.changes.has(e)
				rows, listed = append(rows, []doc.Text{b.label(e, e.About), symbol, value, b.loadKind(e)}), append(listed, e)
			}
			if whole {
				continue
			}
		case *record.Call:
			if designation := b.designation(e); designation != nil {
				changed[len(rows)] = slices.ContainsFunc(e.Params, b.changes.has)
				rows = append(rows, []doc.Text{doc.Plain(cmp.Or(e.About, e.Title, e.Name)), nil, designation, nil})
			}
		}
		after = append(after, entry)
	}
	if len(rows) > 0 {
		t := b.newTable(title)
		t.Rows, t.Changed = rows, changed
		t.Columns = []doc.Column{header(w.description, doc.Left), header(w.symbol, doc.Left), header(w.value, doc.Right), header(w.kind, doc.Left)}
		b.addTable(t)
		for _, s := range listed {
			b.mark(s, t.Anchors[0])
		}
	}
	for _, entry := range after {
		b.entry(entry)
	}
}

// valueCell returns a step's value for a table, and whether that says all there is to say of it.
func (b *builder) valueCell(s *record.Step) (cell doc.Text, whole bool) {
	if s.Value.Block != nil || slices.ContainsFunc(s.Value.Items, func(item *record.Step) bool { return !isSingle(item) }) {
		return nil, false
	}
	if s.Value.Kind == record.Fields {
		return doc.Math(b.printerFor("", s.Term).fields(s.Value)), !isWorked(s) || b.display.Detail != project.Steps
	}
	plain := doc.Plain(b.style().spell(s.Value))
	if s.Value.Kind == record.Bars {
		return append(plain, doc.Plain(" ("+b.style().spell(s.Value.Field("area").Value)+")")...), true
	}
	if b.display.Detail != project.Steps || s.Param {
		return plain, true
	}
	if s.Value.Kind != record.Number {
		return plain, !isWorked(s)
	}
	parts := b.printerFor(s.Symbol, s.Term).chain(s.Term, s.Value, project.Steps)
	if len(parts) == 1 && s.Term.Op != record.If {
		return plain, true
	}
	if line := equated(parts...); formula.Estimate(line) <= maxCellFormula && len(b.conditionsIn(s.Term)) == 0 {
		return doc.Math(line), true
	}
	return plain, false
}

// designation names a material by the arguments that it was given.
func (b *builder) designation(c *record.Call) doc.Text {
	var text doc.Text
	for _, param := range c.Params {
		if param.Default || !isSingle(param) || c.Hidden {
			continue
		}
		if len(text) > 0 {
			text = append(text, doc.Span{Text: "; "})
		}
		if param.Value.Kind == record.Text {
			text = append(text, doc.Plain(param.Value.Text)...)
		} else {
			text = append(text, b.argument(param)...)
		}
	}
	return text
}

func (b *builder) loadKind(s *record.Step) doc.Text {
	if len(s.LoadOf) > 0 {
		var arguments []string
		for _, v := range s.LoadOf {
			arguments = append(arguments, b.style().spell(v))
		}
		return doc.Plain(b.words.loads[s.Load] + " (" + strings.Join(arguments, b.words.separator+" ") + ")")
	}
	return doc.Plain(b.words.loads[s.Load])
}

// maxColumns is how many columns a page holds; a wider table goes on below, under its first column again.
const maxColumns = 8

// addWide adds a table in as many parts as the page's width needs.
func (b *builder) addWide(t *doc.Table) {
	parts := (len(t.Columns) - 2 + maxColumns - 1) / (maxColumns - 1)
	each := (len(t.Columns) - 2 + max(parts, 1)) / max(parts, 1)
	for from := 1; from == 1 || from < len(t.Columns); from += max(each, 1) {
		b.add(t.Keep(func(i int, _ doc.Column) bool { return i == 0 || i >= from && i < from+each }))
		t = &doc.Table{Columns: t.Columns, Rows: t.Rows, Changed: t.Changed}
	}
}
