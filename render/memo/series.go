package memo

import (
	"cmp"
	"strconv"
	"strings"

	"edif/lang/record"
	"edif/render/doc"
	"edif/render/formula"
)

// A series is one quantity across the rows of a table or the passes of a loop.
type series struct {
	symbol, about string
	steps         []*record.Step // nil where a pass has no such step
}

// A seriesSet gathers the series of so many rows, in the order in which they first appear.
type seriesSet struct {
	rows   int
	all    []*series
	byName map[string]*series
}

func newSeriesSet(rows int) *seriesSet { return &seriesSet{rows: rows, byName: map[string]*series{}} }

func (set *seriesSet) add(name string, row int, s *record.Step) {
	if !isSingle(s) || strings.HasPrefix(s.Symbol, "_") {
		return
	}
	if set.byName[name] == nil {
		set.byName[name] = &series{symbol: s.Symbol, about: s.About, steps: make([]*record.Step, set.rows)}
		set.all = append(set.all, set.byName[name])
	}
	set.byName[name].steps[row] = s
}

// cells returns a series' symbol with its unit, and its values in that unit.
func (b *builder) cells(s *series) (head doc.Text, cells []doc.Text, align doc.Align) {
	var lead record.Value
	for _, step := range s.steps {
		if step != nil && (lead.Kind <= record.Unknown || lead.Kind == record.Number && lead.SI == 0) {
			lead = step.Value
		}
	}
	head = doc.Math(b.style().symbol(s.symbol))
	if lead.Kind == record.Number {
		if align = doc.Right; lead.Unit.Printed() != "" {
			head = append(head, doc.Span{Text: " (" + b.style().unit(lead.Unit) + ")"})
		}
	} else if s.about != "" {
		head = doc.Plain(s.about)
	}
	for _, step := range s.steps {
		switch {
		case step == nil:
			cells = append(cells, doc.Plain("—"))
		case step.Value.Kind == record.Number:
			cells = append(cells, doc.Plain(b.style().bare(step.Value.In(lead.Unit))))
		default:
			cells = append(cells, doc.Plain(b.style().spell(step.Value)))
		}
	}
	return head, cells, align
}

func (b *builder) addSeries(t *doc.Table, s *series) {
	head, cells, align := b.cells(s)
	t.Columns = append(t.Columns, doc.Column{Header: head, Align: align})
	for i, cell := range cells {
		t.Rows[i] = append(t.Rows[i], cell)
	}
}

// recordTable prints a list of records, a row each, and then any arithmetic that its cells took.
func (b *builder) recordTable(s *record.Step, about string) {
	rows := s.Value.Items
	t := b.newTable(cmp.Or(about, s.Symbol))
	t.Rows = make([][]doc.Text, len(rows))
	set := newSeriesSet(len(rows))
	for i, row := range rows {
		t.Changed[i] = b.changes.has(row)
		for _, field := range row.Value.Items {
			set.add(field.Symbol, i, field)
		}
	}
	var legend doc.Text
	for _, column := range s.Columns {
		if c := set.byName[column.Name]; c != nil && column.About != "" {
			if c.about = column.About; c.steps[0].Value.Kind == record.Number {
				legend = append(legend, doc.Span{Math: b.style().symbol(c.symbol)}, doc.Span{Text: ": " + lowerFirst(c.about) + ". "})
			}
		}
	}
	columns := set.all
	if len(columns) == 0 || columns[0].steps[0] == nil || columns[0].steps[0].Value.Kind != record.Text {
		t.Columns = []doc.Column{header(b.words.item, doc.Left)}
		for i := range rows {
			t.Rows[i] = []doc.Text{doc.Plain(strconv.Itoa(i + 1))}
		}
	} else if columns[0].about == "" && (b.inLibrary || columns[0].symbol == "name") {
		columns[0].about = b.words.name
	}
	for _, column := range columns {
		b.addSeries(t, column)
	}
	b.cellWorking(s)
	b.mark(s, t.Anchors[0])
	b.addWide(t)
	if len(legend) > 0 {
		b.add(&doc.Paragraph{Text: legend, Small: true})
	}
}

// cellWorking prints the arithmetic behind a table's cells, and what is nested in them.
func (b *builder) cellWorking(table *record.Step) {
	for _, row := range b.workedItems(table) {
		label := ""
		var lines []*formula.Node
		for _, field := range row.Value.Items {
			if field.Value.Kind == record.Text && label == "" {
				label = field.Value.Text
			}
			if indexed := *field; isSingle(field) && isWorked(field) {
				indexed.Index = row.Index
				lines = append(lines, b.lines(&indexed)...)
			}
		}
		if len(lines) > 0 {
			b.add(&doc.Equation{Label: doc.Plain(label), Formulas: lines})
		}
	}
	for _, row := range table.Value.Items {
		for _, field := range row.Value.Items {
			if indexed := *field; !isSingle(field) {
				indexed.Index = row.Index
				b.step(&indexed, "")
			}
		}
	}
}
