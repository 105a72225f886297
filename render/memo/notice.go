package memo

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"edif/lang/project"
	"edif/lang/record"
	"edif/render/doc"
)

// maxNoticeItems keeps the notices on the first page; the summary has the rest.
const maxNoticeItems = 8

// notices gathers what a signer must see, the worst first.
func (b *builder) notices() []*doc.Notice {
	r, w := b.record, b.words
	checks := r.Governing()
	var notices []*doc.Notice
	add := func(tone doc.Tone, title string, items []doc.Text) {
		if len(items) > maxNoticeItems && tone == doc.Bad {
			items = append(items[:maxNoticeItems], doc.Plain("…"))
		}
		if len(items) > 0 {
			notices = append(notices, &doc.Notice{Tone: tone, Title: title, Items: items})
		}
	}
	var failed, invalid, breaches, claims []doc.Text
	for _, c := range checks {
		line := doc.Text{{Text: b.checkNumber(c) + " " + b.checkTitle(c), Link: "#" + b.checkAnchor(c)}, {Text: ": "}}
		switch line = append(line, b.verdict(c.Verdict)...); c.Status {
		case record.Fail:
			failed = append(failed, line)
		case record.Invalid:
			invalid = append(invalid, line)
		}
	}
	for _, breach := range r.Breaches {
		breaches = append(breaches, b.breach(breach))
	}
	for _, e := range r.Expects {
		if !e.Met {
			claims = append(claims, append(doc.Plain(record.InContext(cmp.Or(strings.TrimSuffix(e.About, "."), e.Subject), e.Context)+": "), doc.Math(b.claim(e, project.Results))...))
		}
	}
	add(doc.Bad, fmt.Sprintf(w.notPassing, len(failed), len(checks)), failed)
	add(doc.Bad, w.rangesBroken, breaches)
	add(doc.Bad, fmt.Sprintf(w.notValid, len(invalid), len(checks)), invalid)
	add(doc.Bad, fmt.Sprintf(w.claimsFail, len(claims), len(r.Expects)), claims)
	if r.OK() && len(checks) > 0 {
		notices = append(notices, &doc.Notice{Tone: doc.Good, Title: fmt.Sprintf(w.allPass, len(checks))})
	}
	add(doc.Caution, w.toNote, b.cautions())
	return notices
}

func (b *builder) cautions() []doc.Text {
	items := slices.Clone(b.changes.notes)
	for _, o := range b.record.Overrides {
		items = append(items, doc.Plain(fmt.Sprintf(b.words.replaced, o.Name, o.New, o.Old)))
	}
	for _, s := range b.record.Standards {
		if s.Repealed != "" {
			items = append(items, doc.Plain(fmt.Sprintf(b.words.repealed, s.Name, s.Repealed)))
		}
	}
	for _, c := range b.record.Caveats {
		items = append(items, b.caveat(c))
	}
	return items
}

func (b *builder) caveat(c *record.Caveat) doc.Text {
	w := b.words
	lead, message := w.warning, c.Message
	switch c.Kind {
	case record.Unconfirmed:
		lead = w.unconfirmed
	case record.ReadAsUnit:
		message = fmt.Sprintf(w.readAsUnit, message)
	case record.NonePasses:
		message = fmt.Sprintf(w.nonePasses, message)
	case record.NothingRan:
		message = fmt.Sprintf(w.nothingRan, message)
	}
	return append(doc.Styled(lead+": ", doc.Bold, doc.Neutral), doc.Plain(message)...)
}
