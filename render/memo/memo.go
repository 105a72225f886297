// Package memo turns the record of a calculation into a document that reads as an engineer's report.
package memo

import (
	"slices"
	"strconv"
	"strings"

	"edif/lang/diff"
	"edif/lang/project"
	"edif/lang/record"
	"edif/lang/source"
	"edif/render/doc"
	"edif/render/font"
)

// Options are what a memo needs besides the record.
type Options struct {
	Version string // of the program
	// Since is how the design differs from the revision called SinceLabel, if its changes are to be marked.
	Since      *diff.Diff
	SinceLabel string
}

type builder struct {
	place
	record   *record.Record
	survey   *survey
	words    *wording
	diags    source.List
	anchors  map[*record.Step]string // where each step has been printed
	checks   map[*record.Check]int   // each check's number
	titled   map[string]int          // how many checks bear each title
	worked   map[string]string       // the anchor of each call printed, by its clause and data
	headings []*doc.Heading
	sections [7]int // the number of the open section at each level
	level    int    // of the last heading
	changes  changes
	fonts    *font.Family

	// What cross-references need: how each thing is called, and the pass that has numbered them all.
	names      map[*record.Step]doc.Span
	labelled   map[string]*doc.Heading
	tableNames map[string]string // by anchor
	numbering  *builder

	figures, equations, tables int
	serial                     int
}

// place is where the builder is writing. It is restored on leaving a block.
type place struct {
	out        *[]doc.Block
	display    project.Display
	base       int  // the level under which a clause's own headings go
	inPanel    bool // where a heading is only a bold line
	inLibrary  bool
	translates bool // in a library call, its arguments included
	unabridged bool // the library's own choices of detail are overruled
	verifying  bool // nothing that is verified is left out
}

// Build makes the memo. Its diagnostics are warnings about the prose.
func Build(r *record.Record, options Options) (*doc.Document, source.List) {
	b := newBuilder(r)
	if r.Referred != nil {
		// Prose may refer to what comes later, so a first pass gives everything its number.
		b.blocks(b.body)
		b.dropNumbersIfTyped()
		first := b
		b = newBuilder(r)
		b.numbering = first
	}
	b.changes = changesSince(options.Since, options.SinceLabel)
	body := b.blocks(b.body)
	b.dropNumbersIfTyped()
	d := &doc.Document{
		Lang: r.Project.Lang, Title: b.title(), Author: strings.Join(r.Project.Authors, ", "), Paper: r.Project.Paper,
		Header: b.runningHeader(), PageOf: b.words.pageOf,
	}
	d.Blocks = slices.Concat(b.blocks(func() { b.frontMatter(body) }), body, b.blocks(func() { b.backMatter(options.Version) }))
	return d, b.diags
}

func newBuilder(r *record.Record) *builder {
	b := &builder{
		record: r, survey: surveyOf(r), words: wordings[r.Project.Lang], fonts: font.New(),
		anchors: map[*record.Step]string{}, checks: map[*record.Check]int{}, worked: map[string]string{}, titled: map[string]int{},
		names: map[*record.Step]doc.Span{}, labelled: map[string]*doc.Heading{}, tableNames: map[string]string{},
	}
	b.setDisplay(r.Project.Display)
	for i, c := range r.Governing() {
		b.checks[c] = i + 1
		b.titled[c.FullTitle()]++
	}
	return b
}

func (b *builder) body() {
	b.entries(b.record.Body)
	b.quantities()
}

func (b *builder) style() style { return style{b.words, b.display.Digits, b.translates} }

func (b *builder) add(block doc.Block) { *b.out = append(*b.out, block) }

// blocks returns what write adds, and keeps any change of place to it.
func (b *builder) blocks(write func()) []doc.Block {
	var blocks []doc.Block
	outer := b.place
	b.out = &blocks
	write()
	b.place = outer
	return blocks
}

func (b *builder) panel(p *doc.Panel, write func()) {
	p.Blocks = b.blocks(func() {
		b.inPanel = true
		write()
	})
	b.add(p)
}

func (b *builder) newAnchor(prefix string) string {
	b.serial++
	return prefix + strconv.Itoa(b.serial)
}

// anchorOf returns where a step's value was printed, following it back through parameters that were not.
func (b *builder) anchorOf(s *record.Step) string {
	for s != nil {
		if anchor := b.anchors[s]; anchor != "" {
			return anchor
		}
		if s.Term.Op != record.Ref {
			break
		}
		s = s.Term.Step
	}
	return ""
}

// mark notes that a step, and all its items, are printed at an anchor.
func (b *builder) mark(s *record.Step, anchor string) {
	b.anchors[s] = anchor
	if s.Value.Block == nil {
		for _, item := range s.Value.Items {
			b.mark(item, anchor)
		}
	}
}

// minTabulated is how many results in a row are worth a table.
const minTabulated = 3

func (b *builder) entries(body []record.Entry) {
	for i := 0; i < len(body); i++ {
		if run := b.resultsAt(body[i:]); len(run) >= minTabulated {
			b.valueTable("", run)
			i += len(run) - 1
			continue
		}
		b.entry(body[i])
	}
}

// resultsAt returns the steps that start body, where only results are wanted and they make a table.
func (b *builder) resultsAt(body []record.Entry) []record.Entry {
	if b.display.Detail != project.Results {
		return nil
	}
	for i, entry := range body {
		if _, ok := entry.(*record.Step); !ok {
			return body[:i]
		}
	}
	return body
}

func (b *builder) entry(entry record.Entry) {
	switch e := entry.(type) {
	case *record.Markdown:
		b.markdown(e)
	case *record.Display:
		b.setDisplay(project.Display(*e))
	case *record.Group:
		b.group(e)
	case *record.Call:
		b.call(e)
	case *record.Check:
		b.check(e)
	case *record.Verify:
		b.verify(e)
	case *record.Require:
		b.require(e)
	case *record.Expect:
		b.expect(e)
	case *record.Caveat:
		b.add(&doc.Notice{Tone: doc.Caution, Items: []doc.Text{b.caveat(e)}})
	case *record.Figure:
		b.figure(e)
	case *record.Choice:
		b.choice(e)
	case *record.Loop:
		b.loop(e)
	case *record.Branch:
		b.branch(e)
	default:
		if b.display.Detail != project.Summary {
			b.working(entry)
		}
	}
}

func (b *builder) setDisplay(change project.Display) {
	switch {
	case b.inLibrary && (b.unabridged || b.display.Detail == project.Summary):
		change.Detail = "" // a clause may say less than its caller asks, never more
	case change.Detail == project.All:
		change.Detail, b.unabridged = project.Steps, true
	case change.Detail != "":
		b.unabridged = false
	}
	b.display = b.display.With(change)
}

func (b *builder) working(entry record.Entry) {
	switch e := entry.(type) {
	case *record.Step:
		b.step(e, e.About)
	case *record.Solve:
		b.solve(e)
	case *record.Function:
		b.function(e)
	}
}
