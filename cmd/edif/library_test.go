package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"edif/lang/catalog"
	"edif/lang/langtest"
	"edif/lang/source"
	"edif/lang/syntax"
	"edif/render/reference"
	"edif/stdlib"
)

func TestTheReferenceIsCurrent(t *testing.T) {
	var standards []string
	for _, m := range regexp.MustCompile(`(?m)^standard "(.*)"`).FindAllStringSubmatch(langtest.Read(t, "../../stdlib/standards.edif"), -1) {
		standards = append(standards, m[1])
	}
	pages := reference.Pages(catalog.Read(stdlib.Files, "en"), standards)
	for name, page := range pages {
		holdTo(t, filepath.Join("../../spec", name), page, strings.TrimSpace)
	}
	written, _ := os.ReadDir("../../spec/library")
	for _, entry := range written {
		if pages["library/"+entry.Name()] == "" {
			t.Errorf("spec/library/%s describes no module", entry.Name())
		}
	}
}

func TestEveryClauseIsCitedRangedAndInBothLanguages(t *testing.T) {
	spanish := catalog.Read(stdlib.Files, "es")
	for i, m := range catalog.Read(stdlib.Files, "en") {
		if m.Title == "" || len(m.About) < 2 || len(spanish[i].About) != len(m.About) {
			t.Errorf("%s needs an about.edif that says, in both languages, what it covers and what it does not", m.Name)
		}
		for j, e := range m.Entries {
			if e.Kind != "clause" {
				continue
			}
			for lack, lacks := range map[string]bool{
				"a citation": len(e.Cites) == 0, "a title in each language": e.Title == spanish[i].Entries[j].Title,
				"a range": len(e.Ranges) == 0 && !isBoundedOtherwise(e),
			} {
				if lacks {
					t.Errorf("%s lacks %s", e.Path(), lack)
				}
			}
		}
	}
}

// isBoundedOtherwise reports whether a clause takes no number, or leaves its numbers to a table, a refusal or another clause.
func isBoundedOtherwise(e *catalog.Entry) bool {
	if e.Path() == "ce21_steel.throat_stresses" || e.Path() == "deflection.panel_centre" {
		return true // sums that hold for any value and sign
	}
	body, _, _ := strings.Cut(e.Span.File.Text[e.Span.End:], "\n}")
	if regexp.MustCompile(`\b(require|refuse|lookup|interpolate)\b|= [a-z_]\w*(\.\w+)?\(`).MatchString(body) {
		return true
	}
	for _, p := range e.Params {
		if regexp.MustCompile(`^(number|k?N|m|mm|MPa|kPa|deg)\b`).MatchString(p.Type) {
			return false
		}
	}
	return true
}

func TestEveryTemplatePassesInBothLanguages(t *testing.T) {
	for _, name := range templateNames() {
		for _, language := range []string{"es", "en"} {
			t.Run(name+"/"+language, func(t *testing.T) {
				t.Parallel()
				text := template(name, language)
				r := langtest.MustRun(t, text)
				onlyActions := name == "wind-and-snow" || name == "seismic-forces"
				if !r.OK() || len(r.Checks) == 0 && !onlyActions || r.Project.Lang != language || r.Project.Title == "" {
					t.Errorf("ok: %v, %d checks, in %q, titled %q", r.OK(), len(r.Checks), r.Project.Lang, r.Project.Title)
				}
				if left := regexp.MustCompile(`(?m)^ *(// )?(es|en)(:| ["#>]).*`).FindString(text); left != "" || !strings.Contains(text, "// ") {
					t.Errorf("it must have comments, and one language: %s", left)
				}
				if laidOut, _ := syntax.Format(&source.File{Text: text}); laidOut != text {
					t.Error("it is not formatted")
				}
			})
		}
	}
}

func TestEveryWordOfTheLanguageIsExplained(t *testing.T) {
	spanish := catalog.Words("es")
	for i, w := range catalog.Words("en") {
		if w.Example == "" || w.About == "" || spanish[i].About == "" {
			t.Errorf("`%s` lacks an example, or its meaning in a language", w.Name)
		}
	}
}
