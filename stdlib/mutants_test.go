package stdlib_test

import (
	"path"
	"strconv"
	"strings"

	"edif/lang/source"
	"edif/lang/syntax"
)

// A mutant is the library with one coefficient, sign or cap changed.
type mutant struct {
	source.Span
	with        string
	declaration string // that holds it, as in "ehe08.bending"
}

func isPrivate(node any) bool {
	d, ok := node.(*syntax.Define)
	return ok && d.Name.Text[0] == '_'
}

// onlyDrawn returns the private definitions of a module that its figures use and nothing else does.
func onlyDrawn(module []*syntax.File) map[any]bool {
	definitions, figures := map[string][]*syntax.Define{}, []any{}
	syntax.Walk(module, func(node any) bool {
		if _, ok := node.(*syntax.Figure); ok {
			figures = append(figures, node)
			return false
		}
		if isPrivate(node) {
			d := node.(*syntax.Define)
			definitions[d.Name.Text] = append(definitions[d.Name.Text], d)
		}
		return true
	})
	var reach func(root any, used map[any]bool, skip func(any) bool)
	reach = func(root any, used map[any]bool, skip func(any) bool) {
		syntax.Walk(root, func(node any) bool {
			if name, ok := node.(*syntax.Name); ok {
				for _, d := range definitions[name.Text] {
					if !used[d] {
						used[d] = true
						reach(d.Value, used, skip)
					}
				}
			}
			return !skip(node)
		})
	}
	drawn, computed := map[any]bool{}, map[any]bool{}
	reach(figures, drawn, func(any) bool { return false })
	reach(module, computed, func(node any) bool {
		_, isFigure := node.(*syntax.Figure)
		return isFigure || isPrivate(node)
	})
	for d := range computed {
		delete(drawn, d)
	}
	return drawn
}

// mutantsOf leaves out what decides no number: figures and the private names that only they use, prose, and the rows of data tables.
func mutantsOf(module []*syntax.File) []mutant {
	var all []mutant
	drawn := onlyDrawn(module)
	for _, file := range module {
		for _, stmt := range file.Body {
			declaration := ""
			if c, ok := stmt.(*syntax.Clause); ok {
				declaration = path.Dir(file.Source.Path) + "." + c.Name.Text
			}
			add := func(start, size int, with string) {
				all = append(all, mutant{source.Span{File: file.Source, Start: start, End: start + size}, with, declaration})
			}
			syntax.Walk(stmt, func(node any) bool { return !drawn[node] && change(node, file.Source.Text, add) })
		}
	}
	return all
}

// change adds a node's own mutants, and reports whether to look inside it.
func change(node any, text string, add func(start, size int, with string)) bool {
	switch n := node.(type) {
	case *syntax.Figure, *syntax.Markdown, *syntax.Table, *syntax.Settings, *syntax.Unit:
		return false
	case *syntax.Number:
		if n.Value != 0 {
			add(n.Start, len(n.Digits), strconv.FormatFloat(1.1*n.Value, 'g', 6, 64))
		}
	case *syntax.Binary:
		if other := map[string]string{"+": "-", "-": "+"}[n.Op]; other != "" {
			add(n.X.Where().End+strings.Index(text[n.X.Where().End:], n.Op), 1, other)
		}
	case *syntax.Unary:
		if n.Op == "-" {
			add(n.Start, 1, "")
		}
	case *syntax.Name:
		if other := map[string]string{"min(": "max", "max(": "min"}[text[n.Start:min(n.End+1, len(text))]]; other != "" {
			add(n.Start, len(other), other)
		}
	}
	return true
}
