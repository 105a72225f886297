// Package catalog describes clauses from their own source, and the language's words, for the reference and for editors.
package catalog

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/syntax"
)

// aboutFile holds a module's title and what it does and does not cover.
const aboutFile = "about.edif"

// A Module is a folder of the library.
type Module struct {
	Name, Title string
	About       []string // paragraphs
	Entries     []*Entry
}

// An Entry is a public clause, function, table or value, with its texts in one language.
type Entry struct {
	Module, Name, Kind, Title string
	Params, Steps, Checks     []Item
	Ranges                    []Item
	Cites                     []record.Cite
	Unconfirmed               []string
	Span                      source.Span // of its name
}

// An Item is a parameter, a step, a check or a range. Code is its default, formula or condition.
type Item struct{ Name, Type, Code, About string }

// Path is how a design calls the entry.
func (e *Entry) Path() string { return strings.TrimPrefix(e.Module+"."+e.Name, ".") }

// Signature is the entry's name with its parameters, those with a default followed by "?".
func (e *Entry) Signature() string {
	if e.Kind == "value" {
		return e.Path()
	}
	names := make([]string, len(e.Params))
	for i, p := range e.Params {
		if names[i] = p.Name; p.Code != "" {
			names[i] += "?"
		}
	}
	return e.Path() + "(" + strings.Join(names, ", ") + ")"
}

// Read describes every module of a library.
func Read(library fs.FS, lang string) []*Module {
	var modules []*Module
	all := declarations{}
	paths, _ := fs.Glob(library, "*/*.edif")
	for _, p := range paths {
		if strings.HasSuffix(p, "_test.edif") {
			continue
		}
		if name := path.Dir(p); len(modules) == 0 || modules[len(modules)-1].Name != name {
			modules = append(modules, &Module{Name: name})
		}
		m := modules[len(modules)-1]
		text, _ := fs.ReadFile(library, p)
		file, _ := syntax.Parse(&source.File{Name: "stdlib/" + p, Path: p, Text: string(text), Library: true})
		if path.Base(p) == aboutFile {
			m.readAbout(file, lang)
		}
		m.Entries = append(m.Entries, Entries(file, m.Name, lang)...)
		all.add(m.Name, file)
	}
	for _, m := range modules {
		for _, e := range m.Entries {
			all.listChoices(e)
		}
	}
	return modules
}

func (m *Module) readAbout(file *syntax.File, lang string) {
	for _, stmt := range file.Body {
		prose, ok := stmt.(*syntax.Markdown)
		if !ok || prose.Lang != lang {
			continue
		}
		var text strings.Builder
		for _, part := range prose.Parts {
			text.WriteString(part.Text)
		}
		if prose.Level > 0 {
			m.Title = text.String()
			continue
		}
		for paragraph := range strings.SplitSeq(text.String(), "\n\n") {
			m.About = append(m.About, oneLine(paragraph))
		}
	}
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// Find returns the entry with a path such as "ehe08.bending", or nil.
func Find(modules []*Module, path string) *Entry {
	for _, m := range modules {
		if i := slices.IndexFunc(m.Entries, func(e *Entry) bool { return e.Path() == path }); i >= 0 {
			return m.Entries[i]
		}
	}
	return nil
}

// Search returns the entries in whose name, title or citations every word of a query is found, whatever its case and accents.
func Search(modules []*Module, query string) []*Entry {
	var found []*Entry
	for _, m := range modules {
		for _, e := range m.Entries {
			text := e.Path() + " " + e.Title
			for _, cite := range e.Cites {
				text += " " + cite.String()
			}
			text = source.Loosely(text)
			if !slices.ContainsFunc(strings.Fields(query), func(word string) bool { return !strings.Contains(text, source.Loosely(word)) }) {
				found = append(found, e)
			}
		}
	}
	return found
}
