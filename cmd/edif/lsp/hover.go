package lsp

import (
	"slices"
	"strings"

	"edif/lang/catalog"
	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/syntax"
	"edif/render/reference"
)

func sameSpan(a, b source.Span) bool {
	return a.File != nil && b.File != nil && a.File.Name == b.File.Name && a.Start == b.Start
}

// entries lists the declarations of a file, whether the library's or the user's.
func (a *analysis) entries(file *source.File) []*catalog.Entry {
	tree, _ := syntax.Parse(file)
	module := ""
	if file.Library {
		module, _, _ = strings.Cut(file.Path, "/")
	}
	return catalog.Entries(tree, module, a.program.Project.Lang)
}

func (s *server) hover(a *analysis, p params) (any, error) {
	m := a.mentionAt(p.Position)
	if m == nil || m.Definition.File == nil {
		return nil, nil
	}
	text := a.describe(m.Definition)
	if i := slices.IndexFunc(s.catalog(a), func(module *catalog.Module) bool { return module.Name == m.Module }); i >= 0 {
		text = reference.Module(s.catalog(a)[i])
	}
	return object{"range": a.rangeOf(m.At), "contents": object{"kind": "markdown", "value": "````text\n" + text + "\n````"}}, nil
}

// describe gives a clause in full, or a value's formula and result, with the source of the clause that holds it.
func (a *analysis) describe(definition source.Span) string {
	var holder *catalog.Entry
	for _, e := range a.entries(definition.File) {
		if sameSpan(e.Span, definition) && e.Kind != "value" {
			return reference.Entry(e, a.program.Project.Lang)
		}
		if e.Span.Start <= definition.Start {
			holder = e
		}
	}
	lines := []string{definition.WholeLine()}
	if a.record != nil {
		if i := slices.IndexFunc(a.record.Values, func(s *record.Step) bool { return sameSpan(s.Span, definition) && s.Index == "" }); i >= 0 {
			if step := a.record.Values[i]; step.Value.Block == nil {
				lines = append(lines, step.Name+" = "+spell(step.Value), step.About)
			}
		}
		for _, c := range a.record.Governing() {
			if sameSpan(c.Span, definition) {
				lines = append(lines, c.FullTitle()+": "+verdict(c.Verdict))
			}
		}
	}
	if holder != nil && definition.File.Library {
		for _, cite := range holder.Cites {
			lines = append(lines, cite.String())
		}
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
