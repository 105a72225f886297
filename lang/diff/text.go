package diff

import (
	"slices"
	"strings"

	"edif/lang/record"
	"edif/lang/source"
)

type passage struct {
	text  string
	prose *record.Markdown
}

// proseOf lists the author's headings and prose as typed, but for where their lines break.
func (c *comparison) proseOf(r *record.Record) []passage {
	var all []passage
	seen := map[string]bool{}
	for _, m := range r.Prose {
		text := strings.Repeat("#", m.Level) + " "
		for _, part := range m.Parts {
			switch {
			case part.Span.End == 0:
				text += part.Text
			case r == c.Old && (part.Value != nil || part.Refers):
				name := strings.Trim(part.Span.Text(), "{@}")
				text += strings.Replace(part.Span.Text(), name, c.renames.path(name), 1)
			default:
				text += part.Span.Text()
			}
		}
		if text = strings.Join(strings.Fields(text), " "); !seen[text] {
			seen[text], all = true, append(all, passage{text, m})
		}
	}
	return all
}

func (c *comparison) compareTexts() {
	before, after := c.proseOf(c.Old), c.proseOf(c.New)
	isAmong := func(others []passage) func(passage) bool {
		return func(p passage) bool {
			return slices.ContainsFunc(others, func(o passage) bool { return o.text == p.text })
		}
	}
	gone, came := slices.DeleteFunc(slices.Clone(before), isAmong(after)), slices.DeleteFunc(after, isAmong(before))
	for _, p := range came {
		t := Text{New: p.text, Prose: p.prose}
		if i := slices.IndexFunc(gone, func(old passage) bool { return source.Resembles(old.text, p.text) }); i >= 0 {
			t.Old = gone[i].text
			gone = slices.Delete(gone, i, i+1)
		}
		c.Texts = append(c.Texts, t)
	}
	for _, p := range gone {
		c.Texts = append(c.Texts, Text{Old: p.text})
	}
	for _, s := range c.New.Written {
		if old := c.partner[s]; old != nil && !s.Param && old.About != s.About {
			c.addText(Text{Subject: s.Origin.Key, Old: old.About, New: s.About})
		}
	}
	if len(c.Old.Sources) > 0 && len(c.New.Sources) > 0 {
		was := settingsOf(c.Old)
		for i, setting := range settingsOf(c.New) {
			c.addText(Text{Subject: setting[0], Old: was[i][1], New: setting[1]})
		}
	}
}

func (c *comparison) addText(t Text) {
	// A description inside a loop comes once for each pass.
	repeats := func(other Text) bool {
		return other.Old == t.Old && other.New == t.New && record.LastName(other.Subject) == record.LastName(t.Subject)
	}
	if t.Old != t.New && !slices.ContainsFunc(c.Texts, repeats) {
		c.Texts = append(c.Texts, t)
	}
}

// settingsOf lists what else a signer reads on the first pages.
func settingsOf(r *record.Record) [][2]string {
	p := r.Project
	var revisions []string
	for _, row := range p.Revisions {
		revisions = append(revisions, strings.Join(strings.Fields(row.Revision+" "+row.Date+" "+row.Author+" "+row.Changes), " "))
	}
	return [][2]string{
		{"project.title", p.Title}, {"project.site", p.Site}, {"project.client", p.Client}, {"project.authors", strings.Join(p.Authors, ", ")},
		{"project.registration", p.Registration}, {"project.date", p.Date}, {"project.revision", p.Revision},
		{"project.revisions", strings.Join(revisions, "; ")}, {"project.lang", p.Lang},
	}
}
