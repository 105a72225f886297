package memo

import (
	"cmp"
	"slices"

	"edif/lang/project"
	"edif/lang/record"
	"edif/render/doc"
)

// maxPassesInFull is how many passes of a loop are all worked in full; more make a table, and the governing one is worked.
const maxPassesInFull = 2

// worst has no status only if none of the verdicts has.
func worst(verdicts []record.Verdict) record.Verdict {
	return slices.MaxFunc(verdicts, func(a, b record.Verdict) int {
		return cmp.Or(cmp.Compare(a.Severity(), b.Severity()), cmp.Compare(a.Status, b.Status))
	})
}

// A rating is one check, or the loop's own verifications, across the passes.
type rating struct {
	title    string
	verdicts []record.Verdict // with no status where a pass did not run it
}

// governing returns the first pass with the rating's worst verdict.
func (r *rating) governing() int { return slices.Index(r.verdicts, worst(r.verdicts)) }

// ratingsOf returns each check of a loop, and the worst of them all in each pass.
func ratingsOf(loop *record.Loop) (each []*rating, overall *rating) {
	overall = &rating{verdicts: make([]record.Verdict, len(loop.Passes))}
	include := func(r *rating, i int, v record.Verdict) {
		if r.verdicts[i].Status == "" || v.Severity() > r.verdicts[i].Severity() {
			r.verdicts[i] = v
		}
	}
	for i, pass := range loop.Passes {
		add := func(title string, v record.Verdict) {
			at := slices.IndexFunc(each, func(r *rating) bool { return r.title == title })
			if at < 0 {
				at, each = len(each), append(each, &rating{title, make([]record.Verdict, len(loop.Passes))})
			}
			include(each[at], i, v)
			include(overall, i, v)
		}
		for _, c := range pass.Checks {
			add(cmp.Or(c.Title, record.LastName(c.ID)), c.Verdict)
		}
		for _, v := range verifications(pass.Body) {
			add("", v.Verdict)
		}
		if pass.Invalid {
			include(overall, i, record.Verdict{Status: record.Invalid})
		}
	}
	return each, overall
}

// governingPass returns the worst pass. Of those that tie, as they do on a rule of detailing, it takes the worst in its other checks.
func governingPass(each []*rating, overall *rating) int {
	total := func(pass int) (sum float64) {
		for _, r := range each {
			sum += r.verdicts[pass].Utilisation
		}
		return sum
	}
	best := overall.governing()
	for pass, v := range overall.verdicts {
		if v == overall.verdicts[best] && total(pass) > total(best) {
			best = pass
		}
	}
	return best
}

func isTabulated(loop *record.Loop) bool {
	return len(loop.Passes) > maxPassesInFull || len(loop.Passes) > 1 && loop.Combinations
}

func (b *builder) loop(loop *record.Loop) {
	if !isTabulated(loop) {
		for _, pass := range loop.Passes {
			b.pass(pass, cmp.Or(loop.Title, b.words.pass))
		}
		return
	}
	each, overall := ratingsOf(loop)
	title := b.words.governing
	if worst(overall.verdicts).Status == "" {
		title = cmp.Or(loop.Title, b.words.pass)
	}
	// The worst pass is worked, and so is the worst of each check that fails.
	inFull := []*record.LoopPass{loop.Passes[governingPass(each, overall)]}
	for _, r := range each {
		if pass := loop.Passes[r.governing()]; worst(r.verdicts).Status != record.Pass && !slices.Contains(inFull, pass) {
			inFull = append(inFull, pass)
		}
	}
	if b.display.Detail != project.Steps {
		inFull = nil
	}
	if b.display.Detail != project.Summary || len(each) > 0 {
		b.passTable(loop, inFull, each, overall)
	}
	for _, pass := range inFull {
		b.pass(pass, title)
	}
}

func (b *builder) pass(pass *record.LoopPass, title string) {
	panel := &doc.Panel{Title: doc.Plain(title + ": " + pass.Label), Source: doc.Plain(joinCites(pass.Cites))}
	b.panel(panel, func() {
		if item := *pass.Item; item.Value.Kind == record.Number && b.display.Detail == project.Steps && !b.inLibrary {
			b.add(&doc.Paragraph{Text: append(doc.Plain(b.words.with+" "), b.argument(&item)...), Small: true, Lead: true})
		}
		b.entries(pass.Body)
	})
	if len(panel.Blocks) == 0 {
		*b.out = (*b.out)[:len(*b.out)-1]
	}
}
