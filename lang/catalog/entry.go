package catalog

import (
	"cmp"
	"slices"

	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/syntax"
)

// A reader takes entries from one file.
type reader struct {
	file *syntax.File
	lang string
}

// Entries describes the public declarations at the top level of a file.
func Entries(file *syntax.File, module, lang string) []*Entry {
	r := reader{file, lang}
	var entries []*Entry
	for _, stmt := range file.Body {
		var e *Entry
		switch s := stmt.(type) {
		case *syntax.Clause:
			e = r.entry("clause", s.Name, s.Title, s.Signature)
			r.block(e, s.Body, false)
		case *syntax.Table:
			e = r.entry("table", s.Name, s.Title, s.Columns)
		case *syntax.Define:
			if e = r.entry("function", s.Name, s.About, s.Signature); s.Signature == nil {
				e.Kind = "value"
			}
			e.Steps = []Item{{Name: e.Name, Code: r.code(s.Value)}}
		}
		if e != nil && e.Name[0] != '_' {
			e.Module, entries = module, append(entries, e)
		}
	}
	return entries
}

func (r reader) code(node interface{ Where() syntax.Range }) string {
	if node == nil {
		return ""
	}
	return oneLine(r.file.Source.Text[node.Where().Start:node.Where().End])
}

func (r reader) entry(kind string, name *syntax.Name, title *syntax.Text, signature *syntax.Signature) *Entry {
	e := &Entry{Kind: kind, Name: name.Text, Title: title.In(r.lang), Span: source.Span{File: r.file.Source, Start: name.Start, End: name.End}}
	if signature == nil {
		return e
	}
	for _, p := range signature.Params {
		param := Item{Name: p.Name.Text, Code: r.code(p.Default), About: p.About.In(r.lang)}
		if p.Type != nil {
			param.Type = r.code(p.Type)
		}
		e.Params = append(e.Params, param)
	}
	return e
}

func include[T comparable](list *[]T, item T) {
	if !slices.Contains(*list, item) {
		*list = append(*list, item)
	}
}

// block gathers what a clause's statements say. The steps and ranges of a check are its own, and are left out.
func (r reader) block(e *Entry, body []syntax.Stmt, inCheck bool) {
	step := func(name *syntax.Name, code string, about *syntax.Text) {
		if !inCheck && name.Text[0] != '_' {
			e.Steps = append(e.Steps, Item{Name: name.Text, Code: code, About: about.In(r.lang)})
		}
	}
	for _, stmt := range body {
		switch s := stmt.(type) {
		case *syntax.Define:
			if s.Signature == nil {
				step(s.Name, r.code(s.Value), s.About)
			}
		case *syntax.Solve:
			step(cmp.Or(s.Name, s.Unknown), "solve "+r.code(s.Equation), s.About)
		case *syntax.Cite:
			include(&e.Cites, record.Cite{Source: s.Source.In(r.lang), Article: s.Article.In(r.lang)})
		case *syntax.Caveat:
			if s.Keyword == "unconfirmed" {
				include(&e.Unconfirmed, s.Message.In(r.lang))
			}
		case *syntax.Assert:
			if s.Keyword == "require" && !inCheck {
				include(&e.Ranges, Item{Code: r.code(s.Condition), About: s.About.In(r.lang)})
			}
		case *syntax.Check:
			include(&e.Checks, Item{Name: s.Name.Text, About: s.Title.In(r.lang) + s.LateTitle.In(r.lang)})
			r.block(e, s.Body, true)
		case *syntax.Choose:
			step(s.Name, "choose", s.Title)
			r.block(e, s.Body, inCheck)
		case *syntax.If:
			r.block(e, slices.Concat(s.Then, s.Else), inCheck)
		case *syntax.For:
			r.block(e, s.Body, inCheck)
		case *syntax.Over:
			r.block(e, s.Body, inCheck)
		}
	}
}
