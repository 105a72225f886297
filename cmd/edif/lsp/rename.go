package lsp

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/syntax"
)

// A place is where a name starts, comparable between analyses.
type place struct {
	path  string
	start int
}

func placeOf(span source.Span) place { return place{span.File.Name, span.Start} }

// neighbours analyses the open designs and those in the folder of one, any of which may import it.
func (s *server) neighbours(a *analysis) []*analysis {
	paths := slices.Collect(maps.Keys(s.open))
	entries, _ := os.ReadDir(filepath.Dir(a.main.Name))
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == ".edif" {
			paths = append(paths, filepath.Join(filepath.Dir(a.main.Name), entry.Name()))
		}
	}
	slices.Sort(paths)
	var all []*analysis
	for _, path := range slices.Compact(paths) {
		all = append(all, s.analyse(path, s.texts()))
	}
	return all
}

// occurrences finds every mention of a definition, by file. A name defined in both branches of an `if` is one name.
func occurrences(designs []*analysis, definition source.Span) map[string][]source.Span {
	linked, spans := map[place]bool{placeOf(definition): true}, map[place]source.Span{}
	for found := -1; found < len(spans); {
		found = len(spans)
		for _, design := range designs {
			for _, m := range design.program.Mentions {
				if m.Definition.File != nil && (linked[placeOf(m.At)] || linked[placeOf(m.Definition)]) {
					linked[placeOf(m.At)], linked[placeOf(m.Definition)], spans[placeOf(m.At)] = true, true, m.At
				}
			}
		}
	}
	byFile := map[string][]source.Span{}
	for _, span := range slices.SortedFunc(maps.Values(spans), func(a, b source.Span) int { return b.Start - a.Start }) {
		byFile[span.File.Name] = append(byFile[span.File.Name], span)
	}
	return byFile
}

func isName(text string) bool {
	file, diags := syntax.Parse(&source.File{Text: text + " = 1"})
	if len(diags) > 0 || len(file.Body) != 1 {
		return false
	}
	d, ok := file.Body[0].(*syntax.Define)
	return ok && d.Name.End-d.Name.Start == len(text)
}

// rename changes a name everywhere, and refuses unless every design then gives the same numbers.
func (s *server) rename(a *analysis, p params) (any, error) {
	m := a.mentionAt(p.Position)
	switch {
	case m == nil || m.Definition.File == nil || m.Definition.File.Library || m.Module != "":
		return nil, errors.New("only your own values, checks, clauses and parameters can be renamed")
	case !isName(p.NewName):
		return nil, fmt.Errorf("`%s` is not a name: use letters, digits, _ and primes", p.NewName)
	case a.record == nil:
		return nil, errors.New("mend the file's errors first, so that every use of the name can be found")
	}
	designs, texts, changes := s.neighbours(a), s.texts(), object{}
	for path, spans := range occurrences(designs, m.Definition) {
		var edits []object
		text := spans[0].File.Text
		for _, span := range spans { // from the last to the first
			text = text[:span.Start] + p.NewName + text[span.End:]
			edits = append(edits, object{"range": a.rangeOf(span), "newText": p.NewName})
		}
		texts[path], changes[s.uri(path)] = text, edits
	}
	sameNumber := func(x, y *record.Step) bool { return x.Value.SI == y.Value.SI }
	for _, before := range designs {
		if before.record == nil {
			continue
		}
		after := s.analyse(before.main.Name, texts)
		if faults := after.diags.Errors(); len(faults) > 0 {
			return nil, fmt.Errorf("with that name, %s: %s", filepath.Base(faults[0].Span.Place()), strings.TrimSpace(faults[0].Message))
		}
		if !slices.EqualFunc(before.record.Values, after.record.Values, sameNumber) {
			return nil, fmt.Errorf("that name would change the results of %s, where it already means something", filepath.Base(before.main.Name))
		}
	}
	return object{"changes": changes}, nil
}
