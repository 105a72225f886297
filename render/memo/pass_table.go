package memo

import (
	"cmp"
	"fmt"
	"slices"

	"edif/lang/project"
	"edif/lang/record"
	"edif/render/doc"
)

// seriesOf gathers what each pass worked: its item, its steps, and what it verified, or else the last result of each clause that it called.
func (b *builder) seriesOf(loop *record.Loop) []*series {
	set := newSeriesSet(len(loop.Passes))
	printed := slices.ContainsFunc(loop.Passes, func(pass *record.LoopPass) bool { return b.anchorOf(pass.Item) != "" })
	for i, pass := range loop.Passes {
		judged := len(pass.Checks)+len(verifications(pass.Body)) > 0
		add := func(name string, s *record.Step) { set.add(name, i, s) }
		addFields := func(name string, s *record.Step) {
			for _, field := range s.Value.Items {
				if field.Value.Text != pass.Label {
					add(name+"."+field.Symbol, field)
				}
			}
		}
		switch item := pass.Item; {
		case item.Value.Kind == record.Fields && item.Value.Block == nil && !printed:
			addFields("", item)
		case item.Value.Kind != record.Text && b.style().spell(item.Value) != pass.Label:
			add("", item)
		}
		var walk func(prefix string, body []record.Entry)
		walk = func(prefix string, body []record.Entry) {
			entries := flattened(body)
			for n, entry := range entries {
				switch e := entry.(type) {
				case *record.Step:
					add(prefix+e.Symbol, e)
					if e.Value.Kind == record.Fields && e.Value.Block == nil {
						addFields(prefix+e.Symbol, e)
					}
				case *record.Solve:
					add(prefix+e.Root.Symbol, e.Root)
				case *record.Verify:
					for j, side := range comparedSides(e.Condition) {
						listed := func(s *series) bool { return s.steps[i] == side.Step }
						if side.Op == record.Ref && !slices.ContainsFunc(set.all, listed) {
							add(fmt.Sprint(prefix, side.Holder, side.Name, j), &record.Step{Symbol: side.Name, About: side.Step.About, Value: side.Value})
						}
					}
				case *record.Check:
					walk(prefix+e.Title+".", e.Body)
				case *record.Call:
					if last := lastStep(e); last != nil && !judged && !e.Hidden && !isUsedBy(last, entries[n+1:]) {
						add(prefix+e.Clause+e.About+"."+last.Symbol, last)
					}
				}
			}
		}
		walk("", pass.Body)
	}
	return set.all
}

// comparedSides returns the sides of a plain comparison.
func comparedSides(condition *record.Term) []*record.Term {
	if condition.Op != record.Compare {
		return nil
	}
	return condition.Args
}

// isUsedBy reports whether a later step is worked from a clause's result, and so stands for it in a table.
func isUsedBy(result *record.Step, later []record.Entry) bool {
	return slices.ContainsFunc(later, func(entry record.Entry) bool {
		s, ok := entry.(*record.Step)
		return ok && slices.Contains(s.Needs, result)
	})
}

func lastStep(c *record.Call) *record.Step {
	for _, entry := range slices.Backward(flattened(c.Body)) {
		if s, ok := entry.(*record.Step); ok {
			return s
		}
	}
	return nil
}

// maxPassesAcross is how many passes fit side by side, with a row for each quantity.
const maxPassesAcross = 5

// A strip is a row or a column of a loop's table, whichever way it is laid.
type strip struct {
	about, head doc.Text
	cells       []doc.Text
	align       doc.Align
	steps       []*record.Step
}

func (b *builder) ratioStrip(r *rating) strip {
	st := strip{head: eta(), about: doc.Plain(r.title), align: doc.Right}
	for _, v := range r.verdicts {
		cell := doc.Plain(b.style().utilisation(v))
		if tones[v.Status] == doc.Bad {
			cell = doc.Styled(cell.String(), doc.Bold, doc.Bad)
		}
		st.cells = append(st.cells, cell)
	}
	return st
}

func (b *builder) stripsOf(loop *record.Loop, anchor string, each []*rating, overall *rating) []strip {
	var all []strip
	var listed []*series
	if b.display.Detail != project.Summary {
		listed = b.seriesOf(loop)
	}
	for _, s := range listed {
		st := strip{about: doc.Plain(s.about), steps: s.steps}
		if st.head, st.cells, st.align = b.cells(s); st.head.String() == s.about {
			st.about, st.head = st.head, nil
		}
		all = append(all, st)
		for _, step := range s.steps {
			b.anchors[step] = anchor
		}
	}
	for _, r := range each {
		if len(each) == 1 {
			r = overall
		}
		all = append(all, b.ratioStrip(r))
	}
	if worst(overall.verdicts).Status != "" {
		verdicts := strip{about: doc.Plain(b.words.verdict)}
		for _, v := range overall.verdicts {
			verdicts.cells = append(verdicts.cells, b.status(v.Status))
		}
		all = append(all, verdicts)
	}
	return all
}

// passTable tabulates a loop. It stands for the checks of every pass that is not worked in full.
func (b *builder) passTable(loop *record.Loop, inFull []*record.LoopPass, each []*rating, overall *rating) {
	title := b.words.cases
	if loop.Combinations {
		title = b.words.combinations
	}
	t := b.newTable(cmp.Or(loop.Title, title))
	for _, pass := range loop.Passes {
		for _, c := range pass.Checks {
			if !slices.Contains(inFull, pass) && c.GovernedBy == nil {
				t.Anchors = append(t.Anchors, b.checkAnchor(c))
			}
		}
	}
	all := b.stripsOf(loop, t.Anchors[0], each, overall)
	if len(loop.Passes) <= maxPassesAcross && len(all) >= maxColumns {
		t.Columns = []doc.Column{{}, {}}
		for _, pass := range loop.Passes {
			t.Columns = append(t.Columns, header(pass.Label, doc.Right))
		}
		for i, st := range all {
			t.Changed[i] = slices.ContainsFunc(st.steps, b.changes.has) || st.steps == nil && slices.ContainsFunc(loop.Passes, b.changes.rated)
			t.Rows = append(t.Rows, append([]doc.Text{st.about, st.head}, st.cells...))
		}
		b.addTable(t)
		return
	}
	labels := b.words.pass
	if loop.Passes[0].Label == "1" { // the passes have no names
		labels = b.words.item
	}
	t.Columns = []doc.Column{header(labels, doc.Left)}
	for i, pass := range loop.Passes {
		t.Rows = append(t.Rows, []doc.Text{doc.Plain(pass.Label)})
		t.Changed[i] = b.changes.rated(pass)
	}
	for _, st := range all {
		if st.head == nil || st.head[0].Math == nil { // it has no symbol to go by
			st.head = slices.Concat(st.head, doc.Plain(" ")[:min(len(st.head), len(st.about))], st.about)
		}
		t.Columns = append(t.Columns, doc.Column{Header: st.head, Align: st.align})
		for i, cell := range st.cells {
			t.Rows[i] = append(t.Rows[i], cell)
			t.Changed[i] = t.Changed[i] || st.steps != nil && b.changes.has(st.steps[i])
		}
	}
	b.addWide(t)
}
