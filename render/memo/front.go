package memo

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"path"
	"slices"
	"strings"

	"edif/render/doc"
)

func (b *builder) title() string {
	return cmp.Or(b.record.Project.Title, strings.TrimSuffix(path.Base(b.record.Sources[0].Path), ".edif"))
}

func (b *builder) runningHeader() string {
	if revision := b.record.Project.Revision; revision != "" {
		return b.words.revision + " " + revision + " · " + b.title() // first, since a long title is cut short
	}
	return b.title()
}

func (b *builder) frontMatter(body []doc.Block) {
	info, w := b.record.Project, b.words
	facts := []doc.Fact{
		{Label: w.site, Value: info.Site}, {Label: w.client, Value: info.Client},
		{Label: w.author, Value: strings.Join(info.Authors, ", ")}, {Label: w.registration, Value: info.Registration},
		{Label: w.date, Value: info.Date}, {Label: w.revision, Value: info.Revision},
	}
	facts = slices.DeleteFunc(facts, func(f doc.Fact) bool { return f.Value == "" })
	notices, inFull := b.notices()
	b.add(&doc.Cover{Kind: w.memo, Title: b.title(), Logo: info.Logo, OwnPage: true, Facts: facts, Notices: notices})
	b.add(&doc.PageBreak{})
	b.summary()
	for _, n := range inFull {
		b.add(n)
	}
	b.revisions()
	b.standards()
	if listed := slices.DeleteFunc(slices.Clone(b.headings), func(h *doc.Heading) bool { return h.Level > 3 }); len(listed) > 1 {
		b.add(&doc.Contents{Title: w.contents, Headings: listed})
		b.add(&doc.PageBreak{})
	}
	if len(body) > 0 && len(*b.out) > 2 {
		if _, headed := body[0].(*doc.Heading); !headed { // or it would seem part of the front matter
			b.unnumbered(w.calculation)
		}
	}
}

func (b *builder) revisions() {
	w := b.words
	if len(b.record.Project.Revisions) == 0 {
		return
	}
	b.unnumbered(w.revisions)
	t := &doc.Table{Columns: []doc.Column{header(w.revision, doc.Left), header(w.date, doc.Left), header(w.author, doc.Left), header(w.changes, doc.Left)}}
	for _, r := range b.record.Project.Revisions {
		t.Rows = append(t.Rows, []doc.Text{doc.Plain(r.Revision), doc.Plain(r.Date), doc.Plain(r.Author), doc.Plain(r.Changes)})
	}
	b.addTable(t)
}

func (b *builder) summary() {
	w := b.words
	if len(b.record.Checks) == 0 {
		return
	}
	b.unnumbered(w.summary)
	t := &doc.Table{Columns: []doc.Column{
		header(w.item, doc.Left), header(w.check, doc.Left), header(w.source, doc.Left),
		{Header: eta(), Align: doc.Right}, header(w.verdict, doc.Left),
		{Header: doc.Plain(w.page), Align: doc.Right, Paged: true},
	}}
	t.Changed = map[int]bool{}
	for i, c := range b.record.Governing() {
		t.Changed[i] = b.changes.checks[c]
		link := "#" + b.checkAnchor(c)
		t.Rows = append(t.Rows, []doc.Text{
			doc.Plain(b.checkNumber(c)), {{Text: b.checkTitle(c), Link: link}}, doc.Styled(sourceOf(c), 0, doc.Quiet),
			doc.Plain(b.style().utilisation(c.Verdict)), b.status(c.Status), {{PageOf: link[1:], Link: link}},
		})
	}
	b.addTable(t)
}

func (b *builder) standards() {
	w := b.words
	if len(b.record.Standards) == 0 {
		return
	}
	b.unnumbered(w.standards)
	t := &doc.Table{Columns: []doc.Column{header(w.standard, doc.Left), header(w.title, doc.Left), header(w.edition, doc.Left)}}
	for _, s := range b.record.Standards {
		t.Rows = append(t.Rows, []doc.Text{doc.Plain(strings.ReplaceAll(s.Name, " ", "\u00a0")), doc.Plain(s.Title), doc.Plain(s.Edition)})
	}
	b.addTable(t)
}

// fingerprint identifies the user's sources by their text, so that line ends and encodings do not change it.
func (b *builder) fingerprint() string {
	hash := sha256.New()
	for i, file := range b.record.Sources {
		if i > 0 {
			hash.Write([]byte{0})
		}
		hash.Write([]byte(file.Text))
	}
	for _, image := range b.record.Images {
		hash.Write(append([]byte{0}, image.Data...))
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

func (b *builder) backMatter(version string) {
	w := b.words
	info := b.record.Project
	b.add(&doc.Signature{Label: w.signature, Facts: []doc.Fact{
		{Label: w.author, Value: strings.Join(info.Authors, ", ")}, {Label: w.registration, Value: info.Registration},
		{Label: w.date, Value: info.Date}, {Label: w.program, Value: "edif " + version}, {Label: w.fingerprint, Value: b.fingerprint()},
	}})
}
