package terminal

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"edif/lang/diff"
	"edif/lang/record"
)

// maxFormula is how much of a formula or a passage one line shows.
const maxFormula = 100

func changeOf(before, after *record.Step) string {
	if change, ok := diff.Change(before, after); ok && change != 0 {
		return percent(change)
	}
	return ""
}

// ratios spells two utilisations with digits enough to tell them apart.
func ratios(before, after record.Verdict) string {
	a, b := utilisation(before), utilisation(after)
	for decimals := 3; a == b && before.Utilisation != after.Utilisation && decimals < 12; decimals++ {
		a, b = strconv.FormatFloat(before.Utilisation, 'f', decimals, 64), strconv.FormatFloat(after.Utilisation, 'f', decimals, 64)
	}
	return a + " -> " + b
}

type report struct {
	strings.Builder
	Palette
	d *diff.Diff
}

func (r *report) section(title string, rows [][]string) {
	if len(rows) > 0 {
		r.WriteString("\n" + r.paint(bold, title) + "\n" + aligned("  ", rows))
	}
}

// Diff reports what changed, most important first. With all, it lists every result.
func (p Palette) Diff(d *diff.Diff, oldLabel, newLabel string, all bool) string {
	r := &report{Palette: p, d: d}
	r.WriteString(p.paint(bold, oldLabel+" -> "+newLabel) + "\n")
	if d.Empty() && d.Threshold > 0 {
		return r.String() + "No difference above the threshold.\n"
	}
	if d.Empty() {
		return r.String() + "No difference.\n"
	}
	r.checks()
	r.edits()
	r.results(all)
	r.comingsAndGoings()
	r.texts()
	return r.String()
}

func (r *report) checks() {
	var verdicts, utilisations [][]string
	for _, c := range r.d.Checks {
		if c.Old == nil || c.New == nil {
			continue
		}
		causes := ""
		if len(c.Causes) > 0 {
			causes = "caused by " + r.paint(yellow, strings.Join(diff.Names(c.Causes), ", "))
		}
		change := ratios(c.Old.Verdict, c.New.Verdict)
		if c.VerdictChanged() {
			verdicts = append(verdicts, []string{c.ID, r.status(c.Old.Status) + " -> " + r.status(c.New.Status), change, title(c.New)}, []string{"  " + causes})
		} else {
			utilisations = append(utilisations, []string{c.ID, r.status(c.New.Status), change, causes})
		}
	}
	r.section("Verdicts changed", verdicts)
	r.section("Utilisations", utilisations)
}

func (r *report) edits() {
	var rows [][]string
	for _, e := range r.d.Edited() {
		before, after := e.Typed()
		if e.IsInput() && len(before)+len(after) < maxFormula {
			rows = append(rows, []string{e.Name, safe(before) + " -> " + safe(after), changeOf(e.Old, e.New)})
		} else {
			rows = append(rows, []string{e.Name, r.paint(red, "- "+shortened(before, 2*maxFormula))}, []string{"", r.paint(green, "+ "+shortened(after, 2*maxFormula))})
		}
	}
	r.section("Edited", rows)
}

func (r *report) results(all bool) {
	var rows [][]string
	shown, omitted := r.d.Results(all)
	for _, v := range shown {
		before := v.Old.Value
		if _, ok := diff.Change(v.Old, v.New); ok {
			before = before.In(v.New.Value.Unit)
		}
		rows = append(rows, []string{v.Name, safe(before.String() + " -> " + v.New.Value.String()), changeOf(v.Old, v.New)})
	}
	if omitted > 0 {
		rows = append(rows, []string{r.paint(faint, fmt.Sprintf("and %d more inside the library's clauses; --all lists them", omitted))})
	}
	r.section("Results", rows)
}

func (r *report) comingsAndGoings() {
	var added, removed, renamed [][]string
	put := func(isNew bool, row ...string) {
		if isNew {
			added = append(added, row)
		} else {
			removed = append(removed, row)
		}
	}
	for _, c := range r.d.Checks {
		if check := cmp.Or(c.New, c.Old); c.Old == nil || c.New == nil {
			put(c.Old == nil, "check "+c.ID, strings.TrimSpace(r.status(check.Status)+"  "+utilisation(check.Verdict)+"  "+title(check)))
		}
	}
	for _, e := range r.d.AddedAndRemoved() {
		put(e.Old == nil, e.Name, shortened(e.Step().Typed(), maxFormula))
	}
	for _, rename := range r.d.Renames {
		renamed = append(renamed, []string{rename.Old + " -> " + rename.New})
	}
	r.section("Added", added)
	r.section("Removed", removed)
	r.section("Renamed", renamed)
}

func (r *report) texts() {
	var rows [][]string
	for _, t := range r.d.Texts {
		subject := cmp.Or(t.Subject, "prose")
		if t.Old != "" {
			rows, subject = append(rows, []string{subject, r.paint(red, "- "+safe(t.Old))}), ""
		}
		if t.New != "" {
			rows = append(rows, []string{subject, r.paint(green, "+ "+safe(t.New))})
		}
	}
	r.section("Text", rows)
}

// A Revision is a commit of a design, and how it ran. Record is nil if it had an error, which Problem states.
type Revision struct {
	Hash, Date, Subject, Problem string
	Record                       *record.Record
}

// logColumns is how many commits stand side by side.
const logColumns = 8

// Log lists commits, oldest first, and then each check's utilisation at each.
func (p Palette) Log(revisions []Revision) string {
	var commits [][]string
	for _, r := range revisions {
		commits = append(commits, []string{p.paint(yellow, r.Hash), r.Date, safe(r.Subject)})
		if r.Record == nil {
			commits = append(commits, []string{"", "", p.paint(red, "does not run: "+safe(r.Problem))})
		}
	}
	text := aligned("", commits)
	for from := 0; from < len(revisions); from += logColumns {
		text += "\n" + aligned("", p.logRows(revisions[from:min(from+logColumns, len(revisions))]))
	}
	return text
}

func (p Palette) logRows(revisions []Revision) [][]string {
	rows, rowOf := [][]string{make([]string, len(revisions)+2)}, map[string]int{}
	for i, r := range revisions {
		if rows[0][i+1] = p.paint(yellow, r.Hash); r.Record == nil {
			continue
		}
		for _, c := range r.Record.Governing() {
			if rowOf[c.Key()] == 0 {
				rowOf[c.Key()], rows = len(rows), append(rows, append([]string{c.Key()}, make([]string, len(revisions)+1)...))
			}
			cell := utilisation(c.Verdict)
			if c.Status != record.Pass {
				cell += " " + p.status(c.Status)
			}
			rows[rowOf[c.Key()]][i+1] = cell
		}
	}
	return rows
}
