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

// maxNoticeItems keeps every kind of failure on the first page.
const maxNoticeItems = 8

// failures has a notice for each way in which the design does not pass, the worst first.
func (b *builder) failures() (failed, breaches, invalid, claims *doc.Notice) {
	r, w, checks := b.record, b.words, b.record.Governing()
	failed, invalid, claims = &doc.Notice{Tone: doc.Bad}, &doc.Notice{Tone: doc.Bad}, &doc.Notice{Tone: doc.Bad}
	breaches = &doc.Notice{Tone: doc.Bad, Title: w.rangesBroken}
	for _, c := range checks {
		switch c.Status {
		case record.Fail:
			failed.Items = append(failed.Items, b.checkLine(c))
		case record.Invalid:
			invalid.Items = append(invalid.Items, b.checkLine(c))
		}
	}
	for _, breach := range r.Breaches {
		breaches.Items = append(breaches.Items, b.breach(breach))
	}
	for _, e := range r.Expects {
		if !e.Met {
			subject := record.InContext(cmp.Or(strings.TrimSuffix(e.About, "."), e.Subject), e.Context)
			claims.Items = append(claims.Items, append(doc.Plain(subject+": "), doc.Math(b.claim(e, project.Results))...))
		}
	}
	failed.Title = fmt.Sprintf(w.notPassing, len(failed.Items), len(checks))
	invalid.Title = fmt.Sprintf(w.notValid, len(invalid.Items), len(checks))
	claims.Title = fmt.Sprintf(w.claimsFail, len(claims.Items), len(r.Expects))
	return failed, breaches, invalid, claims
}

// notices returns what a signer must see on the first page, and in full those that it cuts short and the summary lacks.
func (b *builder) notices() (first, rest []*doc.Notice) {
	failed, breaches, invalid, claims := b.failures()
	for _, n := range []*doc.Notice{failed, breaches, invalid, claims} {
		if len(n.Items) > maxNoticeItems {
			if n == breaches || n == claims {
				rest = append(rest, n)
			}
			n = &doc.Notice{Tone: n.Tone, Title: n.Title, Items: append(n.Items[:maxNoticeItems:maxNoticeItems], doc.Plain("…"))}
		}
		if len(n.Items) > 0 {
			first = append(first, n)
		}
	}
	if checks := b.record.Governing(); b.record.OK() && len(checks) > 0 {
		first = append(first, &doc.Notice{Tone: doc.Good, Title: fmt.Sprintf(b.words.allPass, len(checks))})
	}
	if cautions := b.cautions(); len(cautions) > 0 {
		first = append(first, &doc.Notice{Tone: doc.Caution, Title: b.words.toNote, Items: cautions})
	}
	return first, rest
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
