package diff

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"edif/lang/record"
)

// A notice is a text of the memo that belongs to no value, so it can only come or go.
type notice struct {
	subject, text string
	fails         bool
}

// A noticeList gathers the notices of a record. Paths in their subjects are the new record's.
type noticeList struct {
	renames renames
	all     []notice
	count   map[notice]int
}

func (l *noticeList) put(n notice) {
	if l.count[n]++; l.count[n] == 1 {
		l.all = append(l.all, n)
	}
}

func (l *noticeList) add(subject, text string) { l.put(notice{subject: subject, text: text}) }

// captions adds the citations, titles and reasons that the author wrote. A citation goes under the path of its check.
func (l *noticeList) captions(block *record.Block, check string) {
	for _, cite := range block.Cites {
		l.add(strings.TrimPrefix(check+".cite", "."), cite.String())
	}
	for _, entry := range block.Body {
		switch e := entry.(type) {
		case *record.Step:
			for _, column := range e.Columns {
				l.add("column", column.About)
			}
		case *record.Figure:
			l.add("figure", e.Title)
		case *record.Require:
			l.add("reason", e.About)
		case *record.Expect:
			l.add("claim", e.About)
		case *record.Group:
			l.add(e.Kind, e.Title)
			l.captions(&record.Block{Body: e.Body}, check)
		case *record.Check:
			l.captions(&e.Block, position.ReplaceAllString(l.renames.path(e.ID), ""))
		case *record.Branch:
			l.captions(&e.Block, check)
		case *record.Choice:
			l.add("choose", e.Title)
			l.captions(&e.Block, check)
		case *record.Loop:
			l.add("loop", e.Title)
			for _, pass := range e.Passes {
				l.captions(&pass.Block, check)
			}
		case *record.Call:
			if e.Library {
				continue
			}
			l.add("clause", e.Title)
			for _, param := range e.Params {
				l.add("parameter", param.About)
			}
			l.captions(&e.Block, check)
		}
	}
}

func noticesOf(r *record.Record, rs renames) *noticeList {
	l := &noticeList{renames: rs, count: map[notice]int{}}
	l.captions(&record.Block{Body: r.Body}, "")
	for _, caveat := range r.Caveats {
		if caveat.Kind == record.Unconfirmed {
			l.add("unconfirmed", caveat.Message)
		} else {
			l.add("warn", caveat.Message)
		}
	}
	for _, s := range r.Standards {
		l.add("standard", strings.TrimSpace(fmt.Sprintf("%s, %s (%s) %s", s.Name, s.Title, s.Edition, s.Repealed)))
	}
	for _, image := range r.Images {
		l.add("picture", fmt.Sprintf("%d × %d pixels, checksum %08x", image.Width, image.Height, crc32.ChecksumIEEE(image.Data)))
	}
	for _, e := range r.Expects {
		if !e.Met {
			l.put(notice{"expect", record.InContext(e.Subject, e.Context) + " differs from its claim", true})
		}
	}
	for _, breach := range r.Breaches {
		l.put(notice{"require", strings.TrimSpace(breach.Clause + " is outside its range: " + breach.Step.Formula.Text()), true})
	}
	return l
}

// exceeding returns the notices that another list lacks. Failures are counted, since an old one must not hide a new one
// that reads the same.
func (l *noticeList) exceeding(other *noticeList) []notice {
	return slices.DeleteFunc(slices.Clone(l.all), func(n notice) bool {
		return other.count[n] >= l.count[n] || other.count[n] > 0 && !n.fails
	})
}

func (c *comparison) compareNotices() {
	before, after := noticesOf(c.Old, c.renames), noticesOf(c.New, nil)
	for _, n := range before.exceeding(after) {
		c.addText(Text{Subject: n.subject, Old: n.text})
	}
	for _, n := range after.exceeding(before) {
		c.addText(Text{Subject: n.subject, New: n.text, fails: n.fails})
	}
}
