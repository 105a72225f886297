package main

import (
	"slices"
	"strings"

	"edif/lang/catalog"
	"edif/lang/source"
	"edif/render/reference"
	"edif/stdlib"
)

type docCommand struct {
	Words []string `arg:"" optional:"" name:"name" help:"A module, a clause such as ce21.bending, a built-in function or a keyword, or words or an article to search for."`
	languageFlag
}

var aboutWords = map[string]string{
	"en": "`edif doc sqrt` or `edif doc solve` explains a built-in function or a keyword.",
	"es": "`edif doc sqrt` o `edif doc solve` explica una función o una palabra clave del lenguaje.",
}

func (cmd *docCommand) run(c *console) int {
	language, query := cmd.language(), strings.Join(cmd.Words, " ")
	modules := catalog.Read(stdlib.Files, language)
	if query == "" {
		c.printf("%s%s\n", reference.Modules(modules, language), aboutWords[language])
		return exitOK
	}
	words := catalog.Words(language)
	if i := slices.IndexFunc(words, func(w catalog.Word) bool { return w.Name == query }); i >= 0 {
		c.printf("%s\n%s\n", words[i].Example, words[i].About)
		if named := namedAfter(modules, query); len(named) > 0 {
			c.printf("\n%s", reference.List(named))
		}
		return exitOK
	}
	if i := slices.IndexFunc(modules, func(m *catalog.Module) bool { return m.Name == query }); i >= 0 {
		c.printf("%s", reference.Module(modules[i]))
		return exitOK
	}
	found := []*catalog.Entry{catalog.Find(modules, query)}
	if found[0] == nil {
		found = searchBothLanguages(modules, query, language)
	}
	switch len(found) {
	case 0:
		return c.fail("nothing in the library or the language matches %q\n  hint: %s", query, nearestTopic(modules, query))
	case 1:
		c.printf("%s", reference.Entry(found[0], language))
	default:
		c.printf("%s", reference.List(found))
	}
	return exitOK
}

// namedAfter returns the entries with a whole word in their names. A search would find `sin` in every "using".
func namedAfter(modules []*catalog.Module, word string) []*catalog.Entry {
	return slices.DeleteFunc(catalog.Search(modules, word), func(e *catalog.Entry) bool { return !strings.Contains("_"+e.Name+"_", "_"+word+"_") })
}

func searchBothLanguages(modules []*catalog.Module, query, language string) []*catalog.Entry {
	found := catalog.Search(modules, query)
	for _, other := range catalog.Search(catalog.Read(stdlib.Files, map[string]string{"es": "en", "en": "es"}[language]), query) {
		if e := catalog.Find(modules, other.Path()); !slices.Contains(found, e) {
			found = append(found, e)
		}
	}
	return found
}

// topics lists the names that `edif doc` knows.
func topics(modules []*catalog.Module) []string {
	var names []string
	for _, m := range modules {
		names = append(names, m.Name)
		for _, e := range m.Entries {
			names = append(names, e.Path())
		}
	}
	for _, w := range catalog.Words("en") {
		names = append(names, w.Name)
	}
	return names
}

func nearestTopic(modules []*catalog.Module, query string) string {
	if near := source.Nearest(query, topics(modules)); near != "" {
		return "did you mean `" + near + "`?"
	}
	return "try fewer words; `edif doc` lists the modules"
}
